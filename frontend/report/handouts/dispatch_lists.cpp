#include <fmt/format.h>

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
                                               {"Goes to"}});
    std::vector<std::pair<const WorkList*, const Activity*>> work;
    for (const WorkList& list : lists)
      for (const Activity& step : list.operations)
        if (!is_fact(model_, step.operation) || step.end > now_of(model_)) work.emplace_back(&list, &step);
    std::ranges::stable_sort(work, {}, [](const auto& entry) { return entry.second->start; });
    for (const auto& [list, step] : work)
      sheet.rows.push_back({model_.dates ? day_text(model_, std::max(step->start, now_of(model_))) : "", step->job,
                            cells_of(*list, *step), plan_.is_late(step->job)});
    return sheet;
  }

 private:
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
