#include "import/file_kind.hpp"

#include <algorithm>

#include "import/benchmark_sections.hpp"
#include "import/benchmark_tree.hpp"
#include "import/psplib.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/heading.hpp"
#include "source/reading.hpp"
#include "source/unicode.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

/// Only lines that prose or a spreadsheet's row would hardly be: `machine press`, `job a {` or `jobs from "`.
bool is_declaration(std::string_view line) {
  const std::string_view keyword = line.substr(0, word_length(line)), rest = trimmed(line.substr(keyword.size()));
  const std::size_t name = std::max(word_length(rest), string_length(rest));
  const std::string_view after = trimmed(rest.substr(name));
  const bool names_a_file = is_keyword(rest.substr(0, name), "from") && starts_with_quote(after);
  if (is_keyword(keyword, "jobs")) return rest.starts_with('{') || names_a_file;
  if (is_keyword(keyword, "machines") || is_keyword(keyword, "routings")) return names_a_file;
  if (is_keyword(keyword, "job") || is_keyword(keyword, "crew") || is_keyword(keyword, "routing"))
    return after.starts_with('{');
  return is_keyword(keyword, "machine") && name > 0 &&
         (after.empty() || after.starts_with('{') || after.starts_with("# "));
}

/// One that ends with a value, and that no statement or row of a model's table would be.
bool is_row_of_values(std::string_view line) {
  const std::size_t last = line.find_last_of(" \t,;:");
  if (last == std::string_view::npos) return is_number_line(line);
  const std::string_view first = line.substr(0, word_length(line));
  const bool is_statement = std::ranges::any_of(
      std::array{"deadline", "start", "closed", "hours", "block", "group", "route", "precedence", "minimize",
                 "minimise", "shop", "rent", "on_hire", "now", "freeze"},
      [&](std::string_view keyword) { return is_keyword(first, keyword); });
  const std::string_view before = trimmed(line.substr(0, last));
  const auto is_value = [](std::string_view text) {
    return !text.empty() && kind_of_cell(text) != CellKind::kText;
  };
  if (is_statement || (is_keyword(before, "machine") || is_keyword(before, "job"))) return false;
  return is_value(line.substr(last + 1)) || is_value(line.substr(before.find_last_of(" \t,;") + 1));
}

/// `rest` begins with the first line that holds only numbers.
bool begins_benchmark(std::span<const std::string_view> captions, std::span<const std::string_view> rest,
                      bool named_as_sheet) {
  const std::vector<std::string_view> first = numbers_in(rest.front());
  // It numbers the jobs, over rows with names.
  if (rest.size() > 1 && !is_number_line(rest[1]) && numbers_in(rest[1]).size() > first.size() &&
      is_row_of_values(rest[1]) && kind_of_cell(numbers_in(rest[1]).front()) == CellKind::kText &&
      first.size() > 1 && first.front() == "1")
    return false;
  if (captions.empty())
    return !named_as_sheet || (rest.size() > 1 && rest.front().find('\t') == std::string_view::npos &&
                               first.size() == 2 && numbers_in(rest[1]).size() > 2);
  if (named_as_sheet) return false;
  const bool is_announced = std::ranges::any_of(captions, [](std::string_view line) {
    const std::string folded = case_folded(line);
    return folded.starts_with("instance ") || folded.find("number of jobs") != std::string::npos ||
           folded.find("nb of jobs") != std::string::npos;
  });
  if (is_announced) return true;
  const std::size_t width = rest.size() > 1 ? numbers_in(rest[1]).size() : first.size();
  const std::vector<std::string_view> words = numbers_in(captions.back());
  const bool is_header = std::ranges::any_of(words, is_machine_name) ||
                         (captions.back().find('\t') != std::string_view::npos && words.size() > 2);
  if (is_header && words.size() >= first.size() - 1 && first.size() != 1) return false;
  const bool gives_size = first.size() <= 2 || first.size() == 5;
  const auto row_count =
      static_cast<std::int64_t>(std::ranges::find_if_not(rest, is_number_line) - rest.begin()) - 1;
  const bool describes_the_rest = first.size() == 2 && whole_number(first[1]) == 2 &&
                                  whole_number(first[0]) == row_count && !names_jobs(words.front());
  const bool is_split = first.size() == 1 && width == 1 && rest.size() > 2 && numbers_in(rest[2]).size() > 1;
  return (gives_size && width != first.size() && captions.back().find('\t') == std::string_view::npos) ||
         describes_the_rest || is_split || (!is_header && size_in_captions(captions).has_value());
}

}  // namespace

std::optional<std::pair<std::int64_t, std::int64_t>> size_in_captions(std::span<const std::string_view> captions) {
  std::vector<std::int64_t> numbers;
  std::string all;
  for (auto line = captions.rbegin(); line != captions.rend() && line < captions.rbegin() + 2 && numbers.size() < 2;
       ++line) {
    std::string spaced = case_folded(*line);
    std::ranges::replace_if(
        spaced, [](char letter) { return std::string_view(",;:=()").find(letter) != std::string_view::npos; }, ' ');
    std::vector<std::int64_t> own;
    for (const std::string_view word : numbers_in(spaced)) {
      const std::size_t cross = word.find('x');
      if (whole_number(word) > 0) own.push_back(whole_number(word));
      if (cross != std::string_view::npos && whole_number(word.substr(0, cross)) > 0 &&
          whole_number(word.substr(cross + 1)) > 0)
        own.insert(own.end(), {whole_number(word.substr(0, cross)), whole_number(word.substr(cross + 1))});
    }
    numbers.insert(numbers.begin(), own.begin(), own.end());
    all.insert(0, spaced);
  }
  if (numbers.size() != 2 && numbers.size() != 5) return std::nullopt;
  const bool names_machines_first = all.find("job") != std::string::npos && all.find("machine") < all.find("job");
  return names_machines_first ? std::pair(numbers[1], numbers[0]) : std::pair(numbers[0], numbers[1]);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return trimmed(line);
}

bool is_number_line(std::string_view line) {
  return line.find_first_not_of("0123456789.- \t") == std::string_view::npos &&
         line.find_first_of("0123456789") != std::string_view::npos;
}

bool is_project(const SourceFile& source) {
  return !source.is_grid && (is_xer(source.text) || is_xml(source.text));
}

FileKind kind_of(const SourceFile& source, bool has_benchmark_format) {
  constexpr std::size_t kMostLinesToRead = 200;
  if (source.is_grid) return FileKind::kSpreadsheet;
  if (is_project(source)) return FileKind::kProject;
  const std::string extension = case_folded(std::filesystem::path(source.name).extension().string());
  const bool named_as_sheet = extension == ".csv" || extension == ".tsv", named_as_model = extension == ".shop";
  std::string_view text = source.text;
  std::vector<std::string_view> lines;
  while (lines.size() < kMostLinesToRead && !text.empty())
    if (const std::string_view line = take_line(text);
        !line.empty() && !line.starts_with('#') && !line.starts_with("//"))
      lines.push_back(line);
  const auto any_line = [&](auto matches) { return std::ranges::any_of(lines, matches); };
  const bool has_braces =
      any_line([](std::string_view line) { return line.ends_with('{') || line.ends_with('}'); });
  const bool has_rows = !has_braces && any_line(is_row_of_values);
  const auto declares = [&](std::string_view line) {
    // "Machine A" may be a table's title.
    const bool is_sure =
        line.find('{') != std::string_view::npos ||
        (!named_as_sheet && (!has_rows || named_as_model || line.find('"') != std::string_view::npos));
    return is_sure && is_declaration(line);
  };
  const auto first_numbers = std::ranges::find_if(lines, is_number_line);
  if (std::any_of(lines.begin(), first_numbers, declares)) return FileKind::kModel;
  if (is_psplib(source)) return FileKind::kBenchmark;
  if (first_numbers != lines.end() &&
      (has_benchmark_format || (!named_as_sheet && find_route_sections(source.text)) ||
       begins_benchmark({lines.begin(), first_numbers}, {first_numbers, lines.end()}, named_as_sheet)))
    return FileKind::kBenchmark;
  if (any_line(declares)) return FileKind::kModel;
  if (named_as_sheet) return FileKind::kSpreadsheet;
  const bool has_separators =
      any_line([](std::string_view line) { return line.find_first_of(",;\t|") != std::string_view::npos; });
  if (!has_rows && (named_as_model || !has_separators)) return FileKind::kModel;
  while (!text.empty())
    if (is_declaration(take_line(text))) return FileKind::kModel;
  return FileKind::kSpreadsheet;
}

}  // namespace shopc
