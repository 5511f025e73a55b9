#include "syntax/needs.hpp"

#include "syntax/numbers.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

/// The parts between the words `or` that are outside quotes.
std::vector<std::string_view> options_in(std::string_view text) {
  std::vector<std::string_view> options;
  for (std::size_t at = 0, blank = 0; (blank = find_unquoted(text.substr(at), " \t")) != std::string_view::npos;) {
    at += blank + 1;
    if (word_length(text.substr(at)) != 2 || !is_keyword(text.substr(at, 2), "or")) continue;
    options.push_back(trimmed(text.substr(0, at)));
    text.remove_prefix(at + 2);
    at = 0;
  }
  options.push_back(trimmed(text));
  return options;
}

WrittenHolding holding_in(const ast::Token& whole, std::string_view text, const NameTable& things) {
  std::string_view amount = text.substr(0, 0), copy = text.substr(text.size());
  if (things.find(normalized(text)) == NameTable::kMissing) {
    if (const std::size_t sign = find_unquoted(text, "#"); sign != std::string_view::npos) {
      copy = trimmed(text.substr(sign + 1));
      text = trimmed(text.substr(0, sign));
    }
    const std::optional<WrittenQuantity> number = parse_quantity(text);
    const bool names_a_thing = things.find(normalized(text)) != NameTable::kMissing;
    if (number && !names_a_thing) {
      amount = number->amount.text;
      text = trimmed(text.substr(amount.size()));
    }
  }
  return {part_of(whole, amount), part_of(whole, text), part_of(whole, copy)};
}

}  // namespace

ast::Token part_of(const ast::Token& whole, std::string_view part) {
  return {part, whole.span_of(part), !part.empty() && string_length(part) == part.size()};
}

std::size_t find_unquoted(std::string_view text, std::string_view signs) {
  for (std::size_t at = 0; at < text.size();
       at += std::max<std::size_t>(1, starts_with_quote(text.substr(at)) ? string_length(text.substr(at)) : 0))
    if (signs.find(text[at]) != std::string_view::npos) return at;
  return std::string_view::npos;
}

std::variant<WrittenNeeds, Unexpected> parse_needs(const ast::Token& text, const NameTable& things) {
  if (text.quoted) return WrittenNeeds{{{{}, {text.text, text.span}, {}}}};
  WrittenNeeds needs;
  for (std::string_view rest = trimmed(text.text);; rest = trimmed(rest.substr(1))) {
    const bool is_choice = rest.starts_with('(');
    const std::size_t end = std::min(find_unquoted(rest, is_choice ? ")" : "+(),"), rest.size());
    if (is_choice && end == rest.size()) return Unexpected{part_of(text, rest.substr(end)), "')'"};
    const std::string_view term = is_choice ? rest.substr(1, end - 1) : rest.substr(0, end);
    const std::vector<std::string_view> options = options_in(term);
    if (options.size() > 1 && !is_choice)
      return Unexpected{part_of(text, trimmed(term)), "brackets round this choice"};
    std::vector<WrittenHolding>& holdings = needs.emplace_back();
    for (const std::string_view option : options) {
      if (const std::size_t sign = find_unquoted(option, "+(,"); sign != std::string_view::npos)
        return Unexpected{part_of(text, option.substr(sign, 1)), "'or' or ')'"};
      const ast::Token name = holdings.emplace_back(holding_in(text, option, things)).name;
      if (name.text.empty())
        return Unexpected{part_of(text, trimmed(rest.substr(end)).substr(0, 1)), "a machine or crew"};
    }
    rest = trimmed(rest.substr(is_choice ? end + 1 : end));
    if (rest.empty()) return needs;
    if (!rest.starts_with('+'))
      return Unexpected{part_of(text, rest.substr(0, std::max<std::size_t>(1, word_length(rest)))), "'+'"};
  }
}

}  // namespace shopc
