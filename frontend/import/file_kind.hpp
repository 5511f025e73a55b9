#pragma once

#include "source/source.hpp"

namespace shopc {

enum class FileKind { kModel, kSpreadsheet, kBenchmark };

/// By content; the file's extension only settles what that leaves open.
FileKind kind_of(const SourceFile& source);

/// Removes the first line from `text`, and returns it without its outer blanks.
std::string_view take_line(std::string_view& text);
/// Whether a line holds numbers and blanks and nothing else.
bool is_number_line(std::string_view line);

}  // namespace shopc
