#include "import/planner/task_cells.hpp"

#include <algorithm>
#include <tuple>

#include "import/sheet/local_numbers.hpp"
#include "import/sheet/vocabulary.hpp"
#include "source/unicode.hpp"
#include "syntax/links.hpp"

namespace shopc {
namespace {

std::optional<TimeUnit> task_unit(std::string_view word) {
  const std::string folded = case_folded(word);
  if (folded == "m") return TimeUnit::kMinute;
  if (folded == "dy" || folded == "dys") return TimeUnit::kDay;
  if (folded == "mo" || folded == "mon" || folded == "mons") return TimeUnit::kMonth;
  return local_time_unit(word);
}

/// What follows a task's name or id. Nothing if it is not a kind of link and a lag.
std::optional<Predecessor> with_terms(std::string_view task, std::string_view terms) {
  Predecessor link{task};
  terms = trimmed(terms);
  if (terms.starts_with(':')) terms = trimmed(terms.substr(1));
  if (take_link_kind(terms.substr(0, 2), link)) {
    terms = trimmed(terms.substr(2));
  } else if (!terms.empty() && terms.find_first_of("+-") != 0) {
    return std::nullopt;
  }
  return terms.empty() || take_lag(terms, link) ? std::optional(link) : std::nullopt;
}

std::optional<Predecessor> known_link(std::string_view text,
                                      const std::function<bool(std::string_view)>& is_known) {
  constexpr std::size_t kLongestTerms = 40;
  for (std::size_t end = text.size(); end > 0 && text.size() - end <= kLongestTerms; --end) {
    if (end < text.size() && is_within_character(text[end])) continue;
    if (const auto link = with_terms(trimmed(text.substr(0, end)), text.substr(end)); link && is_known(link->task))
      return link;
  }
  return std::nullopt;
}

}  // namespace

bool take_link_kind(std::string_view text, Predecessor& link) {
  const std::string kind = is_ascii(text) ? case_folded(text) : "";
  if (kind != "fs" && kind != "ss" && kind != "ff" && kind != "sf") return false;
  link.is_from_start = kind.front() == 's';
  link.is_to_finish = kind.back() == 'f';
  return true;
}

bool take_lag(std::string_view text, Predecessor& link) {
  link.is_lead = text.starts_with('-');
  link.lag = parse_task_time(text.substr(text.find_first_of("+-") == 0 ? 1 : 0));
  return link.lag.has_value();
}

double working_hours_in(TimeUnit unit) {
  constexpr std::array kHours{1.0 / 3600, 1.0 / 60, 1.0, 8.0, 40.0, 160.0};
  return kHours[static_cast<int>(unit)];
}

std::optional<TaskTime> parse_task_time(std::string_view text) {
  ast::Token whole{trimmed(text.substr(0, text.find_last_not_of("?* ") + 1)), {}};
  TaskTime time{};
  time.is_elapsed = take_elapsed(whole);
  time.number = whole.text.substr(0, whole.text.find_first_not_of("0123456789.,"));
  if (time.number.empty() || !is_local_number(time.number)) return std::nullopt;
  std::string_view word = trimmed(whole.text.substr(time.number.size()));
  if (word.starts_with('e') && !task_unit(word)) {
    time.is_elapsed = true;
    word.remove_prefix(1);
  }
  time.unit = task_unit(word);
  time.is_percentage = word == "%";
  return word.empty() || time.unit || time.is_percentage ? std::optional(time) : std::nullopt;
}

std::vector<Predecessor> parse_predecessors(std::string_view text,
                                            const std::function<bool(std::string_view)>& is_known) {
  constexpr int kMostPiecesInOne = 6;
  // Where lists are set apart by semicolons, a comma is the decimal mark.
  const std::string_view marks = text.find(';') == std::string_view::npos ? "," : ";";
  std::vector<Predecessor> links;
  while (!trimmed(text).empty()) {
    const std::size_t first_end = std::min(text.find_first_of(marks), text.size());
    Predecessor link{trimmed(text.substr(0, first_end))};
    std::size_t taken = first_end;
    bool is_found = false;
    for (std::size_t end = first_end, pieces = 0; pieces < kMostPiecesInOne;
         ++pieces, end = std::min(text.find_first_of(marks, end + 1), text.size())) {
      const std::optional<Predecessor> known = known_link(trimmed(text.substr(0, end)), is_known);
      // In "2FS+1,5", the 5 is another task; in "2FS+1,5 d" it is not.
      const bool only_extends_lag =
          is_found && known && known->task == link.task && !(known->lag && known->lag->unit);
      if (known && !only_extends_lag) std::tie(link, taken, is_found) = std::tuple(*known, end, true);
      if (end == text.size()) break;
    }
    if (!link.task.empty()) links.push_back(link);
    text.remove_prefix(std::min(text.size(), taken + 1));
  }
  return links;
}

std::vector<ResourceShare> parse_assignments(std::string_view text, bool is_as_in_a_model) {
  std::vector<ResourceShare> all;
  while (!text.empty()) {
    // A plus in a name has no blanks around it, as in "M+E".
    const std::size_t plus = is_as_in_a_model ? text.find('+') : std::min(text.find(" + "), text.size()) + 1;
    const std::size_t open =
        std::min(text.find_first_of("[,;"), plus < text.size() ? plus : std::string_view::npos);
    const bool has_amount = open != std::string_view::npos && text[open] == '[';
    const std::size_t close = has_amount ? std::min(text.find(']', open), text.size()) : 0;
    ResourceShare one{trimmed(text.substr(0, open)),
                      has_amount ? trimmed(text.substr(open + 1, close - open - 1)) : ""};
    const std::string_view count = one.name.substr(0, one.name.find_first_not_of("0123456789.%")),
                           rest = trimmed(one.name.substr(count.size()));
    const bool has_times_sign = rest.starts_with("x ") || rest.starts_with("× ");
    if (!has_amount && !count.empty() &&
        (has_times_sign || (is_as_in_a_model && one.name.substr(count.size()).starts_with(' '))))
      one = {has_times_sign ? trimmed(rest.substr(rest.find(' '))) : rest, count};
    if (!one.name.empty()) all.push_back(one);
    text.remove_prefix(std::min(text.size(), has_amount ? close + 1 : std::min(open, text.size()) + 1));
  }
  return all;
}

}  // namespace shopc
