#include "system/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "source/limits.hpp"
#include "system/descriptor.hpp"
#include "system/streams.hpp"

namespace shopc {
namespace {

namespace fs = std::filesystem;

bool is_among(const fs::path& path, const std::vector<fs::path>& others) {
  std::error_code missing;
  return std::ranges::any_of(
      others, [&](const fs::path& other) { return other == path || fs::equivalent(other, path, missing); });
}

}  // namespace

WriteFailure::WriteFailure(const std::string& name, std::string_view why)
    : Failure(kBadInput, fmt::format("cannot write '{}': {}", name, why)), path(name), cause(why) {}

OutputFile::OutputFile(std::string path, std::vector<fs::path>& taken, Replacement replacement)
    : name_(std::move(path)), replacement_(replacement) {
  if (name_ == "-") {
    destination_ = {Destination::Kind::kDescriptor, {}, STDOUT_FILENO};
    return;
  }
  try {
    if (fs::is_directory(name_)) throw WriteFailure(name_, "it is a folder");
    destination_ = find_destination(name_);
    if (destination_.kind == Destination::Kind::kFile || fs::is_regular_file(name_)) claim(taken);
    if (destination_.kind == Destination::Kind::kFile) check_replaceable(destination_.path, replacement_);
  } catch (const std::system_error& failure) {
    throw WriteFailure(name_, failure.code().message());
  }
}

void OutputFile::claim(std::vector<fs::path>& taken) const {
  if (is_among(destination_.path, taken)) throw WriteFailure(name_, "this run already reads or writes that file");
  if (destination_.kind == Destination::Kind::kDescriptor && replacement_ == Replacement::kSurviveCrash)
    throw WriteFailure(name_, "it is open as a stream, so it cannot be replaced");
  // Outputs may share a standard stream, where one follows the other.
  if (!is_standard_output() && destination_.descriptor != STDERR_FILENO) taken.push_back(destination_.path);
}

bool OutputFile::is_standard_output() const { return destination_.descriptor == STDOUT_FILENO; }

std::string OutputFile::old_content() const {
  if (destination_.kind != Destination::Kind::kFile) return {};
  std::error_code missing;
  const std::uintmax_t size = fs::file_size(destination_.path, missing);
  if (missing || size > static_cast<std::uintmax_t>(limits::kAllFileBytes)) return {};
  std::string content(size, '\0');
  std::ifstream file(destination_.path, std::ios::binary);
  return file.read(content.data(), std::ssize(content)) ? content : std::string();
}

void OutputFile::write(std::string_view content) const {
  try {
    switch (destination_.kind) {
      case Destination::Kind::kFile:
        return replace_file(destination_.path, content, replacement_);
      case Destination::Kind::kDevice:
        return require_success(write_all(Descriptor(::open(name_.c_str(), O_WRONLY)).number(), content));
      case Destination::Kind::kDescriptor:
        return require_success(write_all(destination_.descriptor, content));
    }
  } catch (const std::system_error& failure) {
    throw WriteFailure(name_, failure.code().message());
  }
}

std::optional<fs::path> OutputFile::keep_old(const fs::path& except, const std::vector<fs::path>& taken) const {
  const fs::path& file = destination_.path;
  try {
    if (destination_.kind != Destination::Kind::kFile || !fs::exists(file) || fs::is_empty(file) ||
        is_among(file, {except}))
      return std::nullopt;
    for (int number = 1;; ++number) {
      const std::string suffix = fmt::format(".old{}", number);
      const fs::path name = file.string() + suffix;
      if (!is_among(name, taken) && keep_as(file, name))
        return fs::is_symlink(name_) ? name : fs::path(name_ + suffix);
    }
  } catch (const std::system_error& failure) {
    throw WriteFailure(name_, "the file that is there cannot be kept: " + failure.code().message());
  }
}

}  // namespace shopc
