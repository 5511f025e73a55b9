#include "base/quantity.hpp"

#include <fmt/format.h>

namespace shopc {
namespace {

template <class Raw>
std::string decimal(Raw raw, std::int64_t scale) {
  if (raw < 0) return "-" + decimal(-raw, scale);
  std::string digits = fmt::to_string(raw / scale);
  auto fraction = static_cast<std::int64_t>(raw % scale);
  if (fraction != 0) digits += '.';
  for (scale /= 10; fraction != 0; scale /= 10) {
    digits += static_cast<char>('0' + fraction / scale);
    fraction %= scale;
  }
  return digits;
}

}  // namespace

std::string text(Time time, const Scale& scale) {
  return scale.parts == 1 ? decimal(time.raw, kScale) : text(to_amount(time), scale);
}
std::string text(Rate rate) { return decimal(rate.raw, kScale); }
std::string text(Amount amount, const Scale& scale) {
  if (scale.parts == 1) return decimal(amount.raw, kScale * kScale);
  const std::int64_t millionth = scale.unit().raw;
  return decimal((amount.raw + (amount.raw < 0 ? -millionth : millionth) / 2) / millionth, kScale);
}

std::string percent(Amount part, Amount whole) {
  if (!part) return "0%";
  if (!whole) return "n/a";
  const double share = 100 * static_cast<double>(part.raw) / static_cast<double>(whole.raw);
  return share > 0 && share < 0.005 ? "<0.01%" : fmt::format("{:.2f}%", share);
}

}  // namespace shopc
