// A plan as its jobs see it, which is what all handouts need.
#pragma once

#include "explain/floats.hpp"
#include "explain/steps_of_plan.hpp"
#include "problem/holdings.hpp"
#include "report/handouts/handout.hpp"
#include "report/result.hpp"

namespace shopc {

/// Beyond so many operations, nobody could read them.
bool has_handouts(const Result& result);

/// For a reader, and so without the quotes that a table of operations needs.
std::string held_text(const Model& model, std::span<const Holdings::Entry> entries);

class PlanByJob {
 public:
  /// The result must have a schedule, and outlive this.
  explicit PlanByJob(const Result& result);

  /// By their headings, and then their starts.
  [[nodiscard]] Order programme_order() const;
  [[nodiscard]] std::string heading_of(JobId job) const;
  /// Its due time or its deadline, whichever is sooner.
  [[nodiscard]] std::optional<Time> promised(JobId job) const;
  [[nodiscard]] bool is_late(JobId job) const { return schedule.completions[job] > promised(job).value_or(kNever); }
  [[nodiscard]] bool decides_finish(JobId job) const;
  /// Nothing if it is not known, or the job has no work left.
  [[nodiscard]] std::optional<Time> float_of(JobId job) const;
  /// Its own machine; or for a task, what it holds.
  [[nodiscard]] std::string place_of(OperationId operation) const;
  /// What a task holds. Empty for a job with steps.
  [[nodiscard]] std::string things_of(JobId job) const;

  /// Its name, its labels and its quantity, for the start of a row.
  [[nodiscard]] std::vector<Handout::Column> job_columns() const;
  [[nodiscard]] std::vector<Handout::Cell> job_cells(JobId job) const;
  [[nodiscard]] Handout::Cell due_cell(JobId job) const;

  const Model& model;
  const Schedule& schedule;
  StepsOfPlan steps;
  Holdings holdings;
  ByJob<Time> starts;
  ByJob<std::vector<OperationId>> ways;
  /// Those that lead to each job, with any that the facts have settled.
  ByJob<std::vector<Precedence>> links;
  ByOperation<char> is_deciding;
  /// Those that may be shown.
  std::vector<const LabelColumn*> labels;

 private:
  std::optional<Floats> floats_;
};

}  // namespace shopc
