#include "import/workbook/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "import/sheet/cell_values.hpp"
#include "import/sheet/vocabulary.hpp"
#include "import/workbook/format_units.hpp"
#include "import/workbook/iso_times.hpp"
#include "import/workbook/worksheet.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// The 1900 system counts a 29 February 1900, which there never was.
constexpr double kMissingLeapDay = 60;

/// The first section of a format's code, which is for numbers above 0.
struct FormatParts {
  /// What stands for digits, days, hours and the like.
  std::string signs;
  /// What is shown as it is, on each side of the first digit.
  std::string before, after;
  bool is_elapsed = false, is_money = false;
};

FormatParts parts_of_format(std::string_view code) {
  FormatParts parts;
  std::string* literal = &parts.before;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const auto take_until = [&](char closing) {
      const std::size_t begin = at + 1;
      at = std::min(code.find(closing, begin), code.size());
      return code.substr(begin, at - begin);
    };
    if (code[at] == '"') {
      *literal += take_until('"');
    } else if (code[at] == '[') {
      const std::string_view inside = take_until(']');
      const std::string_view currency = inside.starts_with('$') ? inside.substr(1, inside.find('-') - 1) : "";
      parts.is_money |= !currency.empty() && !local_time_unit(currency);
      if (currency != "¤") *literal += currency;
      parts.is_elapsed |= !inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      if (code[at++] == '\\') *literal += code.substr(at, 1);
    } else if (code[at] == '$' || !is_ascii(code.substr(at, 1))) {
      *literal += code[at];
    } else {
      parts.signs += code[at];
      if (code[at] == ' ') *literal += ' ';
      if (std::string_view("0#?Gg").find(code[at]) == std::string_view::npos) continue;
      literal = &parts.after;
      if (!literal->empty()) *literal += ' ';
    }
  }
  return parts;
}

/// Libraries let "0.0 min" pass without its quotes. No date or time has a digit before its letters.
void take_unquoted_unit(FormatParts& parts) {
  const std::size_t digits_end = parts.signs.find_first_not_of("0#?.,% ");
  if (digits_end == std::string::npos || parts.signs.find_first_of("0#?") > digits_end || parts.is_elapsed) return;
  const std::string rest = parts.signs.substr(digits_end);
  if (rest.find_first_of("0#?") != std::string::npos || unit_shown("", rest, false).empty()) return;
  parts.after.insert(0, rest);
  parts.signs.erase(digits_end);
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
  FormatParts parts = parts_of_format(code);
  take_unquoted_unit(parts);
  unit_ = unit_shown(parts.before, parts.after, parts.is_money || has_currency_sign(parts.signs));
  const std::string signs = case_folded(parts.signs);
  if (signs.find("general") != std::string::npos) return;
  const auto has = [&](const char* letters) { return signs.find_first_of(letters) != std::string::npos; };
  is_elapsed_ = parts.is_elapsed;
  has_time_ = is_elapsed_ || has("hs");
  has_date_ = !is_elapsed_ && (has("yd") || (has("m") && !has_time_));
  is_percentage_ = has("%");
  if (parts.before.empty() && parts.after.empty() && signs.find_first_not_of('0') == std::string::npos)
    least_digits_ = std::min<std::size_t>(signs.size(), 30);
}

NumberFormat NumberFormat::built_in(std::int64_t id) {
  const auto is_in = [&](int first, int last) { return id >= first && id <= last; };
  if (id == 1) return NumberFormat("0");
  if (is_in(5, 8) || id == 42 || id == 44) return NumberFormat("\"$\"0");
  if (is_in(9, 10)) return NumberFormat("0%");
  if (is_in(18, 21) || is_in(32, 33) || id == 45 || id == 47) return NumberFormat("h:mm:ss");
  if (id == 46) return NumberFormat("[h]:mm:ss");
  if (id == 22) return NumberFormat("yyyy-mm-dd h:mm");
  return is_in(14, 17) || is_in(27, 36) || is_in(50, 58) ? NumberFormat("yyyy-mm-dd") : NumberFormat();
}

std::string NumberFormat::text_of(double value, bool counts_from_1904) const {
  constexpr double kDaysFrom1900To1904 = 1462, kLastDay = 2'950'000, kLongestDuration = 1000;
  const bool is_date = has_date_ ? value >= 1 || !has_time_ : has_time_ && !is_elapsed_ && value > kLongestDuration;
  if (is_date && value >= 0 && value < kLastDay)
    return serial_date_text(value + (counts_from_1904          ? kDaysFrom1900To1904
                                     : value < kMissingLeapDay ? 1
                                                               : 0),
                            has_time_);
  if (has_time_) return duration_cell_text(value);
  if (is_percentage_) return number_cell_text(value * 100) + "%";
  if (has_unit()) return fmt::format("{} {}", number_cell_text(value), unit_);
  const bool is_padded = value >= 0 && value == std::floor(value);
  return fmt::format("{:0>{}}", number_cell_text(value), is_padded ? std::max<std::size_t>(least_digits_, 1) : 1);
}

std::string NumberFormat::text_of_iso(std::string_view stored, bool counts_from_1904) const {
  stored = trimmed(stored);
  if (const std::optional<double> days = iso_days(stored))
    return NumberFormat(is_elapsed_ ? "[h]" : "h").text_of(*days, counts_from_1904);
  const std::optional<double> serial = iso_serial(stored);
  if (!serial) return std::string(stored);
  // A time with no date is stored as one on day 0, which to Excel is 31 December 1899.
  if (*serial >= 0 && *serial < kMissingLeapDay) return duration_cell_text(*serial < 1 ? *serial : *serial - 1);
  return serial_date_text(*serial, has_time_ || (!has_date_ && stored.find(':') != std::string_view::npos));
}

}  // namespace shopc
