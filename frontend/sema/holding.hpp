// What steps and machines hold, and the rules about which things can be held.
#pragma once

#include "sema/lowering.hpp"
#include "syntax/needs.hpp"

namespace shopc {

void report_unexpected(const Unexpected& fault, const Message& hint, Diagnostics& diagnostics);
/// An empty token is one. Nothing after an error.
std::optional<int> read_amount(const ast::Token& token, const Machine& thing, Diagnostics& diagnostics);
/// Without the terms that have errors.
Needs read_needs(Lowering& lowering, const ast::Token& text, std::string_view word);
/// A machine's `needs` and `setup_needs`, once all things are declared.
void lower_needs(Lowering& lowering, MachineId machine, const ast::Machine& written);

/// Looks ahead through all jobs for what they hold, since a job need not give a time on that.
void mark_held_things(Lowering& lowering);
/// Whether any table of jobs has the field `takes`.
bool has_tasks(const Lowering& lowering);
/// Unless it is there already.
void add_stand_in(Lowering& lowering);

/// Once all is lowered: what a crew or a held machine cannot have.
void check_held_things(Lowering& lowering);
/// Once the calendars are final: every step needs a team.
void check_teams(const Model& model, const Origins& origins, Diagnostics& diagnostics);

}  // namespace shopc
