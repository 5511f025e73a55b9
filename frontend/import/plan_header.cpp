#include "import/plan_header.hpp"

#include <algorithm>
#include <string>

#include "import/sheet/vocabulary.hpp"

namespace shopc {
namespace {

/// By column, with the surest first, and a bar around each.
constexpr std::array<std::string_view, PlanHeader::kColumns> kOtherWords{
    "|job name|job no|job number|job id|order|order no|order number|work order|works order|wo|task|task "
    "name|activity|name|",
    "|machine name|work centre|work center|workcentre|workcenter|resource|plant|",
    "|start at|start time|start date|started|actual start|begin|from|",
    "|end at|end time|end date|ended|finish|finish time|finish date|finished|actual end|actual finish|to|",
    "|copy no|",
    "|",
    "|",
    "|",
    "|work left|time left|remaining|remaining work|",
    "|pinned|locked|",
    "|state|",
    "|step no|step number|"};

/// In lower case, with a space between its words, and without what is in brackets.
std::string plain_heading(std::string_view text) {
  std::string plain;
  for (const LabelWord& word : words_in(text))
    if (!word.is_in_brackets) plain += (plain.empty() ? "" : " ") + word.folded;
  return plain;
}

PlanHeader header_in(const Sheet& sheet, std::size_t row) {
  PlanHeader header{row};
  std::array<std::size_t, PlanHeader::kColumns> ranks{};
  ranks.fill(std::string_view::npos);
  for (const Sheet::Cell& cell : sheet.row(row)) {
    const std::string heading = plain_heading(cell.text);
    for (int column = 0; column < PlanHeader::kColumns && !heading.empty(); ++column) {
      const std::size_t other = kOtherWords[column].find("|" + heading + "|");
      const std::size_t rank = heading == plain_heading(PlanHeader::kWords[column]) ? 0
                               : other == std::string_view::npos                    ? other
                                                                                    : other + 1;
      if (rank >= ranks[column]) continue;
      ranks[column] = rank;
      header.columns[column] = cell.column;
    }
  }
  return header;
}

}  // namespace

PlanHeader find_plan_header(const Sheet& sheet) {
  constexpr std::size_t kMostTitleRows = 20;
  for (std::size_t row = 0; row < std::min(sheet.row_count(), kMostTitleRows); ++row)
    if (const PlanHeader header = header_in(sheet, row);
        header.columns[PlanHeader::kJob] && header.columns[PlanHeader::kStart])
      return header;
  return header_in(sheet, 0);
}

}  // namespace shopc
