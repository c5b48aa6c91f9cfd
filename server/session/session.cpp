#include "server/session/session.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "server/platform/process.hpp"

namespace lookahead::lsp {
namespace {

using protocol::ErrorCode;
using protocol::Message;
using protocol::Params;
using protocol::ResponseError;

/// How long `shutdown` and `exit` wait for work that was asked for before them.
constexpr unsigned max_grace_ticks = 8;

/// None if it cannot be seen from here, as from inside a container.
std::optional<int> visible_process(const Json& id) {
  if (!id.is_number_integer() || id.get<int>() <= 0) return std::nullopt;
  return process_exists(id.get<int>()) ? std::optional(id.get<int>()) : std::nullopt;
}

}  // namespace

Session::Session(Scheduler& scheduler, SessionOptions options, Peer peer,
                 std::function<void(int)> on_end)
    : scheduler_(scheduler),
      options_(std::move(options)),
      peer_(std::move(peer)),
      on_end_(std::move(on_end)) {}

void Session::feed(std::string_view bytes) {
  frames_.feed(bytes);
  while (const std::optional<protocol::Frame> frame = frames_.next()) receive(*frame);
}

void Session::receive(const protocol::Frame& frame) {
  using Kind = protocol::Frame::Kind;
  if (is_exiting_) return;
  if (frame.kind != Kind::Message) {
    const bool is_large = frame.kind == Kind::TooLarge;
    peer_.fail(nullptr, {is_large ? ErrorCode::InvalidRequest : ErrorCode::ParseError, frame.text});
    if (is_large && service_) peer_.show(protocol::MessageType::Error, frame.text);
    if (frame.kind == Kind::Http) end_of_input();
    return;
  }

  Json id;
  std::string method;
  try {
    const bool counts_bytes = service_ && peer_.client()->position_encoding == ColumnUnit::Utf8;
    Message message = protocol::parse_message(frame.text, counts_bytes ? "\\u001a" : "\\ufffd");
    if (message.kind == Message::Kind::Invalid) return peer_.fail(message.id, *message.error);
    if (message.kind == Message::Kind::Request) id = message.id;
    method = message.method;
    peer_.log().info(concat("received ", method.empty() ? "the answer to" : method,
                            message.id.is_null() ? "" : " " + protocol::serialise(message.id)));
    if (message.kind == Message::Kind::Request) {
      take_request(std::move(message));
    } else if (message.kind == Message::Kind::Notification) {
      take_notification(message);
    } else {
      peer_.take_answer(message);
    }
  } catch (const std::exception&) {
    const ResponseError failure = current_failure();
    if (!id.is_null()) return peer_.fail(id, failure);
    peer_.log_error(
        concat("ignored ", method.empty() ? "a message" : method, ": ", failure.what()));
  }
  wind_down();
}

void Session::take_request(Message request) {
  if (is_shut_down_) throw ResponseError(ErrorCode::InvalidRequest, "the server is shut down");
  if (request.method == "initialize") return initialize(request.id, Params(request.params));
  if (!service_) throw ResponseError(ErrorCode::ServerNotInitialized, "'initialize' comes first");
  if (request.method != "shutdown") return service_->take_request(std::move(request));
  is_shut_down_ = true;
  unanswered_shutdown_.emplace(request.id);
}

void Session::take_notification(const Message& notification) {
  if (notification.method == "exit") {
    is_exiting_ = true;
  } else if (service_ && (!is_shut_down_ || notification.method == "$/cancelRequest")) {
    service_->take_notification(notification.method, Params(notification.params));
  }
}

void Session::initialize(const Json& id, const Params& params) {
  if (service_) throw ResponseError(ErrorCode::InvalidRequest, "the server is initialized already");
  if (!params.json().is_object()) params.refuse("an object");
  const Params capabilities = params["capabilities"];
  // Lua writes an empty table as an array.
  if (capabilities.is_given() && !capabilities.json().is_structured()) {
    capabilities.refuse("an object");
  }
  Client client{protocol::read_capabilities(capabilities), options_.manual_uri,
                client_commands(params)};
  const Params options(own_section(params["initializationOptions"].json()),
                       "initializationOptions");
  if (const Params manual = options["documentationUri"]; manual.is_given()) {
    client.manual_uri = manual.string();
    if (!client.manual_uri.empty() && !client.manual_uri.ends_with('/')) client.manual_uri += '/';
  }
  peer_.set_client(std::make_shared<const Client>(std::move(client)));
  service_.emplace(scheduler_, peer_, options_, params, [this] {
    // Later, since winding down destroys the caller.
    if (is_shut_down_ || is_exiting_) scheduler_.deliver(alive_, [this] { wind_down(); });
  });
  if (!options_.root) parent_process_ = visible_process(params["processId"].json());
  const Json result{{"capabilities", service_->capabilities()},
                    {"serverInfo", {{"name", "lookahead"}, {"version", LOOKAHEAD_VERSION}}}};
  peer_.send(protocol::result_message(id, protocol::serialise(result)));
}

void Session::end_of_input() {
  is_exiting_ = true;
  wind_down();
}

void Session::tick() {
  if (service_) service_->tick();
  if (parent_process_ && !process_exists(*parent_process_)) is_exiting_ = true;
  if (is_shut_down_ || is_exiting_) ++ticks_winding_down_;
  wind_down();
}

void Session::wind_down() {
  if (!is_shut_down_ && !is_exiting_) return;
  if (service_) {
    if (service_->is_busy() && ticks_winding_down_ < max_grace_ticks) return;
    service_->cancel_requests();
    peer_.forget_all_requests();
    service_.reset();
  }
  if (unanswered_shutdown_) peer_.send(protocol::result_message(*unanswered_shutdown_, "null"));
  unanswered_shutdown_.reset();
  if (is_exiting_ && on_end_) std::exchange(on_end_, nullptr)(is_shut_down_ ? 0 : 1);
}

}  // namespace lookahead::lsp
