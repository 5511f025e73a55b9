#include "import/plan_table.hpp"

#include <utility>

#include "check/checker.hpp"
#include "evaluate/completion.hpp"
#include "evaluate/rough_schedule.hpp"
#include "evaluate/staffing.hpp"
#include "evaluate/unrounding.hpp"
#include "import/plan_rows.hpp"
#include "import/row_shapes.hpp"
#include "import/workbook/workbook.hpp"
#include "problem/costs.hpp"
#include "problem/ordering.hpp"
#include "problem/overtime.hpp"
#include "problem/time_text.hpp"
#include "source/reading.hpp"

namespace shopc {
namespace {

class PlanBuilder {
 public:
  PlanBuilder(const Model& model, std::vector<PlanRow>& rows, Span start, Diagnostics& diagnostics)
      : model_(model), diagnostics_(diagnostics), start_(start), rows_(rows), spans_(model.operations.count()) {
    sort_by_time(rows_);
  }

  std::optional<Schedule> build() {
    const int errors = diagnostics_.error_count();
    ByJob<std::vector<int>> by_job(model_.jobs.size());
    for (int row = 0; row < size_of(rows_); ++row) by_job[rows_[row].job].push_back(row);
    if (model_.open_route) draft_.steps.resize(model_.operations.count());
    for (const JobId job : model_.jobs.ids()) match_rows(job, by_job[job]);
    if (diagnostics_.error_count() > errors) return std::nullopt;
    draft_.route = route_of_rows(model_, rows_);
    Reading reading = mended(reading_with({}));
    // Going from fault to fault misses the cheap shifts that serve later rows, and those of a very long step.
    if (!model_.overtime.empty() && (reading.fault || !reading.shifts.empty()))
      if (Reading other =
              mended(reading_with(rough_schedule(model_, draft_.route, rough_steps(model_, rows_)).shifts));
          !other.fault && (reading.fault || price_of(model_, other.shifts) < price_of(model_, reading.shifts)))
        reading = std::move(other);
    if (!reading.fault) return std::move(reading.schedule);
    const CheckFailure& fault = *reading.fault;
    Diagnostic& diagnostic = diagnostics_.report(
        message::kInvalidPlan, fault.operation == kNoOperation ? start_ : spans_[fault.operation], fault.what());
    if (fault.other != kNoOperation)
      diagnostic.add(message::kConflictsWith, spans_[fault.other], "it follows this operation");
    add_right_end(reading, diagnostic);
    return std::nullopt;
  }

 private:
  /// The rows under one choice of overtime.
  struct Reading {
    Shifts shifts;
    std::optional<Schedule> schedule{};
    std::optional<CheckFailure> fault{};
    /// By row.
    std::vector<Time> right_ends{};

    [[nodiscard]] std::ptrdiff_t wrong_rows() const {
      return size_of(right_ends) - std::ranges::count(right_ends, kNever);
    }
  };

  Reading reading_with(const Shifts& shifts) {
    const std::optional<Model> opened = shifts.empty() ? std::nullopt : with_shifts(model_, shifts);
    const Model& model = opened ? *opened : model_;
    StaffedWork work = staffed(model, draft_.route, given_steps());
    Reading reading{.shifts = model.shifts, .right_ends = std::move(work.right_ends)};
    draft_.work_lists = std::move(work.lists);
    draft_.order = order_of_rows(model_, rows_, draft_.work_lists);
    draft_.shifts = model.shifts;
    try {
      reading.schedule = checked(model, completed(model, unrounded(model, draft_)), Author::kUser);
    } catch (const CheckFailure& fault) {
      reading.fault = fault;
    }
    return reading;
  }

  /// The last few that are not bought, of those that the row or its setup may lie in.
  [[nodiscard]] Shifts shifts_around(const PlanRow& row, const Shifts& bought) const {
    constexpr int kMostWeeks = 5000, kMostTried = 10;
    Time free;
    for (const PlanRow& other : rows_)
      if (other.machine == row.machine && other.copy == row.copy && other.end <= row.start &&
          other.start < row.start)
        raise_to(free, other.end);
    const Machine& machine = model_.machines[row.machine];
    if (machine.is_counted() || (!model_.operations.has_setups() && machine.changeovers.empty())) free = row.start;
    Shifts shifts = shifts_on_offer(model_, row.end, kMostWeeks);
    std::erase_if(shifts, [&](const OvertimeShift& shift) {
      return shift.to <= free || std::ranges::binary_search(bought, shift);
    });
    shifts.erase(shifts.begin(), shifts.end() - std::min(kMostTried, size_of(shifts)));
    return shifts;
  }

  /// Adds the cheapest shifts that mend the fault, and leave the fewest rows wrong. False if none do.
  bool buy_overtime_for(Reading& reading) {
    const auto found = std::ranges::find(rows_, reading.fault->operation, &PlanRow::operation);
    if (model_.overtime.empty() || found == rows_.end()) return false;
    std::vector<Shifts> choices{reading.shifts};
    for (const OvertimeShift& shift : shifts_around(*found, reading.shifts)) {
      for (std::size_t at = choices.size(); at-- > 0;) {
        Shifts& more = choices.emplace_back(Shifts(choices[at]));
        more.insert(std::ranges::lower_bound(more, shift), shift);
      }
    }
    std::ranges::stable_sort(choices, {}, [&](const Shifts& shifts) { return price_of(model_, shifts); });
    std::optional<Reading> best;
    for (const Shifts& shifts : std::span(choices).subspan(1)) {
      Reading trial = reading_with(shifts);
      if (trial.shifts != shifts || (trial.fault && trial.fault->operation == reading.fault->operation)) continue;
      if (!trial.fault || trial.wrong_rows() < (best ? best->wrong_rows() : reading.wrong_rows() + 1))
        best = std::move(trial);
      if (best && !best->fault) break;
    }
    if (!best) return false;
    reading = *std::move(best);
    return true;
  }

  /// With the shifts that it needs, and no others, if any mend it.
  Reading mended(Reading reading) {
    while (reading.fault && buy_overtime_for(reading)) continue;
    if (reading.fault) return reading;
    for (const OvertimeShift& shift : Shifts(reading.shifts)) {
      Shifts fewer = reading.shifts;
      std::erase(fewer, shift);
      if (Reading trial = reading_with(fewer); !trial.fault) reading = std::move(trial);
    }
    return reading;
  }

  void refuse(Span span, const std::string& why) { diagnostics_.report(message::kInvalidPlan, span, why); }
  [[nodiscard]] const std::string& machine_name(OperationId operation) const {
    return model_.machines[model_.operations.alternative(operation).machine].name;
  }

  /// Whoever moves a start should not have to count nights and weekends by hand.
  void add_right_end(const Reading& reading, Diagnostic& diagnostic) const {
    const auto found = std::ranges::find(rows_, reading.fault->operation, &PlanRow::operation);
    if (found == rows_.end() || model_.transports_on_machines) return;
    const PlanRow& row = *found;
    if (row.unit != kNone) return;
    const Time right = reading.right_ends[found - rows_.begin()];
    if (right < kNever) diagnostic.add(message::kEndsAt, row.span, moment_text(model_, right));
  }

  [[nodiscard]] bool could_be(OperationId operation, const PlanRow& row) const {
    const int which = model_.operations.alternative_on(operation, row.machine);
    return which != kNone &&
           (row.start < row.end || model_.operations.alternative(operation, which).work < table_resolution(model_));
  }

  /// The rows come in order of time, which does not order steps of no length at one instant. This tries their
  /// orders.
  bool order_ties(OperationId operation, std::span<int> tied, int& tries) const {
    for (std::size_t other = 0; other < tied.size() && --tries > 0; ++other) {
      std::swap(tied.front(), tied[other]);
      if (could_be(operation, rows_[tied.front()]) &&
          order_ties(OperationId{operation + 1}, tied.subspan(1), tries))
        return true;
      std::swap(tied.front(), tied[other]);
    }
    return tied.empty();
  }

  OperationId step_for(JobId job, std::vector<int>& rows, int step) const {
    constexpr int kMostTries = 1000;
    const IndexRange<OperationId> own = model_.operations.of(job);
    if (step >= own.size()) return kNoOperation;
    const OperationId operation{own.first + step};
    const auto is_tied = [&](int other) {
      return rows_[rows[other]].start == rows_[rows[step]].start && rows_[rows[other]].end == rows_[rows[step]].end;
    };
    int end = step + 1, tries = kMostTries;
    while (end < std::min<int>(size_of(rows), own.size()) && is_tied(end) && (step == 0 || !is_tied(step - 1)))
      ++end;
    order_ties(operation, std::span(rows).subspan(step, end - step), tries);
    return model_.operations.alternative_on(operation, rows_[rows[step]].machine) == kNone ? kNoOperation
                                                                                           : operation;
  }

  void match_rows(JobId job, std::vector<int>& rows) {
    const Job& facts = model_.jobs[job];
    for (int step = 0; step < size_of(rows); ++step) {
      const OperationId operation =
          facts.has_steps ? step_for(job, rows, step) : model_.operations.find(job, rows_[rows[step]].machine);
      const PlanRow& row = rows_[rows[step]];
      const std::string& machine = model_.machines[row.machine].name;
      if (operation == kNoOperation && model_.is_task(job))
        return refuse(row.span,
                      step > 0 ? fmt::format("job '{}' already has a row", facts.name)
                               : fmt::format("job '{}' has 'takes', so its machine must be empty", facts.name));
      if (operation == kNoOperation && facts.has_steps && step < model_.operations.of(job).size())
        return refuse(row.span, fmt::format("by its time this is step {} of job '{}', which does not run on '{}'",
                                            step + 1, facts.name, machine));
      if (operation == kNoOperation)
        return refuse(row.span, fmt::format("job '{}' has no {}operation on '{}'", facts.name,
                                            facts.has_steps ? "further " : "", machine));
      const auto is_same_part = [&](int other) {
        return rows_[other].operation == operation && rows_[other].unit == row.unit;
      };
      if (spans_[operation].is_known() && std::any_of(rows.begin(), rows.begin() + step, is_same_part))
        return refuse(row.span, fmt::format("job '{}' already has a row for '{}'", facts.name,
                                            model_.name_of(row.machine, row.unit)));
      rows_[rows[step]].operation = operation;
      spans_[operation] = row.span;
      if (model_.open_route) draft_.steps[operation] = step;
    }
    for (const OperationId operation : model_.operations.of(job))
      if (!spans_[operation].is_known())
        return refuse(
            rows.empty() ? start_ : rows_[rows.back()].span,
            fmt::format(
                "job '{}' has no row{}", facts.name,
                model_.is_task(job) ? "" : fmt::format(" for its operation on '{}'", machine_name(operation))));
  }

  [[nodiscard]] std::vector<GivenStep> given_steps() const {
    std::vector<GivenStep> steps;
    std::ranges::transform(rows_, std::back_inserter(steps), &PlanRow::given);
    return steps;
  }

  const Model& model_;
  Diagnostics& diagnostics_;
  Span start_;
  /// In order of time.
  std::vector<PlanRow>& rows_;
  ByOperation<Span> spans_;
  Schedule draft_;
};

}  // namespace

const SourceFile* open_plan_table(const std::string& path, std::string bytes, Sources& sources,
                                  Diagnostics& diagnostics) {
  return open_input({name_in_messages(path), std::move(bytes), {}, {}, "Operations"}, sources, diagnostics);
}

std::optional<Schedule> read_plan_table(const std::string& path, const Model& model, Sources& sources,
                                        Diagnostics& diagnostics) {
  try {
    const int errors = diagnostics.error_count();
    std::optional<std::string> bytes = read_bytes(path, {}, diagnostics);
    const SourceFile* source = bytes ? open_plan_table(path, *std::move(bytes), sources, diagnostics) : nullptr;
    if (source == nullptr) return std::nullopt;
    std::vector<PlanRow> rows = read_plan_rows(*source, model, PlanReading::kStrict, diagnostics);
    if (diagnostics.error_count() > errors) return std::nullopt;
    return PlanBuilder(model, rows, source->start(), diagnostics).build();
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
}

std::optional<Schedule> valid_plan_in(std::vector<PlanRow>& rows, const Model& model) {
  const auto is_whole = [&](const PlanRow& row) {
    return row.machine != kNoMachine && row.end < kNever && row.start < kNever && row.step == kNone &&
           (row.copy != kNone || !model.machines[row.machine].has_numbers());
  };
  if (size_of(rows) < model.operations.count() || !std::ranges::all_of(rows, is_whole)) return std::nullopt;
  try {
    Diagnostics unheard;
    return PlanBuilder(model, rows, {}, unheard).build();
  } catch (const Diagnostics::GiveUp&) {
    return std::nullopt;
  }
}

}  // namespace shopc
