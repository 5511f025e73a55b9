// What a hire costs. It has a length, which its terms measure or count in dates, and a price for that length.
// An earlier hire or a later return never costs less, and two hires never cost less than one of both their lengths.
// Every bound on rent relies on that.
#pragma once

#include <memory>

#include "base/calendar.hpp"
#include "base/dates.hpp"
#include "problem/rate_card.hpp"

namespace shopc {

class Tariff {
 public:
  /// The most dates before a calendar has settled and gone round once.
  static constexpr std::int64_t kMostDates = 100'000;
  enum class Fault { kIntricateCard, kTooManyDates };

  /// A free one.
  Tariff() = default;
  /// Terms that count dates need `dates`.
  static std::variant<Tariff, Fault> build(const HireTerms& terms, const Calendar& calendar, const Scale& scale,
                                           const std::optional<Dates>& dates);

  [[nodiscard]] bool is_free() const { return is_free_; }
  /// The rent for each time unit, if it is one rate pro rata, and otherwise zero.
  [[nodiscard]] Rate plain_rate() const { return plain_rate_; }
  /// Whether the whole price is plain_rate() times the span.
  [[nodiscard]] bool is_pro_rata() const { return is_free_ || (plain_rate_ && !delivery_); }

  /// The price for each unit of length of a very long hire, in raw amounts for each raw time.
  [[nodiscard]] double long_run_rate() const { return is_free_ ? 0 : card_->long_run_rate(); }

  /// An end of a hire, as on a meter: the billed time before it, and the billed dates at a day each.
  struct Reading {
    Time billed, dates;
  };
  [[nodiscard]] Reading at_hire(Time hired) const;
  [[nodiscard]] Reading at_return(Time returned) const;
  [[nodiscard]] Time length(const Reading& hired, const Reading& returned) const {
    const Time billed = returned.billed - hired.billed;
    return billed && cycle() ? returned.dates - hired.dates : billed;
  }
  [[nodiscard]] Time length(Time hired, Time returned) const {
    return clock_ ? length(at_hire(hired), at_return(returned)) : returned - hired;
  }
  [[nodiscard]] Amount price(Time length) const {
    return is_free_ ? Amount{} : delivery_ + card_->price(std::max(length, minimum_));
  }
  [[nodiscard]] Amount bill(Time hired, Time returned) const {
    return price(length(hired, std::max(hired, returned)));
  }

  /// No hire that holds this much work is shorter, nor are several together.
  [[nodiscard]] Time least_length(Time load) const;
  /// The first instant from which a hire until `returned` is no longer than `length`.
  [[nodiscard]] Time earliest_hire(Time returned, Time length) const;
  /// The longest length that costs at most `most`; negative if none does.
  [[nodiscard]] Time longest_for(Amount most) const;
  /// The longest length that costs no more than this one.
  [[nodiscard]] Time paid_length(Time length) const {
    return is_pro_rata() && !is_free_ ? length : longest_for(price(length));
  }
  /// The first midnight after `instant` if dates are counted, and otherwise kNever.
  [[nodiscard]] Time next_date(Time instant) const;
  /// How much sooner a hire could begin, and how much later it could end, on the same dates.
  [[nodiscard]] Time beginning_of_date(Time hired) const {
    return cycle() ? std::max(Time{}, next_date(hired) - cycle()) : hired;
  }
  [[nodiscard]] Time end_of_date(Time returned) const {
    return cycle() ? capped(next_date(returned - Time{1})) : returned;
  }
  /// A day if dates are counted, and otherwise zero.
  [[nodiscard]] Time cycle() const { return clock_ ? clock_->day : Time{}; }

  [[nodiscard]] RateCard::Mix mix(Time length) const { return card_->mix(std::max(length, minimum_)); }
  /// The working time in the first `length` of a hire, from the beginning of its first date if dates are counted.
  [[nodiscard]] Time open_time_in(const Calendar& calendar, Time hired, Time length) const;

 private:
  /// For terms that do not bill all time as it passes.
  struct Clock {
    /// Always open unless closed time is free.
    Calendar billed;
    /// The rest is set if dates are counted. `dates` runs from the first midnight, and is open on all of each date
    /// that has any billed time.
    Time day, first_midnight, most_work_in_a_day;
    Calendar dates;
  };

  static bool list_dates(const Calendar& calendar, Clock& clock);
  /// The billed dates, at a day each, before the date of a hire, and up to the end of that of a return.
  [[nodiscard]] Time dates_before(Time hired) const;
  [[nodiscard]] Time dates_through(Time returned) const;
  [[nodiscard]] Reading before_start(Time instant, bool is_return) const;

  bool is_free_ = true;
  Rate plain_rate_;
  Amount delivery_;
  Time minimum_;
  std::shared_ptr<const RateCard> card_;
  std::shared_ptr<const Clock> clock_;
};

}  // namespace shopc
