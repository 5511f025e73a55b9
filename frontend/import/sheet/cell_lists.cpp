#include "import/sheet/cell_lists.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "import/sheet/cell_values.hpp"
#include "import/sheet/heading.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

using Parts = std::vector<std::string_view>;

/// In each, a mark comes before any that is a part of it.
constexpr std::array<std::string_view, 9> kArrows{"-->", "->", "=>", ">>", ">", "→", "⇒", "➔", " then "};
constexpr std::array<std::string_view, 5> kOrWords{" or ", " OR ", " oder ", " ou ", " o "};
constexpr std::array<std::string_view, 4> kListMarks{"|", ";", ",", "/"};
constexpr std::array<std::string_view, 3> kDashes{" - ", "–", "-"};

bool opens(char letter) { return letter == '(' || letter == '[' || letter == '{'; }
bool closes(char letter) { return letter == ')' || letter == ']' || letter == '}'; }
bool is_figure_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Without the brackets or quotes that enclose all of it.
std::string_view unwrapped(std::string_view text) {
  text = trimmed(text);
  if (text.size() < 2) return text;
  const std::string_view inside = text.substr(1, text.size() - 2);
  if ((text.front() == '\'' || text.front() == '"') && text.find(text.front(), 1) == text.size() - 1) return inside;
  if (!opens(text.front()) || !closes(text.back())) return text;
  int depth = 0;
  for (const char letter : inside) {
    depth += static_cast<int>(opens(letter)) - static_cast<int>(closes(letter));
    if (depth < 0) return text;
  }
  return trimmed(inside);
}

/// Outside brackets. A separator at the very end is passed over.
Parts split_at(std::string_view text, std::string_view separator) {
  Parts parts;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    depth += static_cast<int>(opens(text[at])) - static_cast<int>(closes(text[at]));
    if (depth != 0 || at < begin || !text.substr(at).starts_with(separator)) continue;
    parts.push_back(trimmed(text.substr(begin, at - begin)));
    begin = at + separator.size();
  }
  if (begin < text.size() || parts.empty()) parts.push_back(trimmed(text.substr(begin)));
  return parts;
}

/// By the first of the separators that it has.
CellList split_at_any(std::string_view text, std::span<const std::string_view> separators, Joint joint) {
  for (const std::string_view separator : separators)
    if (text.find(separator) != std::string_view::npos)
      if (Parts parts = split_at(text, separator); parts.size() > 1) return {std::move(parts), separator, joint};
  return {{text}};
}

/// "1 500" is left for the end of a name and a time.
bool is_written_time(std::string_view text) {
  const CellKind kind = text.empty() ? CellKind::kText : kind_of_cell(text);
  return kind == CellKind::kDuration || (kind == CellKind::kNumber && (text.find(' ') == std::string_view::npos ||
                                                                       text.find('@') != std::string_view::npos));
}

/// "Saw 4", "Saw: 4 min", "Saw(4)" or "(0, 4)".
std::optional<WrittenVisit> visit_in(std::string_view text) {
  // Each try looks at the whole text, so only its end is tried.
  constexpr std::size_t kLongestTime = 128;
  text = unwrapped(text);
  for (std::size_t at = text.size() > kLongestTime ? text.size() - kLongestTime : 1; at < text.size(); ++at) {
    if (std::string_view(" :=,([").find(text[at]) == std::string_view::npos) continue;
    std::string_view machine = trimmed(text.substr(0, at)),
                     time = trimmed(text.substr(opens(text[at]) ? at : at + 1));
    if (machine.ends_with(" -") || machine.ends_with(':') || machine.ends_with('=')) machine.remove_suffix(1);
    if (is_written_time(unwrapped(time))) time = unwrapped(time);
    // The number in "Machine 2" is no time, nor does a time begin within "Saw 4, Glue".
    if (machine.find_first_of(",;:=()") != std::string_view::npos) break;
    if (is_written_time(time) && !is_labelled(machine, Topic::kMachineLabel))
      return WrittenVisit{unwrapped(machine), time};
  }
  return std::nullopt;
}

/// In "P1/P2 6" both have the one time.
bool add_step(std::string_view text, std::vector<WrittenVisit>& visits) {
  constexpr std::array<std::string_view, 2> kMarks{"|", "/"};
  CellList options = split_at_any(text, kOrWords, Joint::kOr);
  if (options.items.size() == 1) options = split_at_any(text, kMarks, Joint::kOr);
  // "M/C 1" is a name, and "1/2" a time.
  if (options.separator == "/" && (!visit_in(options.items.back()) || options.items.front().size() == 1))
    options.items = {text};
  const std::optional<WrittenVisit> last = visit_in(options.items.back());
  if (!last) return false;
  const bool has_own_times =
      std::ranges::all_of(options.items, [](std::string_view item) { return visit_in(item).has_value(); });
  for (const std::string_view& option : options.items) {
    const bool is_whole = has_own_times || &option == &options.items.back();
    visits.push_back(is_whole ? visit_in(option).value_or(*last) : WrittenVisit{option, last->time});
    visits.back().is_alternative = &option != &options.items.front();
  }
  return true;
}

/// "Saw 4,5" has a decimal comma.
Parts split_at_commas(std::string_view text) {
  Parts parts;
  for (const std::string_view part : split_at(text, ",")) {
    if (!parts.empty() && !part.empty() && is_figure_digit(part.front()) && is_written_time(part)) {
      parts.back() = {parts.back().data(), part.data() + part.size()};
    } else {
      parts.push_back(part);
    }
  }
  return parts;
}

}  // namespace

CellList list_in(std::string_view text) {
  constexpr std::array<std::string_view, 1> kSpace{" "};
  text = unwrapped(text);
  CellList list = split_at_any(text, kArrows, Joint::kThen);
  if (list.items.size() == 1) list = split_at_any(text, kOrWords, Joint::kOr);
  if (list.items.size() == 1) list = split_at_any(text, kListMarks, Joint::kEither);
  if (list.items.size() == 1) list = split_at_any(text, kDashes, Joint::kThen);
  if (list.items.size() == 1) list = split_at_any(text, kSpace, Joint::kEither);
  std::erase(list.items, "");
  for (std::string_view& item : list.items) item = unwrapped(item);
  if (list.items.empty()) list.items = {text};
  return list;
}

bool has_step_marks(std::string_view text) {
  return split_at_any(text, kArrows, Joint::kThen).items.size() > 1 || text.find(';') != std::string_view::npos ||
         split_at_commas(text).size() > 1;
}

std::optional<std::vector<WrittenVisit>> route_in(std::string_view text, bool bars_join_steps) {
  const auto read = [](const Parts& steps) -> std::optional<std::vector<WrittenVisit>> {
    std::vector<WrittenVisit> visits;
    for (const std::string_view step : steps)
      if (!add_step(step, visits)) return std::nullopt;
    return visits;
  };
  text = unwrapped(text);
  if (const CellList steps = split_at_any(text, kArrows, Joint::kThen); steps.items.size() > 1)
    return read(steps.items);
  // Any weaker mark may also stand within a step, so it counts only if all its parts are steps.
  for (const std::string_view mark : {";", ",", "|", "/", " - ", "-", " "}) {
    if (text.find(mark) == std::string_view::npos || ((mark == "|" || mark == "/") && !bars_join_steps)) continue;
    const Parts steps = mark == "," ? split_at_commas(text) : split_at(text, mark);
    if (auto visits = steps.size() > 1 ? read(steps) : std::nullopt) return visits;
  }
  // Nothing shows where the steps of "Saw 4 Glue 6" end.
  auto one = read({text});
  const auto hides_a_step = [](const WrittenVisit& visit) {
    const Parts words = split_at(visit.machine, " ");
    return std::any_of(words.begin(), words.end() - 1, is_written_time);
  };
  return one && std::ranges::none_of(*one, hides_a_step) ? one : std::nullopt;
}

}  // namespace shopc
