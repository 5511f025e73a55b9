#include "import/project/project.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "diagnostics/planner_messages.hpp"
#include "import/workbook/iso_times.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr double kSecondsInDay = 86'400;

std::string unfit(const ast::Token& text, std::string_view what) {
  return fmt::format("'{}' should be {}", shortened(text.text, 40), what);
}

}  // namespace

void ProjectValues::fail(Span span, std::string_view why) const {
  diagnostics_.fail(message::kBadProject, span, why);
}

void ProjectValues::warn(std::string_view kind, const ast::Token& name, std::string_view what) const {
  diagnostics_.report(message::kNotHonoured, name.span, kind, name.text, what);
}

void ProjectValues::count_exception(Span span) {
  if (++exceptions_ > limits::kExceptions)
    diagnostics_.fail(message::kOverLimit, span, "the number of dates that the calendars' exceptions cover",
                      limits::kExceptions);
}

void ProjectValues::check_depth(std::size_t depth, Span span, std::string_view of_what) const {
  if (depth > limits::kNesting)
    diagnostics_.fail(message::kOverLimit, span, fmt::format("the depth of {}", of_what), limits::kNesting);
}

ast::Token ProjectValues::name(const ast::Token& text) const {
  std::string line(text.text);
  std::ranges::replace_if(
      line, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  // A character reference can make what no file could hold.
  if (first_invalid_byte(line) != std::string::npos) fail(text.span, "this name is not valid text");
  return {file_.keep(normalized(trimmed(line))), text.span, true};
}

std::optional<double> ProjectValues::number(const ast::Token& text) const {
  constexpr double kLargest = 1e12;
  std::string digits(trimmed(text.text));
  if (digits.empty()) return std::nullopt;
  std::ranges::replace(digits, ',', '.');
  double value = 0;
  const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (failure != std::errc{} || end != digits.data() + digits.size() || !(std::abs(value) <= kLargest))
    fail(text.span, unfit(text, "a number"));
  return value;
}

std::optional<DateTime> ProjectValues::date(const ast::Token& text) const {
  using namespace std::chrono;
  constexpr double kSerialOfYear3000 = 401'769;
  std::string iso(trimmed(text.text));
  if (iso.empty() || iso == "NA") return std::nullopt;
  std::ranges::replace(iso, ' ', 'T');
  const double serial = iso_serial(iso).value_or(-1);
  if (!(serial >= 0 && serial < kSerialOfYear3000)) fail(text.span, unfit(text, "a date from 1900 to 2999"));
  return Date(year(1899) / December / 30) + Seconds(std::llround(serial * kSecondsInDay));
}

Seconds ProjectValues::time_of_day(const ast::Token& text) const {
  using std::chrono::hours;
  const std::string folded = case_folded(trimmed(text.text));
  const bool is_half_day = folded.ends_with("am") || folded.ends_with("pm");
  std::string clock(trimmed(std::string_view(folded).substr(0, folded.size() - (is_half_day ? 2 : 0))));
  if (clock.find(':') == 1) clock.insert(0, "0");
  const double days = iso_days(clock).value_or(-1);
  if (!(days >= 0 && days <= 1)) fail(text.span, unfit(text, "a time of day"));
  const Seconds time(std::llround(days * kSecondsInDay));
  return is_half_day ? time % hours(12) + hours(folded.ends_with("pm") ? 12 : 0) : time;
}

Seconds ProjectValues::length(double seconds, Span span) const {
  constexpr double kCentury = 36'525 * kSecondsInDay;
  if (!(std::abs(seconds) <= kCentury)) fail(span, "this time is longer than 100 years");
  return Seconds(std::llround(seconds));
}

}  // namespace shopc
