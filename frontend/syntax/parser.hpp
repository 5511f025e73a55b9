#pragma once

#include <optional>

#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"
#include "syntax/token_buffer.hpp"

namespace shopc {

/// Reads as much as it can into `file`, and reports the rest. `tokens` gets all of the text, errors or not.
void parse_model(const SourceFile& source, ast::File& file, Diagnostics& diagnostics,
                 TokenBuffer* tokens = nullptr);

/// Adds the statements of a scenario's body to `file`.
void parse_scenario(const SourceFile& source, Span body, ast::File& file, Diagnostics& diagnostics);

/// A change as a machine with that one property, or as a job with that one field. Nothing after an error. `file`
/// only keeps their text.
std::optional<ast::Machine> parse_property(const SourceFile& source, const ast::Change& change, ast::File& file,
                                           Diagnostics& diagnostics);
std::optional<ast::Table> parse_field(const SourceFile& source, const ast::Change& change, ast::File& file,
                                      Diagnostics& diagnostics);

/// Nothing after an error of syntax, which here an empty cell is not.
std::optional<TokenBuffer> tokens_to_lay_out(const SourceFile& source, Diagnostics& diagnostics);

}  // namespace shopc
