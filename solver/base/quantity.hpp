// Exact numbers. Each kind is its own type, so that a time can never be added to a sum of money.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string>

namespace shopc {

using Int128 = __int128_t;

template <class Tag, class Raw>
struct Quantity {
  Raw raw = 0;

  friend constexpr bool operator==(Quantity a, Quantity b) { return a.raw == b.raw; }
  friend constexpr auto operator<=>(Quantity a, Quantity b) { return a.raw <=> b.raw; }
  friend constexpr Quantity operator+(Quantity a, Quantity b) { return {a.raw + b.raw}; }
  friend constexpr Quantity operator-(Quantity a, Quantity b) { return {a.raw - b.raw}; }
  friend constexpr Quantity operator-(Quantity a) { return {-a.raw}; }
  friend constexpr Quantity operator*(Quantity a, std::int64_t count) { return {a.raw * count}; }
  constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
  constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }
  constexpr explicit operator bool() const { return raw != 0; }
};

/// An instant or a duration, in millionths of the model's time unit, or in the parts of them that its Scale says.
using Time = Quantity<struct TimeTag, std::int64_t>;
/// Money or weight per time unit, in millionths.
using Rate = Quantity<struct RateTag, std::int64_t>;
/// Money, or the value of any objective, in units of 10^-12, so that a rate times a time is exact.
using Amount = Quantity<struct AmountTag, Int128>;

struct Interval {
  Time start, end;

  friend auto operator<=>(const Interval&, const Interval&) = default;
};

inline constexpr std::int64_t kScale = 1'000'000;
/// 10^12, the largest value and the longest plan.
inline constexpr std::int64_t kLargestRaw = 1'000'000'000'000 * kScale;
/// Every later instant collapses to this one, which leaves room to add several times without overflow.
inline constexpr Time kNever{kLargestRaw + 1};
inline constexpr Rate kUnitRate{kScale};

constexpr Amount operator*(Rate rate, Time time) { return {static_cast<Int128>(rate.raw) * time.raw}; }
constexpr Amount to_amount(Time time) { return kUnitRate * time; }
constexpr Time to_time(Amount amount) { return {static_cast<std::int64_t>(amount.raw / kScale)}; }
constexpr Time capped(Time time) { return std::min(time, kNever); }

template <class T>
constexpr void raise_to(T& value, T floor) {
  value = std::max(value, floor);
}
template <class T>
constexpr void lower_to(T& value, T ceiling) {
  value = std::min(value, ceiling);
}
/// Of numbers that are not negative. The library's own takes no 128-bit ones.
constexpr Int128 common_divisor(Int128 a, Int128 b) { return b == 0 ? a : common_divisor(b, a % b); }
/// Rounded down, and up, also below zero.
constexpr std::int64_t floor_count(Time time, Time step) {
  return time.raw / step.raw - (time.raw % step.raw < 0 ? 1 : 0);
}
constexpr std::int64_t ceil_count(Time time, Time step) {
  return time.raw / step.raw + (time.raw % step.raw > 0 ? 1 : 0);
}
/// The least common multiple, where zero stands for no cycle. At most kNever.
constexpr Time common_cycle(Time a, Time b) {
  if (!a || !b) return a + b;
  return {static_cast<std::int64_t>(std::min<Int128>(a.raw / common_divisor(a.raw, b.raw) * b.raw, kNever.raw))};
}
template <class Container>
constexpr int size_of(const Container& items) {
  return static_cast<int>(items.size());
}

/// How finely a model counts. With units of time, a millionth is cut into parts so that seconds are exact, and in
/// three where a time has thirds. Amounts are then as many times finer too.
struct Scale {
  std::int64_t parts = 1;
  /// Zero unless the model has dates or units of time.
  Time second{};

  [[nodiscard]] constexpr Time unit() const { return {kScale * parts}; }
  [[nodiscard]] constexpr Time hour() const { return second * 3600; }
  [[nodiscard]] constexpr Time day() const { return hour() * 24; }
  /// A sum that is paid once, or a weight that is counted once.
  [[nodiscard]] constexpr Amount once(Rate rate) const { return rate * unit(); }
};

/// The shortest exact decimal; on a finer scale, rounded to 6 places.
std::string text(Time time, const Scale& scale);
std::string text(Amount amount, const Scale& scale);
std::string text(Rate rate);
/// `part` as a share of `whole`, such as "2.28%". A share that is not zero never shows as zero.
std::string percent(Amount part, Amount whole);

}  // namespace shopc
