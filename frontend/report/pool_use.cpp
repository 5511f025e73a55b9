#include "report/pool_use.hpp"

#include <map>

#include "problem/teams.hpp"
#include "report/figures.hpp"

namespace shopc {
namespace {

Amount open_time_in(const Machine& pool, Time from, Time to, std::int64_t amount) {
  const Time open = pool.calendar.open_before(to) - pool.calendar.open_before(from);
  return {to_amount(open).raw * amount / kWhole};
}

Amount time_on_duty(const Machine& pool, Time finish) {
  if (!pool.supply) return open_time_in(pool, {}, finish, pool.is_unlimited ? 0 : pool.count * kWhole);
  Amount time;
  for (Time from; from < finish;) {
    const Tally::Stretch stretch = pool.supply->at(from);
    time += open_time_in(pool, from, std::min(stretch.to, finish), std::max(0, stretch.value) * kWhole);
    from = stretch.to;
  }
  return time;
}

}  // namespace

std::vector<PoolUse> pool_uses(const Model& model, const Schedule& schedule) {
  ByMachine<std::map<Time, std::int64_t>> changes(model.machines.size());
  for (const WorkList& list : schedule.work_lists) {
    if (!model.machines[list.machine].is_pool) continue;
    for (const Activity& activity : list.operations) {
      changes[list.machine][activity.start] += activity.amount;
      changes[list.machine][activity.end] -= activity.amount;
    }
  }
  std::vector<PoolUse> uses;
  for (const MachineId index : model.machines.ids()) {
    if (changes[index].empty()) continue;
    const Machine& pool = model.machines[index];
    PoolUse& use =
        uses.emplace_back(PoolUse{.pool = index, .on_duty = time_on_duty(pool, schedule.metrics.makespan)});
    Time from;
    std::int64_t amount = 0;
    for (const auto& [instant, change] : changes[index]) {
      const Amount held = open_time_in(pool, from, instant, amount);
      use.held += held;
      if (held) raise_to(use.peak, static_cast<int>(amount));
      from = instant;
      amount += change;
    }
  }
  return uses;
}

Step pools_section(const Model& model, const Schedule& schedule) {
  Table table{{"Crew", "Count", "Most at once", "Held, all members", "Share of their time"}};
  for (const PoolUse& use : pool_uses(model, schedule)) {
    const Machine& pool = model.machines[use.pool];
    table.rows.push_back({pool.name, pool.is_unlimited ? "unlimited" : std::to_string(greatest_count(pool)),
                          amount_text(use.peak), length_cell(model, to_time(use.held)),
                          use.on_duty ? percent(use.held, use.on_duty) : "-"});
  }
  return {"Use of the crews", {}, table.rows.empty() ? std::nullopt : std::optional(std::move(table))};
}

}  // namespace shopc
