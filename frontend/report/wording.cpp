#include "report/wording.hpp"

#include <fmt/format.h>

#include <array>

#include "problem/ordering.hpp"
#include "problem/progress.hpp"
#include "report/advice.hpp"

namespace shopc {
namespace {

/// "rental cost". A sum stays as it was written.
std::string words_of(const Goal& goal) {
  std::string words = goal.name;
  if (goal.plain) std::ranges::replace(words, '_', ' ');
  return words;
}

std::string late_text(const Model& model, const Schedule& schedule) {
  int late = 0;
  for (const JobId job : schedule.order)
    late += schedule.completions[job] > model.jobs[job].due.value_or(kNever) ? 1 : 0;
  return fmt::format("{} of {}, by up to {}", late, counted(model.job_count(), "job"),
                     elapsed_text(model, schedule.metrics.max_tardiness));
}

std::string promise_text(const Model& model, const Promise& promise) {
  return fmt::format(
      "job '{}' can end by {} ({}), and no other job later than both its due time and its {}",
      model.jobs[promise.job].name, moment_text(model, promise.end),
      promise.least == promise.end ? "proven soonest"
                                   : "the soonest found; none is before " + moment_text(model, promise.least),
      promise.rests_on_replan ? "end in a replan, since no plan was found that spares them all" : "planned end");
}

/// A wide gap mostly shows a weak bound, so only a narrow one is given as a share.
std::string gap_text(const Result& result) {
  constexpr int kNarrowDivisor = 5;
  const Model& model = result.model;
  const Goal& first = model.objectives.front();
  const Amount value = result.solution.schedule->metrics[first], bound = result.solution.bound.values.front();
  if (value == bound)
    return fmt::format("no {} does better in {}, but the later objectives are not proven", rivals_text(model),
                       words_of(first));
  if (!bound)
    return fmt::format("it is not known whether any {} does better in {}", rivals_text(model), words_of(first));
  if (model.dates && first.plain == Objective::kMakespan)
    return fmt::format("no {} ends before {}", rivals_text(model), value_text(model, first, bound));
  const bool is_narrow = (value - bound).raw <= value.raw / kNarrowDivisor;
  return fmt::format("no {} gets {} below {}{}", rivals_text(model), words_of(first),
                     value_text(model, first, bound),
                     is_narrow ? fmt::format(", so at most {} could be saved", percent(value - bound, value)) : "");
}

std::string_view algorithm_text(Algorithm algorithm) {
  constexpr std::array<std::string_view, 8> kTexts{
      "The two-machine rule ran. Rent and makespan here depend only on the first job, the last job and the second "
      "machine's idle time, and Johnson's order of the jobs between makes that idle time least. So it compared the "
      "choices of first and last job.",
      "Two-ended branch and bound ran, with iterated greedy and beam search to find good plans early. It fixes "
      "jobs at both ends of the order, and drops a part of the search when the machines' loads show that it cannot "
      "beat the best plan.",
      "Two-ended branch and bound ran, with iterated greedy to find good plans early. It fixes jobs at both ends "
      "of the order, times them with the other jobs' work in one piece between, and drops a part of the search "
      "when even that cannot beat the best plan.",
      "The general branch and bound ran, started from NEH and iterated greedy. It grows the order from the front, "
      "and drops a beginning when a bound shows that it cannot beat the best plan, or when another beginning with "
      "the same jobs is at least as good.",
      "Branch and bound from the front of the order ran, with iterated greedy to find good plans early. It drops a "
      "beginning when the other jobs would cost too much even on one machine alone, or on a mean of the machines, "
      "or when another beginning with the same jobs is at least as good.",
      "Branch and bound over the order ran, with the best times worked out for each order: each hire is put off "
      "until it is no longer than it needs to be. Local search found good plans early. Where those bounds settle "
      "too little, CP-SAT gets turns at the proof.",
      "Local search found the plans: annealing over the order of the jobs and over single operations, and for the "
      "makespan a tabu search on the longest path. A plan is proven when it meets a bound from the jobs' ways and "
      "the machines' loads or queues, or when CP-SAT shows that none is better.",
      "No job waits, so the time from one start to the next depends on those two jobs alone, and the shortest "
      "plan is the shortest round trip through them. Branch and bound on assignments searched for it, with local "
      "search and CP-SAT for any later objective."};
  return kTexts[static_cast<int>(algorithm)];
}

}  // namespace

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 4> kNames{"optimal", "feasible", "infeasible", "unknown"};
  return kNames[static_cast<int>(status)];
}

std::string_view title_of(Objective objective) {
  constexpr std::array<std::string_view, kObjectiveNames.size()> kTitles{
      "Rental cost", "Makespan", "Waiting", "Flow time", "Tardiness", "Late jobs", "Max tardiness", "Changes"};
  return kTitles[static_cast<int>(objective)];
}

std::string objectives_text(const Model& model) {
  std::string joined;
  for (const Goal& goal : listed_objectives(model)) joined += (joined.empty() ? "" : ", then ") + words_of(goal);
  return joined;
}

std::string rivals_text(const Model& model) {
  return model.chooses_times() ? "plan" : fmt::format("order under {}", name_of(model.policy));
}

std::string title_of(const Goal& goal) {
  if (goal.name == name_of(Objective::kChanges)) return std::string(title_of(Objective::kChanges));
  return goal.plain ? std::string(title_of(*goal.plain)) : goal.name;
}

std::string value_text(const Model& model, const Goal& goal, Amount value) {
  if (goal.counts(Objective::kRentalCost)) return money_text(model, value);
  if (goal.plain == Objective::kMakespan) return moment_text(model, to_time(value));
  if (goal.plain == Objective::kMaxTardiness) return elapsed_text(model, to_time(value));
  if (goal.plain == Objective::kChanges) return model.text(value);
  const bool is_time = goal.plain && goal.plain != Objective::kLateJobs;
  if (goal.plain && goal.plain != Objective::kWaiting && features_of(model).has(Feature::kWeights))
    return fmt::format("{} ({})", model.text(value),
                       is_time && !model.time_unit.empty() ? "weight × " + model.time_unit : "weighted");
  if (is_time && value < to_amount(kNever) && to_amount(to_time(value)) == value)
    return time_text(model, to_time(value));
  return model.time_unit.empty() || !is_time ? model.text(value) : model.text(value) + " " + model.time_unit;
}

std::string value_cell(const Model& model, const Goal& goal, Amount value) {
  if (goal.counts(Objective::kRentalCost)) return money_text(model, value);
  return model.dates ? value_text(model, goal, value) : model.text(value);
}

std::string makespan_title(const Model& model) { return model.dates ? "Finish" : "Makespan"; }

std::string status_text(const Result& result) {
  const Solution& solution = result.solution;
  const bool claims_anything =
      solution.bound != Score{} || solution.times_are_best.value_or(false) || solution.status == Status::kOptimal;
  const std::string grid = claims_anything && holds_only_on_grid(result) ? grid_clause(result.model) : "";
  if (solution.status == Status::kOptimal)
    return fmt::format("optimal (proven: the best {}, by least {}{})",
                       result.model.progress          ? "of all ways to go on from now"
                       : result.model.chooses_times() ? "of all orders and times"
                                                      : rivals_text(result.model),
                       objectives_text(result.model), grid);
  if (solution.status != Status::kFeasible)
    return fmt::format("{} ({})", name_of(solution.status), reason_text(result));
  std::string why = result.has_given_times ? "the given plan is valid"
                    : solution.stop == Stop::kNotStopped
                        ? "not proven optimal"
                        : fmt::format("the best found before the search {}", stop_text(solution.stop));
  if (solution.times_are_best.value_or(false)) why = "the best times for this order";
  return fmt::format("feasible ({}; {}{})", why, gap_text(result), grid);
}

std::vector<std::string> caveats(const Result& result) {
  std::vector<std::string> notes = result.notes;
  const Solution& solution = result.solution;
  notes.insert(notes.end(), solution.notes.begin(), solution.notes.end());
  const bool is_about_split = !solution.obstacle || (solution.obstacle->kind != Obstacle::Kind::kCapacity &&
                                                     solution.obstacle->kind != Obstacle::Kind::kNoUnit);
  if (features_of(result.model).has(Feature::kUnits) && is_about_split && !result.has_given_times &&
      solution.status != Status::kUnknown)
    notes.emplace_back(
        "The work was first split over the units at the least operating cost; the status and any bound hold for "
        "that split only.");
  if (solution.schedule && solution.schedule->split_is_tied)
    notes.emplace_back("Other splits cost the same; this one evens out the units' loads.");
  return notes;
}

std::vector<Step> search_steps(const Result& result) {
  const Solution& solution = result.solution;
  std::vector<Step> steps;
  if (result.front) {
    steps.push_back(
        {"The algorithm", {"The search found the cheapest plan, then the cheapest that ends sooner, and so on."}});
  } else if (solution.algorithm) {
    steps.push_back({"The algorithm", {std::string(algorithm_text(*solution.algorithm))}});
  }
  if (solution.schedule) steps.push_back(pricing_step(result.model, *solution.schedule, "The in-out table"));
  Step proof{solution.status == Status::kOptimal ? "Why it is optimal" : "What is proven"};
  if (solution.status == Status::kOptimal) {
    proof.sentences.push_back(
        fmt::format("Every other {} was either priced or ruled out by a true bound, and none has less {}{}.",
                    result.model.chooses_times() ? "plan, however late it starts,"
                    : result.model.any_route     ? "route and order"
                                                 : "order",
                    objectives_text(result.model), holds_only_on_grid(result) ? grid_clause(result.model) : ""));
    if (solution.algorithm && solution.algorithm != Algorithm::kChosenTimes && !needs_free_engine(result.model) &&
        result.model.job_count() <= kMostJobsForCanonicalPlan && !solution.tie_break_cut_short)
      proof.sentences.emplace_back("Of the plans that are equally good, this is the first in declaration order.");
  } else if (solution.status == Status::kFeasible) {
    proof.sentences.push_back(
        fmt::format("The least bound over all orders not yet ruled out shows that {}.", gap_text(result)));
  } else {
    proof.sentences.push_back(fmt::format("The status is {}.", status_text(result)));
  }
  steps.push_back(std::move(proof));
  return steps;
}

std::string size_text(const Model& model) {
  const int machines = size_of(model.route), crews = size_of(model.things()) - machines;
  return counted(model.job_count(), "job") + (machines > 0 ? " on " + counted(machines, "machine") : "") +
         (crews > 0 ? " and " + counted(crews, "crew") : "");
}

std::string reading_text(const Model& model) {
  constexpr int kMostNamed = 20;
  Route things = route_and_crews(model, model.route);
  std::erase_if(things, [&](MachineId thing) { return model.machines[thing].is_stand_in(); });
  const int count = size_of(model.things());
  std::string text = size_text(model);
  for (int place = 0; place < std::min(count, kMostNamed); ++place)
    text += (place > 0 ? ", " : ": ") + model.machines[things[place]].name;
  return count > kMostNamed ? fmt::format("{} and {} more", text, count - kMostNamed) : text;
}

std::vector<AnswerLine> answer_lines(const Result& result) {
  const Model& model = result.model;
  std::vector<AnswerLine> lines;
  if (const std::optional<Schedule>& schedule = result.solution.schedule) {
    lines.push_back({model.allows_overtaking ? "First starts" : "Order",
                     order_text(model, schedule->order, model.job_count()), AnswerLine::Kind::kOrder});
    if (model.any_route) lines.push_back({"Route", route_text(model, schedule->route)});
    std::vector<Goal> shown(listed_objectives(model).begin(), listed_objectives(model).end());
    const auto show = [&](Objective objective) {
      if (std::ranges::find(shown, objective, &Goal::plain) == shown.end()) shown.emplace_back(objective);
    };
    if (features_of(model).has(Feature::kRent)) show(Objective::kRentalCost);
    show(Objective::kMakespan);
    const bool has_table = model.progress && !model.progress->file.empty();
    for (const Objective objective : kAllObjectives)
      if (model.minimizes(objective) && (objective != Objective::kChanges || has_table)) show(objective);
    for (const Goal& goal : shown)
      lines.push_back({model.dates && goal.plain == Objective::kMakespan ? "Finish" : title_of(goal),
                       value_text(model, goal, schedule->metrics[goal]), AnswerLine::Kind::kFact,
                       !goal.plain || goal.plain == Objective::kRentalCost});
    if (schedule->metrics.max_tardiness) lines.push_back({"Late", late_text(model, *schedule)});
    if (result.promise) lines.push_back({"Promise", promise_text(model, *result.promise)});
    if (features_of(model).has(Feature::kUnits))
      lines.push_back(
          {"Operating cost", money_text(model, schedule->operating_cost), AnswerLine::Kind::kFact, true});
  }
  if (result.method != Method::kAuto) lines.push_back({"Method", std::string(name_of(result.method))});
  lines.push_back({"Policy", std::string(name_of(model.policy))});
  lines.push_back({"Status", status_text(result), AnswerLine::Kind::kStatus});
  if (result.advice) lines.push_back({"Cheaper", advice_text(model, *result.advice), AnswerLine::Kind::kAdvice});
  if (result.is_from_a_table) lines.push_back({"Read as", reading_text(model), AnswerLine::Kind::kReading});
  return lines;
}

}  // namespace shopc
