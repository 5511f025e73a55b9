#include "import/sheet/cell_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "import/benchmark_tree.hpp"
#include "import/sheet/local_numbers.hpp"
#include "import/sheet/vocabulary.hpp"
#include "source/unicode.hpp"
#include "syntax/ast.hpp"
#include "syntax/estimates.hpp"

namespace shopc {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr double kSecondsPerDay = 86'400;

/// From 1, or 0.
int month_named(std::string_view folded) {
  static constexpr std::array<std::string_view, 12> kMonths{"january januar janeiro enero janvier",
                                                            "february februar fevereiro febrero février",
                                                            "march märz mrz março marzo mars",
                                                            "april abril avril",
                                                            "may mai maio mayo",
                                                            "june juni junho junio juin",
                                                            "july juli julho julio juillet",
                                                            "august agosto août",
                                                            "september setembro septiembre septembre",
                                                            "october oktober outubro octubre octobre",
                                                            "november novembro noviembre novembre",
                                                            "december dezember dezembro diciembre décembre"};
  for (int month = 0; month < size_of(kMonths) && folded.size() >= 3; ++month)
    for (const std::string_view name : numbers_in(kMonths[month]))
      if (name.starts_with(folded)) return month + 1;
  return 0;
}

/// Empty if there is no such day.
std::string date_or_nothing(std::int64_t year, std::int64_t month, std::int64_t day, std::string_view time) {
  constexpr int kCentury = 2000;
  if (year >= 0 && year < 100) year += kCentury;
  if (year < 1000 || year > 9999 || month < 1 || day < 1) return {};
  const std::string text = fmt::format("{}-{:02}-{:02}{}{}", year, month, day, time.empty() ? "" : " ", time);
  const std::optional<WrittenDate> read = parse_date(text);
  return read && read->exists ? text : "";
}

/// Removes a time of day from the end of `text`.
std::string_view take_time(std::string_view& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos || colon == 0) return {};
  const std::size_t begin = text.find_last_not_of(kDigits, colon - 1) + 1;
  const std::string_view time = text.substr(begin);
  text = text.substr(0, begin);
  return time;
}

}  // namespace

CellKind kind_of_cell(std::string_view text) {
  constexpr std::size_t kLongestValue = 120;
  if (is_plain_integer(text)) return CellKind::kNumber;
  if (text.find_first_of(kDigits) == std::string_view::npos || text.size() > kLongestValue)
    return ast::Token{text, {}}.is_none() ? CellKind::kNumber : CellKind::kText;
  if (is_local_number(text)) return CellKind::kNumber;
  if (parse_duration(text) || split_unit(text) || points_length(text) > 0 || timedelta_text(text))
    return CellKind::kDuration;
  return date_readings(text) ? CellKind::kDate : CellKind::kText;
}

bool is_failed_formula(std::string_view text) {
  return text.starts_with('=') || text == "#N/A" || text.starts_with("Err:") ||
         (text.starts_with('#') && (text.ends_with('!') || text.ends_with('?')));
}

std::optional<NumberWithUnit> split_unit(std::string_view text) {
  const std::size_t end = text.find_last_of(kDigits) + 1;
  if (end == 0 || end == text.size() || !is_local_number(text.substr(0, end))) return std::nullopt;
  const std::optional<TimeUnit> unit = local_time_unit(trimmed(text.substr(end)));
  return unit ? std::optional(NumberWithUnit{text.substr(0, end), *unit}) : std::nullopt;
}

std::string_view symbol_of(TimeUnit unit) {
  static constexpr std::array<std::string_view, 6> kSymbols{"s", "min", "h", "days", "weeks", "months"};
  return kSymbols[static_cast<int>(unit)];
}

std::optional<DateReadings> date_readings(std::string_view text) {
  if (parse_date(text)) return DateReadings{std::string(text), std::string(text)};
  const std::string_view time = take_time(text);
  std::vector<LabelWord> words = words_in(text);
  std::erase_if(words, [](const LabelWord& word) { return word.folded == "de" || word.folded == "of"; });
  // A weekday.
  if (words.size() == 4 && words.front().folded.find_first_of(kDigits) == std::string::npos)
    words.erase(words.begin());
  if (words.size() != 3) return std::nullopt;
  std::array<std::int64_t, 3> numbers{};
  for (std::size_t at = 0; at < words.size(); ++at) {
    std::string_view word = words[at].folded;
    if (word.ends_with("st") || word.ends_with("nd") || word.ends_with("rd") || word.ends_with("th"))
      word.remove_suffix(2);
    numbers[at] = whole_number(word);
  }
  const auto [first, second, third] = numbers;
  const bool has_year_first = words.front().folded.size() == 4 && first > 0;
  const auto mark_after = [&](std::size_t at) {
    return text[words[at].text.data() + words[at].text.size() - text.data()];
  };
  // "9.5 30" and "May 9 30" are cells of a pasted table.
  const bool has_short_year =
      words.back().folded.size() == 2 && mark_after(0) == mark_after(1) && mark_after(1) != ' ';
  const bool is_all_numbers = first >= 0 && second >= 0;
  if (!has_year_first && words.back().folded.size() != 4 && !has_short_year) return std::nullopt;
  if (is_all_numbers && (mark_after(0) != mark_after(1) || mark_after(0) == ' ')) return std::nullopt;
  std::string plain;
  if (first < 0) {
    plain = date_or_nothing(third, month_named(words[0].folded), second, time);
  } else if (second < 0 || has_year_first) {
    const std::int64_t month = second < 0 ? month_named(words[1].folded) : second;
    plain =
        has_year_first ? date_or_nothing(first, month, third, time) : date_or_nothing(third, month, first, time);
  } else if (const char mark = mark_after(0); mark == '.') {
    // No country writes the month first with points.
    plain = date_or_nothing(third, second, first, time);
  } else if (mark == '/' || mark == '-') {
    DateReadings readings{date_or_nothing(third, second, first, time), date_or_nothing(third, first, second, time)};
    if (!readings.day_first.empty() || !readings.month_first.empty()) return readings;
  }
  return plain.empty() ? std::nullopt : std::optional(DateReadings{plain, plain});
}

std::string serial_date_text(double serial, bool shows_time) {
  constexpr double kSerialOf1970 = 25'569;
  const DateTime when{std::chrono::seconds(std::llround((serial - kSerialOf1970) * kSecondsPerDay))};
  const std::string text = iso_text(when, ' ');
  return !shows_time && text.ends_with(" 00:00:00") ? text.substr(0, text.find(' ')) : text;
}

std::string number_cell_text(double value) { return fmt::format("{:.15g}", value == 0 ? 0 : value); }

std::string duration_cell_text(double days) {
  constexpr double kLongest = 1e15;
  const double seconds = std::round(days * kSecondsPerDay * 1000) / 1000;
  if (seconds < 0 || seconds > kLongest || seconds != std::round(seconds)) return number_cell_text(seconds) + " s";
  const auto whole = static_cast<std::int64_t>(seconds);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string duration_in_units(double days) {
  constexpr double kMillisecondsInMinute = 60'000;
  const double milliseconds = std::round(std::abs(days) * kSecondsPerDay * 1000),
               minutes = std::floor(milliseconds / kMillisecondsInMinute);
  return fmt::format("{}{:.0f} h {:.0f} min {} s", days < 0 ? "-" : "", std::floor(minutes / 60),
                     std::fmod(minutes, 60),
                     number_cell_text(std::fmod(milliseconds, kMillisecondsInMinute) / 1000));
}

std::optional<std::string> timedelta_text(std::string_view text) {
  constexpr std::int64_t kMostDays = 1'000'000;
  if (std::ranges::count(text, ':') != 2) return std::nullopt;
  const std::size_t clock_begin = text.rfind(' ') + 1, point = std::min(text.find('.'), text.size());
  if (point < clock_begin || (clock_begin == 0 && point == text.size())) return std::nullopt;
  std::int64_t days = 0;
  if (clock_begin > 0) {
    const std::size_t space = text.find(' ');
    const std::string_view word = text.substr(space, clock_begin - space);
    days = whole_number(text.substr(0, space));
    if (word != " days " && word != " day " && word != " days, " && word != " day, ") return std::nullopt;
  }
  const std::string_view clock = text.substr(clock_begin, point - clock_begin), fraction = text.substr(point);
  if (days < 0 || days > kMostDays || clock.find_first_not_of("0123456789:") != std::string_view::npos ||
      !parse_duration(clock) ||
      (!fraction.empty() && (fraction.size() == 1 || !is_plain_integer(fraction.substr(1)))))
    return std::nullopt;
  const std::size_t first = clock.find(':'), second = clock.rfind(':');
  const std::int64_t hours = 24 * days + whole_number(clock.substr(0, first));
  return fmt::format("{} h {} min {}{} s", hours, whole_number(clock.substr(first + 1, second - first - 1)),
                     whole_number(clock.substr(second + 1)), fraction);
}

}  // namespace shopc
