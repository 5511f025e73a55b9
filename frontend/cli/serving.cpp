#include "cli/serving.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "system/failure.hpp"

namespace shopc {

void hand_over_to_board(const Options& options) {
  std::error_code unknown;
  const std::filesystem::path program =
      std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path() / "shopc-board";
  std::vector<std::string> words{program.string(), options.file};
  words.insert(words.end(), options.for_board.begin(), options.for_board.end());
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  execv(program.c_str(), pointers.data());
  throw Failure(kBadUsage, fmt::format("--serve needs the program '{}', which is built where libevent is installed",
                                       program.string()));
}

}  // namespace shopc
