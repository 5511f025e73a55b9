// Who does what when: the in-out table, the programme, and each machine's and crew's work list.
#include "explain/floats.hpp"
#include "problem/holdings.hpp"
#include "report/figures.hpp"
#include "report/sections.hpp"

namespace shopc {
namespace {

class WorkTables {
 public:
  WorkTables(const Model& model, const Schedule& schedule, const std::optional<Floats>& floats)
      : model_(model),
        schedule_(schedule),
        floats_(floats),
        is_deciding_(model.operations.count()),
        holdings_(model, schedule),
        has_year_(needs_year(model, schedule)) {
    if (floats)
      for (const OperationId operation : floats->deciding) is_deciding_[operation] = 1;
    if (!features_of(model).has(Feature::kHolds)) return;
    own_lists_.resize(model.operations.count());
    for (const WorkList& list : schedule.work_lists)
      for (const Activity& step : list.operations)
        if (step.is_own()) own_lists_[step.operation] = &list;
  }

  /// A row for each job, by its heading and then its start.
  [[nodiscard]] Table programme() const {
    const ByJob<Time> starts = first_starts(model_, schedule_);
    Order order = schedule_.order;
    std::ranges::stable_sort(order, {}, [&](JobId job) { return model_.jobs[job].heading; });
    Table table{.header = {"Part of", "Job", "Start", "End", "Float", "With"},
                .has_dates = model_.dates.has_value()};
    for (const JobId job : order) {
      const int heading = model_.jobs[job].heading;
      const Time start = starts[job], end = schedule_.completions[job];
      table.rows.push_back({heading == kNone ? "" : model_.headings[heading], model_.jobs[job].name,
                            start_text(start), end_text(start, end), float_text(model_.operations.of(job)),
                            things_of(job)});
    }
    return without_empty_columns(std::move(table));
  }

  /// The lists are one copy's, or all of a pool's.
  [[nodiscard]] Table work_list(std::span<const WorkList> lists) const {
    std::vector<Activity> activities;
    for (const WorkList& list : lists)
      activities.insert(activities.end(), list.operations.begin(), list.operations.end());
    std::ranges::stable_sort(activities, {}, &Activity::start);
    const WorkList& list = lists.front();
    Table table{.header = {"Job", "Setup from", "Start", "End", "Leaves", "Float", "Amount", "At", "With"},
                .has_dates = model_.dates.has_value()};
    auto setup = list.setups.begin(), hold = list.holds.begin();
    for (const Activity& step : activities) {
      const bool has_setup = setup != list.setups.end() && setup->operation == step.operation,
                 is_blocked = hold != list.holds.end() && hold->operation == step.operation;
      table.rows.push_back(
          {model_.jobs[step.job].name + (step.role == Activity::Role::kHeldForSetup ? " (setup)" : ""),
           has_setup ? start_text(setup++->start) : "", start_text(step.start), end_text(step.start, step.end),
           is_blocked ? end_text(step.start, hold++->end) : "",
           step.is_own() ? float_text({step.operation, OperationId{step.operation + 1}}) : "",
           model_.machines[list.machine].is_pool ? amount_text(step.amount) : "", place_of(step),
           step.is_own() ? holdings_.text_of(holdings_.of_work(step.operation)) : ""});
    }
    return without_empty_columns(std::move(table));
  }

 private:
  /// Other empty cells get a dash.
  static Table without_empty_columns(Table table) {
    for (int column = size_of(table.header); column-- > 0;) {
      const bool is_empty = std::ranges::all_of(table.rows, [&](const auto& row) { return row[column].empty(); });
      if (is_empty) table.header.erase(table.header.begin() + column);
      for (std::vector<std::string>& row : table.rows) {
        if (row[column].empty()) row[column] = "-";
        if (is_empty) row.erase(row.begin() + column);
      }
    }
    for (int column = 1; column < size_of(table.header); ++column)
      if (const std::string& title = table.header[column];
          title == "Job" || title == "Float" || title == "At" || title == "With")
        table.name_columns.push_back(column);
    return table;
  }

  [[nodiscard]] std::string start_text(Time start) const {
    return instant_text(model_, start, Edge::kStart, has_year_);
  }
  [[nodiscard]] std::string end_text(Time start, Time end) const {
    return instant_text(model_, end, end_edge(start, end), has_year_);
  }
  /// The least of the steps', with a mark if one of them decides the finish.
  [[nodiscard]] std::string float_text(IndexRange<OperationId> steps) const {
    Time least = kNever;
    for (const OperationId operation : steps) {
      if (is_deciding_[operation] != 0) return "none *";
      if (floats_) lower_to(least, floats_->of_step[operation]);
    }
    return least == kNever ? "" : least ? length_cell(model_, least) : "none";
  }

  /// The work lists have those of a job with steps.
  [[nodiscard]] std::string things_of(JobId job) const {
    if (model_.is_task(job)) return holdings_.text_of(holdings_.of_work(model_.operations.of(job).first));
    return model_.stand_in() == kNoMachine ? "" : "(its steps)";
  }
  /// The machine of the step that holds a thing.
  [[nodiscard]] std::string place_of(const Activity& step) const {
    return step.is_own() || model_.is_task(step.job) ? "" : name_of(model_, *own_lists_[step.operation]);
  }

  const Model& model_;
  const Schedule& schedule_;
  const std::optional<Floats>& floats_;
  ByOperation<char> is_deciding_;
  Holdings holdings_;
  bool has_year_;
  ByOperation<const WorkList*> own_lists_;
};

}  // namespace

std::vector<Step> work_sections(const Result& result) {
  const Model& model = result.model;
  const Schedule& schedule = *result.solution.schedule;
  std::vector<Step> sections;
  if (!model.allows_overtaking) sections.push_back({"In-out table", {}, in_out_table(model, schedule)});
  if (!model.allows_overtaking && !features_of(model).has(Feature::kBlocking)) return sections;
  const std::optional<Floats> floats = floats_of(model, result.solution.plan);
  const WorkTables tables(model, schedule, floats);
  const auto is_task = [&](JobId job) { return model.is_task(job); };
  if (!model.headings.empty() || std::ranges::any_of(schedule.order, is_task))
    sections.push_back({"Programme", {}, tables.programme()});
  for (const std::span<const WorkList> lists : lists_by_name(model, schedule))
    sections.push_back({"Work list for " + name_of(model, lists.front()), {}, tables.work_list(lists)});
  return sections;
}

}  // namespace shopc
