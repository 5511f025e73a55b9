// Started by `shopc FILE --serve`, which has checked the options: FILE comes first, and each value follows "=".
#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <iostream>

#include "board/routes.hpp"

namespace {

constexpr int kBadInput = 1, kBadUsage = 2;

/// The board holds nothing that must be saved. A signal that is ignored stays so.
void end_at_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP})
    if (std::signal(number, [](int /*number*/) { _exit(0); }) == SIG_IGN) std::signal(number, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_IGN);
}

/// In a group of its own, so that Ctrl-C here does not close the browser.
void open_browser(std::string address) {
  std::string opener = "xdg-open";
  const std::array<char*, 3> words{opener.data(), address.data(), nullptr};
  posix_spawn_file_actions_t streams;
  posix_spawnattr_t attributes;
  posix_spawn_file_actions_init(&streams);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  if (posix_spawnp(nullptr, opener.c_str(), &streams, &attributes, words.data(), environ) != 0)
    std::cerr << "shopc: note: no browser could be started; open that address in one\n";
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
}

void serve(const std::string& file, shopc::Shop::Arguments arguments) {
  using namespace shopc::board;
  constexpr std::string_view kPort = "--port=";
  int port = 0;
  for (const std::string& argument : arguments)
    if (argument.starts_with(kPort)) port = std::stoi(argument.substr(kPort.size()));
  const bool opens_browser = std::erase(arguments, "--no-browser") == 0;
  std::erase_if(arguments, [&](const std::string& argument) { return argument.starts_with(kPort); });
  end_at_signals();
  Server server(port);
  std::cout << server.address() << std::endl;
  if (opens_browser) open_browser(server.address());
  Session session(file, std::move(arguments));
  server.run([&](const Request& request) { return answer(request, session); }, [&] { session.look_at_files(); });
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 2 || argv[1] == std::string_view("--help")) {
      std::cerr << "shopc-board is started by: shopc FILE --serve\n";
      return kBadUsage;
    }
    serve(argv[1], {argv + 2, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "shopc: error: " << error.what() << '\n';
  }
  return kBadInput;
}
