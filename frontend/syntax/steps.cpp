#include "syntax/steps.hpp"

#include <algorithm>

#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

std::size_t arrow_length(std::string_view text) {
  for (const std::string_view arrow : {"->", "→"})
    if (text.starts_with(arrow)) return arrow.size();
  return 0;
}

/// Takes an arrow, a string, or the text up to the next space or arrow. Skips a comment after an arrow.
std::string_view take_chunk(std::string_view& text) {
  constexpr std::string_view kSpaces = " \t\n";
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
    const bool is_comment = text.starts_with('#') || text.starts_with("//");
    if (!is_comment || text.find('\n') == std::string_view::npos) break;
    text.remove_prefix(text.find('\n'));
  }
  std::size_t length = std::max(arrow_length(text), string_length(text));
  if (length == 0) {
    while (length < text.size() && kSpaces.find(text[length]) == std::string_view::npos &&
           arrow_length(text.substr(length)) == 0)
      ++length;
  }
  const std::string_view chunk = text.substr(0, length);
  text.remove_prefix(length);
  return chunk;
}

bool begins_a_time(std::string_view chunk) { return chunk.find_first_of("0123456789.-(") == 0; }

}  // namespace

std::vector<ast::Step> parse_steps(const ast::Token& steps) {
  std::vector<ast::Step> all(1);
  std::string_view rest = steps.text, machine, time;
  std::optional<std::string_view> setup, transport, with;
  // Whichever of those three began last.
  std::optional<std::string_view>* open = nullptr;
  const auto extend = [](std::string_view& part, std::string_view chunk) {
    part = part.empty() ? chunk : std::string_view(part.data(), chunk.data() + chunk.size());
  };
  const auto token_of = [&](std::optional<std::string_view> part) {
    return part ? std::optional(ast::Token{*part, steps.span_of(*part)}) : std::nullopt;
  };
  while (true) {
    const std::string_view chunk = take_chunk(rest);
    const bool is_arrow = arrow_length(chunk) > 0;
    const bool is_in_choice = with && std::ranges::count(*with, '(') > std::ranges::count(*with, ')');
    if (!chunk.empty() && !is_arrow && (machine.empty() || is_in_choice || !is_keyword(chunk, "or"))) {
      const bool is_name =
          machine.empty() || (time.empty() && !begins_a_time(chunk) && !starts_with_quote(machine));
      std::optional<std::string_view>* begun = is_keyword(chunk, "with")        ? &with
                                               : is_keyword(chunk, "setup")     ? &setup
                                               : is_keyword(chunk, "transport") ? &transport
                                                                                : nullptr;
      if (!time.empty() && !with && begun != nullptr && !*begun) {
        *(open = begun) = chunk.substr(chunk.size());
      } else {
        extend(is_name ? machine : open != nullptr ? **open : time, chunk);
      }
      continue;
    }
    if (machine.empty()) machine = chunk.substr(0, 0);
    if (time.empty()) time = machine.substr(machine.size());
    const bool is_quoted = !machine.empty() && string_length(machine) == machine.size();
    all.back().push_back({{machine, steps.span_of(machine), is_quoted},
                          {time, steps.span_of(time)},
                          token_of(setup),
                          token_of(transport),
                          token_of(with)});
    machine = time = {};
    setup = transport = with = std::nullopt;
    open = nullptr;
    if (chunk.empty()) return all;
    if (is_arrow) all.emplace_back();
  }
}

RoutedTime split_each(const ast::Token& time) {
  const std::size_t blank = time.text.find_last_of(" \t");
  if (blank == std::string_view::npos || !is_keyword(time.text.substr(blank + 1), "each")) return {time, {}};
  const auto part = [&](std::string_view text) { return ast::Token{trimmed(text), time.span_of(trimmed(text))}; };
  const std::string_view sum = time.text.substr(0, blank);
  const std::size_t plus = sum.find('+');
  if (plus == std::string_view::npos) return {{}, part(sum)};
  return {part(sum.substr(0, plus)), part(sum.substr(plus + 1))};
}

}  // namespace shopc
