#pragma once

#include <arpa/inet.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"
#include "protocol/framing.hpp"
#include "protocol/json_rpc.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {

using protocol::Json;

/// The client's end of a connection to a real server. It owns both descriptors.
class Wire {
 public:
  Wire(int input, int output) : input_(input), output_(output) { std::signal(SIGPIPE, SIG_IGN); }
  /// To a server of this test, on the loopback interface.
  explicit Wire(std::uint16_t port) : Wire(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), -1) {
    sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(port)};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (connect(input_, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
      throw std::runtime_error("cannot connect");
    }
    output_ = fcntl(input_, F_DUPFD_CLOEXEC, 0);
  }
  Wire(const Wire&) = delete;
  Wire& operator=(const Wire&) = delete;
  ~Wire() { hang_up(); }

  void hang_up() {
    for (int* descriptor : {&input_, &output_}) {
      if (*descriptor >= 0) close(std::exchange(*descriptor, -1));
    }
  }
  void write_bytes(std::string_view bytes) const {
    for (ssize_t count = 0; !bytes.empty() && count >= 0; bytes.remove_prefix(count)) {
      if ((count = write(output_, bytes.data(), bytes.size())) < 0) return;
    }
  }
  /// Empty at the end. The patience only keeps a hang from stopping all tests.
  std::string read_bytes() const {
    constexpr int patience_ms = 180'000;
    pollfd waiting{input_, POLLIN, 0};
    if (poll(&waiting, 1, patience_ms) != 1) throw std::runtime_error("the server is silent");
    std::string bytes(65536, '\0');
    bytes.resize(std::max<ssize_t>(read(input_, bytes.data(), bytes.size()), 0));
    return bytes;
  }

  void notify(std::string_view method, const Json& params) const {
    write_bytes(protocol::framed(protocol::notification_message(method, params.dump())));
  }
  /// Null once the server has closed the connection.
  Json receive() {
    while (true) {
      if (const auto frame = frames_.next()) return Json::parse(frame->text);
      const std::string bytes = read_bytes();
      if (bytes.empty()) return nullptr;
      frames_.feed(bytes);
    }
  }
  /// The next message whose member `key` is `value`. Others are passed over.
  Json receive_with(const char* key, const Json& value) {
    while (true) {
      Json message = receive();
      if (message.is_null()) throw std::runtime_error("the server has gone");
      if (message.contains(key) && message[key] == value) return message;
    }
  }
  Json response(std::string_view method, const Json& params) {
    const std::string id = concat("client ", ++last_id_);
    write_bytes(protocol::framed(protocol::request_message(id, method, params.dump())));
    return receive_with("id", id);
  }
  Json command(std::string_view name, const Json& argument) {
    return response("workspace/executeCommand",
                    {{"command", name}, {"arguments", Json::array({argument})}});
  }
  void initialize(const Json& params = Json::object()) {
    response("initialize", params);
    notify("initialized", Json::object());
  }
  /// Returns its first diagnostics.
  Json open(const std::string& uri, std::string_view text) {
    notify("textDocument/didOpen",
           {{"textDocument", {{"uri", uri}, {"version", 1}, {"text", text}}}});
    return receive_with("method", "textDocument/publishDiagnostics")["params"]["diagnostics"];
  }

 private:
  int input_;
  int output_;
  protocol::FrameReader frames_;
  int last_id_ = 0;
};

/// A shell command that ends in `exec lookahead ...`, run in `folder`, with `wire` on its standard
/// input and output.
class ServerProcess {
 public:
  ServerProcess(const TempFolder& folder, std::string_view command) {
    std::array<int, 2> in{};
    std::array<int, 2> out{};
    if (pipe2(in.data(), O_CLOEXEC) != 0 || pipe2(out.data(), O_CLOEXEC) != 0) {
      throw std::runtime_error("cannot make a pipe");
    }
    wire_.emplace(out[0], in[1]);
    const std::string script = concat("cd '", folder.path().string(), "' && PATH='",
                                      program_path().parent_path().string(), "':$PATH; ", command);
    const std::array<const char*, 4> words{"sh", "-c", script.c_str(), nullptr};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
    const int error = posix_spawn(&process_, "/bin/sh", &actions, nullptr,
                                  const_cast<char* const*>(words.data()), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(in[0]);
    close(out[1]);
    if (error != 0) throw std::runtime_error("cannot start the server");
  }
  ServerProcess(const ServerProcess&) = delete;
  ServerProcess& operator=(const ServerProcess&) = delete;
  ~ServerProcess() { stop(SIGKILL); }

  Wire& wire() { return *wire_; }
  /// Its exit status; -1 if a signal ended it.
  int wait() {
    int status = 0;
    waitpid(std::exchange(process_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }
  int stop(int signal) { return process_ > 0 && kill(process_, signal) == 0 ? wait() : -1; }
  int shut_down() {
    wire_->response("shutdown", nullptr);
    wire_->notify("exit", nullptr);
    return wait();
  }

 private:
  pid_t process_ = 0;
  std::optional<Wire> wire_;
};

}  // namespace lookahead::test
