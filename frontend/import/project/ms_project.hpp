// MS Project's XML, as Microsoft's "Project XML Data Interchange Schema" defines it.
#pragma once

#include "import/project/project.hpp"

namespace shopc {

Project read_ms_project(const SourceFile& source, ProjectValues& values);

}  // namespace shopc
