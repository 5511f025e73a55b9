#include "import/benchmark_sections.hpp"

#include <algorithm>
#include <span>

#include "import/benchmark_tree.hpp"
#include "import/file_kind.hpp"
#include "import/sheet/vocabulary.hpp"

namespace shopc {
namespace {

struct Section {
  std::string_view caption;
  std::vector<std::string_view> rows{};
};

/// Empty if there are more than a size and two matrices could be.
std::vector<Section> split_sections(std::string_view text) {
  constexpr std::size_t kMostSections = 4;
  std::vector<Section> sections(1);
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.empty()) continue;
    if (is_number_line(line)) {
      if (sections.size() > kMostSections) return {};
      sections.back().rows.push_back(line);
      continue;
    }
    if (!sections.back().rows.empty()) sections.emplace_back();
    sections.back().caption = line;
  }
  if (sections.back().rows.empty()) sections.pop_back();
  return sections;
}

bool numbers_each_machine_once(std::string_view row) {
  std::vector<std::int64_t> numbers;
  for (const std::string_view number : numbers_in(row)) numbers.push_back(whole_number(number));
  std::ranges::sort(numbers);
  return (numbers.front() == 0 || numbers.front() == 1) &&
         std::ranges::adjacent_find(numbers, [](auto one, auto next) { return next - 1 != one; }) == numbers.end();
}

/// 0 if it holds no routes. Its cells count for more than its caption.
int evidence_of_routes(const Section& section) {
  const bool is_captioned = mentions(section.caption, Topic::kRoute) && !mentions(section.caption, Topic::kTime);
  return (std::ranges::all_of(section.rows, numbers_each_machine_once) ? 2 : 0) + (is_captioned ? 1 : 0);
}

}  // namespace

std::optional<RouteSections> find_route_sections(std::string_view text) {
  std::vector<Section> sections = split_sections(text);
  if (sections.size() < 2) return std::nullopt;
  Section &first = sections[sections.size() - 2], &second = sections.back();
  const std::size_t jobs = second.rows.size(), machines = numbers_in(second.rows.front()).size();
  if (first.rows.size() < jobs || machines < 2) return std::nullopt;
  const std::string_view header = sections.front().rows.front();
  // The numbers before the first matrix must give its size, either way round.
  std::vector<std::string_view> before;
  for (const Section& section : std::span(sections).first(sections.size() - 1)) {
    for (const std::string_view row :
         std::span(section.rows).first(section.rows.size() - (&section == &first ? jobs : 0)))
      std::ranges::copy(numbers_in(row), std::back_inserter(before));
  }
  const auto gives_size = [&](std::size_t one, std::size_t other) {
    constexpr std::size_t kLongestHeader = 6;
    return before.size() >= 2 && before.size() <= kLongestHeader && before[0] == std::to_string(one) &&
           before[1] == std::to_string(other);
  };
  first.rows.erase(first.rows.begin(), first.rows.end() - static_cast<std::ptrdiff_t>(jobs));
  const auto is_as_wide = [&](std::string_view row) { return numbers_in(row).size() == machines; };
  if ((!before.empty() && !gives_size(jobs, machines) && !gives_size(machines, jobs)) ||
      !std::ranges::all_of(first.rows, is_as_wide) || !std::ranges::all_of(second.rows, is_as_wide))
    return std::nullopt;
  const int balance = evidence_of_routes(second) - evidence_of_routes(first);
  if (balance == 0) return std::nullopt;
  const Section &routes = balance > 0 ? second : first, &times = balance > 0 ? first : second;
  return RouteSections{header, routes.caption.empty() ? routes.rows.front() : routes.caption, times.rows,
                       routes.rows, balance > 0 && (before.empty() || gives_size(jobs, machines))};
}

}  // namespace shopc
