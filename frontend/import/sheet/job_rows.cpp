#include "import/sheet/job_rows.hpp"

#include <algorithm>
#include <cmath>

#include "base/phrases.hpp"
#include "diagnostics/table_messages.hpp"
#include "import/sheet/column_notes.hpp"
#include "import/sheet/labels.hpp"
#include "import/sheet/local_numbers.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

/// "12" of "€12", "12 €" or "$12/h".
std::string_view sum_in(std::string_view text) {
  const std::size_t begin = std::min(text.find_first_of("0123456789"), text.size());
  return begin == text.size() ? text : text.substr(begin, text.find_last_of("0123456789") + 1 - begin);
}

std::string field_meant(const UsedColumn& column) {
  const auto& [name, suffix] = column.field;
  return suffix.empty() ? std::string(name.text) : fmt::format("{}.{}", name.text, suffix);
}

std::string columns_text(const SurveyedSheet& sheet, const SheetLayout& layout) {
  constexpr std::size_t kMostListed = 30;
  std::vector<std::string> machines, fields;
  for (const UsedColumn& column : layout.columns) {
    const std::string_view heading = sheet.heading(column.index);
    const std::string meant = field_meant(column);
    std::vector<std::string>& list = column.kind == FieldKind::kWork ? machines : fields;
    const bool is_as_headed = heading == meant || heading.empty() || column.kind == FieldKind::kWork;
    if (list.size() < kMostListed)
      list.push_back(is_as_headed ? fmt::format("'{}'", heading.empty() ? meant : heading)
                                  : fmt::format("'{}' ({})", heading, meant));
    if (list.size() == kMostListed) list.emplace_back("more");
  }
  const std::string names = !layout.name_column ? "numbered the jobs, and took"
                            : sheet.table.is_turned
                                ? "took the first row as the jobs' names,"
                                : fmt::format("took column {} as the jobs' names,", *layout.name_column + 1);
  const std::string times =
      machines.empty() ? "no column as a machine"
                       : fmt::format("{}{} as {}", sheet.table.is_turned ? "the rows " : "", list_text(machines),
                                     machines.size() == 1 ? "the machine" : "the machines, in that order");
  if (std::ranges::count(layout.columns, FieldKind::kRouting, &UsedColumn::kind) > 0)
    return fmt::format("{} {}{} as {}", names, layout.name_column ? "and " : "", list_text(fields),
                       fields.size() == 1 ? "a field" : "fields");
  return fmt::format(
      "{} {}{}", names, times,
      fields.empty() ? ""
                     : fmt::format(", and {} as {}", list_text(fields), fields.size() == 1 ? "a field" : "fields"));
}

class JobRowReader {
 public:
  JobRowReader(const SurveyedSheet& sheet, const SheetLayout& layout, const SheetContext& context)
      : surveyed_(sheet),
        table_(sheet.table),
        sheet_(table_.sheet),
        layout_(layout),
        context_(context),
        diagnostics_(context.diagnostics),
        cells_(sheet, layout.columns, context),
        totals_(cells_.columns().size()),
        subtotals_(totals_) {
    std::vector<std::size_t> used{layout.name_column.value_or(sheet.width())};
    for (const UsedColumn& column : layout.columns) used.push_back(column.index);
    labels_ = label_columns(sheet, used);
    add_naming_columns(layout.columns, labels_);
    std::erase(labels_, layout.name_column);
    std::map<std::size_t, std::string> roles;
    for (const UsedColumn& column : layout.columns)
      roles[column.index] = context.is_alone() && column.kind == FieldKind::kWork ? "machine" : field_meant(column);
    if (layout.name_column) roles[*layout.name_column] = "job";
    note_roles(sheet, roles, labels_, context);
  }

  void read(ast::Table& table) {
    for (const UsedColumn& column : cells_.columns()) table.header.push_back(column.field);
    table.damaged = layout_.has_errors;
    if (sheet_.row_count() * table.width() > limits::kCells)
      diagnostics_.fail(message::kOverLimit, table_.header_span, "the number of cells", limits::kCells);
    table.cells.reserve(sheet_.row_count() * table.width());
    for (std::size_t row = table_.first_row; row < sheet_.row_count(); ++row) read_row(row, table);
    if (jobs_ == 0 && context_.is_alone()) diagnostics_.fail(message::kNoJobRow, table_.header_span);
  }

 private:
  [[nodiscard]] bool is_near_the_end(std::size_t row) const { return row + 3 >= sheet_.row_count(); }
  [[nodiscard]] std::string_view label_of(std::size_t row) const {
    return layout_.name_column ? sheet_.text(row, *layout_.name_column) : "";
  }

  /// Whether the row's processing times are the sums of those before, of all or since the last total.
  [[nodiscard]] bool repeats_sums() const {
    const auto matches = [&](const std::vector<double>& sums) {
      bool any = false;
      for (std::size_t at = 0; at < values_.size(); ++at) {
        if (values_[at] == 0) continue;
        if (!(std::abs(values_[at] - sums[at]) <= 1e-4 * sums[at])) return false;
        any = true;
      }
      return any;
    };
    return matches(totals_) || matches(subtotals_);
  }

  /// True if the row is to be left out.
  bool check_for_total(std::size_t row, std::span<const ast::Token> cells) {
    values_.assign(cells.size(), 0);
    for (std::size_t at = 0; at < cells.size(); ++at)
      if (cells_.columns()[at].kind == FieldKind::kWork) values_[at] = rough_value(cells[at].text);
    const std::string_view name = label_of(row);
    const bool is_last = row + 1 == sheet_.row_count(), is_sum = repeats_sums(),
               is_labelled = is_total_label(name, false);
    const bool is_at_the_end = is_near_the_end(row) && is_only_followed_by_figures(row);
    // One time that equals a sum is mere chance, except at the end. So are two that are the sums of two rows.
    const bool has_several = std::ranges::count_if(values_, [](double value) { return value > 0; }) > 1;
    const bool is_beyond_chance = is_sum && has_several && jobs_ > 2 && is_at_the_end && !is_in_series(name);
    const bool has_no_name = layout_.name_column && name.empty();
    if (jobs_ > 0 && ((is_sum && (is_labelled || has_no_name)) || is_beyond_chance ||
                      (is_at_the_end && is_total_label(name, true)))) {
      Diagnostic& warning = diagnostics_.report(message::kTotalsLeftOut, sheet_.row_span(row));
      if (!is_labelled && !name.empty())
        warning.add(message::kIfItIsAJob, sheet_.row_span(row), context_.columns_option(name, "job"));
      std::ranges::fill(subtotals_, 0);
      return true;
    }
    if (is_labelled || (is_sum && (is_last || has_several) && jobs_ > 1))
      diagnostics_.report(message::kTotalsKept, sheet_.row_span(row));
    std::ranges::transform(totals_, values_, totals_.begin(), std::plus{});
    std::ranges::transform(subtotals_, values_, subtotals_.begin(), std::plus{});
    return false;
  }

  [[nodiscard]] bool is_only_followed_by_figures(std::size_t row) const {
    while (++row < sheet_.row_count())
      if (!is_total_label(label_of(row), true) && !is_rent_label(label_of(row))) return false;
    return true;
  }

  /// Whether it is named as the first job is, as J5 is after J1.
  [[nodiscard]] bool is_in_series(std::string_view name) const {
    const std::optional<SeriesLabel> own = as_series(name), first = as_series(label_of(table_.first_row));
    return own && first && own->stem == first->stem && own->is_lettered == first->is_lettered;
  }

  /// Whether all the other jobs are named in one series, and this last row is not.
  [[nodiscard]] bool breaks_the_series(std::size_t row) const {
    constexpr int kFewestInSeries = 3, kMostLookedAt = 50;
    if (jobs_ < kFewestInSeries || !is_only_followed_by_figures(row) || is_in_series(label_of(row)) ||
        label_of(row).empty())
      return false;
    for (int job = 0; job < std::min(jobs_, kMostLookedAt); ++job)
      if (!is_in_series(label_of(table_.first_row + job))) return false;
    return true;
  }

  [[nodiscard]] bool holds_rents(std::size_t row) const {
    const bool is_first = jobs_ == 0;
    if (!is_first && !(is_near_the_end(row) && is_only_followed_by_figures(row))) return false;
    const std::string_view label = label_of(row);
    const bool holds_money = std::ranges::any_of(cells_.columns(), [&](const UsedColumn& column) {
      return column.kind == FieldKind::kWork && has_currency_sign(sheet_.text(row, column.index));
    });
    if (is_rent_label(label) || (holds_money && !is_first)) return true;
    // In any language, a rate is something for each hour or day, and other figures are set off from the jobs.
    const std::vector<LabelWord> words = words_in(label);
    const bool is_a_rate =
        words.size() > 1 &&
        (label.find('/') != std::string_view::npos || local_time_unit(words.back().folded) ||
         std::ranges::any_of(words, [](const LabelWord& word) { return is_about(word.folded, Topic::kRent); }));
    const bool follows_a_blank_line =
        !is_first && !table_.is_turned && sheet_.row_span(row).begin > sheet_.row_span(row - 1).end + 1;
    return (is_a_rate || (follows_a_blank_line && !is_total_label(label, false) && words.size() > 1)) &&
           breaks_the_series(row);
  }

  /// They are taken only if it is plain that they are for one unit of the sheet's time.
  void read_rents(std::size_t row) {
    const std::string_view label = label_of(row);
    bool is_usable =
        context_.is_alone() && is_rent_label(label) && context_.file.machines.front().properties.empty();
    const auto check_period = [&](std::string_view text) {
      for (const LabelWord& word : words_in(text))
        if (const std::optional<TimeUnit> period = local_time_unit(word.folded))
          is_usable &= period == cells_.unit().value_or(TimeUnit::kHour);
    };
    check_period(label);
    const std::vector<LabelWord> words = words_in(label);
    const bool says_period = std::ranges::any_of(
        words, [](const LabelWord& word) { return local_time_unit(word.folded) || word.folded == "unit"; });
    is_usable &= says_period || (!cells_.unit() && case_folded(label).starts_with("rent"));
    for (const UsedColumn& column : cells_.columns()) {
      const std::string_view text = sheet_.text(row, column.index);
      check_period(text);
      is_usable &= column.kind != FieldKind::kWork || text.empty() ||
                   (is_local_number(sum_in(text)) && !text.starts_with('-'));
    }
    if (!is_usable) {
      diagnostics_
          .report(message::kRentsLeftOut, sheet_.row_span(row),
                  context_.is_alone() ? "give them with --rent, for each unit of time"
                                      : "a model gives them with its machines")
          .add(message::kIfItIsAJob, sheet_.row_span(row), context_.columns_option(label, "job"));
      return;
    }
    for (const UsedColumn& column : cells_.columns()) {
      const Sheet::Cell* cell = sheet_.cell(row, column.index);
      const auto machine = std::ranges::find(context_.file.machines, column.field.name.text,
                                             [](const ast::Machine& own) { return own.name.text; });
      if (column.kind != FieldKind::kWork || cell == nullptr || machine == context_.file.machines.end()) continue;
      machine->properties.push_back(
          {{"rent", cell->span},
           {{cells_.number_text({sum_in(cell->text), cell->span, 0, cell->is_typed}), cell->span}}});
    }
    diagnostics_.report(message::kRentsTaken, sheet_.row_span(row));
  }

  void report_empty_cells(std::size_t row, std::string_view name) {
    bool skips = false;
    for (const UsedColumn& column : cells_.columns()) {
      const Sheet::Cell* cell = sheet_.cell(row, column.index);
      if (column.kind == FieldKind::kQuantity && cell == nullptr)
        diagnostics_.report(message::kExpected, sheet_.cell_span(row, column.index), "the number of pieces",
                            "an empty cell");
      if (column.kind != FieldKind::kWork) continue;
      skips |= cell == nullptr || cell->text == "-";
      if (cell == nullptr)
        diagnostics_.report(message::kEmptyTime, sheet_.cell_span(row, column.index), name, column.field.name.text);
    }
    for (const UsedColumn& column : cells_.columns())
      if (column.kind == FieldKind::kCost && sheet_.cell(row, column.index) == nullptr && !skips)
        diagnostics_.report(message::kEmptyCost, sheet_.cell_span(row, column.index), name, column.field.name.text);
  }

  void read_row(std::size_t row, ast::Table& table) {
    const bool has_values = std::ranges::any_of(
        cells_.columns(), [&](const UsedColumn& column) { return sheet_.cell(row, column.index) != nullptr; });
    if (!has_values && label_of(row).empty()) return;
    const Role::Kind said = role_of_row(label_of(row), context_);
    if (said == Role::Kind::kIgnore) return;
    const bool may_be_no_job = said != Role::Kind::kJob;
    if (may_be_no_job && has_values && holds_rents(row)) return read_rents(row);
    const bool has_failed_sum = jobs_ > 0 && is_total_label(label_of(row), true) &&
                                std::ranges::any_of(sheet_.row(row), [](const Sheet::Cell& cell) {
                                  return cell.is_typed && is_failed_formula(cell.text);
                                });
    if (has_failed_sum) {
      diagnostics_.report(message::kTotalsLeftOut, sheet_.row_span(row));
      return;
    }
    const std::size_t first = table.cells.size();
    table.cells.push_back(layout_.name_column
                              ? ast::Token{label_of(row), sheet_.cell_span(row, *layout_.name_column)}
                              : ast::Token{context_.file.keep(std::to_string(jobs_ + 1)), sheet_.row_span(row)});
    for (const UsedColumn& column : cells_.columns()) table.cells.push_back(cells_.read(row, column));
    const ast::Token name = table.cells[first];
    if (may_be_no_job && check_for_total(row, std::span(table.cells).subspan(first + 1)))
      return table.cells.resize(first);
    if (may_be_no_job && is_near_the_end(row) && name.text.find(' ') != std::string_view::npos &&
        breaks_the_series(row))
      diagnostics_.report(message::kOddLastRow, name.span, name.text, context_.columns_option(name.text, "ignore"));
    ++jobs_;
    if (name.text.empty()) {
      diagnostics_.report(message::kNoJobName, name.span);
      table.cells.resize(first);
    } else if (has_values) {
      report_empty_cells(row, name.text);
      add_labels(surveyed_, labels_, name.text, {&row, 1}, context_.file);
    }
  }

  const SurveyedSheet& surveyed_;
  const HeadedSheet& table_;
  const Sheet& sheet_;
  const SheetLayout& layout_;
  const SheetContext& context_;
  Diagnostics& diagnostics_;
  CellReader cells_;
  std::vector<double> totals_, subtotals_, values_;
  std::vector<std::size_t> labels_;
  int jobs_ = 0;
};

}  // namespace

void read_job_rows(const SurveyedSheet& sheet, const SheetContext& context, ast::Table& table) {
  const SheetLayout layout = find_layout(sheet, context);
  const bool is_plain = layout.is_plain && layout.name_column && !sheet.table.is_turned;
  if (context.is_alone() || (!is_plain && !layout.has_errors)) {
    Diagnostic& taken =
        context.diagnostics.report(message::kColumnsTaken, sheet.table.header_span, columns_text(sheet, layout));
    if (!layout.name_column && !sheet.table.is_turned) taken.add(message::kJobsNumbered, {});
  }
  JobRowReader(sheet, layout, context).read(table);
}

}  // namespace shopc
