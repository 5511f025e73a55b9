// What a sheet or a project file declares joins what the model does, and the model wins.
#pragma once

#include "syntax/ast.hpp"

namespace shopc {

/// They come first, in their order. Braces for the same name add to one, and replace the properties that both have.
/// Hire terms in them take the place of a project's `running` rate, which most likely stood for the same thing.
enum class OwnRates { kKeep, kGiveWay };
void declare_things(std::vector<ast::Machine> things, OwnRates rates, ast::File& file);

/// A property or a statement with one argument, which points at `span`.
ast::Clause clause_of(std::string_view keyword, std::string argument, Span span, ast::File& file);

bool is_weekly_hours(const ast::Clause& clause);
bool has_clause(const std::vector<ast::Clause>& clauses, std::string_view keyword);

}  // namespace shopc
