#include "problem/time_text.hpp"

#include <fmt/format.h>

#include "base/phrases.hpp"

namespace shopc {
namespace {

/// `decimal` is not negative.
std::string with_currency(const std::string& currency, std::string decimal) {
  constexpr std::size_t kGroup = 3, kPlaces = 2;
  if (decimal.find('.') == std::string::npos) decimal += '.';
  std::size_t point = decimal.find('.');
  decimal.resize(std::max(decimal.size(), point + 1 + kPlaces), '0');
  for (; point > kGroup; point -= kGroup) decimal.insert(point - kGroup, ",");
  static constexpr std::array<std::string_view, 8> kSigns{"£", "$", "€", "¥", "₹", "₩", "₦", "₱"};
  const bool is_sign = std::ranges::any_of(kSigns, [&](std::string_view sign) { return currency.ends_with(sign); });
  return currency + (is_sign ? "" : " ") + decimal;
}

std::string in_parts(std::int64_t days, std::int64_t seconds) {
  std::vector<std::string> parts;
  if (days > 0) parts.push_back(counted(days, "day"));
  for (const auto& [count, unit] :
       {std::pair{seconds / 3600, "h"}, {seconds / 60 % 60, "min"}, {seconds % 60, "s"}})
    if (count > 0) parts.push_back(fmt::format("{} {}", count, unit));
  return fmt::to_string(fmt::join(parts, " "));
}

}  // namespace

std::string instant_text(const Model& model, Time instant, Edge edge, bool has_year) {
  if (!model.dates || !model.dates->can_write(instant)) return model.text(instant);
  const DateTime when = model.dates->at(instant);
  const bool is_end = edge == Edge::kEnd && instant.raw != 0;
  const Date date = std::chrono::floor<std::chrono::days>(when - std::chrono::seconds(is_end ? 1 : 0));
  return date_text(date, {.has_year = has_year}) + " " + clock_text(when - date);
}

std::string clock_time_text(const Model& model, Time time) {
  return in_parts(0, time.raw / model.scale.second.raw);
}

std::string time_text(const Model& model, Time time) {
  // Beside opening hours, "days" would read as working ones.
  const bool hides_hours =
      model.dates && model.scale.unit() == model.scale.day() &&
      std::ranges::any_of(model.machines, [](const Machine& machine) { return !machine.hours.empty(); });
  const bool is_awkward = hides_hours || (model.scale.second && time.raw % (model.scale.unit().raw / 100) != 0);
  if (is_awkward && time.raw > 0 && time.raw % model.scale.second.raw == 0) return clock_time_text(model, time);
  return model.time_unit.empty() ? model.text(time) : model.text(time) + " " + model.time_unit;
}

std::string elapsed_text(const Model& model, Time time) {
  if (!model.dates || !time) return time_text(model, time);
  const std::int64_t seconds = ceil_count(time, model.scale.second);
  return in_parts(seconds / 86'400, seconds % 86'400);
}

std::string moment_text(const Model& model, Time instant, Edge edge) {
  return model.dates && model.dates->can_write(instant) ? instant_text(model, instant, edge)
                                                        : time_text(model, instant);
}

std::string money_text(const Model& model, Amount amount) {
  if (model.currency.empty()) return model.text(amount);
  const Int128 cent = model.scale.once(Rate{kScale / 100}).raw, size = amount.raw < 0 ? -amount.raw : amount.raw;
  return (amount.raw < 0 ? "-" : "") +
         with_currency(model.currency, model.text(Amount{(size + cent / 2) / cent * cent}));
}

std::string price_text(const Model& model, Rate rate) {
  return model.currency.empty() ? text(rate) : with_currency(model.currency, text(rate));
}

}  // namespace shopc
