// A file that the user has named for output. Everything here throws Failure.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "system/destination.hpp"
#include "system/failure.hpp"
#include "system/replacement.hpp"

namespace shopc {

struct WriteFailure : Failure {
  std::filesystem::path path;
  std::string cause;
  WriteFailure(const std::string& name, std::string_view why);
};

class OutputFile {
 public:
  /// Checks at once that `path` can be written and is none of `taken`, and adds it to them. "-" is standard output.
  OutputFile(std::string path, std::vector<std::filesystem::path>& taken,
             Replacement replacement = Replacement::kKeepIdentity);

  /// As "-" or by any other name.
  [[nodiscard]] bool is_standard_output() const;
  /// What write() would replace. Empty if there is no such file, or it is unreadable or larger than any input.
  [[nodiscard]] std::string old_content() const;
  /// Replaces a regular file, unless the process was started with it open.
  void write(std::string_view content) const;
  /// If the file holds anything and is not `except`, keeps it beside itself under a name that is free and none of
  /// `taken`, and returns that name. Only for kSurviveCrash.
  [[nodiscard]] std::optional<std::filesystem::path> keep_old(
      const std::filesystem::path& except, const std::vector<std::filesystem::path>& taken) const;

 private:
  void claim(std::vector<std::filesystem::path>& taken) const;

  std::string name_;
  Replacement replacement_;
  Destination destination_;
};

}  // namespace shopc
