#include "import/workbook/format_units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "import/sheet/cell_values.hpp"
#include "import/sheet/vocabulary.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// Those that has_currency_sign() does not know.
constexpr std::string_view kCurrencyWords =
    " zł zl kr kč ft lei лв руб грн дин kn tl rp rm fr sfr euro euros "
    "元 円 원 ¢ ฿ ₪ ₫ ₴ ₱ ₦ ₸ ₼ ₾ "
    "₡ "
    "₵ "
    "₲ "
    "৳ "
    "￥ "
    "aed ars aud bdt bgn brl cad clp cny czk dkk egp hkd huf idr ils isk jpy kes krw lkr mxn myr ngn nok nzd php "
    "pkr pln rmb ron rsd rub sar sgd thb twd uah vnd zar ";
/// Only in capitals, since "Sek" is a second.
constexpr std::string_view kKronor = "SEK";
constexpr std::string_view kMeasureWords =
    " kg kgs lb lbs oz tonnes tons mm cm km m² m³ m2 m3 mm² cm² sqm ml litres liters kw kwh °c rpm "
    "pc pcs piece pieces stk stück szt pz кг мм шт ";

bool has_word_of(const std::vector<LabelWord>& words, std::string_view list) {
  return std::ranges::any_of(words, [&](const LabelWord& word) {
    return list.find(fmt::format(" {} ", word.folded)) != std::string_view::npos;
  });
}

/// The "S" of S007 is no second, and the "RM-" of RM-007 is no money.
bool begins_a_name(std::string_view before) {
  const std::vector<LabelWord> words = words_in(before);
  const bool is_capital =
      words.size() == 1 && words.front().text.size() == 1 && words.front().text != words.front().folded;
  return is_capital || before.ends_with('-') || before.ends_with('#');
}

}  // namespace

std::string unit_shown(std::string_view before, std::string_view after, bool is_money) {
  if (!is_money && begins_a_name(before) && !has_currency_sign(before)) before = {};
  const std::string joined = normalized(fmt::format("{} {}", before, after));
  const std::string_view shown = trimmed(joined);
  if (has_currency_sign(shown)) return std::string(shown);
  const std::vector<LabelWord> words = words_in(shown);
  const auto is_time = [](const LabelWord& word) { return local_time_unit(word.folded).has_value(); };
  const auto unit = std::ranges::find_if(words, is_time);
  const auto says_per = [](const LabelWord& word) { return word.folded == "per" || word.folded == "pro"; };
  const auto says_piece = [](const LabelWord& word) { return is_about(word.folded, Topic::kPiece); };
  const std::size_t slash = shown.find('/');
  // In "h FT", the word after the unit is a remark.
  const bool begins_as_a_time = !words.empty() && unit == words.begin() && slash == std::string_view::npos;
  const bool names_money = has_word_of(words, kCurrencyWords) || shown.find(kKronor) != std::string_view::npos;
  if (is_money || (names_money && (!begins_as_a_time || unit->text == kKronor)))
    return shown.empty() ? "¤" : fmt::format("{} ¤", shown);
  if (unit == words.end()) return has_word_of(words_in(after), kMeasureWords) ? std::string(shown) : "";

  const std::string_view symbol = symbol_of(local_time_unit(unit->folded).value_or(TimeUnit::kHour));
  // A rate, such as "pcs/h", or a number that the format cuts in two, such as 1 h 30 min for 130.
  if (slash < static_cast<std::size_t>(unit->text.data() - shown.data()) ||
      std::any_of(words.begin(), unit, says_per) || std::any_of(words.begin(), unit, says_piece) ||
      std::any_of(unit + 1, words.end(), is_time))
    return std::string(shown);
  if (std::any_of(unit + 1, words.end(), says_piece)) return fmt::format("{}/{}", symbol, words.back().text);
  // A time for each job is just its time.
  const bool is_whole_time = slash == std::string_view::npos || is_about(words.back().folded, Topic::kJobLabel);
  return fmt::format("{}{}", symbol, is_whole_time ? "" : shown.substr(slash));
}

}  // namespace shopc
