#include "problem/rate_card.hpp"

#include <numeric>

namespace shopc {
namespace {

Time at_most_never(Int128 count, Time length) {
  return {
      static_cast<std::int64_t>(std::min<Int128>(std::min<Int128>(count, kNever.raw) * length.raw, kNever.raw))};
}

}  // namespace

std::optional<RateCard> RateCard::build(const HireTerms& terms, const Scale& scale) {
  RateCard card;
  card.entry_count_ = size_of(terms.card);
  if (!terms.has_rent()) return card;
  for (int entry = 0; entry < size_of(terms.card); ++entry) {
    const Rent& rent = terms.card[entry];
    if (rent.period) {
      card.periods_.push_back({rent.period, scale.once(rent.rate), entry});
      card.step_.raw = std::gcd(card.step_.raw, rent.period.raw);
    } else {
      card.pro_rata_ = rent.rate;
      card.pro_rata_entry_ = entry;
    }
  }
  if (terms.card.size() == 1) return card;
  std::ranges::stable_sort(card.periods_, std::greater{}, &Period::length);
  if (card.pro_rata_) card.periods_.push_back({card.step_, card.pro_rata_ * card.step_, card.pro_rata_entry_});
  return card.fill_table() ? std::optional(card) : std::nullopt;
}

bool RateCard::fill_table() {
  const auto steps = [&](const Period& period) { return period.length.raw / step_.raw; };
  const std::int64_t longest = steps(periods_.front());
  const Amount dearest = std::ranges::max(periods_, {}, &Period::price).price;
  if (longest > kMostTableEntries || dearest.raw > (Int128{1} << 120U) / kMostTableEntries) return false;
  thriftiest_ = *std::ranges::min_element(
      periods_, [&](const Period& a, const Period& b) { return a.price * steps(b) < b.price * steps(a); });
  covers_ = {Amount{}};
  for (std::int64_t regular = 0; regular < longest;) {
    const int count = size_of(covers_);
    if (count == kMostTableEntries) return false;
    const auto ending_with = [&](const Period& period) {
      return period.price + covers_[std::max<std::int64_t>(0, count - steps(period))];
    };
    Amount least = ending_with(thriftiest_);
    for (const Period& period : periods_) lower_to(least, ending_with(period));
    regular = count >= steps(thriftiest_) && least == ending_with(thriftiest_) ? regular + 1 : 0;
    covers_.push_back(least);
  }
  return true;
}

Amount RateCard::cover(std::int64_t steps) const {
  if (steps < size_of(covers_)) return covers_[steps];
  const std::int64_t stride = thriftiest_.length.raw / step_.raw, strides = (steps - size_of(covers_)) / stride + 1;
  return covers_[steps - strides * stride] + thriftiest_.price * strides;
}

Amount RateCard::price_by_table(Time length) const {
  const std::int64_t whole = length.raw / step_.raw;
  const Time rest = length - step_ * whole;
  if (!rest) return cover(whole);
  return pro_rata_ ? std::min(cover(whole + 1), cover(whole) + pro_rata_ * rest) : cover(whole + 1);
}

Time RateCard::longest_for(Amount most) const {
  if (periods_.empty()) return pro_rata_ ? at_most_never(most.raw / pro_rata_.raw, Time{1}) : kNever;
  if (covers_.empty()) return at_most_never(most.raw / periods_.front().price.raw, periods_.front().length);
  const Int128 strides = most < covers_.back() ? 0 : (most - covers_.back()).raw / thriftiest_.price.raw + 1;
  most.raw -= strides * thriftiest_.price.raw;
  const auto last = std::ranges::upper_bound(covers_, most) - 1;
  const Time part = pro_rata_ ? at_most_never((most - *last).raw / pro_rata_.raw, Time{1}) : Time{};
  return capped(at_most_never(strides, thriftiest_.length) + at_most_never(last - covers_.begin(), step_) + part);
}

double RateCard::long_run_rate() const {
  if (periods_.empty()) return static_cast<double>(pro_rata_.raw);
  const Period& period = covers_.empty() ? periods_.front() : thriftiest_;
  return static_cast<double>(period.price.raw) / static_cast<double>(period.length.raw);
}

RateCard::Mix RateCard::mix(Time length) const {
  Mix mix{std::vector<std::int64_t>(entry_count_), {}};
  if (periods_.empty()) {
    if (pro_rata_) mix.pro_rata = length;
    return mix;
  }
  if (covers_.empty()) {
    mix.counts.front() = ceil_count(length, periods_.front().length);
    return mix;
  }
  const auto take = [&](const Period& period, std::int64_t count) {
    if (period.entry == pro_rata_entry_) {
      mix.pro_rata += period.length * count;
    } else {
      mix.counts[period.entry] += count;
    }
    return count * (period.length.raw / step_.raw);
  };
  std::int64_t steps = ceil_count(length, step_);
  if (price(length) < cover(steps)) mix.pro_rata = length - step_ * --steps;
  if (steps >= size_of(covers_))
    steps -= take(thriftiest_, (steps - size_of(covers_)) / (thriftiest_.length.raw / step_.raw) + 1);
  while (steps > 0) {
    steps -= take(*std::ranges::find_if(
                      periods_,
                      [&](const Period& period) {
                        return period.price +
                                   covers_[std::max<std::int64_t>(0, steps - period.length.raw / step_.raw)] ==
                               covers_[steps];
                      }),
                  1);
  }
  return mix;
}

}  // namespace shopc
