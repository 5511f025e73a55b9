#include <algorithm>

#include "diagnostics/table_messages.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/sheet/headed_sheet.hpp"
#include "import/sheet/heading.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

using RowKind = InputChoice::Rows;

/// What the labels along one side of a table look like.
struct Side {
  int count = 0, machines = 0, sure_machines = 0, jobs = 0, sure_jobs = 0, fields = 0, numbers = 0, letters = 0,
      symbols = 0;
  /// Bolts called M8 and M10 are no machines.
  bool skips_numbers = false;

  void add(std::string_view label, const SheetContext& context) {
    if (label.empty() || is_total_label(label, true) || is_rent_label(label)) return;
    const Heading heading = parse_heading(label);
    const auto is_declared = [&](std::string_view name) {
      return !context.is_alone() && context.owners->find(name) >= 0;
    };
    if ((heading.field || heading.states_the_time()) && !is_declared(label)) {
      ++fields;
      return;
    }
    const std::optional<SeriesLabel> series = as_series(heading.subject);
    ++count;
    // "Poster printing" is a job.
    const bool is_short = series || heading.subject.find(' ') == std::string_view::npos;
    const bool is_machine =
        context.is_alone() ? is_machine_name(heading.subject) && (is_short || !heading.subject.ends_with("ing"))
                           : is_declared(label) || is_declared(heading.subject);
    machines += is_machine ? 1 : 0;
    // "Drill" may be a product, which "Drilling" and "Machine B" are not. "Task 1" may be a stage.
    const bool is_sure = !context.is_alone() || series || heading.subject.ends_with("ing");
    sure_machines += is_machine && is_sure ? 1 : 0;
    jobs += is_job_name(label) && series && series->stem != "task" ? 1 : 0;
    sure_jobs += series && (series->stem == "j" || series->stem == "job" || series->stem == "order") ? 1 : 0;
    numbers += kind_of_cell(label) != CellKind::kText ? 1 : 0;
    letters += series && series->stem.empty() && series->is_lettered ? 1 : 0;
    symbols += label.size() == 1 && heading_of_symbol(label.front()) ? 1 : 0;
    skips_numbers |= context.is_alone() && series && series->stem == "m" && series->place > count;
  }

  [[nodiscard]] bool is_of_machines() const { return 2 * machines > count && !skips_numbers; }
  [[nodiscard]] bool is_sure_of_machines() const { return is_of_machines() && 2 * sure_machines > count; }
  [[nodiscard]] bool is_of_jobs() const { return 2 * jobs > count; }
};

class Orienter {
 public:
  Orienter(const HeadedSheet& table, const SheetContext& context)
      : table_(table), sheet_(table.sheet), context_(context) {
    label_column_ = sheet_.column_count();
    for (std::size_t row = table.first_row; row < sheet_.row_count(); ++row)
      lower_to<std::size_t>(label_column_, sheet_.row(row).front().column);
    for (std::size_t row = table.first_row; row < std::min<std::size_t>(sheet_.row_count(), limits::kMachines);
         ++row)
      down_.add(sheet_.text(row, label_column_), context);
    for (std::size_t column = label_column_ + 1; column < sheet_.column_count(); ++column)
      across_.add(table.headings[column].text, context);
  }

  [[nodiscard]] RowKind find_rows() const {
    if (table_.first_row == sheet_.row_count()) return RowKind::kJobs;

    if (context_.choice.rows != RowKind::kUnsaid) return context_.choice.rows;
    if (table_.rows_by_size != RowKind::kUnsaid) return table_.rows_by_size;
    const std::string_view corner = table_.headings[label_column_].text;
    // "Job,saw,press", even over jobs called M1 and M2.
    if (across_.machines > 0 && !(down_.is_of_machines() && !across_.is_of_machines())) return RowKind::kJobs;
    // "Machine,door,shelf".
    if (is_labelled(corner, Topic::kMachineLabel) && !down_.is_of_jobs()) return RowKind::kMachines;
    // Rows called J1 and J2, or a column of due times.
    if (down_.is_of_jobs() || (across_.fields > 0 && down_.fields == 0 && !down_.is_sure_of_machines()))
      return RowKind::kJobs;
    const bool is_numbered = across_.count > 0 && across_.numbers + across_.letters == across_.count;
    // "Job,J1,J2", but not "Job,Part 1,Part 2". Or a row of due times under numbered columns.
    if ((across_.is_of_jobs() && (!names_jobs(corner) || 2 * across_.sure_jobs > across_.count)) ||
        (down_.fields > 0 && across_.fields == 0 && (is_numbered || !table_.has_header)))
      return RowKind::kMachines;
    if (down_.is_of_machines()) {
      if (!table_.has_header || (is_numbered && down_.count < across_.count) || down_.is_sure_of_machines())
        return RowKind::kMachines;
      ask("the rows are named as machines or as products could be");
    }
    if (!table_.has_header) ask("the table has no header");
    if (is_numbered && down_.count > 1 && down_.symbols == down_.count) ask("the rows are lettered as symbols are");
    // Textbooks number five or ten jobs across, over two or three machines.
    const bool is_wide = across_.count >= (across_.letters > 0 ? 5 : 4) && down_.count <= 3 && down_.numbers == 0 &&
                         across_.fields == 0;
    if (context_.is_alone() && is_numbered && (is_wide || (across_.numbers > 0 && !names_jobs(corner))))
      ask("the columns are only numbered or lettered");
    return RowKind::kJobs;
  }

  [[nodiscard]] bool has_labels() const {
    return down_.numbers < down_.count + down_.fields || (table_.has_header && names_labels());
  }

  [[nodiscard]] HeadedSheet turned() const {
    HeadedSheet result{Sheet(sheet_.delimiter())};
    const std::size_t rows = sheet_.row_count() - table_.first_row;
    if (rows >= limits::kColumns)
      context_.diagnostics.fail(message::kOverLimit, table_.header_span, "the number of machines",
                                limits::kMachines);
    if (rows * sheet_.column_count() > limits::kCells)
      context_.diagnostics.fail(message::kOverLimit, table_.header_span, "the number of cells", limits::kCells);
    const std::uint32_t shift = table_.has_header ? 1 : 0;
    result.headings.resize(rows + shift);
    if (table_.has_header) result.headings.front() = {"job", table_.header_span};
    for (std::size_t row = 0; row < rows && has_labels(); ++row)
      if (const Sheet::Cell* label = sheet_.cell(table_.first_row + row, label_column_))
        result.headings[row + shift] = label->token();
    for (std::size_t column = label_column_ + (has_labels() ? 1 : 0); column < sheet_.column_count(); ++column) {
      const ast::Token& name = table_.headings[column];
      result.sheet.add_cell({name.text, name.span}, context_.diagnostics);
      for (std::uint32_t row = 0; row < rows; ++row)
        if (const Sheet::Cell* cell = sheet_.cell(table_.first_row + row, column))
          result.sheet.add_cell({cell->text, cell->span, row + shift, cell->is_typed}, context_.diagnostics);
      result.sheet.end_row(name.text.empty() ? sheet_.cell_span(table_.first_row, column) : name.span, rows + shift,
                           context_.diagnostics);
    }
    result.header_span = table_.header_span;
    result.header_width = rows + shift;
    result.has_header = has_labels();
    result.is_turned = true;
    result.unit = table_.unit ? table_.unit : unit_in_title(table_.headings[label_column_].text);
    return result;
  }

 private:
  /// Whether the corner stands over labels that are numbers, and is not the first job's name.
  [[nodiscard]] bool names_labels() const {
    return !is_job_name(table_.headings[label_column_].text) && !as_series(table_.headings[label_column_].text);
  }

  [[noreturn]] void ask(std::string_view why) const {
    context_.diagnostics.fail(message::kChooseRows, table_.header_span, why);
  }

  const HeadedSheet& table_;
  const Sheet& sheet_;
  const SheetContext& context_;
  std::size_t label_column_;
  Side down_, across_;
};

}  // namespace

bool has_a_row_for_each_machine(const HeadedSheet& table, const SheetContext& context) {
  return Orienter(table, context).find_rows() == RowKind::kMachines;
}

HeadedSheet turned(const HeadedSheet& table, const SheetContext& context) {
  return Orienter(table, context).turned();
}

}  // namespace shopc
