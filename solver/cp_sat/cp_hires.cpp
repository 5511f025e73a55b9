#include "cp_sat/cp_hires.hpp"

#include <utility>

namespace shopc {

CpHires::Slot CpHires::add_slot(Literal is_used) {
  Slot slot{is_used, cp_.integer(0, clock_.open_steps()), cp_.integer(0, clock_.open_steps()),
            cp_.integer(0, horizon_), cp_.integer(0, horizon_)};
  cp_.at_most(slot.opens, slot.closes);
  cp_.at_most(slot.hired, slot.returned);
  cp_.at_most(slot.hired, clock_.latest(cp_, slot.opens));
  cp_.at_most(clock_.earliest(cp_, slot.closes), slot.returned);
  cp_.at_most(slot.closes - slot.opens, slot.returned - slot.hired);
  for (const Linear& instant : {slot.opens, slot.closes, slot.hired, slot.returned})
    cp_.equal(instant, 0, {!is_used});
  return slot;
}

void CpHires::hold(const Slot& slot, const Work& work, Literal condition) {
  cp_.at_most(slot.opens, work.opens, {condition});
  cp_.at_most(work.closes, slot.closes, {condition});
  cp_.at_most(slot.hired, work.start, {condition});
  cp_.at_most(work.end, slot.returned, {condition});
}

std::vector<CpHires::Slot> CpHires::add_slots(const std::vector<Work>& works, Literal is_used) {
  std::vector<Slot> slots{add_slot(is_used)};
  if (!machine_.terms.allows_rehire) {
    for (const Work& work : works) hold(slots.front(), work, work.is_here);
    return slots;
  }
  while (slots.size() < works.size()) {
    const Slot next = add_slot(cp_.boolean());
    cp_.any_of({slots.back().is_used}, {next.is_used});
    cp_.at_most(slots.back().closes, next.opens, {next.is_used});
    cp_.at_most(slots.back().returned, next.hired, {next.is_used});
    slots.push_back(next);
  }
  std::vector<Literals> held(slots.size());
  for (const Work& work : works) {
    Linear homes;
    for (std::size_t at = 0; at < slots.size(); ++at) {
      const Literal lies_here = held[at].emplace_back(cp_.boolean());
      hold(slots[at], work, lies_here);
      cp_.any_of({slots[at].is_used}, {lies_here});
      homes += lies_here;
    }
    cp_.equal(homes, work.is_here);
  }
  for (std::size_t at = 0; at < slots.size(); ++at) cp_.any_of(held[at], {slots[at].is_used});
  return slots;
}

// A date counts if the hire's open time begins before the date's ends, and ends after it begins.
Linear CpHires::open_dates(const Slot& slot) {
  Linear dates;
  for (Time from = calendar_.next_open({}); steps(from) < horizon_;) {
    const Time midnight = tariff_.next_date(from);
    dates += Linear(!cp_.is_at_most(slot.closes, steps(calendar_.open_before(from))));
    dates += Linear(cp_.is_at_most(steps(calendar_.open_before(midnight)), slot.opens)) * -1;
    from = calendar_.next_open(midnight);
  }
  return dates;
}

Linear CpHires::all_dates(const Slot& slot) {
  const std::int64_t day = steps(model_.dates->day()), first_midnight = steps(model_.dates->first_midnight());
  const Linear first = cp_.integer(0, horizon_ / day + 2), after_last = cp_.integer(0, horizon_ / day + 2);
  cp_.at_most(first * day + first_midnight, slot.hired);
  cp_.at_most(slot.returned, after_last * day + first_midnight);
  return after_last - first;
}

Linear CpHires::length_of(const Slot& slot, bool may_be_empty) {
  const HireTerms& terms = machine_.terms;
  Linear billed = cp_.variable_for(
      terms.is_charged_when_open ? slot.closes - slot.opens : slot.returned - slot.hired, 0, horizon_);
  if (!terms.counts_dates) return billed;
  const std::int64_t day = steps(model_.dates->day());
  const Linear dates = cp_.integer(0, horizon_ / day + 2);
  const Literal is_billed = may_be_empty ? !cp_.is_at_most(billed, 0) : slot.is_used;
  cp_.at_most(terms.is_charged_when_open ? open_dates(slot) : all_dates(slot), dates, {is_billed});
  cp_.at_most(billed, dates * day);
  return dates * day;
}

Linear CpHires::price_of(const Slot& slot, const Linear& length) {
  const HireTerms& terms = machine_.terms;
  Linear price = Linear(slot.is_used) * model_.scale.once(terms.delivery).raw, covered;
  if (!terms.has_rent()) return price;
  const std::int64_t longest = horizon_ + steps(terms.minimum + tariff_.cycle() * 2 + length_before_start_);
  for (const Rent& rent : terms.card) {
    const std::int64_t period = rent.period ? steps(rent.period) : 1;
    const Linear count = cp_.integer(0, longest / period + 1);
    covered += count * period;
    price += count * (rent.period ? model_.scale.once(rent.rate) : rent.rate * grid_).raw;
  }
  cp_.at_most(length, covered);
  cp_.at_most(Linear(slot.is_used) * steps(terms.minimum), covered);
  return price;
}

void CpHires::add_past(const CopyProgress& past, const Linear* blocked_until, std::vector<Work>& works) {
  for (const auto& [from, until] : past.uses) {
    const Time start = std::max(Time{}, from);
    works.push_back(
        {steps(calendar_.open_before(start)), steps(calendar_.open_before(until)), steps(start), steps(until)});
  }
  if (const Time hired = past.uses.front().start; hired.raw < 0) {
    const Tariff::Reading then = tariff_.at_hire(hired), at_start = tariff_.at_hire({});
    length_before_start_ = tariff_.cycle() ? at_start.dates - then.dates : at_start.billed - then.billed;
    begins_before_start_ = true;
  }
  if (blocked_until == nullptr) return;
  Work& last = works.back();
  last.end = cp_.greatest({last.end, *blocked_until}, 0, horizon_);
  last.closes = cp_.integer(0, clock_.open_steps());
  cp_.at_most(last.end, clock_.latest(cp_, last.closes));
}

Linear CpHires::rent(std::vector<Work> works, const Linear& load, Time least_load, Literal is_used,
                     const Linear& makespan) {
  if (model_.hiring().hires_at_zero) works.push_back({0, 0, 0, 0, is_used});
  if (model_.hiring().returns_together) {
    const Linear open_end = cp_.integer(0, clock_.open_steps());
    cp_.at_most(makespan, clock_.latest(cp_, open_end));
    works.push_back({0, open_end, 0, makespan, is_used});
  }
  Linear rent, open_time, lengths;
  for (bool is_early = begins_before_start_; const Slot& slot : add_slots(works, is_used)) {
    const bool has_first_date = is_early && !machine_.terms.is_charged_when_open;
    const Linear length = length_of(slot, !has_first_date && (!least_load || machine_.terms.allows_rehire)) +
                          (std::exchange(is_early, false) ? steps(length_before_start_) : 0);
    rent += price_of(slot, length);
    open_time += slot.closes - slot.opens;
    lengths += length;
  }
  // These follow from the rest, but only after a search.
  cp_.at_most(load, open_time);
  cp_.at_most(load, lengths);
  if (!least_load) return rent;
  const Int128 unit = rent.unit(), least = tariff_.price(tariff_.least_length(least_load)).raw - rent.constant;
  Linear count;
  for (const auto& [variable, factor] : rent.terms) count.terms.push_back({variable, factor / unit});
  cp_.at_most(steps(tariff_.least_length(least_load)), lengths);
  cp_.at_most(least / unit, count);
  return rent;
}

}  // namespace shopc
