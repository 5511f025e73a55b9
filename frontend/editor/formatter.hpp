// Lays a model out tidily. Only white space and the rules of tables change.
#pragma once

#include <optional>
#include <string>

#include "syntax/token_buffer.hpp"

namespace shopc {

/// The model must have no error of syntax. Lines end as the first does in `saved`, the file's own bytes.
std::string formatted(const TokenBuffer& buffer, std::string_view saved = {});
/// The same for a model's decoded text. Nothing if it has an error of syntax.
std::optional<std::string> formatted_if_valid(std::string_view text, std::string_view saved = {});

}  // namespace shopc
