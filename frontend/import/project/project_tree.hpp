// From a project with dates and calendars to the statements of a model.
#pragma once

#include "import/project/project.hpp"

namespace shopc {

/// What the model states itself wins over the project's. The project's progress goes into the tree's.
void write_project(Project project, const ProjectValues& values, ast::File& file, ast::Table& table,
                   Diagnostics& diagnostics);

}  // namespace shopc
