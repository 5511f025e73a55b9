#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "page_assets.hpp"
#include "report/bill_section.hpp"
#include "report/conventions.hpp"
#include "report/fleet.hpp"
#include "report/formats.hpp"
#include "report/handouts/handouts.hpp"
#include "report/hire_sections.hpp"
#include "report/page/diagrams.hpp"
#include "report/page/gantt.hpp"
#include "report/page/headline.hpp"
#include "report/page/markup.hpp"
#include "report/page/programme_chart.hpp"
#include "report/page/spread_plots.hpp"
#include "report/page/summary.hpp"
#include "report/page/tables.hpp"
#include "report/question_sections.hpp"
#include "report/risk_sections.hpp"
#include "report/sections.hpp"

namespace shopc {
namespace {

std::string contents_html(const Step& step) {
  std::string out = step.table ? table_html(*step.table) : "";
  if (!step.tree.empty()) out += tree_drawing(step.tree);
  for (const std::string& sentence : step.sentences) out += fmt::format("<p>{}</p>\n", escaped(sentence));
  return out;
}

// The script shows them.
constexpr std::string_view kZoomControl =
    R"(<label class="zoom" hidden>Zoom <input type="range" min="0" max="7" step="0.25" value="0"></label>)";
constexpr std::string_view kFilterControls =
    R"(<form id="filter" role="search" hidden><input type="search" name="words" placeholder="Find a job or label" aria-label="Show only the jobs with these words">)"
    R"(<label><input type="checkbox" name="late"> Late</label><label><input type="checkbox" name="decides"> Deciding</label></form>)";

class Page {
 public:
  explicit Page(const Result& result)
      : result_(result),
        model_(result.model),
        schedule_(result.solution.schedule),
        is_summary_(schedule_ && needs_summary(*schedule_)),
        shows_prices_(result.prices == Prices::kShown) {
    if (has_handouts(result)) plan_.emplace(result);
  }

  std::string html() {
    if (schedule_) add_charts();
    add_questions();
    if (schedule_) add_money();
    if (plan_) add_handouts();
    if (shows_prices_) add_workings();
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
        "content=\"width=device-width, initial-scale=1\">\n<title>{}</title>\n<style>\n{}</style></head>\n"
        "<body><main{}>\n{}{}{}</main>\n<script>\n{}</script>\n</body></html>\n",
        escaped(model_.title), kPageStyle, is_for_a_planner() ? R"( class="planner")" : "", headline_html(result_),
        is_for_a_planner() ? fmt::format("<nav>{}{}</nav>\n", links_, kFilterControls) : "", body_, kPageScript);
  }

 private:
  /// A line from a paper has no use for handouts.
  [[nodiscard]] bool is_for_a_planner() const {
    return plan_ && (model_.dates || model_.allows_overtaking || !model_.labels.empty());
  }

  void add_view(std::string_view id, std::string_view title, std::string_view contents,
                std::string_view controls = "") {
    links_ += fmt::format(R"(<a href="#{}">{}</a>)", id, title);
    body_ += fmt::format("<section id=\"{}\" class=\"view\"><div class=\"bar\"><h2>{}</h2>{}</div>\n{}</section>\n",
                         id, title, controls, contents);
  }

  [[nodiscard]] Step fitted(Step step) const { return is_summary_ ? cut_short(std::move(step)) : std::move(step); }

  void add(Step step, std::string_view heading = "h2", std::string_view drawing = "") {
    const std::string title = escaped(step.title);
    body_ += fmt::format("<section><{0}>{1}</{0}>\n{2}{3}</section>\n", heading, title, drawing,
                         contents_html(fitted(std::move(step))));
  }

  void add_charts() {
    const auto add_programme = [&] { add_view("programme", "Programme", programme_chart(*plan_), kZoomControl); };
    const bool has_tasks = plan_ && model_.stand_in() != kNoMachine;
    if (has_tasks) add_programme();
    const auto is_a_things = [&](const WorkList& list) { return list.machine != model_.stand_in(); };
    const std::string_view hint = is_summary_
                                      ? "The shade shows how busy each machine is. Point at a patch for its times."
                                      : "Point at a job, or move to it with Tab, to trace it.";
    if (!has_tasks || std::ranges::any_of(schedule_->work_lists, is_a_things))
      add_view("machines", "Gantt chart", page_gantt(model_, *schedule_, result_.prices, !has_tasks),
               fmt::format(R"(<p id="traced" class="quiet hint" aria-live="polite">{}</p>{})", hint, kZoomControl));
    if (!has_tasks && is_for_a_planner()) add_programme();
  }

  void add_questions() {
    for (Step& section : question_sections(result_, true)) {
      if (section.title != kScenariosTitle) {
        add(std::move(section));
      } else if (shows_prices_) {
        add_view("scenarios", kScenariosTitle, contents_html(section));
      }
    }
  }

  // Each hire stands once, among the bookings.
  void add_money() {
    if (has_bookings(result_)) {
      Step bookings = bookings_section(result_);
      if (has_fleet(result_) && shows_prices_)
        bookings.sentences.insert(bookings.sentences.begin(), fleet_summary(result_));
      add_view("bookings", "Bookings", contents_html(fitted(std::move(bookings))));
    }
    if (!shows_prices_) return;
    if (has_fleet(result_) && !has_bookings(result_)) add(fleet_section(result_));
    if (has_bill(result_))
      add_view("bill", "The bill", contents_html(fitted(bill_section(result_, !has_bookings(result_)))));
    if (result_.risk) add(risk_section(result_));
    if (result_.risk && !model_.estimates.empty()) {
      add(spread_section(result_), "h3", spread_plots(model_, *schedule_, *result_.risk));
      add(drivers_section(result_), "h3");
    }
  }

  void add_handouts() {
    if (!is_for_a_planner()) return;
    const bool has_year = needs_year(model_, *schedule_);
    for (const auto& [id, handout] :
         {std::pair{"look-ahead", look_ahead(*plan_)}, {"order-book", order_book(*plan_)}})
      if (!handout.rows.empty()) add_view(id, handout.title, handout_html(model_, handout, has_year));
    if (const Loads loads = loads_of(model_, *schedule_); !loads.uses.empty())
      add_view("load", "Load",
               loads_html(model_, loads) +
                   "<p class=\"quiet\">The share of the open time of all its copies or members in which each works "
                   "or is set up.</p>\n");
    std::string lists;
    for (const Handout& list : dispatch_lists(*plan_))
      lists += fmt::format(
          "<details><summary><bdi>{}</bdi> <span class=\"quiet\">{}</span></summary>\n{}</details>\n",
          escaped(list.title), counted(size_of(list.rows), "line"), handout_html(model_, list, has_year));
    if (!lists.empty()) add_view("dispatch", "Dispatch lists", lists);
  }

  void add_workings() {
    if (schedule_) {
      if (Step rental = rental_section(result_); rental.table) add(std::move(rental));
      if (!is_summary_ && (!is_for_a_planner() || !model_.allows_overtaking))
        for (Step& section : work_sections(result_)) add(std::move(section));
    }
    if (const std::optional<Front>& front = result_.front; front && !front->points.empty())
      add(front_section(model_, *front), "h2", front->points.size() > 1 ? front_plot(model_, *front) : "");
    if (!result_.comparison.empty()) add(comparison_section(result_));
    if (!result_.steps.empty()) {
      body_ += "<div class=\"steps\"><h2>Worked steps</h2>\n";
      for (const Step& step : result_.steps) add(step, "h3");
      body_ += "</div>\n";
    }
    if (schedule_)
      for (Step& section : further_sections(result_)) add(std::move(section));
    add({"Conventions in force", conventions(model_)});
  }

  const Result& result_;
  const Model& model_;
  const std::optional<Schedule>& schedule_;
  bool is_summary_, shows_prices_;
  std::optional<PlanByJob> plan_;
  std::string links_, body_;
};

}  // namespace

std::string html_report(const Result& result) { return Page(result).html(); }

}  // namespace shopc
