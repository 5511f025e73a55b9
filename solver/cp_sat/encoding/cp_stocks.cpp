#include "cp_sat/encoding/cp_stocks.hpp"

#include "cp_sat/cp_hires.hpp"

namespace shopc {

namespace {

bool counts_by_clock(const Model& model, const Problem::Stock& stock) {
  return stock.has_elapsed_tasks && !model.machines[stock.thing].is_pool;
}

}  // namespace

CpStocks::CpStocks(const CpFrame& frame, const CpTasks& tasks, const Linear& makespan, CpEncoding& encoding)
    : frame_(frame),
      problem_(frame.problem),
      tasks_(tasks),
      makespan_(makespan),
      cp_(encoding.model),
      rent_(encoding[Objective::kRentalCost]) {
  std::vector<std::vector<Holder>> holders(problem_.stocks().size());
  for (int task = 0; task < problem_.task_count(); ++task) {
    for (const CpTasks::Choice& choice : tasks.run(task).choices) {
      const Problem::Joint* joint = problem_.mode(choice.mode).joint;
      if (joint == nullptr || choice.joins_load) continue;
      for (const auto& [stock, amount] : joint->work.draws)
        holders[stock].push_back({&choice.work, task, amount, false});
      for (const auto& [stock, amount] : joint->setup.draws)
        holders[stock].push_back({&choice.setup, task, amount, true});
    }
  }
  for (int stock = 0; stock < size_of(holders); ++stock) add_stock(problem_.stocks()[stock], holders[stock]);
}

Literals CpStocks::holds(int task, int resource) const {
  Literals held;
  for (const Taken& each : taken_)
    if (each.task == task && each.resource == resource && !each.is_setup) held.push_back(each.is_taken);
  return held;
}

// A pool is counted only while it is open. So is a copy, in effect, unless an elapsed task can lie in a window.
void CpStocks::add_stock(const Problem::Stock& stock, std::vector<Holder>& holders) {
  const Model& model = problem_.model();
  const bool is_counted_by_clock = counts_by_clock(model, stock);
  std::vector<int> intervals, amounts;
  for (Holder& holder : holders) {
    const auto& [from, length, until] = holder.counted =
        tasks_.covering(*holder.phase, is_counted_by_clock ? nullptr : stock.calendar);
    intervals.push_back(cp_.interval(from, length, until, {holder.phase->is_there}));
    amounts.push_back(holder.amount);
  }
  if (stock.supply != nullptr || !stock.in_use.empty()) add_shortages(stock, intervals, amounts);
  const bool counts_rent = model.minimizes(Objective::kRentalCost);
  Linear fleet = stock.capacity;
  if (counts_rent && stock.price == Problem::Stock::Price::kFlat) {
    fleet = cp_.integer(stock.owned, stock.capacity);
    rent_ += (fleet - stock.owned) * model.machines[stock.thing].tariff.price({}).raw;
  }
  cp_.overlap_at_most(intervals, fleet, amounts);
  if ((!counts_rent && !stock.has_planned_copies) || stock.price != Problem::Stock::Price::kRent) return;
  for (Holder& holder : holders)
    holder.billed = is_counted_by_clock ? tasks_.covering(*holder.phase, stock.calendar) : holder.counted;
  share_out(stock, holders);
}

/// In the time in which the stock is counted.
int CpStocks::fixed_interval(const Problem::Stock& stock, Time from, Time until) const {
  const auto counted = [&](Time instant) {
    return frame_.steps(counts_by_clock(problem_.model(), stock) ? instant : stock.calendar->open_before(instant));
  };
  return cp_.interval(counted(from), counted(until) - counted(from), counted(until));
}

/// What is not there, or is held by work under way. The facts may hold more than there is.
void CpStocks::add_shortages(const Problem::Stock& stock, std::vector<int>& intervals, std::vector<int>& amounts) {
  const Time horizon = problem_.widest_step() * frame_.horizon;
  for (Time from = now_of(problem_.model()), to; from < horizon; from = to) {
    const Tally::Stretch stretch =
        stock.supply == nullptr ? Tally::Stretch{from, kNever, 0} : stock.supply->at(from);
    int missing = stock.supply == nullptr ? 0 : stock.capacity - stretch.value * (kWhole / stock.unit);
    to = std::min(stretch.to, horizon);
    for (const auto& [until, amount] : stock.in_use) {
      if (until <= from) continue;
      missing += amount;
      lower_to(to, until);
    }
    if (stretch.value == kClosedPool || missing == 0) continue;
    intervals.push_back(fixed_interval(stock, from, to));
    amounts.push_back(std::min(missing, stock.capacity));
  }
}

// The owned copies, and the hired ones, can be numbered by the first holder that each has. So the one at some place
// among them has no holder by which fewer copies than that have been asked for. A past tells them apart.
void CpStocks::share_out(const Problem::Stock& stock, std::vector<Holder>& holders) {
  const Model& model = problem_.model();
  const CpClock& clock = frame_.clocks.at(stock.calendar);
  std::vector<Linear> homes(holders.size());
  Literal previous_is_used = CpModel::truth();
  bool has_past = false;
  for (auto [copy, end] = stock.resources; copy < end; ++copy) has_past |= problem_.resource(copy).past != nullptr;
  for (int copy = 0; copy < stock.capacity; ++copy) {
    const int resource = stock.resources.first_resource + copy, place = has_past             ? 0
                                                                        : copy < stock.owned ? copy
                                                                                             : copy - stock.owned;
    const Problem::Resource& facts = problem_.resource(resource);
    const Literal is_used = cp_.boolean();
    if (place > 0) cp_.any_of({previous_is_used}, {is_used});
    previous_is_used = is_used;
    std::vector<int> intervals;
    std::vector<CpHires::Work> works;
    Literals any_taken;
    Linear load;
    for (int index = 0, asked = 0; index < size_of(holders); ++index) {
      const auto& [phase, task, amount, is_setup, counted, billed] = holders[index];
      if ((asked += amount) <= place) continue;
      const Literal is_taken = any_taken.emplace_back(cp_.boolean());
      taken_.push_back({resource, task, is_setup, is_taken});
      homes[index] += is_taken;
      cp_.any_of({is_used}, {is_taken});
      intervals.push_back(cp_.interval(counted.from, counted.length, counted.until, {is_taken}));
      works.push_back({billed.from, billed.until, phase->start, phase->end, is_taken});
      if (billed.length.terms.empty()) load += Linear(is_taken) * billed.length.constant;
    }
    cp_.any_of(any_taken, {is_used});
    if (const Time now = now_of(model); facts.free_from > now)
      intervals.push_back(fixed_interval(stock, now, facts.free_from));
    cp_.no_overlap(intervals);
    if (copy < stock.owned || !model.minimizes(Objective::kRentalCost)) continue;
    CpHires hires(model, model.machines[stock.thing], facts.copy, clock, problem_.widest_step(), frame_.horizon,
                  cp_);
    if (facts.has_past_hire()) hires.add_past(*facts.past, nullptr, works);
    if (!works.empty())
      rent_ += hires.rent(works, load, {}, facts.has_past_hire() ? CpModel::truth() : is_used, makespan_);
  }
  for (std::size_t index = 0; index < holders.size(); ++index)
    cp_.equal(homes[index], Linear(holders[index].phase->is_there) * holders[index].amount);
}

void CpStocks::read(std::span<const std::int64_t> solution, Plan& plan) const {
  for (const auto& [resource, task, is_setup, is_taken] : taken_)
    if (Linear(is_taken).value(solution) == 1)
      (is_setup ? plan.staffing[task].setup_copies : plan.staffing[task].copies).push_back(resource);
}

}  // namespace shopc
