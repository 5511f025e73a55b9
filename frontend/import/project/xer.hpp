// Primavera P6's export, as Oracle's "XER Import/Export Data Map Guide" names its fields.
#pragma once

#include "import/project/project.hpp"

namespace shopc {

/// Which of a file's projects to read. Without a name, those that were exported are.
struct ProjectChoice {
  std::string_view name;
  /// How the user would give one.
  std::string_view option;
};

Project read_xer(const SourceFile& source, const ProjectChoice& choice, ProjectValues& values,
                 Diagnostics& diagnostics);

}  // namespace shopc
