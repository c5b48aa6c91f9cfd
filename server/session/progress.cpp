#include "server/session/progress.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead::lsp {

Progress::Progress(Peer& peer, std::string title, Json token)
    : peer_(peer), title_(std::move(title)), token_(std::move(token)) {}

Progress::~Progress() {
  peer_.forget(creation_);
  if (is_shown_) send({{"kind", "end"}});
}

std::function<void(std::size_t, std::size_t)> Progress::reporter() const {
  return [meter = meter_](std::size_t done, std::size_t total) {
    meter->total = total;
    meter->done = done;
  };
}

void Progress::tick() {
  if (++ticks_ == 2 && !token_.is_null()) begin();
  if (ticks_ == 2 && token_.is_null() && peer_.client()->work_done_progress) {
    token_ = concat("lookahead/", peer_.next_id());
    creation_ = peer_.request("window/workDoneProgress/create", {{"token", token_}},
                              [this](const protocol::Message& response) {
                                if (!response.error) begin();
                              });
  }
  const std::size_t now_done = done();
  const std::size_t total = meter_->total;
  if (!is_shown_ || total == 0 || std::exchange(shown_done_, now_done) == now_done) return;
  // One piece of work may count several stages, and a percentage must not fall.
  shown_percentage_ = std::clamp<std::size_t>(100 * now_done / total, shown_percentage_, 100);
  send({{"kind", "report"},
        {"message", concat(now_done, " of ", total)},
        {"percentage", shown_percentage_}});
}

void Progress::begin() {
  is_shown_ = true;
  send({{"kind", "begin"}, {"title", title_}, {"cancellable", true}, {"percentage", 0}});
}

void Progress::send(Json value) const {
  peer_.notify("$/progress", {{"token", token_}, {"value", std::move(value)}});
}

}  // namespace lookahead::lsp
