#include "report/text_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr std::string_view kIndent = "  ";

bool is_decimal(std::string_view cell) {
  return cell.find_first_not_of("0123456789.+-%<") == std::string_view::npos;
}

std::size_t fraction_length(std::string_view cell) {
  const std::size_t point = cell.find_first_of(".%");
  return point == std::string_view::npos ? 0 : cell.size() - point;
}

/// The header, a rule and the cells of one column, all equally wide.
std::vector<std::string> aligned_column(const Table& table, std::size_t column) {
  std::vector<std::string> cells{printable(table.header[column]), ""};
  for (const auto& row : table.rows) cells.push_back(printable(row[column]));
  const bool is_figures = is_figure_column(table, column);
  if (is_figures && std::all_of(cells.begin() + 2, cells.end(), is_decimal)) {
    std::size_t longest = 0;
    for (std::size_t at = 2; at < cells.size(); ++at) raise_to(longest, fraction_length(cells[at]));
    for (std::size_t at = 2; at < cells.size(); ++at) cells[at].append(longest - fraction_length(cells[at]), ' ');
  }
  int width = 0;
  for (const std::string& cell : cells) raise_to(width, display_width(cell));
  cells[1].assign(table.lists_jobs(column) && column + 1 == table.header.size() ? std::min(width, 20) : width, '-');
  for (std::string& cell : cells) cell.insert(is_figures ? 0 : cell.size(), width - display_width(cell), ' ');
  return cells;
}

void draw_branches(const std::vector<TreeNode>& tree, const std::vector<std::vector<int>>& children, int node,
                   const std::string& lead, std::string& out) {
  for (const int child : children[node]) {
    const bool is_last = child == children[node].back();
    out += fmt::format("{}{}-- ({})  {}{}\n", lead, is_last ? '`' : '|', printable(tree[child].label),
                       tree[child].value, tree[child].chosen ? "  *" : "");
    draw_branches(tree, children, child, lead + (is_last ? "    " : "|   "), out);
  }
}

std::string tree_text(const std::vector<TreeNode>& tree) {
  std::vector<std::vector<int>> children(tree.size());
  for (int node = 1; node < size_of(tree); ++node) children[tree[node].parent].push_back(node);
  std::string out = fmt::format("{}{} (* leads to the answer)\n", kIndent, tree.front().label);
  draw_branches(tree, children, 0, std::string(kIndent), out);
  return out;
}

}  // namespace

std::string wrapped(std::string_view first, std::string_view text, std::string_view breaks) {
  const std::string safe = printable(text);
  const int indent = display_width(first);
  std::string out(first);
  int column = indent;
  for (std::string_view rest = safe; !rest.empty();) {
    const std::string_view word = rest.substr(0, std::min(rest.find(breaks), rest.size()) + breaks.size());
    rest.remove_prefix(word.size());
    if (column > indent && column + display_width(trimmed(word)) > kPageWidth) {
      out.back() = '\n';
      out.append(indent, ' ');
      column = indent;
    }
    out += word;
    column += display_width(word);
  }
  return out + '\n';
}

bool is_date(std::string_view cell) {
  return cell.size() > 3 && cell[3] == ' ' && cell.find(':') != std::string_view::npos;
}

bool is_figure_column(const Table& table, std::size_t column) {
  if (table.lists_jobs(column) || (column == 0 && !table.begins_with_figures)) return false;
  if (std::ranges::count(table.name_columns, static_cast<int>(column)) > 0) return false;
  return std::ranges::all_of(table.rows, [&](const auto& row) {
    if (table.has_dates && is_date(row[column])) return false;
    return row[column].empty() || row[column].find_first_of("0123456789-[") != std::string::npos;
  });
}

std::string table_text(const Table& table) {
  std::vector<std::vector<std::string>> columns;
  for (std::size_t column = 0; column < table.header.size(); ++column)
    columns.push_back(aligned_column(table, column));
  const auto width_of = [&](std::size_t column) { return display_width(columns[column][1]) + size_of(kIndent); };
  std::string out;
  for (std::size_t first = 1, last = 1; first == 1 || first < columns.size(); first = std::max(last, first + 1)) {
    // An order may run over the edge: it is last, and means nothing apart from its row.
    for (int width = width_of(0);
         last < columns.size() && (last == first || table.lists_jobs(last) || width + width_of(last) <= kPageWidth);
         ++last)
      width += width_of(last);
    if (first > 1) out += '\n';
    for (std::size_t line = 0; line < columns.front().size(); ++line) {
      out.append(kIndent).append(columns.front()[line]);
      for (std::size_t column = first; column < last; ++column) out.append(kIndent).append(columns[column][line]);
      out.erase(out.find_last_not_of(' ') + 1);
      out += '\n';
    }
  }
  return out;
}

std::string heading_text(std::string_view title, bool color) {
  return color ? fmt::format("\x1b[1m{}\x1b[0m\n", printable(title)) : printable(title) + '\n';
}

std::string section_text(const Step& step, int number, bool color) {
  std::string out =
      "\n" + heading_text(number == 0 ? step.title : fmt::format("{}. {}", number, step.title), color);
  if (step.table) out += table_text(*step.table);
  if (!step.tree.empty()) out += tree_text(step.tree);
  if (!step.sentences.empty() && (step.table || !step.tree.empty())) out += '\n';
  for (const std::string& sentence : step.sentences) out += wrapped(kIndent, sentence);
  return out;
}

}  // namespace shopc
