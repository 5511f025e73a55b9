#include "import/row_matching.hpp"

#include <algorithm>

#include "diagnostics/replan_messages.hpp"

namespace shopc {
namespace {

class RowMatcher {
 public:
  RowMatcher(const Model& model, std::vector<OperationId> way, Time now, Diagnostics& diagnostics)
      : model_(model), way_(std::move(way)), now_(now), diagnostics_(diagnostics), rows_(way_.size()) {}

  /// Those with numbers come first, then those that are done and have no times, and then the rest by their starts.
  void match(PlanRow& row) {
    const bool has_times = row.start < kNever;
    int step = row.step;
    if (step == kNone && has_times) step = first_free(row, next_);
    if (step == kNone) step = first_free(row, 0);
    if (step == kNone || !is_free_for(row, step)) return refuse(row);
    if (has_times && row.step == kNone && row.unit == kNone) raise_to(next_, step + 1);
    rows_[step] = &row;
    row.operation = way_[step];
    if (row.machine != kNoMachine) return;
    row.machine = model_.operations.alternative(row.operation).machine;
    if (const Machine& machine = model_.machines[row.machine]; machine.count == 1 && machine.has_numbers())
      row.copy = 0;
    if (has_times && model_.operations.alternative_count(row.operation) > 1)
      diagnostics_.report(message::kInvalidPlan, row.span,
                          "this step has a choice of machines, so its row must name one");
  }

 private:
  [[nodiscard]] bool runs_on(const PlanRow& row, int step) const {
    return row.machine == kNoMachine || model_.operations.alternative_on(way_[step], row.machine) != kNone;
  }

  [[nodiscard]] bool is_free_for(const PlanRow& row, int step) const {
    return runs_on(row, step) && (rows_[step] == nullptr || rows_[step]->unit != row.unit);
  }

  [[nodiscard]] int first_free(const PlanRow& row, int from) const {
    for (int step = from; step < size_of(way_); ++step)
      if (is_free_for(row, step)) return step;
    return kNone;
  }

  [[nodiscard]] bool has_begun(const PlanRow& row) const {
    return row.start < now_ && row.status != PlanRow::Status::kNotStarted;
  }

  /// The shop floor may book one step in several spells.
  bool join_earlier(const PlanRow& row) {
    for (int step = size_of(way_); step-- > 0 && has_begun(row);) {
      PlanRow* earlier = rows_[step];
      if (earlier == nullptr || earlier->machine != row.machine || !has_begun(*earlier) ||
          (row.step != kNone && row.step != step))
        continue;
      raise_to(earlier->end, row.end);
      std::tie(earlier->status, earlier->left, earlier->left_span) = std::tie(row.status, row.left, row.left_span);
      diagnostics_.report(message::kRowsJoined, row.span, model_.jobs[row.job].name);
      return true;
    }
    return false;
  }

  void refuse(const PlanRow& row) {
    if (join_earlier(row)) return;
    const bool has_any = row.machine == kNoMachine || model_.operations.may_use(row.job, row.machine);
    const bool has_place = row.machine != kNoMachine && row.machine != model_.stand_in();
    const std::string step = row.step == kNone
                                 ? has_any ? "further step" : "step"
                                 : fmt::format("{}step {}", runs_on(row, row.step) ? "second " : "", row.step + 1);
    diagnostics_.report(
        has_begun(row) || row.status == PlanRow::Status::kDone ? message::kRowFitsNoStep : message::kRowLeftOut,
        row.span, model_.jobs[row.job].name,
        has_place ? fmt::format("{} on '{}'", step, model_.machines[row.machine].name) : step);
  }

  const Model& model_;
  std::vector<OperationId> way_;
  Time now_;
  Diagnostics& diagnostics_;
  /// By step, or null.
  std::vector<PlanRow*> rows_;
  int next_ = 0;
};

}  // namespace

void match_loose_rows(std::vector<PlanRow>& rows, const Model& model, const Route& route, Time now,
                      Diagnostics& diagnostics) {
  ByJob<std::vector<PlanRow*>> by_job(model.jobs.size());
  for (PlanRow& row : rows) {
    row.operation = kNoOperation;
    by_job[row.job].push_back(&row);
  }
  for (const JobId job : model.jobs.ids()) {
    std::ranges::stable_sort(by_job[job], {}, [](const PlanRow* row) {
      return std::pair(row->step == kNone, row->start < kNever || row->status != PlanRow::Status::kDone);
    });
    RowMatcher matcher(model, model.way_of(job, route), now, diagnostics);
    for (PlanRow* row : by_job[job]) matcher.match(*row);
  }
  std::erase_if(rows, [](const PlanRow& row) { return row.operation == kNoOperation; });
}

}  // namespace shopc
