#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>

#include "server/session/peer.hpp"

namespace lookahead::lsp {

/// `$/progress` for one piece of work, from its second tick until this is destroyed, so short work
/// shows nothing. For the message loop only, apart from what `reporter` gives.
class Progress {
 public:
  /// `token` is the client's own, or null to have one made.
  Progress(Peer& peer, std::string title, Json token = nullptr);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  std::function<void(std::size_t done, std::size_t total)> reporter() const;
  std::size_t done() const { return meter_->done; }
  bool has_token(const Json& token) const { return is_shown_ && token == token_; }
  void tick();

 private:
  struct Meter {
    std::atomic<std::size_t> done = 0;
    std::atomic<std::size_t> total = 0;
  };

  void begin();
  void send(Json value) const;

  Peer& peer_;
  std::string title_;
  Json token_;
  std::shared_ptr<Meter> meter_ = std::make_shared<Meter>();
  unsigned ticks_ = 0;
  std::int64_t creation_ = 0;
  bool is_shown_ = false;
  std::size_t shown_done_ = 0;
  std::size_t shown_percentage_ = 0;
};

}  // namespace lookahead::lsp
