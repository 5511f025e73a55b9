#include "report/handouts/loads.hpp"

#include "problem/ordering.hpp"
#include "report/time_axis.hpp"

namespace shopc {

Loads loads_of(const Model& model, const Schedule& schedule) {
  constexpr int kMostWeeks = 110, kMostStretches = 12;
  const Time finish = std::max(schedule.metrics.makespan, Time{1});
  const Time first = model.dates ? week_of(model, {}) : Time{};
  const Time period = model.dates
                          ? model.dates->day() * 7 * ceil_count(finish - first, model.dates->day() * 7 * kMostWeeks)
                          : tick_step({finish.raw / model.scale.parts}, kMostStretches) * model.scale.parts;
  Loads loads;
  for (Time from = first; from < finish; from += period) loads.period_starts.push_back(from);
  for (const MachineId thing : route_and_crews(model, schedule.route)) {
    if (thing == model.stand_in()) continue;
    const ThingUses uses(model, schedule, thing);
    if (uses.is_empty()) continue;
    std::vector<ThingUse>& row = loads.uses.emplace_back();
    for (const Time from : loads.period_starts)
      row.push_back(uses.between(std::max(from, Time{}), std::min(from + period, finish)));
  }
  return loads;
}

Handout load_sheet(const Model& model, const Loads& loads) {
  Handout sheet{"Load",
                "Machine or crew",
                {{model.dates ? "Week of" : "From"},
                 {"In use", work_unit(model)},
                 {"Available", work_unit(model)},
                 {"Share", "%"},
                 {"Most at once"}}};
  for (const std::vector<ThingUse>& row : loads.uses) {
    for (std::size_t period = 0; period < row.size(); ++period) {
      const ThingUse& use = row[period];
      const Handout::Cell share =
          use.on_duty ? Handout::Figure{100 * use.share(), percent(use.held, use.on_duty)} : Handout::Cell{};
      sheet.rows.push_back({model.machines[use.thing].name,
                            kNoJob,
                            {Handout::Moment{loads.period_starts[period]}, work_figure(model, to_time(use.held)),
                             use.on_duty ? work_figure(model, to_time(use.on_duty)) : Handout::Cell{}, share,
                             Handout::Figure{static_cast<double>(use.peak) / kWhole, amount_text(use.peak)}}});
    }
  }
  return sheet;
}

}  // namespace shopc
