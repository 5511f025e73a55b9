// A table of operations as a planner has edited it: to replan from, or only to start a search from.
#pragma once

#include "diagnostics/diagnostics.hpp"
#include "problem/schedule.hpp"
#include "sema/origins.hpp"

namespace shopc {

/// Completes the model's progress from the table, which may be null. False after an error; it may also give up.
bool take_in_progress_table(const SourceFile* table, Model& model, Origins& origins, Diagnostics& diagnostics);

/// The table as a sketch to start from. Nothing after an error.
std::optional<Schedule> read_sketch(const SourceFile& table, const Model& model, Diagnostics& diagnostics);
std::optional<Schedule> read_sketch_file(const std::string& path, const Model& model, Sources& sources,
                                         Diagnostics& diagnostics);

}  // namespace shopc
