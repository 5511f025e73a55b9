#include "board/input_files.hpp"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace shopc::board {
namespace {

constexpr std::string_view kOwnFiles = "/proc/self/fd/";

}  // namespace

MemoryFile::MemoryFile(std::string_view text) : descriptor_(memfd_create("plan", MFD_CLOEXEC)) {
  if (descriptor_ >= 0 && write(descriptor_, text.data(), text.size()) == static_cast<ssize_t>(text.size())) return;
  const int cause = errno;
  close(descriptor_);
  throw std::system_error(cause, std::generic_category(), "cannot hold the plan in memory");
}

MemoryFile::~MemoryFile() { close(descriptor_); }

std::string MemoryFile::path() const { return std::string(kOwnFiles) + std::to_string(descriptor_); }

std::string MemoryFile::renamed_in(std::string message) {
  for (std::size_t at = message.find(kOwnFiles); at != std::string::npos; at = message.find(kOwnFiles, at))
    message.replace(at, message.find_first_not_of("0123456789", at + kOwnFiles.size()) - at, "<the board's plan>");
  return message;
}

FileWatcher::Stamp FileWatcher::stamp_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

void FileWatcher::watch(const std::vector<std::string>& paths) {
  for (const std::string& path : paths)
    if (!path.starts_with(kOwnFiles)) files_.try_emplace(path, Stamps{stamp_of(path), stamp_of(path)});
}

std::vector<std::string> FileWatcher::saved_files() {
  std::vector<std::string> saved;
  for (auto& [path, stamps] : files_) {
    const Stamp stamp = stamp_of(path);
    if (std::exchange(stamps.seen, stamp) == stamp && std::exchange(stamps.read, stamp) != stamp)
      saved.push_back(path);
  }
  return saved;
}

}  // namespace shopc::board
