#include "import/progress_table.hpp"

#include <algorithm>

#include "diagnostics/replan_messages.hpp"
#include "evaluate/replanning.hpp"
#include "import/plan_table.hpp"
#include "import/row_matching.hpp"
#include "import/row_shapes.hpp"
#include "import/slips.hpp"
#include "source/reading.hpp"

namespace shopc {
namespace {

using StepState = StepProgress::State;
using RowStatus = PlanRow::Status;

/// The rows of a table with their operations, in order of time, so that those without times are last.
class MatchedTable {
 public:
  /// Without a `now`, no row is a fact.
  MatchedTable(const SourceFile* source, const Model& model, std::optional<Time> now, Diagnostics& diagnostics)
      : plain_(model) {
    if (source != nullptr) rows = read_plan_rows(*source, model, PlanReading::kLoose, diagnostics);
    plain_.progress.reset();
    plain_.pins.clear();
    for (PlanRow& row : rows) settle_times(row, now, diagnostics);
    sort_by_time(rows);
    valid_ = valid_plan_in(rows, plain_);
    route = valid_ ? valid_->route : route_of_rows(plain_, timed());
    if (valid_) {
      take_exact_times();
    } else {
      match_loose_rows(rows, plain_, route, now.value_or(Time{}), diagnostics);
      for (PlanRow& row : rows)
        if (row.lacks_start) work_back_to_start(row);
      if (std::ranges::any_of(rows, &PlanRow::lacks_start)) sort_by_time(rows);
    }
  }

  [[nodiscard]] std::span<const PlanRow> timed() const {
    return {rows.begin(), std::ranges::find(rows, kNever, &PlanRow::start)};
  }

  [[nodiscard]] std::vector<RoughStep> steps() const { return rough_steps(plain_, timed()); }

  [[nodiscard]] Schedule schedule(std::vector<RoughStep> steps) const {
    if (valid_) return *valid_;
    Schedule rough = rough_schedule(plain_, route, std::move(steps));
    rough.order = order_of_rows(plain_, timed(), rough.work_lists);
    return rough;
  }

  std::vector<PlanRow> rows;
  Route route;

 private:
  /// A row that is done keeps only times that lie before now, and one with an end needs a start.
  static void settle_times(PlanRow& row, std::optional<Time> now, Diagnostics& diagnostics) {
    if (row.start >= kNever && row.end < kNever && row.status != RowStatus::kDone)
      diagnostics.report(message::kInvalidPlan, row.span, "this row has an end, and no start");
    if (row.status != RowStatus::kDone || !now) return;
    // Its start is worked out once it has its step.
    row.lacks_start = row.start >= kNever && row.end < kNever && std::min(row.end, *now) > Time{};
    if (row.lacks_start) row.start = std::min(row.end, *now) - Time{1};
    if (row.start < kNever && row.start >= now)
      diagnostics.report(message::kLooksLikeASlip, row.status_span,
                         "its times are not before now, so they are passed over");
    if (row.start >= now) row.start = row.end = kNever;
  }

  void work_back_to_start(PlanRow& row) const {
    const Time end = row.start + Time{1}, work = rough_steps(plain_, {&row, 1}).front().work;
    const Calendar& calendar = plain_.step_calendar(row.job, row.machine);
    row.start = plain_.jobs[row.job].is_elapsed    ? end - work
                : calendar.open_before(end) > work ? calendar.retreat(end, work)
                                                   : calendar.next_open({});
    row.start = std::clamp(row.start, Time{}, work ? end - Time{1} : end);
  }

  /// A table rounds them.
  void take_exact_times() {
    ByOperation<const Activity*> steps(plain_.operations.count());
    for (const WorkList& list : valid_->work_lists)
      for (const Activity& step : list.operations)
        if (step.is_own()) steps[step.operation] = &step;
    for (PlanRow& row : rows)
      if (row.unit == kNone)
        std::tie(row.start, row.end) = std::tie(steps[row.operation]->start, steps[row.operation]->end);
  }

  Model plain_;
  std::optional<Schedule> valid_;
};

StepState state_of(const PlanRow& row, Time now, Diagnostics& diagnostics) {
  const bool has_begun = row.start < now && row.status != RowStatus::kNotStarted;
  if (row.status == RowStatus::kUnderWay && !has_begun)
    diagnostics.report(message::kInvalidPlan, row.status_span, "a step that is under way needs a start before now");
  if (row.status == RowStatus::kDone) return has_begun ? StepState::kDone : StepState::kOver;
  if (has_begun)
    return row.end <= now && row.status == RowStatus::kUnsaid ? StepState::kDone : StepState::kUnderWay;
  return row.start < kNever ? StepState::kPlanned : StepState::kUnplanned;
}

ByOperation<StepProgress> steps_in(const MatchedTable& table, const Model& model, Diagnostics& diagnostics) {
  ByOperation<StepProgress> steps(model.operations.count());
  for (const PlanRow& row : table.rows) {
    const StepState state = state_of(row, model.progress->now, diagnostics);
    const bool has_choice = model.machines[row.machine].count > 1, has_times = row.start < kNever;
    steps[row.operation] = {.state = state,
                            .machine = row.machine,
                            .copy = has_choice ? row.copy : kNone,
                            .start = has_times ? row.start : Time{},
                            .end = row.end < kNever ? row.end
                                   : has_times      ? row.start
                                                    : Time{},
                            .left = state == StepState::kUnderWay ? row.left : std::nullopt,
                            .states_pin = row.is_pinned};
    if (row.left > Time{} && state != StepState::kUnderWay)
      diagnostics.report(message::kCellIgnored, row.left_span,
                         state == StepState::kDone ? "the step has ended; if it is still under way, empty its end"
                                                   : "the step is not under way");
    if (row.is_pinned && state == StepState::kUnplanned)
      diagnostics.report(message::kInvalidPlan, row.span, "a pin needs a start");
  }
  return steps;
}

/// A step that is left out before one that has begun is done.
void close_gaps(const Model& model, const Route& route, const ByOperation<Span>& rows,
                ByOperation<StepProgress>& steps) {
  for (const JobId job : model.jobs.ids()) {
    if (model.chooses_way(job)) continue;
    const std::vector<OperationId> way = model.way_of(job, route);
    bool has_later_fact = false;
    for (auto operation = way.rbegin(); operation != way.rend(); ++operation) {
      StepProgress& step = steps[*operation];
      if (has_later_fact && !rows[*operation].is_known())
        step = {StepState::kOver, model.operations.alternative(*operation).machine};
      has_later_fact |= step.is_fact();
    }
  }
}

/// Gives the steps their work, and those that have no end, or are said to be done already, an end.
void share_work_and_ends(std::vector<RoughStep>& rough, ByOperation<StepProgress>& steps, Time now) {
  for (RoughStep& each : rough) {
    Activity& activity = each.given.activity;
    StepProgress& step = steps[activity.operation];
    step.work = each.work;
    each.is_fact = step.is_fact();
    if (step.state == StepState::kDone) lower_to(activity.end, now);
    if (step.state != StepState::kUnderWay) step.end = activity.end;
    // What is under way holds all that it needs at now.
    if (step.state == StepState::kUnderWay) raise_to(activity.end, now + Time{1});
  }
}

void update_origins(const RulesAfterFacts& rules, const Model& model, Origins& origins) {
  std::vector<Span> kept;
  for (std::size_t link = 0; link < rules.gone_links.size(); ++link)
    if (rules.gone_links[link] == 0) kept.push_back(origins.precedences[link]);
  origins.precedences = std::move(kept);
  origins.job_deadlines.resize(model.jobs.size());
  for (Span& span : origins.job_deadlines)
    if (!span.is_known() && rules.splits_deadline) span = origins.deadline;
}

}  // namespace

bool take_in_progress_table(const SourceFile* source, Model& model, Origins& origins, Diagnostics& diagnostics) {
  const int errors = diagnostics.error_count();
  const Time now = model.progress->now;
  const MatchedTable table(source, model, now, diagnostics);
  ByOperation<StepProgress> steps = steps_in(table, model, diagnostics);
  if (diagnostics.error_count() > errors) return false;
  origins.rows.resize(model.operations.count());
  for (const PlanRow& row : table.rows) origins.rows[row.operation] = row.span;
  close_gaps(model, table.route, origins.rows, steps);
  if (model.any_route && std::ranges::any_of(steps, &StepProgress::is_fact)) {
    model.route = table.route;
    model.any_route = false;
  }
  std::vector<RoughStep> rough = table.steps();
  share_work_and_ends(rough, steps, now);
  Schedule schedule = table.schedule(std::move(rough));
  warn_of_slips(model, steps, schedule, origins.rows, diagnostics);
  const RulesAfterFacts rules = take_in_table(model, std::move(steps), std::move(schedule));
  for (const Restriction& limit : rules.broken) diagnostics.report(message::kBrokenByFacts, origins.span_of(limit));
  update_origins(rules, model, origins);
  return true;
}

std::optional<Schedule> read_sketch(const SourceFile& source, const Model& model, Diagnostics& diagnostics) {
  try {
    const int errors = diagnostics.error_count();
    const MatchedTable table(&source, model, std::nullopt, diagnostics);
    if (diagnostics.error_count() > errors) return std::nullopt;
    Schedule sketch = table.schedule(table.steps());
    std::erase_if(sketch.shifts, [&](const OvertimeShift& shift) { return shift.from < now_of(model); });
    sketch.shifts.insert(sketch.shifts.begin(), model.shifts.begin(), model.shifts.end());
    if (!model.open_route || !sketch.steps.empty()) return sketch;
    sketch.steps.resize(model.operations.count());
    for (ByJob<int> counts(model.jobs.size()); const PlanRow& row : table.timed())
      sketch.steps[row.operation] = ++counts[row.job];
    return sketch;
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
}

std::optional<Schedule> read_sketch_file(const std::string& path, const Model& model, Sources& sources,
                                         Diagnostics& diagnostics) {
  try {
    std::optional<std::string> bytes = read_bytes(path, {}, diagnostics);
    const SourceFile* source = bytes ? open_plan_table(path, *std::move(bytes), sources, diagnostics) : nullptr;
    return source == nullptr ? std::nullopt : read_sketch(*source, model, diagnostics);
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
}

}  // namespace shopc
