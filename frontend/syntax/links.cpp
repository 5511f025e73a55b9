#include "syntax/links.hpp"

#include <algorithm>

#include "syntax/tokens.hpp"

namespace shopc {
namespace {

bool is_kind(std::string_view word) {
  return std::ranges::any_of(std::array{"fs", "ss", "ff", "sf"},
                             [&](const char* kind) { return is_keyword(word, kind); });
}

/// The length of a "+", a "-" or a minus sign.
std::size_t sign_length(std::string_view text) {
  for (const std::string_view sign : {"+", "-", "−", "–"})
    if (text.starts_with(sign)) return sign.size();
  return 0;
}

bool begins_terms(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t+-"));
  return text.empty() || sign_length(text) > 0 || is_kind(word) || is_keyword(word, "max_wait");
}

/// The longest declared name after which a link's terms can follow, or else the shortest of any names.
std::size_t name_length(std::string_view text, const NameTable& jobs) {
  constexpr std::size_t kLongestTried = 4096;
  if (starts_with_quote(text) && string_length(text) > 0) return string_length(text);
  std::size_t first = 0, declared = 0;
  for (std::size_t end = 1; end <= std::min(text.size(), kLongestTried); ++end) {
    const bool is_joint = end == text.size() || text[end] == ' ' || text[end] == '\t' || text[end] == '+';
    if (!is_joint || !begins_terms(trimmed(text.substr(end)))) continue;
    if (first == 0) first = end;
    if (jobs.find(normalized(trimmed(text.substr(0, end)))) != NameTable::kMissing) declared = end;
  }
  return declared > 0 ? declared : first > 0 ? first : text.size();
}

/// The first comma that is outside quotes and the brackets of a lag, or npos.
std::size_t end_of_link(std::string_view text) {
  const std::size_t comma = find_unquoted(text, ","), open = find_unquoted(text, "("), close = text.find(')', open);
  if (open > comma || close == std::string_view::npos || close < comma) return comma;
  const std::size_t next = find_unquoted(text.substr(close), ",");
  return next == std::string_view::npos ? next : close + next;
}

std::variant<WrittenLink, Unexpected> link_in(const ast::Token& whole, std::string_view text,
                                              const NameTable& jobs) {
  if (text.empty()) return Unexpected{part_of(whole, text), "a job"};
  WrittenLink link{whole.span_of(text), part_of(whole, trimmed(text.substr(0, name_length(text, jobs))))};
  text = trimmed(text.substr(link.job.text.size()));
  if (!begins_terms(text)) return Unexpected{part_of(whole, text), "FS, SS, FF, SF, a lag or max_wait"};
  if (is_kind(text.substr(0, 2))) {
    link.is_from_start = is_keyword(text.substr(0, 1), "s");
    link.is_to_finish = is_keyword(text.substr(1, 1), "f");
    text = trimmed(text.substr(2));
  }
  constexpr std::string_view kWait = "max_wait";
  for (std::size_t at = 0; at + kWait.size() <= text.size(); ++at) {
    if (!is_keyword(text.substr(at, kWait.size()), kWait)) continue;
    link.longest_wait = part_of(whole, trimmed(text.substr(at + kWait.size())));
    if (link.longest_wait.text.empty()) return Unexpected{link.longest_wait, "a time"};
    text = trimmed(text.substr(0, at));
  }
  if (text.empty()) return link;
  if (sign_length(text) == 0) return Unexpected{part_of(whole, text), "'+' or '-' before the lag"};
  link.is_lead = !text.starts_with('+');
  link.lag = part_of(whole, trimmed(text.substr(sign_length(text))));
  link.is_elapsed = take_elapsed(link.lag);
  if (link.lag.text.empty()) return Unexpected{link.lag, "a time"};
  return link;
}

}  // namespace

bool take_elapsed(ast::Token& time) {
  const std::size_t blank = time.text.find_last_of(" \t");
  if (blank == std::string_view::npos || !is_keyword(time.text.substr(blank + 1), "elapsed")) return false;
  time = part_of(time, trimmed(time.text.substr(0, blank)));
  return true;
}

std::vector<std::variant<WrittenLink, Unexpected>> parse_links(const ast::Token& text, const NameTable& jobs) {
  if (text.quoted) return {WrittenLink{text.span, {text.text, text.span}}};
  std::vector<std::variant<WrittenLink, Unexpected>> links;
  for (std::string_view rest = text.text;;) {
    const std::size_t comma = end_of_link(rest);
    links.push_back(link_in(text, trimmed(rest.substr(0, comma)), jobs));
    if (comma == std::string_view::npos) return links;
    rest.remove_prefix(comma + 1);
  }
}

}  // namespace shopc
