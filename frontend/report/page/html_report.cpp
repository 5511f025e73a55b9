#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "page_assets.hpp"
#include "report/advice.hpp"
#include "report/bill_section.hpp"
#include "report/conventions.hpp"
#include "report/fleet.hpp"
#include "report/formats.hpp"
#include "report/hire_sections.hpp"
#include "report/page/diagrams.hpp"
#include "report/page/gantt.hpp"
#include "report/page/markup.hpp"
#include "report/page/spread_plots.hpp"
#include "report/page/summary.hpp"
#include "report/question_sections.hpp"
#include "report/risk_sections.hpp"
#include "report/sections.hpp"
#include "report/text_layout.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

/// On paper a cell may wrap, but not within a date.
std::string cell_html(const Table& table, const std::string& cell) {
  if (!table.has_dates || !is_date(cell)) return escaped(cell);
  const std::size_t dash = std::min(cell.find(" - "), cell.size());
  const auto unbroken = [](std::string_view part) {
    return fmt::format(R"(<span class="when">{}</span>)", escaped(part));
  };
  return unbroken(cell.substr(0, dash)) + (dash < cell.size() ? " " + unbroken(cell.substr(dash + 1)) : "");
}

std::string table_html(const Table& table) {
  std::vector<std::string_view> classes;
  std::string out = R"(<div class="wide"><table><thead><tr>)";
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    classes.emplace_back(is_figure_column(table, column)          ? R"( class="figure")"
                         : table.lists_jobs(column) && column > 1 ? R"( class="long")"
                                                                  : "");
    out += fmt::format(R"(<th scope="col"{}>{}</th>)", classes.back(), escaped(table.header[column]));
  }
  out += "</tr></thead><tbody>\n";
  for (const auto& row : table.rows) {
    out += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column)
      out += fmt::format("<td{}>{}</td>", classes[column], cell_html(table, row[column]));
    out += "</tr>\n";
  }
  return out + "</tbody></table></div>\n";
}

std::string section_html(const Step& step, std::string_view heading = "h2", std::string_view drawing = "") {
  std::string out = fmt::format("<section><{0}>{1}</{0}>\n{2}", heading, escaped(step.title), drawing);
  if (step.table) out += table_html(*step.table);
  if (!step.tree.empty()) out += tree_drawing(step.tree);
  for (const std::string& sentence : step.sentences) out += fmt::format("<p>{}</p>\n", escaped(sentence));
  return out + "</section>\n";
}

std::string order_html(const Model& model, const Schedule& schedule) {
  constexpr int kMostJobsInSummary = 50;
  const bool is_summary = needs_summary(schedule);
  const int all = size_of(schedule.order), shown = is_summary ? std::min(all, kMostJobsInSummary) : all;
  std::string out =
      is_summary ? fmt::format("<p id=\"summary\"><strong>{}</strong></p>\n", summary_notice(schedule)) : "";
  out += R"(<ol class="order" aria-label="The order of the jobs">)";
  for (int place = 0; place < shown; ++place)
    out += fmt::format("<li><bdi>{}</bdi></li>", escaped(model.jobs[schedule.order[place]].name));
  out += "</ol>\n";
  if (shown < all) out += fmt::format("<p class=\"quiet\">These are the first {} of {} jobs.</p>\n", shown, all);
  return out;
}

std::string answer_html(const Result& result) {
  const Model& model = result.model;
  std::string out = fmt::format(
      "<header><h1>{}</h1><p class=\"quiet\">{}</p></header>\n<dl class=\"answer\">", escaped(model.title),
      result.is_from_a_table ? "Read as " + escaped(reading_text(model)) : size_text(model));
  for (const auto& [label, value, kind] : answer_lines(result))
    if (kind == AnswerLine::Kind::kFact)
      out += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(label), escaped(value));
  const std::string_view status = name_of(result.solution.status);
  out += fmt::format("</dl>\n<p class=\"status {0}\"><strong>{0}</strong>{1}</p>\n", status,
                     escaped(status_text(result).substr(status.size())));
  if (result.advice) out += fmt::format("<p>Cheaper: {}</p>\n", escaped(advice_text(model, *result.advice)));
  for (const std::string& note : caveats(result)) out += fmt::format("<p class=\"quiet\">{}</p>\n", escaped(note));
  return result.solution.schedule ? out + order_html(model, *result.solution.schedule) : out;
}

constexpr std::string_view kChartHeading =
    R"(<section><div class="bar"><h2>Gantt chart</h2><label id="zoom-control" hidden>Zoom <input id="zoom" type="range" min="0" max="7" step="0.25" value="0"></label></div>)"
    R"(<p id="traced" class="quiet hint" aria-live="polite">)";
constexpr std::string_view kTracingHint =
                               "Point at a job, or move to it with Tab, to trace it across the machines.",
                           kShadingHint =
                               "The shade shows how busy each machine is. Point at a patch for its times.";

}  // namespace

std::string html_report(const Result& result) {
  const Model& model = result.model;
  const std::optional<Schedule>& schedule = result.solution.schedule;
  const bool is_summary = schedule && needs_summary(*schedule);
  const auto fitted = [&](Step step, std::string_view heading = "h2") {
    return section_html(is_summary ? cut_short(std::move(step)) : std::move(step), heading);
  };
  std::string out = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
      "content=\"width=device-width, initial-scale=1\">\n"
      "<title>{}</title>\n<style>\n{}</style></head>\n<body><main>\n{}",
      escaped(model.title), kPageStyle, answer_html(result));
  for (Step& section : question_sections(result, true)) out += fitted(std::move(section));
  if (schedule) {
    if (has_fleet(result)) out += fitted(fleet_section(result));
    if (has_bookings(result)) out += fitted(bookings_section(result));
    if (has_bill(result)) out += fitted(bill_section(result));
    if (result.risk) out += section_html(risk_section(result));
    if (result.risk && !model.estimates.empty())
      out += section_html(spread_section(result), "h3", spread_plots(model, *schedule, *result.risk)) +
             section_html(drivers_section(result), "h3");
    out += fmt::format("{}{}</p>\n{}</section>\n", kChartHeading, is_summary ? kShadingHint : kTracingHint,
                       page_gantt(model, *schedule));
    if (const Step rental = rental_section(result); rental.table) out += fitted(rental);
    if (!is_summary)
      for (const Step& section : work_sections(result)) out += section_html(section);
  }
  if (result.front && !result.front->points.empty())
    out += section_html(front_section(model, *result.front), "h2",
                        result.front->points.size() > 1 ? front_plot(model, *result.front) : "");
  if (!result.comparison.empty()) out += section_html(comparison_section(result));
  if (!result.steps.empty()) {
    out += "<div class=\"steps\"><h2>Worked steps</h2>\n";
    for (const Step& step : result.steps) out += fitted(step, "h3");
    out += "</div>\n";
  }
  if (schedule)
    for (Step& section : further_sections(result)) out += fitted(std::move(section));
  out += section_html({"Conventions in force", conventions(model)});
  return out + fmt::format("</main>\n<script>\n{}</script>\n</body></html>\n", kPageScript);
}

}  // namespace shopc
