#include "report/question_sections.hpp"

#include <fmt/format.h>

#include "explain/changes.hpp"
#include "problem/link_text.hpp"
#include "report/advice.hpp"
#include "report/figures.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

std::string span_text(const Model& model, const std::optional<Interval>& span) {
  if (!span) return "-";
  return instant_text(model, span->start, Edge::kStart, false) + " - " +
         instant_text(model, span->end, end_edge(span->start, span->end), false);
}

std::string booked_name(const Model& model, const BookingChange& change) {
  const std::string thing =
      change.machine == kNoMachine ? "" : copy_name(model.machines[change.machine].name, change.copy);
  return !change.is_overtime ? thing : thing.empty() ? "Overtime" : "Overtime for " + thing;
}

Step changed_bookings_section(const Model& model, const Schedule& schedule, const Changes& changes) {
  Step step{"What changed"};
  Table table{.header = {"Booking", "To do", "Was", "Is"}, .has_dates = true, .name_columns = {1, 2, 3}};
  for (const BookingChange& change : changes.bookings)
    table.rows.push_back({booked_name(model, change), std::string(name_of(change.kind)),
                          span_text(model, change.was), span_text(model, change.is)});
  if (!table.rows.empty()) step.table = std::move(table);
  if (!step.table && features_of(model).has(Feature::kRent)) step.sentences.emplace_back("No booking changes.");
  std::vector<std::string> late;
  for (const JobId job : changes.newly_late)
    late.push_back(fmt::format("{} (by {})", model.jobs[job].name,
                               elapsed_text(model, schedule.completions[job] - *model.jobs[job].due)));
  if (!late.empty()) step.sentences.push_back(fmt::format("Now late: {}.", list_text(late)));
  if (late.empty() && features_of(model).has(Feature::kDueTimes))
    step.sentences.emplace_back("No job has become late.");
  if (changes.moved.empty()) step.sentences.emplace_back("No step has moved.");
  return step;
}

Step moved_steps_section(const Model& model, const Changes& changes, bool whole) {
  constexpr int kMostInShort = 10;
  const int all = size_of(changes.moved), shown = whole ? all : std::min(all, kMostInShort);
  Table table{.header = {"Job", "Machine", "Was", "Is"}, .has_dates = true, .name_columns = {1}};
  for (const auto& [was, list, is] : std::span(changes.moved).first(shown)) {
    const bool keeps_copy = was->machine == list->machine && (was->copy == kNone || was->copy == list->copy);
    const std::string left = keeps_copy ? "" : copy_name(model.machines[was->machine].name, was->copy + 1) + " -> ";
    table.rows.push_back({model.jobs[is->job].name, model.is_task(is->job) ? "-" : left + name_of(model, *list),
                          instant_text(model, was->start), instant_text(model, is->start)});
  }
  Step step{"Steps that moved", {}, std::move(table)};
  if (shown < all)
    step.sentences.push_back(fmt::format("These are the first {} of {}; --report lists them all.", shown, all));
  return step;
}

std::string gap_between(const Model& model, const Goal& goal, Amount difference) {
  const Amount size = std::max(difference, -difference);
  const bool is_span = goal.plain == Objective::kMakespan || goal.plain == Objective::kMaxTardiness;
  if (!difference) return "none";
  return (difference.raw > 0 ? "+" : "-") +
         (is_span && model.dates ? elapsed_text(model, to_time(size)) : value_cell(model, goal, size));
}

Step scenarios_section(const Result& result) {
  const ScenarioRow& own = result.scenarios.front();
  const Goal& first = own.model->objectives.front();
  std::vector<Goal> goals{first};
  const auto has_rent = [](const ScenarioRow& row) { return features_of(*row.model).has(Feature::kRent); };
  if (first.plain != Objective::kRentalCost && std::ranges::any_of(result.scenarios, has_rent))
    goals.emplace_back(Objective::kRentalCost);
  if (first.plain != Objective::kMakespan) goals.emplace_back(Objective::kMakespan);
  Table table{.header = {"Scenario"}, .has_dates = true};
  for (const Goal& goal : goals)
    table.header.push_back(goal.plain == Objective::kMakespan ? makespan_title(*own.model) : title_of(goal));
  table.header.insert(table.header.begin() + 2, "Difference");
  table.header.emplace_back("Status");
  table.name_columns = {size_of(table.header) - 1};
  Step step{std::string(kScenariosTitle)};
  for (const ScenarioRow& entry : result.scenarios) {
    const Model& model = *entry.model;
    std::vector<std::string>& row = table.rows.emplace_back(1, entry.name);
    for (const Goal& goal : goals)
      row.push_back(entry.metrics ? value_cell(model, goal, (*entry.metrics)[goal]) : "-");
    // A scenario may count its time more finely.
    const bool compares =
        entry.metrics && own.metrics && &entry != &own && model.scale.unit() == own.model->scale.unit();
    // Or it may begin on another date.
    const bool is_a_date = compares && first.plain == Objective::kMakespan && model.dates && own.model->dates;
    const Amount shift = is_a_date ? to_amount(own.model->dates->instant_of(model.dates->start)) : Amount{};
    row.insert(row.begin() + 2,
               compares ? gap_between(model, first, (*entry.metrics)[first] + shift - (*own.metrics)[first]) : "-");
    row.emplace_back(entry.status == Status::kOptimal      ? "proven best"
                     : entry.status == Status::kFeasible   ? "not proven"
                     : entry.status == Status::kInfeasible ? "infeasible"
                                                           : "no plan found");
    if (model.objectives.front().name != first.name)
      step.sentences.push_back(fmt::format("'{}' minimises {}.", entry.name, objectives_text(model)));
    if (model.chooses_times() && !own.model->chooses_times())
      step.sentences.push_back(
          fmt::format("In '{}' the times are chosen, which may save something by itself.", entry.name));
  }
  step.table = std::move(table);
  step.sentences.emplace_back("No row is worse than another's plan that is valid for it.");
  if (result.scenarios.size() == 1) step.sentences = {"There is nothing to vary."};
  const auto gains = [&](const ScenarioRow& row) {
    return !row.statement.empty() && row.metrics && (!own.metrics || (*row.metrics)[first] < (*own.metrics)[first]);
  };
  if (const auto best = std::ranges::find_if(result.scenarios, gains); best != result.scenarios.end())
    step.sentences.push_back(
        fmt::format("For the plan of '{}', add: --with {}", best->name, shell_word(best->statement)));
  return step;
}

std::string gain_from_waiting(const Model& model) {
  std::vector<std::string> gains;
  if (scored_features(model).has(Feature::kRent)) gains.emplace_back("to save money");
  if (model.minimizes(Objective::kWaiting)) gains.emplace_back("to wait less later");
  if (model.progress && !model.progress->file.empty()) gains.emplace_back("to keep to the plan");
  return gains.empty() ? "which costs the plan nothing" : list_text(gains, "or");
}

Step why_section(const Model& model, const Schedule& schedule, JobId job) {
  Step step{fmt::format("Why {} ends {} {}", model.jobs[job].name, model.dates ? "on" : "at",
                        moment_text(model, schedule.completions[job]))};
  Table table{.header = {"From", "To", "The job"},
              .order_column = 2,
              .begins_with_figures = !model.dates,
              .has_dates = true};
  for (const Cause& cause : causes_of_end(model, schedule, job)) {
    table.rows.push_back({instant_text(model, cause.start), instant_text(model, cause.end, Edge::kEnd),
                          cause_text(model, cause, job)});
    if (cause.kind == Cause::Kind::kLink && cause.job != job)
      step.sentences = {fmt::format("For what holds up {}, give: --why {}", model.jobs[cause.job].name,
                                    shell_word(model.jobs[cause.job].name))};
  }
  if (table.rows.empty())
    step.sentences.emplace_back(past_of(model, job) != nullptr ? "It is done already." : "Nothing holds it up.");
  if (!table.rows.empty()) step.table = std::move(table);
  return step;
}

}  // namespace

std::string cause_text(const Model& model, const Cause& cause, JobId job) {
  const std::string length = elapsed_text(model, cause.end - cause.start),
                    thing = cause.list == nullptr ? "" : name_of(model, *cause.list);
  const std::string& other = model.jobs[cause.job].name;
  switch (cause.kind) {
    case Cause::Kind::kWork:
      return thing.empty() ? fmt::format("is under way for {}", length)
                           : fmt::format("is on {} for {}", thing, length);
    case Cause::Kind::kSetup:
      return fmt::format("waits {} while {} is set up", length, thing);
    case Cause::Kind::kBusy:
      return fmt::format("waits {} for {}, which has {}", length, thing, other);
    case Cause::Kind::kClosed:
      return fmt::format("waits {}, since {} is {}", length, thing.empty() ? "the shop" : thing,
                         thing.empty() ? "closed" : "not available");
    case Cause::Kind::kRelease:
      return fmt::format("waits {} for its release", length);
    case Cause::Kind::kPin:
      return fmt::format("waits {} for the start that it is pinned to", length);
    case Cause::Kind::kChoice:
      return fmt::format("is put off for {}, {}", length, gain_from_waiting(model));
    case Cause::Kind::kLink:
      break;
  }
  if (cause.is_transport) return fmt::format("is on its way for {}", length);
  if (cause.job == job) return fmt::format("is held back for {}, so that the work after it need not wait", length);
  if (!thing.empty()) return fmt::format("waits {} for {}, which shares its load", length, other);
  const auto lagged = std::ranges::find_if(model.precedences, [&](const Precedence& link) {
    return link.earlier == cause.job && link.later == job && !link.is_plain();
  });
  return lagged == model.precedences.end()
             ? fmt::format("waits {} for {}, which it comes after", length, other)
             : fmt::format("waits {}, since it comes {}", length, link_text(model, *lagged));
}

std::vector<Step> question_sections(const Result& result, bool whole) {
  std::vector<Step> sections;
  const std::optional<Schedule>& schedule = result.solution.schedule;
  if (const std::optional<Changes> changes = schedule ? changes_in(result.model, *schedule) : std::nullopt) {
    sections.push_back(changed_bookings_section(result.model, *schedule, *changes));
    if (!changes->moved.empty()) sections.push_back(moved_steps_section(result.model, *changes, whole));
  }
  if (!result.scenarios.empty()) sections.push_back(scenarios_section(result));
  if (schedule && result.asked_about != kNoJob)
    sections.push_back(why_section(result.model, *schedule, result.asked_about));
  return sections;
}

}  // namespace shopc
