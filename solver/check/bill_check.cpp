#include "check/bill_check.hpp"

#include <map>

namespace shopc {

namespace tuning::checker {
inline constexpr std::int64_t kMostLengthsToCover = 20'000;
}  // namespace tuning::checker

namespace {

std::optional<Time> billed_length(const Model& model, const HireTerms& terms, Time hired, Time returned,
                                  WindowList& windows) {
  const std::vector<WindowList::Stretch> whole{{hired, returned}};
  const auto* billed = terms.is_charged_when_open ? windows.open_stretches(hired, returned) : &whole;
  if (billed == nullptr) return std::nullopt;
  Time length;
  std::int64_t last_counted = -1;
  for (const auto& [from, to] : *billed) {
    if (!terms.counts_dates || from == to) {
      length += to - from;
      continue;
    }
    const auto date_of = [&](Time instant) {
      return (instant - model.dates->first_midnight()).raw / model.dates->day().raw;
    };
    length += model.dates->day() * (date_of(to - Time{1}) - std::max(date_of(from) - 1, last_counted));
    last_counted = date_of(to - Time{1});
  }
  return length;
}

/// Tries every mix: for each length still to cover, from the longest down, the least that has been paid so far.
std::optional<Amount> cheapest_cover(const Model& model, const HireTerms& terms, Time length) {
  if (const Rent& only = terms.card.front(); terms.card.size() == 1)
    return only.period ? model.scale.once(only.rate) * ((length + only.period - Time{1}).raw / only.period.raw)
                       : only.rate * length;
  std::map<Time, Amount, std::greater<>> paid{{length, {}}};
  for (std::int64_t tried = 0; paid.begin()->first; ++tried, paid.erase(paid.begin())) {
    if (tried == tuning::checker::kMostLengthsToCover) return std::nullopt;
    const auto [left, so_far] = *paid.begin();
    for (const Rent& rent : terms.card) {
      const Amount cost = so_far + (rent.period ? model.scale.once(rent.rate) : rent.rate * left);
      lower_to(paid.try_emplace(rent.period ? std::max(Time{}, left - rent.period) : Time{}, cost).first->second,
               cost);
    }
  }
  return paid.begin()->second;
}

/// Each thing's cost in each operation is rounded to a millionth.
Amount running_costs_of(const Model& model, const Schedule& schedule) {
  // By thing, unit and operation: the amount times the work.
  std::map<std::array<int, 3>, Int128> worked;
  for (const WorkList& list : schedule.work_lists)
    for (const Activity& step : list.operations)
      if (model.machines[list.machine].running.rate && step.role != Activity::Role::kHeldForSetup &&
          !step.joins_load)
        worked[{list.machine, list.unit, step.operation}] += Int128{step.amount} * step.work.raw;
  Amount cost;
  for (const auto& [key, work] : worked) {
    const Rent& running = model.machines[MachineId{key.front()}].running;
    const Int128 per = Int128{(running.period ? running.period : model.scale.unit()).raw} * kWhole;
    cost.raw +=
        model.scale.unit().raw * (work / per * running.rate.raw + (work % per * running.rate.raw + per / 2) / per);
  }
  return cost;
}

}  // namespace

Amount further_costs_of(const Model& model, const Schedule& schedule, std::int64_t& window_allowance) {
  Amount cost = running_costs_of(model, schedule);
  for (const OvertimeShift& shift : schedule.shifts) cost += model.scale.once(model.overtime[shift.offer].price);
  for (const JobId index : model.jobs.ids()) {
    const Job& job = model.jobs[index];
    if (const Time late_by = schedule.completions[index] - job.due.value_or(kNever); job.penalty && late_by.raw > 0)
      cost += cheapest_cover(model, {.card = {{job.penalty, job.penalty_period}}, .delivery = {}, .minimum = {}},
                             late_by)
                  .value();
  }
  if (!model.overhead) return cost;
  WindowList always({}, window_allowance);
  const Time finish = schedule.metrics.makespan;
  return cost + price_of(model, model.overhead->terms, {}, finish, always)
                    .value_or(model.overhead->tariff.bill({}, finish));
}

std::optional<Amount> price_of(const Model& model, const HireTerms& terms, Time hired, Time returned,
                               WindowList& windows) {
  const Amount delivery = model.scale.once(terms.delivery);
  if (!terms.has_rent()) return delivery;
  if (hired.raw < 0 && (terms.is_charged_when_open || terms.counts_dates)) return std::nullopt;
  const std::optional<Time> length = billed_length(model, terms, hired, returned, windows);
  const std::optional<Amount> rent =
      length ? cheapest_cover(model, terms, std::max(*length, terms.minimum)) : std::nullopt;
  return rent ? std::optional(delivery + *rent) : std::nullopt;
}

}  // namespace shopc
