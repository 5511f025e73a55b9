// Office Open XML workbooks (ECMA-376, part 1, section 18).
#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <optional>

#include "import/benchmark_tree.hpp"
#include "import/sheet/cell_values.hpp"
#include "import/workbook/iso_times.hpp"
#include "import/workbook/library_cells.hpp"
#include "import/workbook/merges.hpp"
#include "import/workbook/number_format.hpp"
#include "import/workbook/worksheet.hpp"
#include "source/limits.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

bool is_true(std::string_view value) { return value == "1" || value == "true"; }

constexpr std::size_t kEscapeLength = 7;

/// The UTF-16 code that `text` begins with, as in "_x000D_".
std::optional<char32_t> escaped_code(std::string_view text) {
  if (text.size() < kEscapeLength || !text.starts_with("_x") || text[kEscapeLength - 1] != '_') return std::nullopt;
  unsigned code = 0;
  const char* end = &text[kEscapeLength - 1];
  return std::from_chars(&text[2], end, code, 16).ptr == end ? std::optional<char32_t>(code) : std::nullopt;
}

/// Such a code stands for a character that XML cannot hold, and "_x005F_" for the '_' of text that only looks so.
std::string unescaped(std::string_view text) {
  constexpr char32_t kFirstHalf = 0xD800, kSecondHalf = 0xDC00, kPastHalves = 0xE000;
  std::string out;
  while (!text.empty()) {
    std::optional<char32_t> code = escaped_code(text);
    std::size_t length = kEscapeLength;
    if (code >= kFirstHalf && code < kPastHalves) {
      const char32_t first = code.value_or(0), second = escaped_code(text.substr(length)).value_or(0);
      const bool is_pair = first < kSecondHalf && second >= kSecondHalf && second < kPastHalves;
      code = is_pair ? std::optional<char32_t>(0x10000 + (first - kFirstHalf) * 0x400 + (second - kSecondHalf))
                     : std::nullopt;
      length += kEscapeLength;
    }
    if (code) {
      append_utf8(out, *code == 0 ? ' ' : *code);
    } else {
      out += text.front();
    }
    text.remove_prefix(code ? length : 1);
    // Windows' line break is one, as it is in a CSV.
    if (out.ends_with("\r\n")) out.erase(out.size() - 2, 1);
  }
  return out;
}

/// Libraries cannot calculate, so they ask the program that opens the file to. With calculation set to manual,
/// XlsxWriter does not, and is known by the version that it claims.
bool is_left_to_calculate(pugi::xml_node settings) {
  return is_true(attribute_named(settings, "fullCalcOnLoad")) ||
         (attribute_named(settings, "calcId") == "124519" && attribute_named(settings, "calcOnSave") == "0");
}

/// Plain, or in runs with fonts of their own. Its phonetic guide is no part of it.
std::string string_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node part : item.children()) {
    const std::string_view name = local_name(part.name());
    if (name == "t" || name == "r") text += unescaped((name == "t" ? part : child_named(part, "t")).text().get());
  }
  return text;
}

struct CellPlace {
  std::int64_t row, column;
};
/// Of "B7", from 0.
CellPlace place_of(std::string_view reference) {
  constexpr std::size_t kMostLetters = 4;
  const std::size_t letters = std::min(reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), reference.size());
  const std::int64_t row = whole_number(reference.substr(letters));
  if (letters == 0 || letters > kMostLetters || row < 1) throw BadWorkbook("a cell has no valid place");
  std::int64_t column = 0;
  for (const char letter : reference.substr(0, letters)) column = 26 * column + letter - 'A' + 1;
  return {std::min(row - 1, limits::kRows), column - 1};
}

class XlsxReader {
 public:
  XlsxReader(Archive& archive, CellCounter& counter) : archive_(archive), counter_(counter) {}

  std::vector<Worksheet> read() {
    const std::string path = target_of(relations_of(""), "/officeDocument");
    if (!path.ends_with(".xml")) throw BadWorkbook("it is no .xlsx or .ods workbook; save it as one of those");
    const auto document = archive_.read_xml(path);
    const pugi::xml_node workbook = document->document_element();
    if (local_name(workbook.name()) != "workbook") throw BadWorkbook("it is a document of another kind");
    counts_from_1904_ = is_true(attribute_named(child_named(workbook, "workbookPr"), "date1904"));
    is_from_a_library_ = is_left_to_calculate(child_named(workbook, "calcPr"));
    const std::map<std::string, Relation> relations = relations_of(path);
    read_strings(target_of(relations, "/sharedStrings"));
    read_formats(target_of(relations, "/styles"));
    std::vector<Worksheet> sheets;
    std::vector<Unsettled> unsettled;
    for (const pugi::xml_node listed : child_named(workbook, "sheets").children()) {
      const auto relation = relations.find(std::string(attribute_named(listed, "id")));
      if (relation == relations.end() || !relation->second.type.ends_with("/worksheet")) continue;
      const std::string_view state = attribute_named(listed, "state");
      sheets.push_back({unescaped(attribute_named(listed, "name")), !state.empty() && state != "visible"});
      unsettled.push_back(
          read_sheet(archive_.read_xml(relation->second.target)->document_element(), sheets.back()));
    }
    const bool has_results = std::ranges::any_of(unsettled, &LibraryCells::has_results, &Unsettled::doubted);
    for (std::size_t at = 0; at < sheets.size(); ++at) {
      unsettled[at].doubted.settle_formulas(sheets[at], has_results);
      unsettled[at].doubted.settle_timedeltas(sheets[at]);
      spread_merges(unsettled[at].merges, sheets[at], counter_);
    }
    return sheets;
  }

 private:
  struct Relation {
    std::string type, target;
  };
  /// What is left to do to a sheet once all have been read.
  struct Unsettled {
    LibraryCells doubted;
    std::vector<ColumnMerge> merges;
  };

  /// By id. The targets are names in the archive, and never paths on the disk.
  std::map<std::string, Relation> relations_of(const std::filesystem::path& part) {
    std::map<std::string, Relation> relations;
    const auto document = archive_.read_xml((part.parent_path() / "_rels" / part.filename()).string() + ".rels");
    for (const pugi::xml_node relation : document->document_element().children())
      relations[std::string(attribute_named(relation, "Id"))] = {
          std::string(attribute_named(relation, "Type")),
          (part.parent_path() / attribute_named(relation, "Target")).lexically_normal().relative_path().string()};
    return relations;
  }

  static std::string target_of(const std::map<std::string, Relation>& relations, std::string_view type) {
    for (const auto& [id, relation] : relations)
      if (relation.type.ends_with(type)) return relation.target;
    return {};
  }

  void read_strings(const std::string& path) {
    if (path.empty() || !archive_.has(path)) return;
    const auto document = archive_.read_xml(path);
    for (const pugi::xml_node item : document->document_element().children())
      if (local_name(item.name()) == "si") strings_.push_back(string_item(item));
  }

  void read_formats(const std::string& path) {
    if (path.empty()) return;
    const auto document = archive_.read_xml(path);
    std::map<std::int64_t, NumberFormat> own;
    for (const pugi::xml_node format : child_named(document->document_element(), "numFmts").children())
      own[count_named(format, "numFmtId", INT32_MAX)] =
          NumberFormat(unescaped(attribute_named(format, "formatCode").substr(0, limits::kNameCharacters)));
    for (const pugi::xml_node style : child_named(document->document_element(), "cellXfs").children()) {
      const std::int64_t id = count_named(style, "numFmtId", 0);
      if (local_name(style.name()) != "xf") continue;
      formats_.push_back(own.contains(id) ? own[id] : NumberFormat::built_in(id));
      indents_.push_back(
          std::min<std::int64_t>(limits::kNesting, count_named(child_named(style, "alignment"), "indent", 0)));
    }
  }

  [[nodiscard]] const NumberFormat& format_of(pugi::xml_node cell) const {
    static const NumberFormat kGeneral;
    const std::size_t style = count_named(cell, "s", 0);
    return style < formats_.size() ? formats_[style] : kGeneral;
  }

  [[nodiscard]] Worksheet::Cell read_cell(pugi::xml_node cell, CellPlace place) const {
    const std::string_view type = attribute_named(cell, "t"), value = child_named(cell, "v").text().get();
    const auto text = [&](std::string content) {
      if (const std::size_t style = count_named(cell, "s", 0); style < indents_.size())
        content.insert(0, indents_[style], ' ');
      return Worksheet::Cell{place.row, place.column, std::move(content)};
    };
    const auto typed = [&](std::string content) {
      return Worksheet::Cell{place.row, place.column, std::move(content), true};
    };
    if (type == "inlineStr" && !child_named(cell, "is").empty()) return text(string_item(child_named(cell, "is")));
    if (const pugi::xml_node formula = child_named(cell, "f"); value.empty()) {
      const bool gives_no_text = type == "str" && !child_named(cell, "v").empty();
      return formula.empty() || gives_no_text ? text("") : typed("=" + unescaped(formula.text().get()));
    }
    if (type == "s") {
      const std::int64_t index = whole_number(trimmed(value));
      if (index < 0 || index >= static_cast<std::int64_t>(strings_.size()))
        throw BadWorkbook("a cell's text is missing");
      return text(strings_[index]);
    }
    if (type == "str" || type == "inlineStr") return text(unescaped(value));
    if (type == "b") return text(is_true(value) ? "TRUE" : "FALSE");
    if (type == "e") return typed(std::string(value));
    if (const std::optional<double> days = type == "d" && value.starts_with('P') ? iso_days(value) : std::nullopt)
      return typed(duration_in_units(*days));
    if (type == "d") return typed(format_of(cell).text_of_iso(value, counts_from_1904_));
    return typed(format_of(cell).text_of(stored_number(value), counts_from_1904_));
  }

  void note_cell(pugi::xml_node cell, std::size_t index, std::int64_t column, LibraryCells& doubted) const {
    const std::string_view type = attribute_named(cell, "t"), value = child_named(cell, "v").text().get();
    if (const pugi::xml_node formula = child_named(cell, "f"); !formula.empty()) {
      doubted.note_formula(index, unescaped(formula.text().get()), value);
    } else if (type.empty() || type == "n") {
      doubted.note_number(index, column, stored_number(value), format_of(cell).is_whole_number());
    }
  }

  Unsettled read_sheet(pugi::xml_node root, Worksheet& sheet) {
    CellPlace place{-1, -1};
    LibraryCells doubted;
    for (const pugi::xml_node row : child_named(root, "sheetData").children()) {
      if (local_name(row.name()) != "row") continue;
      place = {std::max<std::int64_t>(0, count_named(row, "r", place.row + 2) - 1), -1};
      if (is_true(attribute_named(row, "hidden"))) sheet.hidden_rows.push_back({place.row, place.row});
      for (const pugi::xml_node cell : row.children()) {
        if (local_name(cell.name()) != "c") continue;
        const std::string_view reference = attribute_named(cell, "r");
        place = reference.empty() ? CellPlace{place.row, place.column + 1} : place_of(reference);
        const std::size_t index = sheet.cells.size();
        counter_.add(sheet, read_cell(cell, place));
        if (is_from_a_library_ && sheet.cells.size() > index) note_cell(cell, index, place.column, doubted);
      }
    }
    for (const pugi::xml_node columns : child_named(root, "cols").children())
      if (is_true(attribute_named(columns, "hidden")))
        sheet.hidden_columns.push_back({count_named(columns, "min", 0) - 1, count_named(columns, "max", 0) - 1});
    std::vector<ColumnMerge> merges;
    for (const pugi::xml_node merge : child_named(root, "mergeCells").children()) {
      const std::string_view range = attribute_named(merge, "ref");
      if (range.find(':') == std::string_view::npos) continue;
      const CellPlace first = place_of(range.substr(0, range.find(':'))),
                      last = place_of(range.substr(range.find(':') + 1));
      if (first.column == last.column) merges.push_back({{first.row, last.row}, first.column});
    }
    return {std::move(doubted), std::move(merges)};
  }

  Archive& archive_;
  CellCounter& counter_;
  bool counts_from_1904_ = false, is_from_a_library_ = false;
  std::vector<std::string> strings_;
  /// By a cell's style.
  /// By style.
  std::vector<NumberFormat> formats_;
  std::vector<std::size_t> indents_;
};

}  // namespace

std::vector<Worksheet> read_xlsx(Archive& archive, CellCounter& counter) {
  return XlsxReader(archive, counter).read();
}

}  // namespace shopc
