#include <fmt/format.h>

#include "report/bill_section.hpp"
#include "report/conventions.hpp"
#include "report/fleet.hpp"
#include "report/formats.hpp"
#include "report/hire_sections.hpp"
#include "report/question_sections.hpp"
#include "report/risk_sections.hpp"
#include "report/sections.hpp"
#include "report/text_gantt.hpp"
#include "report/text_layout.hpp"
#include "report/wording.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// The short answer is not wrapped, so that its order can be pasted into `--sequence`.
std::string answer_text(const Result& result, bool full) {
  auto lines = answer_lines(result);
  for (std::string& note : caveats(result)) lines.push_back({"Note", std::move(note)});
  std::size_t width = 0;
  for (const auto& line : lines) raise_to(width, line.label.size() + 2);
  std::string out;
  for (const auto& [label, value, kind, may_show_money] : lines) {
    const std::string lead = fmt::format("{}{:{}}", full ? "  " : "", label + ":", width);
    out +=
        full ? wrapped(lead, value, kind == AnswerLine::Kind::kOrder ? ", " : " ") : lead + printable(value) + '\n';
  }
  return out;
}

}  // namespace

std::string text_report(const Result& result, bool full, bool color) {
  const Model& model = result.model;
  std::string out;
  if (full) out += heading_text(model.title + ": " + size_text(model), color) + '\n';
  out += answer_text(result, full);
  for (const Step& section : question_sections(result, full)) out += section_text(section, 0, color);
  if (has_fleet(result)) out += section_text(fleet_section(result), 0, color);
  if (has_bookings(result)) out += section_text(bookings_section(result), 0, color);
  if (has_bill(result)) out += section_text(bill_section(result), 0, color);
  if (result.risk) out += section_text(risk_section(result), 0, color);
  if (result.risk && !model.estimates.empty())
    out += section_text(spread_section(result), 0, color) + section_text(drivers_section(result), 0, color);
  if (full) {
    out += '\n' + heading_text("Conventions in force", color);
    for (const std::string& line : conventions(model)) out += wrapped("  - ", line);
  }
  if (const std::optional<Schedule>& schedule = result.solution.schedule; schedule && full) {
    if (const Step rental = rental_section(result); rental.table) out += section_text(rental, 0, color);
    out += '\n' + heading_text("Gantt chart", color) + text_gantt(model, *schedule);
    for (const Step& section : work_sections(result)) out += section_text(section, 0, color);
    for (const Step& section : further_sections(result)) out += section_text(section, 0, color);
  }
  if (result.front && !result.front->points.empty())
    out += section_text(front_section(model, *result.front), 0, color);
  if (!result.comparison.empty()) out += section_text(comparison_section(result), 0, color);
  int number = 0;
  for (const Step& step : result.steps) out += section_text(step, ++number, color);
  return out;
}

}  // namespace shopc
