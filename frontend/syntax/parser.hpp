#pragma once

#include <optional>

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"
#include "syntax/token_buffer.hpp"

namespace shopc {

/// Reads as much as it can into `file`, and reports the rest. `tokens` gets all of the text, errors or not.
void parse_model(const SourceFile& source, ast::File& file, Diagnostics& diagnostics,
                 TokenBuffer* tokens = nullptr);

/// Nothing after an error of syntax, which here an empty cell is not.
std::optional<TokenBuffer> tokens_to_lay_out(const SourceFile& source, Diagnostics& diagnostics);

}  // namespace shopc
