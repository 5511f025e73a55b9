#include "import/sheet/changeover_tables.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "import/evidence.hpp"

namespace shopc {
namespace {

bool has_word(std::string_view label, std::string_view wanted) {
  return std::ranges::count(words_in(label), wanted, &LabelWord::folded) > 0;
}

/// Jobs and machines may both be numbered or lettered, or be called tasks, so there the diagonal or the corner must
/// show it.
bool is_changeover_matrix(const SurveyedSheet& sheet, std::size_t label_column) {
  const auto name_in = [](std::string_view label) {
    const std::string folded = case_folded(label);
    return folded.starts_with("to ") || folded.starts_with("to_")       ? folded.substr(3)
           : folded.starts_with("from ") || folded.starts_with("from_") ? folded.substr(5)
                                                                        : folded;
  };
  std::map<std::string, std::size_t> columns;
  for (std::size_t column = label_column + 1; column < sheet.width(); ++column)
    if (!sheet.heading(column).empty()) columns.emplace(name_in(sheet.heading(column)), column);
  const std::vector<std::string_view>& labels = sheet.facts[label_column].texts;
  std::size_t matches = 0;
  bool has_empty_diagonal = true, has_own_names = false;
  for (std::size_t row = 0; row < labels.size(); ++row) {
    const auto across = columns.find(name_in(labels[row]));
    if (across == columns.end()) continue;
    ++matches;
    has_empty_diagonal &= !(sheet.facts[across->second].values[row] > 0);
    const std::optional<SeriesLabel> series = as_series(labels[row]);
    has_own_names |= !series || (!series->stem.empty() && series->stem != "m" && series->stem != "task");
  }
  // One more row may give the times from an idle machine.
  if (matches < 2 || matches + 1 < labels.size()) return false;
  const std::string_view corner = sheet.heading(label_column);
  return has_empty_diagonal || has_own_names || has_word(corner, "from") || mentions(corner, Topic::kSetup);
}

/// Whether the last columns form a square with a time everywhere but on its diagonal.
bool ends_in_a_hollow_square(const SurveyedSheet& sheet) {
  const std::size_t size = sheet.facts.front().values.size();
  if (size < 2 || size >= sheet.width()) return false;
  for (std::size_t row = 0; row < size; ++row)
    for (std::size_t place = 0; place < size; ++place)
      if ((sheet.facts[sheet.width() - size + place].values[row] > 0) == (place == row)) return false;
  return true;
}

/// For a matrix whose names differ across and down, as "J1" and "1" do.
void check_corner_and_diagonal(const SurveyedSheet& sheet, const Reading& changeovers,
                               const SheetContext& context) {
  const std::string_view corner = sheet.heading(0);
  const std::size_t rows = sheet.facts.front().values.size();
  const bool is_headed_so = rows > 1 && sheet.width() > 2 && sheet.width() >= rows && sheet.width() <= rows + 1 &&
                            (has_word(corner, "from") || mentions(corner, Topic::kSetup));
  const bool is_hollow = ends_in_a_hollow_square(sheet);
  if (is_headed_so && is_hollow)
    stop_between(context.diagnostics, sheet.table.header_span, "this table, with nothing on its diagonal,",
                 changeovers, {"its rows are jobs and its columns machines", "use --rows jobs"});
  if (is_headed_so || (is_hollow && rows > 2))
    warn_of_guess(context.diagnostics, sheet.table.header_span, "this square holds the times of jobs", changeovers);
}

bool is_changeover_list(const SurveyedSheet& sheet, std::size_t from) {
  if (from + 1 >= sheet.width()) return false;
  const ColumnFacts &first = sheet.facts[from], &second = sheet.facts[from + 1];
  const bool is_headed_so = has_word(sheet.heading(from), "from") && has_word(sheet.heading(from + 1), "to");
  if (!first.has_repeats() || (!is_headed_so && (first.holds_times() || second.holds_times()))) return false;
  const std::set names(first.texts.begin(), first.texts.end());
  return names.size() > 1 && (is_headed_so || names == std::set(second.texts.begin(), second.texts.end()));
}

}  // namespace

void refuse_changeovers(const SurveyedSheet& sheet, const SheetContext& context) {
  // A machine's name may come first.
  constexpr std::size_t kMostLeadingColumns = 3;
  const bool is_said = context.choice.rows != InputChoice::Rows::kUnsaid ||
                       std::ranges::count(sheet.roles, Role::Kind::kJob, &Role::kind) > 0;
  if (!context.is_alone() || !sheet.table.has_header || is_said) return;
  const Reading changeovers{"it holds changeovers",
                            "put them in a model's 'changeover' table, and give the jobs apart"};
  bool has_job_column = false;
  for (std::size_t column = 0; column < std::min(sheet.width(), kMostLeadingColumns); ++column) {
    if (is_changeover_matrix(sheet, column))
      stop_between(context.diagnostics, sheet.table.header_span, "this table, with the same names across and down,",
                   changeovers, {"its rows are jobs and its columns machines", "use --rows jobs"});
    if (!has_job_column && is_changeover_list(sheet, column))
      stop_between(
          context.diagnostics, sheet.span(column), "this table, with the same names in two columns,", changeovers,
          {fmt::format("'{}' names the jobs", sheet.key(column)), context.use_role(sheet.key(column), "job")});
    has_job_column |= is_labelled(sheet.heading(column), Topic::kJobLabel);
  }
  if (sheet.width() > 0) check_corner_and_diagonal(sheet, changeovers, context);
}

}  // namespace shopc
