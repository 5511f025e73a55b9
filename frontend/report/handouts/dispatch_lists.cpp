#include <fmt/format.h>

#include <map>

#include "report/figures.hpp"
#include "report/handouts/handouts.hpp"

namespace shopc {
namespace {

class Dispatcher {
 public:
  explicit Dispatcher(const PlanByJob& plan) : plan_(plan), model_(plan.model), followers_(model_.jobs.size()) {
    for (const std::vector<Precedence>& links : plan.links)
      for (const Precedence& link : links) followers_[link.earlier].push_back(link.later);
  }

  /// The lists are one copy's, or all of a pool's.
  [[nodiscard]] Handout list_for(std::span<const WorkList> lists) const {
    Handout sheet{name_of(model_, lists.front()), model_.dates ? "Day" : "", {{"Start"}, {"End"}}};
    for (Handout::Column& column : plan_.job_columns()) sheet.columns.push_back(std::move(column));
    sheet.columns.insert(sheet.columns.end(), {{"Step"},
                                               {"Due"},
                                               {"Setup", work_unit(model_)},
                                               {"Setup from"},
                                               {"Amount"},
                                               {"At"},
                                               {"With"},
                                               {"Comes from"},
                                               {"Goes to"},
                                               {"Note"}});
    std::vector<std::pair<const WorkList*, const Activity*>> work;
    for (const WorkList& list : lists)
      for (const Activity& step : list.operations)
        if (!is_fact(model_, step.operation) || step.end > now_of(model_)) work.emplace_back(&list, &step);
    std::ranges::stable_sort(work, {}, [](const auto& entry) { return entry.second->start; });
    std::multimap<Time, Handout::Row> rows;
    for (const auto& [list, step] : work) {
      for (const auto& [day, note] : days_of(*list, *step)) {
        std::vector<Handout::Cell> cells = cells_of(*list, *step);
        cells.push_back(text_cell(note));
        rows.emplace(day, Handout::Row{model_.dates ? day_text(model_, day) : "", step->job, std::move(cells),
                                       plan_.is_late(step->job)});
      }
    }
    for (auto& [day, row] : rows) sheet.rows.push_back(std::move(row));
    return sheet;
  }

 private:
  /// The midnight of each day on which the step or its setup is at work, with what is odd about that day.
  [[nodiscard]] std::vector<std::pair<Time, std::string>> days_of(const WorkList& list,
                                                                  const Activity& step) const {
    constexpr std::size_t kMostDays = 30;
    const std::vector<OperationId>& way = plan_.ways[step.job];
    const bool is_return = step.start == step.end && way.size() > 1 && step.operation == way.back();
    if (!model_.dates) return {{Time{}, is_return ? "comes back" : ""}};
    const Activity* setup = step.is_own() ? plan_.steps[step.operation].setup : nullptr;
    const Time midnight = model_.dates->first_midnight(), length = model_.dates->day();
    std::vector<std::pair<Time, std::string>> days;
    Time from = std::max(now_of(model_), setup == nullptr ? step.start : std::min(setup->start, step.start));
    do {
      const Time day = midnight + length * floor_count(from - midnight, length);
      days.emplace_back(day, step.start >= day + length ? "setup only"
                             : step.start < day         ? "goes on"
                             : is_return                ? "comes back"
                                                        : "");
      from = calendar_of(model_, list).next_open(day + length);
      if (setup != nullptr && from >= setup->end) raise_to(from, step.start);
    } while ((from < step.end || from == step.start) && days.size() < kMostDays);
    return days;
  }

  [[nodiscard]] std::string names_of(const Order& jobs) const { return order_text(model_, jobs, kMostNamed); }

  /// A step's neighbours are machines; and at the ends of its job, the jobs that it is linked to.
  [[nodiscard]] std::string before(JobId job, int place) const {
    if (place > 0) return plan_.place_of(plan_.ways[job][place - 1]);
    Order earlier;
    for (const Precedence& link : plan_.links[job]) earlier.push_back(link.earlier);
    return names_of(earlier);
  }
  [[nodiscard]] std::string after(JobId job, int place) const {
    return place + 1 < size_of(plan_.ways[job]) ? plan_.place_of(plan_.ways[job][place + 1])
                                                : names_of(followers_[job]);
  }

  [[nodiscard]] std::vector<Handout::Cell> cells_of(const WorkList& list, const Activity& step) const {
    const std::vector<OperationId>& way = plan_.ways[step.job];
    const auto place = static_cast<int>(std::ranges::find(way, step.operation) - way.begin());
    const bool is_for_setup = step.role == Activity::Role::kHeldForSetup;
    const Activity* setup = step.is_own() ? plan_.steps[step.operation].setup : nullptr;
    std::vector<Holdings::Entry> others;
    for (const Holdings::Entry& held :
         is_for_setup ? plan_.holdings.of_setup(step.operation) : plan_.holdings.of_work(step.operation))
      if (held.thing != list.machine) others.push_back(held);
    std::vector<Handout::Cell> cells{Handout::Moment{step.start},
                                     Handout::Moment{step.end, end_edge(step.start, step.end)}};
    for (Handout::Cell& cell : plan_.job_cells(step.job)) cells.push_back(std::move(cell));
    const std::string number = way.size() > 1 ? fmt::format("{} of {}", place + 1, way.size()) : "";
    cells.insert(cells.end(),
                 {text_cell(!is_for_setup    ? number
                            : number.empty() ? "setup"
                                             : "setup for " + number),
                  plan_.due_cell(step.job), setup == nullptr ? Handout::Cell{} : work_figure(model_, setup->work),
                  setup == nullptr ? Handout::Cell{} : Handout::Moment{setup->start},
                  text_cell(step.amount == kWhole ? "" : amount_text(step.amount)),
                  text_cell(step.is_own() || model_.is_task(step.job) ? "" : plan_.place_of(step.operation)),
                  text_cell(held_text(model_, others)), text_cell(before(step.job, place)),
                  text_cell(after(step.job, place))});
    return cells;
  }

  static constexpr int kMostNamed = 4;

  const PlanByJob& plan_;
  const Model& model_;
  ByJob<Order> followers_;
};

}  // namespace

std::vector<Handout> dispatch_lists(const PlanByJob& plan) {
  const Dispatcher dispatcher(plan);
  std::vector<Handout> sheets;
  for (const std::span<const WorkList> lists : lists_by_name(plan.model, plan.schedule))
    if (Handout sheet = dispatcher.list_for(lists); !sheet.rows.empty()) sheets.push_back(std::move(sheet));
  drop_empty_columns(sheets);
  return sheets;
}

}  // namespace shopc
