#include "problem/tariff.hpp"

namespace shopc {

std::variant<Tariff, Tariff::Fault> Tariff::build(const HireTerms& terms, const Calendar& calendar,
                                                  const Scale& scale, const std::optional<Dates>& dates) {
  Tariff tariff;
  if (terms.is_free()) return tariff;
  std::optional<RateCard> card = RateCard::build(terms, scale);
  if (!card) return Fault::kIntricateCard;
  tariff.is_free_ = false;
  tariff.card_ = std::make_shared<const RateCard>(*std::move(card));
  tariff.delivery_ = scale.once(terms.delivery);
  if (!terms.has_rent()) return tariff;
  tariff.minimum_ = terms.minimum;
  if (terms.is_one_rate() && !terms.card.front().period) tariff.plain_rate_ = terms.card.front().rate;
  if (!terms.is_charged_when_open && !terms.counts_dates) return tariff;

  Clock clock;
  if (terms.is_charged_when_open) clock.billed = calendar;
  if (terms.counts_dates) {
    clock.day = dates->day();
    clock.first_midnight = dates->first_midnight();
    if (!list_dates(calendar, clock)) return Fault::kTooManyDates;
  }
  tariff.clock_ = std::make_shared<const Clock>(std::move(clock));
  return tariff;
}

bool Tariff::list_dates(const Calendar& calendar, Clock& clock) {
  const Time day = clock.day, cycle = common_cycle(calendar.cycle(), day);
  const std::int64_t settled = ceil_count(calendar.settled_from() - clock.first_midnight, day),
                     count = settled + cycle.raw / day.raw;
  if (count > kMostDates) {
    clock.most_work_in_a_day = day;
    return clock.billed.always_open();
  }
  std::vector<Window> unbilled;
  for (std::int64_t date = 0; date < count; ++date) {
    const Time midnight = clock.first_midnight + day * date;
    const Time open = calendar.open_before(midnight + day) - calendar.open_before(std::max(Time{}, midnight));
    raise_to(clock.most_work_in_a_day, open);
    if (!open && !clock.billed.always_open())
      unbilled.push_back({day * date, day * (date + 1), date < settled ? Time{} : cycle});
  }
  std::variant<Calendar, CalendarFault> dates = Calendar::build(unbilled);
  if (std::holds_alternative<CalendarFault>(dates)) return false;
  clock.dates = std::get<Calendar>(std::move(dates));
  return true;
}

Time Tariff::dates_before(Time hired) const {
  return clock_->dates.open_before(
      clock_->day * floor_count(clock_->billed.next_open(hired) - clock_->first_midnight, clock_->day));
}

Time Tariff::dates_through(Time returned) const {
  const Time last_billed = clock_->billed.earliest(clock_->billed.open_before(returned));
  return clock_->dates.open_before(clock_->day * ceil_count(last_billed - clock_->first_midnight, clock_->day));
}

// No calendar goes back beyond time 0. So an earlier instant is read so many cycles later that it has settled.
Tariff::Reading Tariff::before_start(Time instant, bool is_return) const {
  const Calendar& billed = clock_->billed;
  const Time repeat = std::max(Time{1}, common_cycle(billed.cycle(), cycle()));
  const Time shift = repeat * (ceil_count(billed.settled_from() + cycle() - instant, repeat) + 1);
  const Reading later = is_return ? at_return(instant + shift) : at_hire(instant + shift);
  const Time dates_by_then = cycle() ? clock_->dates.open_before(shift) : Time{};
  return {later.billed - billed.open_before(shift), later.dates - dates_by_then};
}

Tariff::Reading Tariff::at_hire(Time hired) const {
  if (hired.raw < 0 && clock_) return before_start(hired, false);
  return {clock_ ? clock_->billed.open_before(hired) : hired, cycle() ? dates_before(hired) : Time{}};
}

Tariff::Reading Tariff::at_return(Time returned) const {
  if (returned.raw < 0 && clock_) return before_start(returned, true);
  return {clock_ ? clock_->billed.open_before(returned) : returned, cycle() ? dates_through(returned) : Time{}};
}

Time Tariff::least_length(Time load) const {
  if (!cycle() || load.raw <= 0) return load;
  return clock_->day * std::min(ceil_count(load, clock_->most_work_in_a_day), ceil_count(kNever, clock_->day));
}

Time Tariff::earliest_hire(Time returned, Time length) const {
  if (!clock_) return returned - length;
  const Calendar& billed = clock_->billed;
  if (!clock_->day) return billed.earliest(billed.open_before(returned) - length);
  const Time whole_days = clock_->day * floor_count(length, clock_->day);
  const Time first_billed =
      whole_days ? clock_->first_midnight + clock_->dates.latest(dates_through(returned) - whole_days) : returned;
  return billed.earliest(billed.open_before(first_billed));
}

Time Tariff::longest_for(Amount most) const {
  if (is_free_) return kNever;
  return most < price({}) ? Time{-1} : card_->longest_for(most - delivery_);
}

Time Tariff::next_date(Time instant) const {
  if (!cycle()) return kNever;
  return clock_->first_midnight + clock_->day * (floor_count(instant - clock_->first_midnight, clock_->day) + 1);
}

Time Tariff::open_time_in(const Calendar& calendar, Time hired, Time length) const {
  Time from = hired, to = hired + length;
  if (cycle()) {
    from = std::max(Time{}, clock_->first_midnight + clock_->dates.latest(dates_before(hired)));
    to = clock_->first_midnight + clock_->dates.earliest(dates_before(hired) + length);
  } else if (clock_) {
    to = clock_->billed.advance(hired, length);
  }
  return calendar.open_before(capped(to)) - calendar.open_before(from);
}

}  // namespace shopc
