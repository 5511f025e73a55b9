#include "board/server.hpp"

#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/keyvalq_struct.h>
#include <netinet/in.h>
#include <sys/random.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace shopc::board {
namespace {

constexpr int kForbidden = 403, kMostHeaderBytes = 32'768, kMostBodyBytes = 65'536, kIdleSeconds = 60;

// The page's only inline styles are sizes, in attributes.
constexpr const char* kContentPolicy =
    "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; connect-src 'self'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

std::string random_token() {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::array<unsigned char, 16> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0) throw std::runtime_error("the system gives no random numbers");
  std::string token;
  for (const unsigned char byte : bytes) token += {kDigits[byte / 16], kDigits[byte % 16]};
  return token;
}

/// It takes as long wherever they differ, so that its time tells nothing of a secret.
bool begins_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  unsigned differences = 0;
  for (std::size_t at = 0; at < secret.size(); ++at) differences |= static_cast<unsigned>(text[at] ^ secret[at]);
  return differences == 0;
}

std::map<std::string, std::string> query_of(const evhttp_uri* uri) {
  std::map<std::string, std::string> query;
  evkeyvalq pairs{};
  if (const char* text = evhttp_uri_get_query(uri); text != nullptr && evhttp_parse_query_str(text, &pairs) == 0) {
    for (const evkeyval* pair = pairs.tqh_first; pair != nullptr; pair = pair->next.tqe_next)
      query[pair->key] = pair->value;
    evhttp_clear_headers(&pairs);
  }
  return query;
}

void send(evhttp_request* request, const Reply& reply) {
  evkeyvalq* headers = evhttp_request_get_output_headers(request);
  for (const auto& [name, value] : {std::pair{"Content-Type", reply.type.c_str()},
                                    {"Content-Security-Policy", kContentPolicy},
                                    {"X-Content-Type-Options", "nosniff"},
                                    {"Cross-Origin-Resource-Policy", "same-origin"},
                                    {"Referrer-Policy", "same-origin"},
                                    {"Cache-Control", "no-store"}})
    evhttp_add_header(headers, name, value);
  if (!reply.file_name.empty())
    evhttp_add_header(headers, "Content-Disposition", ("attachment; filename=" + reply.file_name).c_str());
  evbuffer_add(evhttp_request_get_output_buffer(request), reply.body.data(), reply.body.size());
  evhttp_send_reply(request, reply.status, nullptr, nullptr);
}

}  // namespace

Server::Server(int port)
    : events_(event_base_new(), event_base_free),
      http_(events_ ? evhttp_new(events_.get()) : nullptr, evhttp_free),
      root_("/" + random_token() + "/") {
  if (!http_) throw std::bad_alloc();
  event_set_log_callback([](int /*severity*/, const char* /*text*/) {});
  evhttp_bound_socket* bound = evhttp_bind_socket_with_handle(http_.get(), "127.0.0.1", port);
  sockaddr_in own{};
  socklen_t size = sizeof own;
  if (bound == nullptr ||
      getsockname(evhttp_bound_socket_get_fd(bound), reinterpret_cast<sockaddr*>(&own), &size) != 0)
    throw std::runtime_error("cannot listen on port " + std::to_string(port) + ": " + std::strerror(errno));
  host_ = "127.0.0.1:" + std::to_string(ntohs(own.sin_port));
  evhttp_set_allowed_methods(http_.get(), EVHTTP_REQ_GET | EVHTTP_REQ_POST);
  evhttp_set_max_headers_size(http_.get(), kMostHeaderBytes);
  evhttp_set_max_body_size(http_.get(), kMostBodyBytes);
  evhttp_set_timeout(http_.get(), kIdleSeconds);
}

// Another site can make the browser ask for this address, even under that site's own name.
bool Server::is_trusted(evhttp_request* request, std::string_view path) const {
  const evkeyvalq* headers = evhttp_request_get_input_headers(request);
  const char *host = evhttp_find_header(headers, "Host"), *origin = evhttp_find_header(headers, "Origin");
  return host != nullptr && host == host_ && (origin == nullptr || origin == "http://" + host_) &&
         begins_with_secret(path, root_);
}

Reply Server::reply_to(evhttp_request* request) const {
  const evhttp_uri* uri = evhttp_request_get_evhttp_uri(request);
  const char* path = uri == nullptr ? nullptr : evhttp_uri_get_path(uri);
  if (path == nullptr || !is_trusted(request, path))
    return {kForbidden, "text/plain", "Use the address that shopc printed.\n"};
  evbuffer* input = evhttp_request_get_input_buffer(request);
  std::string body(evbuffer_get_length(input), '\0');
  evbuffer_copyout(input, body.data(), body.size());
  return handler_({evhttp_request_get_command(request) == EVHTTP_REQ_POST, path + root_.size(), query_of(uri),
                   std::move(body)});
}

void Server::run(Handler handler, std::function<void()> on_tick) {
  constexpr timeval kTick{0, 100'000};
  handler_ = std::move(handler);
  on_tick_ = std::move(on_tick);
  evhttp_set_gencb(
      http_.get(),
      [](evhttp_request* request, void* server) { send(request, static_cast<Server*>(server)->reply_to(request)); },
      this);
  const std::unique_ptr<event, void (*)(event*)> timer(
      event_new(
          events_.get(), -1, EV_PERSIST,
          [](evutil_socket_t /*none*/, short /*kind*/, void* server) { static_cast<Server*>(server)->on_tick_(); },
          this),
      event_free);
  event_add(timer.get(), &kTick);
  event_base_dispatch(events_.get());
}

}  // namespace shopc::board
