#include "report/thing_use.hpp"

#include "problem/teams.hpp"
#include "report/figures.hpp"

namespace shopc {
namespace {

Amount open_time_in(const Machine& thing, Time from, Time to, std::int64_t amount) {
  const Time open = thing.calendar.open_before(to) - thing.calendar.open_before(from);
  return {to_amount(open).raw * amount / kWhole};
}

Amount time_on_duty(const Machine& thing, Time from, Time to) {
  if (thing.is_unlimited) return {};
  Amount time;
  if (!thing.supply) {
    const int odd = thing.is_pool ? 0 : size_of(thing.odd_copies);
    for (const OddCopy& copy : std::span(thing.odd_copies).first(odd))
      time += to_amount(copy.calendar.open_before(to) - copy.calendar.open_before(from));
    return time +
           open_time_in(thing, from, to, std::int64_t{std::max(thing.count, size_of(thing.units)) - odd} * kWhole);
  }
  while (from < to) {
    const Tally::Stretch stretch = thing.supply->at(from);
    time += open_time_in(thing, from, std::min(stretch.to, to), std::max(0, stretch.value) * kWhole);
    from = stretch.to;
  }
  return time;
}

}  // namespace

ThingUses::ThingUses(const Model& model, const Schedule& schedule, MachineId thing)
    : index_(thing), thing_(model.machines[thing]) {
  for (const WorkList& list : schedule.work_lists) {
    if (list.machine != thing) continue;
    for (const std::vector<Activity>* activities : {&list.operations, &list.setups}) {
      for (const Activity& activity : *activities) {
        if (activity.joins_load) continue;
        amounts_[activity.start] += activity.amount;
        amounts_[activity.end] -= activity.amount;
      }
    }
  }
  for (std::int64_t sum = 0; auto& [instant, amount] : amounts_) amount = sum += amount;
}

ThingUse ThingUses::between(Time from, Time to) const {
  ThingUse use{.thing = index_, .on_duty = time_on_duty(thing_, from, to)};
  for (auto next = amounts_.upper_bound(from); next != amounts_.end() && from < to; from = next++->first) {
    const std::int64_t amount = std::prev(next)->second;
    const Amount held = open_time_in(thing_, from, std::min(next->first, to), amount);
    use.held += held;
    if (held) raise_to(use.peak, static_cast<int>(amount));
  }
  return use;
}

std::vector<ThingUse> pool_uses(const Model& model, const Schedule& schedule) {
  std::vector<ThingUse> all;
  for (const MachineId index : model.machines.ids())
    if (model.machines[index].is_pool)
      if (const ThingUses uses(model, schedule, index); !uses.is_empty())
        all.push_back(uses.between({}, schedule.metrics.makespan));
  return all;
}

Step pools_section(const Model& model, const Schedule& schedule) {
  Table table{{"Crew", "Count", "Most at once", "Held, all members", "Share of their time"}};
  for (const ThingUse& use : pool_uses(model, schedule)) {
    const Machine& pool = model.machines[use.thing];
    table.rows.push_back({pool.name, pool.is_unlimited ? "unlimited" : std::to_string(greatest_count(pool)),
                          amount_text(use.peak), length_cell(model, to_time(use.held)),
                          use.on_duty ? percent(use.held, use.on_duty) : "-"});
  }
  return {"Use of the crews", {}, table.rows.empty() ? std::nullopt : std::optional(std::move(table))};
}

}  // namespace shopc
