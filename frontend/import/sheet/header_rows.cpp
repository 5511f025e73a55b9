#include <algorithm>
#include <set>
#include <tuple>

#include "diagnostics/table_messages.hpp"
#include "import/benchmark_tree.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/headed_sheet.hpp"
#include "import/sheet/heading.hpp"
#include "import/sheet/local_numbers.hpp"

namespace shopc {
namespace {

constexpr std::size_t kMostTitleRows = 50, kMostRowsToFindHeader = 2000;

bool is_wordy(const Sheet::Cell& cell) {
  return kind_of_cell(cell.text) == CellKind::kText && !(cell.is_typed && is_failed_formula(cell.text));
}

/// In a row of units.
bool says_no_unit(const Sheet::Cell& cell) {
  return cell.token().is_none() || cell.text == "(-)" || cell.text == "[-]";
}

class HeaderFinder {
 public:
  HeaderFinder(const Sheet& sheet, const SheetContext& context)
      : sheet_(sheet),
        context_(context),
        title_rows_(std::min(sheet.row_count(), kMostTitleRows)),
        has_values_(sheet.column_count()) {
    mark_columns_of_values(std::min(sheet.row_count() / 2, kMostTitleRows));
    mark_columns_of_values(1);
  }

  /// Nothing if the table begins with its values.
  [[nodiscard]] std::optional<std::size_t> header_row() const {
    if (const std::optional<std::size_t> known = row_with_known_names()) return known;
    const auto columns = static_cast<std::size_t>(std::count(has_values_.begin() + 1, has_values_.end(), 1));
    std::size_t header = 0, best = 0;
    bool has_words = false, is_settled = false;
    for (std::size_t row = 0; row < title_rows_; ++row) {
      const auto [reach, words] = reach_of(row);
      if (2 * reach > columns && std::ranges::any_of(sheet_.row(row), [](const Sheet::Cell& cell) {
            return is_keyword(cell.text, "job");
          }))
        return row;
      if (stands_over_a_split_row(row)) return row;
      if (is_settled) continue;
      // A column of numbers with no header must not hand the title to the first job.
      if (reach > best && (words > 0 || !has_words || reach > 2 * best))
        std::tie(header, best, has_words) = std::tuple(row, reach, words > 0);
      is_settled = reach >= best && words == 0 && has_words;
    }
    if (best == 0) return header_of_words();
    return has_words || numbers_the_columns(header) ? std::optional(header) : std::nullopt;
  }

  [[nodiscard]] std::size_t first_row_of_values() const {
    std::size_t row = 0;
    while (row + 1 < sheet_.row_count() && std::ranges::all_of(sheet_.row(row), is_wordy)) ++row;
    return row;
  }

  /// Whether the row under a header goes on with it, as a row of units does.
  [[nodiscard]] bool continues_header(std::size_t row) const {
    if (row + 1 >= sheet_.row_count()) return false;
    if (std::ranges::all_of(sheet_.row(row), says_no_unit)) return true;
    if (reach_of(row).second == 0 || !std::ranges::all_of(sheet_.row(row), [](const Sheet::Cell& cell) {
          return is_wordy(cell) || says_no_unit(cell);
        }))
      return false;
    // A first job whose times are all slips has a name, and nothing of a header about it.
    const Sheet::Cell& first = sheet_.row(row).front();
    const std::string_view above = sheet_.text(row - 1, first.column);
    const bool has_name = first.column == sheet_.row(row + 1).front().column && first.text != above &&
                          !names_jobs(first.text) && !says_no_unit(first);
    const bool is_unit_label = is_about(case_folded(first.text), Topic::kPiece) || is_keyword(first.text, "units");
    return (!has_name && first.column <= first_column_of_values()) || (has_name && is_unit_label) ||
           std::ranges::any_of(sheet_.row(row), [&](const Sheet::Cell& cell) {
             return has_values_[cell.column] &&
                    (adds_to_a_name(cell.text) || is_machine_name(cell.text) || cell.text.starts_with('('));
           });
  }

  /// Whether the row over a header is the first part of it, and no title.
  [[nodiscard]] bool begins_header(std::size_t row) const {
    const std::span<const Sheet::Cell> upper = sheet_.row(row), lower = sheet_.row(row + 1);
    const auto needs_a_name = [&](const Sheet::Cell& cell) {
      return has_values_[cell.column] && adds_to_a_name(cell.text);
    };
    const auto fills_a_gap = [&](const Sheet::Cell& cell) {
      return sheet_.cell(row + 1, cell.column) == nullptr && row + 2 < sheet_.row_count() &&
             sheet_.cell(row + 2, cell.column) != nullptr && (has_values_[cell.column] || upper.size() > 1);
    };

    std::set<std::string_view> distinct;
    const bool repeats =
        std::ranges::any_of(lower, [&](const Sheet::Cell& cell) { return !distinct.insert(cell.text).second; });
    const bool spans_groups = upper.size() > 1 && (repeats || std::ranges::count_if(lower, needs_a_name) > 1);
    return std::ranges::all_of(upper, is_wordy) && (spans_groups || std::ranges::any_of(upper, fills_a_gap));
  }

  /// "Setup", "Run time" or "(min)".
  static bool adds_to_a_name(std::string_view text) {
    const Heading heading = parse_heading(text);
    return local_time_unit(text) ||
           (heading.subject.empty() &&
            (heading.says_time || heading.is_per_piece || heading.is_rate || heading.field == FieldKind::kSetup ||
             heading.field == FieldKind::kProbability));
  }

 private:
  /// Those in which at least half of the cells from `first_row` on are values, or begin like one.
  void mark_columns_of_values(std::size_t first_row) {
    std::vector<int> values(sheet_.column_count()), balance(sheet_.column_count());
    for (std::size_t row = first_row; row < std::min(sheet_.row_count(), kMostRowsToFindHeader); ++row) {
      for (const Sheet::Cell& cell : sheet_.row(row)) {
        const bool is_value = !is_wordy(cell);
        values[cell.column] += is_value ? 1 : 0;
        balance[cell.column] += is_value || is_plain_integer(cell.text.substr(0, 1)) ? 1 : -1;
      }
    }
    for (std::size_t column = 0; column < has_values_.size(); ++column)
      if (values[column] > 0 && balance[column] >= 0) has_values_[column] = 1;
  }

  /// With no column of values, as in a table of routes, only its words can tell the header from a title.
  [[nodiscard]] std::size_t header_of_words() const {
    for (std::size_t row = 0; row < title_rows_; ++row)
      if (sheet_.row(row).size() > 1 && is_labelled(sheet_.row(row).front().text, Topic::kJobLabel)) return row;
    for (std::size_t row = 0; row < title_rows_; ++row)
      if (sheet_.row(row).size() > 1) return row;
    return 0;
  }

  /// A first job with an unquoted comma reaches further than its header, and must not outdo it.
  [[nodiscard]] bool stands_over_a_split_row(std::size_t row) const {
    const std::span<const Sheet::Cell> cells = sheet_.row(row);
    if (sheet_.delimiter() != ',' || row + 2 >= sheet_.row_count() || cells.size() < 2 ||
        !names_jobs(cells.front().text) || !std::ranges::all_of(cells, is_wordy) ||
        sheet_.row_width(row + 1) <= sheet_.row_width(row))
      return false;
    const std::span<const Sheet::Cell> next = sheet_.row(row + 1);
    const bool has_more_text = std::ranges::count_if(next, is_wordy) >= size_of(cells);
    return !is_wordy(next.back()) && (has_more_text || sheet_.row_width(row + 2) == sheet_.row_width(row));
  }

  [[nodiscard]] std::size_t first_column_of_values() const {
    return std::ranges::find(has_values_, 1) - has_values_.begin();
  }

  /// How many of a row's cells stand in columns of values, and how many of those are words.
  [[nodiscard]] std::pair<std::size_t, std::size_t> reach_of(std::size_t row) const {
    std::size_t reach = 0, words = 0;
    for (const Sheet::Cell& cell : sheet_.row(row)) {
      if (!has_values_[cell.column] || cell.column == 0) continue;
      ++reach;
      words += is_wordy(cell) ? 1 : 0;
    }
    return {reach, words};
  }

  [[nodiscard]] std::optional<std::size_t> row_with_known_names() const {
    std::pair<std::ptrdiff_t, std::size_t> best{0, 0};
    for (std::size_t row = 0; row < title_rows_ && !context_.is_alone(); ++row) {
      const std::span<const Sheet::Cell> cells = sheet_.row(row);
      const auto is_known = [&](const Sheet::Cell& cell) {
        return resolve_field({cell.token()}, *context_.owners) || is_keyword(cell.text, "steps");
      };
      // A machine's name before its times heads no column.
      const bool has_times =
          cells.size() > 1 && is_wordy(cells.front()) && !is_known(cells[1]) && !is_wordy(cells[1]);
      // Where machines are named by numbers, a job's times may repeat those names, and must not outdo the header.
      std::set<std::string_view> numbers;
      const auto counts = [&](const Sheet::Cell& cell) {
        return is_known(cell) && (is_wordy(cell) || numbers.insert(cell.text).second);
      };
      if (const auto known = std::ranges::count_if(cells, counts);
          known > best.first && !has_times && (cells.size() > 1 || cells.front().column > 0) &&
          (known > 1 || row == 0 || reach_of(row).first == reach_of(row).second))
        best = {known, row};
    }
    return best.first > 0 ? std::optional(best.second) : std::nullopt;
  }

  /// As "Chair,1,2,3" does. A row such as "M1,1,2,3" holds times.
  [[nodiscard]] bool numbers_the_columns(std::size_t row) const {
    const std::span<const Sheet::Cell> cells = sheet_.row(row);
    const std::span<const Sheet::Cell> numbers = cells.subspan(cells.front().column == 0 ? 1 : 0);
    const std::string_view corner = sheet_.text(row, 0);
    if (row + 1 == sheet_.row_count() || sheet_.row(row + 1).front().column > 0) return false;
    if (corner.empty() || names_jobs(corner) || is_labelled(corner, Topic::kMachineLabel) ||
        corner.find_first_of("/\\") != std::string_view::npos)
      return true;
    if (!is_wordy(cells.front()) || as_series(corner) || is_machine_name(corner)) return false;
    std::size_t next = 1;
    return numbers.size() > 2 && std::ranges::all_of(numbers, [&](const Sheet::Cell& cell) {
             return cell.text == std::to_string(next++);
           });
  }

  const Sheet& sheet_;
  const SheetContext& context_;
  std::size_t title_rows_;
  std::vector<char> has_values_;
};

/// A word in the upper row also heads the empty cells to its right, as a merged cell does.
void join_header_rows(HeadedSheet& table, std::size_t upper_row, ast::File& file) {
  const Sheet::Cell* group = nullptr;
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const Sheet::Cell *own = table.sheet.cell(upper_row, column), *lower = table.sheet.cell(upper_row + 1, column);
    if (own != nullptr) group = own;
    if (lower == nullptr || says_no_unit(*lower)) {
      table.headings[column] = own == nullptr ? ast::Token{} : own->token();
      continue;
    }
    const bool adds = HeaderFinder::adds_to_a_name(lower->text);
    const bool is_grouped = group != nullptr && (adds || parse_heading(group->text).subject.empty());
    const Sheet::Cell* upper = is_grouped ? group : own;
    table.headings[column] = lower->token();
    if (upper == nullptr || upper->text == lower->text || (column == 0 && names_jobs(lower->text))) continue;
    const Heading outer = parse_heading(upper->text), inner = parse_heading(lower->text);
    const bool heads_several = table.sheet.cell(upper_row, column + 1) == nullptr &&
                               table.sheet.cell(upper_row + 1, column + 1) != nullptr;
    if (!adds && (inner.field || (heads_several && !outer.subject.empty()))) continue;
    std::string joined = fmt::format("{} {}", upper->text, lower->text);
    if (local_time_unit(lower->text)) joined = fmt::format("{} ({})", upper->text, lower->text);
    if (!adds && (outer.subject.empty() || is_labelled(upper->text, Topic::kMachineLabel)))
      joined = fmt::format("{} {}", lower->text, outer.subject.empty() ? upper->text : "");
    table.headings[column].text = trimmed(file.keep(std::move(joined)));
  }
  table.has_two_header_rows = true;
}

/// Passes over a first row that gives the numbers of jobs and machines.
void take_size_row(HeadedSheet& table) {
  const std::span<const Sheet::Cell> first = table.sheet.row(table.first_row);
  const auto rows = static_cast<std::int64_t>(table.sheet.row_count() - table.first_row - 1),
             columns = static_cast<std::int64_t>(table.sheet.column_count());
  if (first.size() != 2 || columns == 2) return;
  const std::int64_t jobs = whole_number(first[0].text), machines = whole_number(first[1].text);
  if (std::minmax(jobs, machines) != std::minmax(rows, columns)) return;
  ++table.first_row;
  if (jobs != machines) table.rows_by_size = jobs == rows ? InputChoice::Rows::kJobs : InputChoice::Rows::kMachines;
}

}  // namespace

HeadedSheet find_header(Sheet sheet, const SheetContext& context) {
  if (sheet.row_count() == 0) context.diagnostics.fail(message::kNoHeader, context.source.start());
  HeadedSheet table{std::move(sheet)};
  const Sheet& cells = table.sheet;
  const HeaderFinder finder(cells, context);
  const std::optional<std::size_t> header = finder.header_row();
  table.headings.resize(cells.column_count());
  table.has_header = header.has_value();
  std::size_t first = header.value_or(finder.first_row_of_values());
  table.first_row = header ? first + 1 : first;
  table.header_span = cells.row_span(first);
  table.header_width = header ? cells.row_width(first) : cells.column_count();
  if (!header) take_size_row(table);
  if (header) {
    for (const Sheet::Cell& cell : cells.row(first)) table.headings[cell.column] = cell.token();
    if (finder.continues_header(first + 1)) {
      raise_to(table.header_width, cells.row_width(table.first_row++));
      join_header_rows(table, first, context.file);
    } else if (first > 0 && finder.begins_header(first - 1)) {
      raise_to(table.header_width, cells.row_width(--first));
      join_header_rows(table, first, context.file);
    }
  }
  for (std::size_t row = 0; row < first; ++row)
    for (const Sheet::Cell& cell : cells.row(row))
      if (!table.unit) table.unit = unit_in_title(cell.text);
  for (std::size_t row = 0; row < first; ++row)
    if (std::ranges::any_of(cells.row(row).subspan(1),
                            [](const Sheet::Cell& cell) { return is_local_number(cell.text); }))
      context.diagnostics.report(message::kRowsAboveHeader, cells.row_span(row));
  return table;
}

}  // namespace shopc
