#include "cli/planning.hpp"

#include "cli/overrides.hpp"
#include "cli/side_by_side.hpp"
#include "problem/overtime.hpp"
#include "report/advice.hpp"
#include "report/risk_sections.hpp"
#include "report/wording.hpp"
#include "solve/assessment.hpp"
#include "solve/given_order.hpp"
#include "solve/limits_of_facts.hpp"
#include "solve/pareto.hpp"
#include "solve/starting_plans.hpp"
#include "system/failure.hpp"

namespace shopc {

namespace tuning::comparison {
inline constexpr double kShareForNamedPlan = 0.5, kShareForEachMethod = 0.15;
}  // namespace tuning::comparison

namespace {

/// A planning under way.
struct Effort : Planning {
  Budget& budget;
  /// Set if `model` is a copy. That gets the shifts of the plan in the end, and any promise.
  std::shared_ptr<Model> own_model;
};

Result price_given_order(const Effort& planning) {
  Result result{planning.model, Method::kAuto, true};
  const Order order = order_named(planning.model, planning.options.sequence);
  Budget share(planning.budget, planning.options.compare ? tuning::comparison::kShareForNamedPlan : 1);
  try {
    result.solution = time_order(planning.model, order, planning.search, share);
    add_quick_bound(planning.model, result.solution, share);
  } catch (const OutOfTime&) {
    result.solution.stop = share.stop();
    return result;
  }
  if (!share.exhausted() || !planning.model.any_route || result.solution.times_are_best) return result;
  result.notes.emplace_back("The limit came before every route was tried.");
  if (result.solution.status == Status::kInfeasible) {
    result.solution = {};
    result.solution.stop = share.stop();
  }
  return result;
}

/// Ruled times, or the cheapest split over units, are only some of the valid plans. Their bounds do not hold for
/// it.
bool bounds_hold_for_any_plan(const Model& model) {
  return model.chooses_times() && !features_of(model).has(Feature::kUnits);
}

Result price_given_plan(const Effort& planning, const Schedule& schedule) {
  Result result{planning.model, Method::kAuto, true, take_schedule(planning.model, schedule)};
  result.has_given_times = true;
  if (bounds_hold_for_any_plan(planning.model)) add_quick_bound(planning.model, result.solution, planning.budget);
  return result;
}

/// A method that is only compared needs neither its steps nor a bound.
enum class Depth { kPlanOnly, kBounded, kExplained };

/// Where each machine has its own order, a shop rule says which waiting job goes next.
std::optional<Result> dispatch_by_rule(Method method, const Model& model, Depth depth, Budget& budget,
                                       std::string& refusal) {
  Proposal proposal = by_shop_rule(method, model);
  Result result{model, method};
  if (proposal.outcome == Proposal::Outcome::kNotApplicable) {
    refusal = proposal.notes.front();
    return std::nullopt;
  }
  try {
    result.solution = dispatch_by(model, proposal.plan.order, budget);
  } catch (const OutOfTime&) {
    result.solution.stop = budget.stop();
    return result;
  }
  if (!result.solution.schedule) {
    refusal = "taking the jobs in its order leaves one without a place";
    return std::nullopt;
  }
  if (depth != Depth::kPlanOnly) add_quick_bound(model, result.solution, budget);
  result.notes = {
      "The rule says which waiting job a free machine takes. Hires are then put off where that delays no return."};
  result.steps = std::move(proposal.steps);
  if (depth == Depth::kExplained)
    result.steps.push_back(pricing_step(model, *result.solution.schedule, proposal.pricing_title));
  return result;
}

/// Nothing if the method does not apply; `refusal` then says why.
std::optional<Result> follow_method(Method method, const Effort& planning, Depth depth, Budget& budget,
                                    std::string& refusal) {
  const Model& model = planning.model;
  if (model.allows_overtaking) return dispatch_by_rule(method, model, depth, budget, refusal);
  Meter meter(budget);
  const std::optional<Model> plain =
      needs_free_engine(model) ? std::optional(line_for(method, model)) : std::nullopt;
  Proposal proposal = propose(method, plain ? *plain : model, depth == Depth::kExplained, meter);
  if (proposal.outcome == Proposal::Outcome::kNotApplicable) {
    refusal = proposal.notes.front();
    return std::nullopt;
  }
  Result result{model, method};
  if (proposal.outcome == Proposal::Outcome::kStopped) {
    result.solution.stop = budget.stop();
    result.notes.push_back(fmt::format("The method stopped when {}.", proposal.notes.front()));
    return result;
  }
  Solution& solution = result.solution =
      plain ? time_freely(model, {proposal.line->route(), proposal.plan.order}, planning.search, budget)
            : time_order(*proposal.line, proposal.plan.order, planning.search, budget);
  if (plain)
    proposal.notes.emplace_back(
        "The method knows nothing of longest waits, blocking, precedences or jobs' deadlines. It gives the order "
        "only, and the times are chosen for the real shop.");
  if (depth != Depth::kPlanOnly) add_quick_bound(model, solution, budget);
  if (proposal.proven && !plain && solution.status == Status::kFeasible) {
    solution.status = Status::kOptimal;
    solution.bound = score_of(model, solution.schedule->metrics);
  }
  result.notes = std::move(proposal.notes);
  result.steps = std::move(proposal.steps);
  if (depth == Depth::kExplained && model.chooses_times() && solution.schedule)
    result.steps.push_back(pricing_step(model, *solution.schedule, "The same order with chosen times"));
  return result;
}

/// `hints` are plans to start from, so that the search never does worse than a method that it is compared with.
Solution search_from(const Effort& planning, const std::vector<ComparisonRow>& hints) {
  return solve(planning.model, planning.search, planning.budget, planning.driver, [&](Search& search) {
    if (planning.resumed) {
      search.resume(*planning.resumed);
    } else {
      search.start();
    }
    for (const Schedule& sketch : planning.sketches) start_from(sketch, search);
    for (const ComparisonRow& hint : hints)
      if (hint.result) search.offer(hint.result->plan);
  });
}

ComparisonRow row_of(std::string name, const Result& result) {
  ComparisonRow entry{std::move(name), std::nullopt,
                      result.solution.status == Status::kOptimal || result.solution.status == Status::kFeasible
                          ? ""
                          : "gives no feasible plan: " + reason_text(result)};
  if (const std::optional<Schedule>& schedule = result.solution.schedule) {
    entry.result = {result.solution.plan, schedule->metrics};
    entry.operating_cost = schedule->operating_cost;
  }
  return entry;
}

std::vector<ComparisonRow> run_all_methods(const Effort& planning) {
  std::vector<ComparisonRow> rows;
  for (std::size_t index = 1; index < kMethodNames.size(); ++index) {
    if (planning.model.allows_overtaking && !is_shop_rule(static_cast<Method>(index))) continue;
    Budget share(planning.budget, tuning::comparison::kShareForEachMethod);
    std::string name(kMethodNames[index]), refusal;
    if (planning.budget.is_out_of_time() &&
        planning.model.operations.count() > tuning::comparison::kMostOperationsToTryAnyway) {
      rows.push_back({name, std::nullopt, "was not tried before the time ran out"});
      continue;
    }
    const std::optional<Result> result =
        follow_method(static_cast<Method>(index), planning, Depth::kPlanOnly, share, refusal);
    rows.push_back(result ? row_of(name, *result)
                          : ComparisonRow{name, std::nullopt, "does not apply: " + refusal});
  }
  return rows;
}

/// Returns a note for each limit that the facts leave no way to keep. It begins with `lead`.
std::vector<std::string> give_up_limits(Model& model, std::string_view lead, std::uint64_t seed, Budget& budget) {
  if (limits_of_facts(model).empty()) return {};
  const Model before = model;
  std::vector<std::string> notes;
  for (const Restriction& limit : give_up_limits_of_facts(model, seed, budget))
    notes.push_back(
        fmt::format("{}, no plan was found in which this still holds: {}.", lead, restriction_text(before, limit)));
  return notes;
}

/// The result is that of the user's own model.
Result compare_variants(const Effort& planning) {
  std::vector<Variant> variants{{"As it is", "", planning.own_model, true}};
  Result result{planning.model};
  for (const Variant& variant : planning.variants.all) {
    Budget share(planning.budget, 1.0 / size_of(planning.variants.all));
    std::ranges::move(give_up_limits(*variants.emplace_back(variant).model, fmt::format("In '{}'", variant.name),
                                     planning.search.seed, share),
                      std::back_inserter(result.notes));
  }
  std::vector<Solution> solutions =
      solve_side_by_side(variants, planning.sketches, planning.search, planning.budget, planning.driver);
  for (std::size_t row = 0; row < variants.size(); ++row) {
    const std::optional<Schedule>& schedule = solutions[row].schedule;
    result.scenarios.push_back({variants[row].name, variants[row].statement, variants[row].model,
                                solutions[row].status, solutions[row].bound.values.front(),
                                schedule ? std::optional(schedule->metrics) : std::nullopt,
                                schedule ? schedule->operating_cost : Amount{}});
  }
  if (planning.options.advise)
    std::ranges::stable_sort(std::span(result.scenarios).subspan(1), {}, [](const ScenarioRow& row) {
      return row.metrics ? score_of(*row.model, *row.metrics) : kNoPlan;
    });
  if (const int untried = planning.variants.untried; untried > 0)
    result.notes.push_back(fmt::format("There was no time for {} of advice.", counted(untried, "further piece")));
  result.solution = std::move(solutions.front());
  return result;
}

Result promise_job(const Effort& planning) {
  const JobId job = job_named(planning.model, planning.options.promise, "--promise");
  Result result{planning.model};
  std::tie(result.solution, result.promise) =
      make_promise(*planning.own_model, job, planning.search, planning.budget, planning.driver);
  if (result.promise)
    result.notes.emplace_back("The status is about the plans that keep the promise, and spare the other jobs.");
  return result;
}

/// The result that is asked for by name, if it is not the search's.
std::optional<Result> named_result(const Effort& planning) {
  const Options& options = planning.options;
  if (planning.given) return price_given_plan(planning, *planning.given);
  if (!options.sequence.empty()) return price_given_order(planning);
  if (options.scenarios || options.advise) return compare_variants(planning);
  if (!options.promise.empty()) return promise_job(planning);
  Budget share(planning.budget, options.compare ? tuning::comparison::kShareForNamedPlan : 1);
  if (options.pareto) {
    Front front = pareto_front(planning.model, planning.search, share, planning.driver);
    Result result{planning.model, Method::kAuto, false, front.solution};
    result.front = std::move(front);
    return result;
  }
  if (options.method == Method::kAuto) return std::nullopt;
  std::string refusal;
  std::optional<Result> result = follow_method(
      options.method, planning, options.explain ? Depth::kExplained : Depth::kBounded, share, refusal);
  if (!result)
    throw Failure(kBadUsage, fmt::format("--method {} does not apply: {}", name_of(options.method), refusal));
  return result;
}

Result plan_within_budget(const Effort& planning) {
  const Options& options = planning.options;
  const JobId asked_about = options.why.empty() ? kNoJob : job_named(planning.model, options.why, "--why");
  const std::vector<std::string> given_up =
      planning.own_model
          ? give_up_limits(*planning.own_model, "After what has happened", planning.search.seed, planning.budget)
          : std::vector<std::string>{};
  std::optional<Result> named = named_result(planning);
  std::vector<ComparisonRow> rows = options.compare ? run_all_methods(planning) : std::vector<ComparisonRow>{};
  if (options.compare && named && named->is_given)
    rows.push_back(row_of(planning.given ? "plan" : "sequence", *named));
  Result searched{planning.model};
  if (!named || options.compare) searched.solution = search_from(planning, rows);
  if (options.compare) rows.insert(rows.begin(), row_of("auto", searched));
  const bool is_proven = searched.solution.status == Status::kOptimal;

  Result result = named ? *std::move(named) : std::move(searched);
  result.comparison = std::move(rows);
  result.comparison_is_proven = is_proven;
  if (options.compare && is_proven && result.solution.status == Status::kFeasible &&
      (!planning.given || bounds_hold_for_any_plan(planning.model))) {
    result.solution.bound =
        listed_part(planning.model, score_of(planning.model, result.comparison.front().result->metrics));
    settle_status(planning.model, result.solution);
  }
  if (const std::optional<Schedule>& schedule = result.solution.schedule;
      schedule && schedule->shifts != planning.model.shifts)
    *planning.own_model = with_shifts(planning.model, schedule->shifts).value();
  result.own_model = planning.own_model;
  if (result.solution.schedule) result.notes.insert(result.notes.end(), given_up.begin(), given_up.end());
  result.asked_about = asked_about;
  if (options.report || !options.html.empty()) add_report_figures(result);
  if (!planning.given) result.advice = advise(result, planning.states_objectives, planning.limits);
  if (!options.explain) result.steps.clear();
  if (options.explain && result.method == Method::kAuto) result.steps = search_steps(result);
  if (options.explain && is_classic(result.method) && result.solution.schedule)
    result.steps.push_back(idle_times_step(planning.model, *result.solution.schedule));
  if (options.explain && !planning.model.estimates.empty())
    result.steps.insert(result.steps.begin(), estimates_step(planning.model));
  return result;
}

}  // namespace

Result plan(Planning planning) {
  const bool may_change = !planning.model.overtime.empty() || planning.model.progress ||
                          planning.options.scenarios || planning.options.advise;
  const auto own_model = may_change ? std::make_shared<Model>(planning.model) : nullptr;
  const Model& model = own_model ? *own_model : planning.model;
  const Options& options = planning.options;
  const Limits whole_run = planning.limits;
  planning.limits = leaving_time_for_risk(model, options.risk_runs, whole_run);
  Limits for_search = planning.limits;
  if (options.work_limit) for_search.steps = *options.work_limit * kStepsPerWorkUnit;
  Budget budget(leaving_time_for_advice(model, for_search));
  Result result =
      plan_within_budget({{model, options, planning.search, planning.limits, planning.states_objectives,
                           std::move(planning.driver), std::move(planning.resumed), std::move(planning.given),
                           std::move(planning.sketches), std::move(planning.variants)},
                          budget,
                          own_model});
  result.work = budget.spent() / kStepsPerWorkUnit;
  if (options.risk_runs > 0 && result.solution.schedule)
    result.risk = assess_risk(model, *result.solution.schedule, options.risk_runs, options.seed, whole_run);
  return result;
}

}  // namespace shopc
