#include "report/page/headline.hpp"

#include <fmt/format.h>

#include "report/advice.hpp"
#include "report/handouts/handout.hpp"
#include "report/page/markup.hpp"
#include "report/page/summary.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

std::string order_html(const Model& model, const Schedule& schedule) {
  constexpr int kMostJobsInSummary = 50;
  const bool is_summary = needs_summary(schedule);
  const int all = size_of(schedule.order), shown = is_summary ? std::min(all, kMostJobsInSummary) : all;
  std::string out = R"(<ol class="order" aria-label="The order of the jobs">)";
  for (int place = 0; place < shown; ++place)
    out += fmt::format("<li><bdi>{}</bdi></li>", escaped(model.jobs[schedule.order[place]].name));
  out += "</ol>\n";
  if (shown < all) out += fmt::format("<p class=\"quiet\">These are the first {} of {} jobs.</p>\n", shown, all);
  return out;
}

/// With the latest first.
std::string late_jobs_html(const Model& model, const Schedule& schedule) {
  constexpr int kMostNamed = 5;
  const auto late_by = [&](JobId job) { return schedule.completions[job] - model.jobs[job].due.value_or(kNever); };
  Order late = schedule.order;
  std::erase_if(late, [&](JobId job) { return late_by(job) <= Time{}; });
  std::ranges::stable_sort(late, std::greater{}, late_by);
  std::vector<std::string> entries;
  for (const JobId job : std::span(late).first(std::min(size_of(late), kMostNamed)))
    entries.push_back(fmt::format(
        "<bdi>{}</bdi> by {}", escaped(model.jobs[job].name),
        escaped(model.dates ? elapsed_figure(model, late_by(job)).text : time_text(model, late_by(job)))));
  if (size_of(late) > kMostNamed) entries.push_back(fmt::format("{} more", size_of(late) - kMostNamed));
  return late.empty() ? "" : fmt::format("<p id=\"late\"><strong>Late:</strong> {}.</p>\n", list_text(entries));
}

std::string tiles_html(const Result& result) {
  const Model& model = result.model;
  const std::optional<Schedule>& schedule = result.solution.schedule;
  std::vector<AnswerLine> lines = answer_lines(result);
  std::erase_if(lines, [&](const AnswerLine& line) {
    // A reader of dates has chosen no policy.
    return line.kind != AnswerLine::Kind::kFact || (line.label == "Policy" && model.dates) ||
           (result.prices == Prices::kHidden && line.may_show_money);
  });
  if (schedule && (features_of(model).has(Feature::kDueTimes) || features_of(model).has(Feature::kJobDeadlines)) &&
      !schedule->metrics.max_tardiness)
    lines.push_back({"Late", "None"});
  std::string out = R"(<dl class="answer">)";
  for (const AnswerLine& line : lines)
    out += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", escaped(line.label), escaped(line.value));
  return out + "</dl>";
}

std::string status_html(const Result& result) {
  const std::string_view status = name_of(result.solution.status);
  std::string out = fmt::format("<p class=\"status {0}\"><strong>{0}</strong>{1}</p>\n", status,
                                escaped(status_text(result).substr(status.size())));
  if (result.advice) out += fmt::format("<p>Cheaper: {}</p>\n", escaped(advice_text(result.model, *result.advice)));
  for (const std::string& note : caveats(result)) out += fmt::format("<p class=\"quiet\">{}</p>\n", escaped(note));
  return out;
}

}  // namespace

std::string headline_html(const Result& result) {
  const Model& model = result.model;
  const std::optional<Schedule>& schedule = result.solution.schedule;
  std::string out = fmt::format(
      "<header><div><h1>{}</h1><p class=\"quiet\">{}</p></div>{}</header>\n", escaped(model.title),
      result.is_from_a_table ? "Read as " + escaped(shortened(reading_text(model), 90)) : size_text(model),
      tiles_html(result));
  if (schedule) out += late_jobs_html(model, *schedule);
  if (result.prices == Prices::kShown || !schedule) out += status_html(result);
  if (schedule && needs_summary(*schedule))
    out += fmt::format("<p id=\"summary\"><strong>{}</strong></p>\n", summary_notice(*schedule));
  return schedule && !model.allows_overtaking ? out + order_html(model, *schedule) : out;
}

}  // namespace shopc
