#include "cli/outcome.hpp"

#include "cli/conflicts.hpp"
#include "report/formats.hpp"
#include "report/reasons.hpp"
#include "system/failure.hpp"

namespace shopc {

void require_writable(const Result& result) {
  const Solution& solution = result.solution;
  const Model& model = result.model;
  if (solution.obstacle && solution.obstacle->kind == Obstacle::Kind::kTooLong)
    throw Failure(kBadInput, "the length of the plan is over the limit of 10^12 time units");
  if (solution.schedule && model.dates && !model.dates->can_write(solution.schedule->metrics.makespan))
    throw Failure(kBadInput, "the plan ends after the year 9999");
}

void require_dates(const Model& model, std::string_view option) {
  if (!model.dates)
    throw Failure(
        kBadUsage,
        fmt::format("{} needs dates; give the model a start, as with: --with 'start 2027-03-01'", option));
}

void require_room_in_workbook(const Model& model) {
  if (!fits_in_a_workbook(model))
    throw Failure(kBadUsage, "the plan may have more operations than a workbook has rows; use --csv");
}

std::vector<ResolvedDiagnostic> remarks_on(const Result& result, const Origins& origins, const Sources& sources) {
  const Solution& solution = result.solution;
  Diagnostics conflict;
  if (solution.obstacle) report_conflict(result, origins, conflict);
  std::vector<ResolvedDiagnostic> remarks = conflict.take_resolved(sources);
  const auto say = [&](const Message& message, const auto&... arguments) {
    remarks.push_back(Diagnostic().add(message, {}, arguments...).resolve(sources));
  };
  if (solution.proof_was_restarted) say(message::kProofRestarted);
  // A planner's starts need not lie on the grid that a proof is for.
  if (solution.proof_was_dropped && !(result.has_given_times && holds_only_on_grid(result)))
    say(message::kProofDropped);
  if (solution.tie_break_cut_short) say(message::kTieBreakCutShort);
  if (solution.status == Status::kUnknown) say(message::kNoPlanInTime);
  if (result.risk && result.model.estimates.empty()) say(message::kNoEstimates);
  if (result.risk && result.risk->runs < result.risk->asked_runs)
    say(message::kRiskCutShort, result.risk->runs, result.risk->asked_runs);
  return remarks;
}

}  // namespace shopc
