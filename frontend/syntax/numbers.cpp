#include "syntax/numbers.hpp"

#include <algorithm>

#include "base/quantity.hpp"
#include "lexical.hpp"

namespace shopc {
namespace {

using Wide = __uint128_t;
constexpr int kDecimals = 6;

Decimal read_decimal(std::string_view text) {
  constexpr std::uint64_t kFull = 1'000'000'000'000'000'000;
  constexpr int kLargestExponent = 9999;
  Decimal decimal{0, 0, text.front() != '.' && (text.front() < '0' || text.front() > '9'), false};
  const std::size_t mark =
      std::ranges::find_if(text, [](char letter) { return letter == 'e' || letter == 'E'; }) - text.begin();
  bool after_point = false;
  for (const char letter : text.substr(0, mark)) {
    after_point |= letter == '.';
    if (letter < '0' || letter > '9') continue;
    if (decimal.digits < kFull) {
      decimal.digits = decimal.digits * 10 + (letter - '0');
      decimal.exponent -= after_point ? 1 : 0;
    } else {
      decimal.exponent += after_point ? 0 : 1;
      decimal.truncated |= letter != '0';
    }
  }
  int power = 0;
  for (const char letter : text.substr(mark))
    if (letter >= '0' && letter <= '9') power = std::min(kLargestExponent, power * 10 + (letter - '0'));
  decimal.exponent += text.find('-', mark) == std::string_view::npos ? power : -power;
  return decimal;
}

struct Reading {
  std::optional<Ratio> amount, probability;
  Ratio current;
};

template <class Rule>
struct NumberAction : tao::pegtl::nothing<Rule> {};

template <>
struct NumberAction<grammar::number> {
  template <class Input>
  static void apply(const Input& input, Reading& reading) {
    reading.current = {read_decimal(input.string_view()), {}, {}, true};
  }
};

template <>
struct NumberAction<grammar::divisor> {
  template <class Input>
  static void apply(const Input& input, Reading& reading) {
    reading.current.divisor = read_decimal(input.string_view());
    reading.current.is_plain = false;
  }
};

template <>
struct NumberAction<grammar::percent_sign> {
  static void apply0(Reading& reading) {
    reading.current.divisor = {100};
    reading.current.is_plain = false;
  }
};

template <>
struct NumberAction<grammar::ratio> {
  template <class Input>
  static void apply(const Input& input, Reading& reading) {
    reading.current.text = input.string_view();
    (reading.amount ? reading.probability : reading.amount) = reading.current;
  }
};

}  // namespace

std::optional<WrittenQuantity> parse_quantity(std::string_view text) {
  if (text.empty()) return std::nullopt;
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy, tao::pegtl::eol::lf, const char*> input(
      text.data(), text.size(), "");
  Reading reading;
  if (!tao::pegtl::parse<grammar::quantity, NumberAction>(input, reading)) return std::nullopt;
  return WrittenQuantity{*reading.amount, reading.probability, text.substr(input.current() - text.data())};
}

std::optional<Millionths> to_millionths(const Decimal& value, const Ratio& factor) {
  const Wide divisor = factor.divisor.digits, product = Wide{value.digits} * factor.value.digits;
  if (divisor == 0) return std::nullopt;
  if (product == 0) return Millionths{};
  // Long division to one digit beyond those kept, which decides the rounding.
  constexpr Wide kMost = Wide{kLargestRaw} * 10 + 4;
  int shift = value.exponent + factor.value.exponent - factor.divisor.exponent + kDecimals + 1;
  Wide tenths = divisor == 1 ? product : product / divisor, remainder = product - tenths * divisor;
  for (; shift > 0 && tenths <= kMost; --shift) {
    tenths *= 10;
    if (remainder == 0) continue;
    tenths += remainder * 10 / divisor;
    remainder = remainder * 10 % divisor;
  }
  bool rounded = remainder != 0 || value.truncated || factor.value.truncated;
  for (; shift < 0 && tenths > 0; ++shift, tenths /= 10) rounded |= tenths % 10 != 0;
  if (tenths > kMost) return std::nullopt;
  const auto kept = static_cast<std::uint64_t>(tenths);
  return Millionths{static_cast<std::int64_t>((kept + 5) / 10), rounded || kept % 10 != 0};
}

bool is_probability(const Ratio& ratio) {
  const std::optional<Millionths> share = to_millionths({1, 12}, ratio);
  return share && (ratio.value.digits == 0 || (!ratio.value.negative && !ratio.divisor.negative));
}

bool may_be_day_and_month(const Ratio& ratio) {
  const auto [least, most] = std::minmax(ratio.value.digits, ratio.divisor.digits);
  return ratio.is_fraction() && ratio.value.exponent == 0 && ratio.divisor.exponent == 0 && least >= 1 &&
         least <= 12 && most <= 31;
}

std::optional<Millionths> parse_number(std::string_view text) {
  const std::optional<WrittenQuantity> quantity = parse_quantity(text);
  if (!quantity || !quantity->rest.empty() || quantity->probability) return std::nullopt;
  const Ratio& amount = quantity->amount;
  if (amount.is_percentage() || amount.value.negative || amount.divisor.negative) return std::nullopt;
  return to_millionths({}, amount);
}

std::optional<Millionths> parse_millionths(std::string_view text) {
  const std::optional<WrittenQuantity> quantity = parse_quantity(text);
  if (!quantity || !quantity->rest.empty() || quantity->probability || !quantity->amount.is_plain ||
      quantity->amount.value.negative)
    return std::nullopt;
  return to_millionths(quantity->amount.value);
}

}  // namespace shopc
