#include "syntax/times.hpp"

#include <charconv>

#include "lexical.hpp"
#include "source/unicode.hpp"
#include "syntax/rule_length.hpp"

namespace shopc {
namespace {

using namespace std::chrono_literals;

/// Takes pieces off the front of a text, with the blanks after each.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(trimmed(text)) {}

  [[nodiscard]] bool is_done() const { return rest_.empty(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// Empty if the rule does not match.
  template <class Rule>
  std::string_view take() {
    return take_first(match_length<Rule>(rest_));
  }
  std::string_view take_letters() { return take<tao::pegtl::plus<tao::pegtl::alpha>>(); }

  bool take_any_of(std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words)
      if (is_keyword(rest_.substr(0, word.size()), word)) return !take_first(word.size()).empty();
    return false;
  }
  bool take_range_sign() { return take_any_of({"..", "-", "–", "—", "…", "to "}); }

 private:
  std::string_view take_first(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_ = trimmed(rest_.substr(length));
    return taken;
  }

  std::string_view rest_;
};

/// The whole numbers in `text`, with one character between each two. One that is too long is -1.
std::vector<int> fields_of(std::string_view text) {
  std::vector<int> fields;
  for (const char *at = text.data(), *end = at + text.size(); at < end; ++at)
    at = std::from_chars(at, end, fields.emplace_back(-1)).ptr;
  return fields;
}

/// Nothing if the minutes or seconds reach 60.
std::optional<std::chrono::seconds> clock_value(std::string_view text) {
  std::vector<int> fields = fields_of(text);
  fields.resize(3);
  if (fields[0] < 0 || fields[1] >= 60 || fields[2] >= 60) return std::nullopt;
  return std::chrono::hours(fields[0]) + std::chrono::minutes(fields[1]) + std::chrono::seconds(fields[2]);
}

struct TimeOfDay {
  std::chrono::seconds time;
  /// "am" or "pm".
  bool has_half, has_leading_zero;
};

std::optional<TimeOfDay> take_time_of_day(Scanner& scanner) {
  const std::string_view digits = scanner.take<tao::pegtl::sor<grammar::clock_time, grammar::digits>>();
  std::optional<std::chrono::seconds> time = digits.empty() ? std::nullopt : clock_value(digits);
  const bool is_morning = scanner.take_any_of({"am"}), is_evening = scanner.take_any_of({"pm"});
  if (!time || *time > (is_morning || is_evening ? 13h - 1s : 24h)) return std::nullopt;
  if (is_morning || is_evening) return TimeOfDay{*time % 12h + (is_evening ? 12h : 0h), true, false};
  return TimeOfDay{*time, false, digits.front() == '0'};
}

std::optional<std::chrono::weekday> weekday_named(std::string_view word) {
  static constexpr std::array<std::string_view, 7> kNames{"sunday",   "monday", "tuesday", "wednesday",
                                                          "thursday", "friday", "saturday"};
  for (unsigned day = 0; day < kNames.size(); ++day)
    if (word.size() >= 3 && is_keyword(word, kNames[day].substr(0, word.size()))) return std::chrono::weekday(day);
  return std::nullopt;
}

/// The first day and the last.
std::optional<std::pair<std::chrono::weekday, std::chrono::weekday>> take_days(Scanner& scanner) {
  const std::string_view word = scanner.take_letters();
  if (is_keyword(word, "daily")) return std::pair{std::chrono::Monday, std::chrono::Sunday};
  if (is_keyword(word, "weekdays")) return std::pair{std::chrono::Monday, std::chrono::Friday};
  const auto first = weekday_named(word),
             last = scanner.take_range_sign() ? weekday_named(scanner.take_letters()) : first;
  return first && last ? std::optional(std::pair{*first, *last}) : std::nullopt;
}

}  // namespace

std::optional<TimeUnit> time_unit_named(std::string_view word) {
  static const std::array<std::vector<std::string_view>, 6> kSpellings{{{"s", "sec", "secs", "second", "seconds"},
                                                                        {"min", "mins", "minute", "minutes"},
                                                                        {"h", "hr", "hrs", "hour", "hours"},
                                                                        {"d", "day", "days"},
                                                                        {"w", "wk", "wks", "week", "weeks"},
                                                                        {"month", "months"}}};
  for (int unit = 0; unit < size_of(kSpellings); ++unit)
    if (std::ranges::any_of(kSpellings[unit],
                            [&](std::string_view spelling) { return is_keyword(word, spelling); }))
      return static_cast<TimeUnit>(unit);
  return std::nullopt;
}

std::optional<WrittenDuration> parse_duration(std::string_view text) {
  Scanner scanner(text);
  WrittenDuration duration;
  if (const std::string_view clock = scanner.take<grammar::clock_time>(); !clock.empty()) {
    const std::optional<std::chrono::seconds> seconds = clock_value(clock);
    if (!seconds) return std::nullopt;
    duration.parts.push_back({{{static_cast<std::uint64_t>(seconds->count())}, {}, {}}, TimeUnit::kSecond});
  }
  for (std::string_view number; !(number = scanner.take<grammar::ratio>()).empty();) {
    const std::optional<TimeUnit> unit = time_unit_named(scanner.take_letters());
    const Ratio count = parse_quantity(number)->amount;
    if (!unit || count.value.negative || count.is_percentage() ||
        (!duration.parts.empty() && *unit >= duration.parts.back().unit))
      return std::nullopt;
    duration.parts.push_back({count, *unit});
  }
  if (duration.parts.empty()) return std::nullopt;
  if (!scanner.take_any_of({"@"})) return scanner.is_done() ? std::optional(duration) : std::nullopt;
  const std::optional<WrittenQuantity> share = parse_quantity(scanner.rest());
  if (!share || share->probability || !share->rest.empty()) return std::nullopt;
  duration.probability = share->amount;
  return duration;
}

std::optional<WrittenDate> parse_date(std::string_view text) {
  Scanner scanner(text);
  const std::vector<int> fields = fields_of(scanner.take<grammar::iso_date>());
  if (fields.empty()) return std::nullopt;
  WrittenDate written{std::chrono::year(fields[0]) / fields[1] / fields[2], std::nullopt};
  written.exists = written.date.ok() && fields[0] > 0;
  if (scanner.is_done()) return written;
  scanner.take_any_of({"t"});
  const bool has_minutes = match_length<grammar::clock_time>(scanner.rest()) > 0;
  const std::optional<TimeOfDay> time = take_time_of_day(scanner);
  if (!has_minutes && !(time && time->has_half)) return std::nullopt;
  if (time) written.time = time->time;
  written.exists &= time.has_value();
  return scanner.is_done() ? std::optional(written) : std::nullopt;
}

bool looks_like_date(std::string_view text) {
  static constexpr std::array<std::string_view, 12> kMonths{"jan", "feb", "mar", "apr", "may", "jun",
                                                            "jul", "aug", "sep", "oct", "nov", "dec"};
  const std::string folded = case_folded(text);
  return match_length<grammar::local_date>(text) > 0 || std::ranges::any_of(kMonths, [&](std::string_view month) {
           return folded.find(month) != std::string::npos;
         });
}

std::vector<std::string> local_date_readings(std::string_view text) {
  constexpr int kCentury = 2000;
  Scanner scanner(text);
  const std::string_view date = scanner.take<grammar::local_date>();
  const std::vector<int> fields = fields_of(date);
  std::vector<std::string> readings;
  const auto add = [&](int year, int month, int day) {
    if (year < 100) year += kCentury;
    if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) return;
    const auto read = std::chrono::year(year) / month / day;
    if (!read.ok()) return;
    const std::string iso = iso_text(Date(read));
    std::string reading = iso.substr(0, iso.find('T')) + " (" + date_text(Date(read), {false, true, false}) + ")";
    if (readings.empty() || readings.back() != reading) readings.push_back(std::move(reading));
  };
  if (fields.empty() || match_length<grammar::iso_date>(text) > 0) return readings;
  if (fields[0] > 31) {
    add(fields[0], fields[1], fields[2]);
  } else {
    add(fields[2], fields[1], fields[0]);
    add(fields[2], fields[0], fields[1]);
  }
  return readings;
}

std::optional<WrittenHours> parse_hours(std::string_view text) {
  Scanner scanner(text);
  WrittenHours hours;
  if (const std::string_view date = scanner.take<grammar::iso_date>(); !date.empty()) hours.date = parse_date(date);
  const auto days =
      hours.date ? std::optional(std::pair(std::chrono::Sunday, std::chrono::Sunday)) : take_days(scanner);
  const auto from = take_time_of_day(scanner),
             to = scanner.take_range_sign() ? take_time_of_day(scanner) : std::nullopt;
  if (scanner.take_any_of({"count"})) hours.count = scanner.rest();
  if (!days || !from || !to || (!hours.count && !scanner.is_done()) || from->time == 24h ||
      from->has_half != to->has_half)
    return std::nullopt;
  // "9:00-5:00" more likely ends in the afternoon than on the next morning.
  const bool runs_overnight = to->time <= from->time;
  if (runs_overnight && from->time <= 12h && !to->has_half && !to->has_leading_zero) return std::nullopt;
  std::vector<Shift>& shifts = hours.shifts;
  for (std::chrono::weekday day = days->first; shifts.empty() || shifts.back().day != days->second; ++day)
    shifts.push_back({day, from->time, to->time + (runs_overnight ? 24h : 0h)});
  return hours;
}

}  // namespace shopc
