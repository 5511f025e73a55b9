// The one place where bytes become text, however the file was saved.
#pragma once

#include <optional>

#include "diagnostics/diagnostics.hpp"

namespace shopc {

/// "-" is standard input. Errors point at `mention`, the place that names the file, if that is known.
std::optional<std::string> read_bytes(const std::string& path, Span mention, Diagnostics& diagnostics);

inline std::string name_in_messages(const std::string& path) { return path == "-" ? "<stdin>" : path; }

/// By how they begin.
bool is_xer(std::string_view bytes);
bool is_xml(std::string_view bytes);

/// Null after an error.
const SourceFile* decode(std::string name, std::string bytes, Span mention, Sources& sources,
                         Diagnostics& diagnostics);

}  // namespace shopc
