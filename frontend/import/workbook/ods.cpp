// OpenDocument spreadsheets (ISO/IEC 26300, part 3, section 9).
#include <map>
#include <set>

#include "import/sheet/cell_values.hpp"
#include "import/workbook/merges.hpp"
#include "import/workbook/ods_styles.hpp"
#include "import/workbook/worksheet.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// Calls `visit` with each node below `root`, in order, and goes into those for which it returns true. Deep nesting
/// takes no stack.
void visit_nodes(pugi::xml_node root, auto visit) {
  for (pugi::xml_node node = root.first_child(); !node.empty();) {
    if (visit(node) && !node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (node != root && node.next_sibling().empty()) node = node.parent();
    node = node == root ? pugi::xml_node() : node.next_sibling();
  }
}

/// What the cell shows, without any comment on it.
std::string shown_text(pugi::xml_node cell) {
  std::string text;
  visit_nodes(cell, [&](pugi::xml_node node) {
    const std::string_view name = local_name(node.name());
    if (node.parent() == cell && name != "p") return false;
    if (node.type() == pugi::node_pcdata) text += node.value();
    if (name == "s" || name == "tab" || name == "line-break" || (name == "p" && !text.empty())) text += ' ';
    return true;
  });
  return text;
}

/// A spreadsheet program stores what a formula shows, and a script at most a 0 in its place.
bool lacks_result(pugi::xml_node cell) {
  const std::string_view type = attribute_named(cell, "value-type"), value = attribute_named(cell, "value");
  const bool is_shown = !child_named(cell, "p").empty();
  if (type == "float" || type == "percentage" || type == "currency")
    return value.empty() || (!is_shown && stored_number(value) == 0);
  // A result may be empty text.
  const std::string result = std::string(type) + "-value";
  const auto holds_result = [&](pugi::xml_attribute attribute) { return local_name(attribute.name()) == result; };
  return !is_shown && cell.find_attribute(holds_result).empty();
}

bool is_out_of_sight(pugi::xml_node line) {
  const std::string_view visibility = attribute_named(line, "visibility");
  return visibility == "collapse" || visibility == "filter";
}

class OdsTableReader {
 public:
  OdsTableReader(const OdsFormats& formats, bool counts_from_1904, Worksheet& sheet, CellCounter& counter)
      : formats_(formats), counts_from_1904_(counts_from_1904), sheet_(sheet), counter_(counter) {}

  void read(pugi::xml_node table) {
    std::int64_t rows = 0, columns = 0;
    // Rows and columns may stand in groups.
    visit_nodes(table, [&](pugi::xml_node node) {
      const std::string_view name = local_name(node.name());
      if (name != "table-row" && name != "table-column") return name.starts_with("table-");
      const bool is_row = name == "table-row";
      std::int64_t& count = is_row ? rows : columns;
      const Worksheet::Range range{
          count, count + count_named(node, is_row ? "number-rows-repeated" : "number-columns-repeated", 1) - 1};
      count = range.last + 1;
      if (is_out_of_sight(node)) (is_row ? sheet_.hidden_rows : sheet_.hidden_columns).push_back(range);
      if (is_row) {
        read_row(node, range);
      } else {
        column_styles_.emplace(range.last, attribute_named(node, "default-cell-style-name"));
      }
      return false;
    });
    spread_merges(merges_, sheet_, counter_);
  }

 private:
  /// Null if neither the cell, nor its row, nor its column gives one.
  [[nodiscard]] const NumberFormat* format_of(pugi::xml_node cell, std::int64_t column) const {
    std::string_view style = attribute_named(cell, "style-name");
    if (style.empty()) style = attribute_named(cell.parent(), "default-cell-style-name");
    if (const auto own = column_styles_.lower_bound(column); style.empty() && own != column_styles_.end())
      style = own->second;
    const auto found = formats_.find(style);
    return found == formats_.end() ? nullptr : &found->second;
  }

  [[nodiscard]] std::string number_text(double value, const std::string& shown, const NumberFormat* format,
                                        bool is_money) const {
    std::string number = number_cell_text(value);
    if (shown == number && format == nullptr && !is_money) return number;
    if (const NumberFormat seen = format_showing(shown, is_money); seen.has_unit())
      return seen.text_of(value, counts_from_1904_);
    if (shown != number && shown.ends_with(number) && shown.find_first_not_of('0') == shown.size() - number.size())
      return shown;
    return format == nullptr ? number : format->text_of(value, counts_from_1904_);
  }

  [[nodiscard]] Worksheet::Cell read_cell(pugi::xml_node cell, std::int64_t column) const {
    const std::string_view type = attribute_named(cell, "value-type"), formula = attribute_named(cell, "formula");
    const std::string shown = shown_text(cell);
    const auto typed = [](std::string text) { return Worksheet::Cell{0, 0, std::move(text), true}; };
    if (!formula.empty() && is_failed_formula(shown)) return typed(shown);
    if (!formula.empty() && lacks_result(cell))
      return typed("=" + std::string(formula.substr(formula.find('=') + 1)));
    if (formula.ends_with("=TRUE()") || formula.ends_with("=FALSE()")) return {0, 0, shown};
    const NumberFormat* format = format_of(cell, column);
    if (type == "date" || type == "time") {
      const char* const like_shown = shown.empty() ? "" : shown.find(':') == std::string::npos ? "d" : "d h";
      return typed((format == nullptr ? NumberFormat(like_shown) : *format)
                       .text_of_iso(attribute_named(cell, std::string(type) + "-value"), counts_from_1904_));
    }
    if (type != "float" && type != "percentage" && type != "currency")
      return {0, 0, shown.empty() ? std::string(attribute_named(cell, "string-value")) : shown};
    const double value = stored_number(attribute_named(cell, "value"));
    if (type == "percentage") return typed(number_cell_text(value * 100) + "%");
    return typed(number_text(value, shown, format, type == "currency"));
  }

  void read_row(pugi::xml_node row, Worksheet::Range rows) {
    std::int64_t column = 0;
    for (const pugi::xml_node node : row.children()) {
      const std::string_view name = local_name(node.name());
      if (name != "table-cell" && name != "covered-table-cell") continue;
      const std::int64_t first_column = column;
      column += count_named(node, "number-columns-repeated", 1);
      Worksheet::Cell cell = name == "table-cell" ? read_cell(node, first_column) : Worksheet::Cell{};
      if (trimmed(cell.text).empty()) continue;
      if (const std::int64_t height = count_named(node, "number-rows-spanned", 1);
          height > 1 && count_named(node, "number-columns-spanned", 1) == 1)
        merges_.push_back({{rows.first, rows.first + height - 1}, first_column});
      for (cell.row = rows.first; cell.row <= rows.last && first_column < column; ++cell.row)
        for (cell.column = first_column; cell.column < column; ++cell.column) counter_.add(sheet_, cell);
    }
  }

  const OdsFormats& formats_;
  bool counts_from_1904_;
  Worksheet& sheet_;
  CellCounter& counter_;
  /// The default for cells, by the last column that has it.
  std::map<std::int64_t, std::string_view> column_styles_;
  std::vector<ColumnMerge> merges_;
};

}  // namespace

std::vector<Worksheet> read_ods(Archive& archive, CellCounter& counter) {
  const auto document = archive.read_xml("content.xml");
  const pugi::xml_node root = document->document_element(),
                       book = child_named(child_named(root, "body"), "spreadsheet");
  if (book.empty()) throw BadWorkbook("it is a document of another kind");
  std::set<std::string_view> hidden_styles;
  for (const pugi::xml_node style : child_named(root, "automatic-styles").children())
    if (attribute_named(child_named(style, "table-properties"), "display") == "false")
      hidden_styles.insert(attribute_named(style, "name"));
  const OdsFormats formats = read_ods_formats(archive, root);
  const pugi::xml_node day_zero = child_named(child_named(book, "calculation-settings"), "null-date");
  const bool counts_from_1904 = attribute_named(day_zero, "date-value").starts_with("1904-01-01");
  std::vector<Worksheet> sheets;
  for (const pugi::xml_node table : book.children()) {
    if (local_name(table.name()) != "table") continue;
    sheets.push_back({std::string(attribute_named(table, "name")),
                      hidden_styles.contains(attribute_named(table, "style-name"))});
    OdsTableReader(formats, counts_from_1904, sheets.back(), counter).read(table);
  }
  return sheets;
}

}  // namespace shopc
