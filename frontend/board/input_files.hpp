// The files that the board gives to shopc, and those that it watches. It writes to none of the user's.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace shopc::board {

/// Text in memory that has a path, for as long as this lasts.
class MemoryFile {
 public:
  /// Throws std::system_error.
  explicit MemoryFile(std::string_view text);
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  [[nodiscard]] std::string path() const;
  /// With a name that means something to a planner in place of each such path.
  static std::string renamed_in(std::string message);

 private:
  int descriptor_;
};

class FileWatcher {
 public:
  /// One that is watched already keeps its stamp, so that no save is missed.
  void watch(const std::vector<std::string>& paths);
  /// Those that have changed, and have not changed again since the last call: an editor saves in several steps.
  std::vector<std::string> saved_files();

 private:
  using Stamp = std::tuple<std::uint64_t, std::int64_t, std::int64_t, std::int64_t>;
  struct Stamps {
    Stamp read, seen;
  };

  static Stamp stamp_of(const std::string& path);

  std::map<std::string, Stamps> files_;
};

}  // namespace shopc::board
