#include "report/page/tables.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "problem/teams.hpp"
#include "report/page/markup.hpp"
#include "report/text_layout.hpp"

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

/// Under the heading of its day, a moment needs only its time; and the end of a day needs none.
std::string moment_html(const Model& model, const Handout::Moment& moment, std::string_view group, bool has_year) {
  // Nobody works to the second.
  const Time minute = model.scale.second * 60,
             at = model.dates ? moment.at - Time{(moment.at - model.dates->first_midnight()).raw % minute.raw}
                              : moment.at;
  std::string text = instant_text(model, at, moment.edge);
  if (!group.empty() && text.starts_with(group)) return text.substr(group.size() + 1);
  text = instant_text(model, at, moment.edge, has_year);
  if (text.ends_with(" 24:00")) text.resize(text.rfind(' '));
  return fmt::format(R"(<span class="when">{}</span>)", text);
}

std::string load_cell(const Model& model, const ThingUse& use) {
  constexpr int kSteps = 5;
  if (!use.held) return "<td></td>";
  const std::string held = time_text(model, to_time(use.held)), peak = amount_text(use.peak);
  const std::string title = fmt::format("{}{}; at most {} at once", held,
                                        use.on_duty ? " of " + time_text(model, to_time(use.on_duty)) : "", peak);
  const Machine& thing = model.machines[use.thing];
  const std::string share = use.on_duty ? fmt::format("{:.0f}%", std::max(1.0, 100 * use.share())) : escaped(held);
  return fmt::format(R"(<td class="shade-{}" title="{}">{}{}</td>)",
                     std::min<int>(kSteps - 1, static_cast<int>(use.share() * kSteps)), escaped(title), share,
                     greatest_count(thing) > 1 ? fmt::format("<small>{} at once</small>", peak) : "");
}

}  // namespace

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

std::string handout_html(const Model& model, const Handout& handout, bool has_year) {
  std::vector<std::string_view> classes;
  std::string out = R"(<div class="wide"><table class="handout"><thead><tr>)";
  for (std::size_t column = 0; column < handout.columns.size(); ++column) {
    const auto has_figure = [&](const Handout::Row& row) {
      return std::holds_alternative<Handout::Figure>(row.cells[column]);
    };
    classes.emplace_back(std::ranges::any_of(handout.rows, has_figure) ? R"( class="figure")" : "");
    out += fmt::format(R"(<th scope="col"{}>{}</th>)", classes.back(), escaped(handout.columns[column].heading));
  }
  out += "</tr></thead><tbody>\n";
  for (std::string_view group; const Handout::Row& row : handout.rows) {
    if (std::exchange(group, row.group) != row.group)
      out += fmt::format("</tbody><tbody><tr class=\"group\"><th scope=\"rowgroup\" colspan=\"{}\">{}</th></tr>\n",
                         classes.size(), escaped(group));
    out += row.job == kNoJob ? R"(<tr class="booking">)"
                             : fmt::format(R"(<tr data-job="{}"{}>)", escaped(model.jobs[row.job].name),
                                           row.is_late ? R"( class="late")" : "");
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const Handout::Cell& cell = row.cells[column];
      out += fmt::format("<td{}>", classes[column]);
      if (const auto* text = std::get_if<std::string>(&cell)) out += escaped(*text);
      if (const auto* figure = std::get_if<Handout::Figure>(&cell)) out += escaped(figure->text);
      if (const auto* moment = std::get_if<Handout::Moment>(&cell))
        out += moment_html(model, *moment, column < 2 ? group : "", has_year);
      out += "</td>";
    }
    out += "</tr>\n";
  }
  return out + "</tbody></table></div>\n";
}

std::string loads_html(const Model& model, const Loads& loads) {
  std::string out = fmt::format(R"(<div class="wide"><table class="loads"><thead><tr><th scope="col">{}</th>)",
                                model.dates ? "Week of" : "From");
  for (const Time from : loads.period_starts)
    out += fmt::format(R"(<th scope="col">{}</th>)",
                       model.dates ? day_text(model, from, {false, true, false}) : model.text(from));
  out += "</tr></thead><tbody>\n";
  for (const std::vector<ThingUse>& row : loads.uses) {
    const Machine& thing = model.machines[row.front().thing];
    const int count = greatest_count(thing);
    out += fmt::format(R"(<tr><th scope="row"><bdi>{}</bdi>{}</th>)", escaped(thing.name),
                       count > 1 && !thing.is_unlimited ? fmt::format(" × {}", count) : "");
    for (const ThingUse& use : row) out += load_cell(model, use);
    out += "</tr>\n";
  }
  return out + "</tbody></table></div>\n";
}

}  // namespace shopc
