// All that one run found, ready for any output format.
#pragma once

#include "diagnostics/resolved_diagnostic.hpp"
#include "methods/method.hpp"
#include "risk/risk.hpp"
#include "solve/assessment.hpp"
#include "solve/baselines.hpp"
#include "solve/cheaper_times.hpp"
#include "solve/pareto.hpp"
#include "solve/promise.hpp"

namespace shopc {

/// One row of `--compare`.
struct ComparisonRow {
  std::string method;
  /// Missing if it gave no plan; `remark` then says why.
  std::optional<FrontPoint> result;
  std::string remark;
  Amount operating_cost{};
};

/// A cheaper plan than a ruled one, and the options to add to the command line for it.
struct Advice {
  CheaperTimes times;
  std::vector<std::string> options;
};

/// One row of `--scenarios` or `--advise`.
struct ScenarioRow {
  std::string name;
  /// What `--with` takes to get it, if that is known.
  std::string statement;
  std::shared_ptr<const Model> model;
  Status status = Status::kUnknown;
  /// On its first objective.
  Amount bound;
  std::optional<Metrics> metrics;
  Amount operating_cost;
};

/// A copy for a subcontractor hides them.
enum class Prices { kShown, kHidden };

struct Result {
  const Model& model;
  Method method = Method::kAuto;
  /// The order was given, not chosen; and with `has_given_times`, all of the plan.
  bool is_given = false;
  Solution solution{};
  std::vector<std::string> notes{};
  /// Empty unless they were asked for. The search's own row comes first in `comparison`.
  std::vector<Step> steps{};
  std::vector<ComparisonRow> comparison{};
  std::optional<Front> front{};
  /// By ruled Policy: the rent of the same order. Empty unless a full report needs it.
  std::vector<Amount> policy_costs{};
  /// Whether the search's row in `comparison` is proven optimal.
  bool comparison_is_proven = false;
  /// For chosen times, when a full report needs them.
  std::optional<Baselines> baselines{};
  std::optional<Advice> advice{};
  /// All that standard error was told.
  std::vector<ResolvedDiagnostic> messages{};
  bool has_given_times = false;
  /// The input was no model, so the answer says how it was read.
  bool is_from_a_table = false;
  std::optional<Risk> risk{};
  /// In the units of `--work-limit`.
  std::int64_t work = 0;
  /// If it is set, `model` is this copy, whose calendars have the shifts that were bought.
  std::shared_ptr<const Model> own_model{};
  /// The user's own model comes first.
  std::vector<ScenarioRow> scenarios{};
  std::optional<Promise> promise{};
  /// For `--why`.
  JobId asked_about{};
  /// In the files that are handed on. The text and the JSON always show them.
  Prices prices = Prices::kShown;
};

/// With a trade-off, the status is about all of its points.
inline Status overall_status(const Result& result) {
  if (!result.front || result.front->points.empty()) return result.solution.status;
  return result.front->complete ? Status::kOptimal : Status::kFeasible;
}

/// Adds the figures that only a full report shows.
inline void add_report_figures(Result& result) {
  if (!result.solution.schedule) return;
  const Model& model = result.model;
  const bool is_free_shop = needs_free_engine(model);
  if (is_free_shop ? result.solution.plan.placements.empty() : result.has_given_times) return;
  if (!model.dates && !is_free_shop) result.policy_costs = costs_by_policy(model, result.solution.plan);
  if (model.chooses_times() && features_of(model).has(Feature::kRent) && !model.progress)
    result.baselines = baselines_of(model, result.solution.plan, *result.solution.schedule);
}

}  // namespace shopc
