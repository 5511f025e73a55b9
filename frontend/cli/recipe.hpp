// How a model is read, so that it can be read again with some change.
#pragma once

#include <memory>

#include "cli/options.hpp"
#include "sema/compilation.hpp"

namespace shopc {

struct Recipe {
  /// Those that say what to read, and how.
  Options options;
  /// The model's own, unless it is in the file.
  std::optional<std::string> text{};
  /// A spreadsheet that takes the place of any `jobs from`.
  std::optional<std::string> jobs{};
  /// What the first reading has found in files.
  decltype(Compilation::files) files{};
};

/// Reads the model, with any further amendments and scenario that the compilation has. False after an error in it.
bool read_as_asked(const Recipe& recipe, Compilation& compilation);

/// Then applies the options, and completes it. Throws Failure.
bool complete_as_asked(const Recipe& recipe, Compilation& compilation);

}  // namespace shopc
