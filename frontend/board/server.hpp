// HTTP for one person on their own machine. It answers only requests that have its token, and that come from its
// own page, so that no other site or user can read or change a plan.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

struct event_base;
struct evhttp;
struct evhttp_request;

namespace shopc::board {

struct Request {
  bool is_post = false;
  /// After the token, and without its slash.
  std::string path;
  std::map<std::string, std::string> query;
  std::string body;
};

struct Reply {
  int status = 200;
  std::string type, body;
  /// If it is set, the browser saves the body under this name.
  std::string file_name{};
};

class Server {
 public:
  using Handler = std::function<Reply(const Request&)>;

  /// On 127.0.0.1; with 0, on any free port. Throws std::runtime_error.
  explicit Server(int port);

  [[nodiscard]] std::string address() const { return "http://" + host_ + root_; }
  /// Never returns. It calls `on_tick` several times a second.
  void run(Handler handler, std::function<void()> on_tick);

 private:
  [[nodiscard]] Reply reply_to(evhttp_request* request) const;
  [[nodiscard]] bool is_trusted(evhttp_request* request, std::string_view path) const;

  std::unique_ptr<event_base, void (*)(event_base*)> events_;
  std::unique_ptr<evhttp, void (*)(evhttp*)> http_;
  /// As "127.0.0.1:8000", and "/TOKEN/".
  std::string host_, root_;
  Handler handler_;
  std::function<void()> on_tick_;
};

}  // namespace shopc::board
