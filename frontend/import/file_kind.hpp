#pragma once

#include <optional>
#include <span>

#include "source/source.hpp"

namespace shopc {

enum class FileKind { kModel, kSpreadsheet, kBenchmark, kProject };

/// Whether it is XML or XER, and so for the readers of project files.
bool is_project(const SourceFile& source);

/// By content; the file's extension only settles what that leaves open.
FileKind kind_of(const SourceFile& source, bool has_benchmark_format);

/// The numbers of jobs and machines in the last lines over a matrix, as in "ta001 20 5" or "20 jobs, 5 machines".
std::optional<std::pair<std::int64_t, std::int64_t>> size_in_captions(std::span<const std::string_view> captions);

/// Removes the first line from `text`, and returns it without its outer blanks.
std::string_view take_line(std::string_view& text);
/// Whether a line holds numbers and blanks and nothing else.
bool is_number_line(std::string_view line);

}  // namespace shopc
