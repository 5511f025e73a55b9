#include "report/page/programme_chart.hpp"

#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/page/chart_frame.hpp"
#include "report/page/markup.hpp"

namespace shopc {
namespace {

// Each row draws the links that lead to it, so that rows can be hidden, or break over pages.
class ProgrammeChart {
 public:
  explicit ProgrammeChart(const PlanByJob& plan)
      : plan_(plan),
        model_(plan.model),
        timeline_(plan.model, plan.schedule),
        order_(plan.programme_order()),
        rows_(order_.size()) {
    for (int place = 0, row = 0; place < size_of(order_); ++place) {
      row += begins_group(place) ? 1 : 0;
      rows_[order_[place]] = row++;
    }
  }

  [[nodiscard]] std::string html() const {
    std::string rows;
    for (int place = 0; place < size_of(order_); ++place)
      rows += (begins_group(place) ? group_row(place) : "") + job_row(order_[place]);
    int longest = 0;
    for (const JobId job : order_)
      raise_to(longest, std::max(pixel_width(model_.jobs[job].name), pixel_width(plan_.heading_of(job))));
    return timeline_.html(rows, longest, legend());
  }

 private:
  static constexpr int kHeight = 22, kMiddle = kHeight / 2;

  [[nodiscard]] int heading_at(int place) const { return model_.jobs[order_[place]].heading; }
  [[nodiscard]] bool begins_group(int place) const {
    return heading_at(place) != (place == 0 ? kNone : heading_at(place - 1));
  }
  [[nodiscard]] Time end_of(JobId job) const { return plan_.schedule.completions[job]; }

  [[nodiscard]] ChartFrame::Legend legend() const {
    const auto any_job = [&](auto has) { return std::ranges::any_of(order_, has); };
    ChartFrame::Legend entries{{"Work", R"(<rect class="task" width="18" height="12"/>)"}};
    if (any_job([&](JobId job) { return plan_.decides_finish(job); }))
      entries.emplace_back("Decides the finish", R"(<rect class="task deciding" width="18" height="12"/>)");
    if (any_job([&](JobId job) { return past_of(model_, job) != nullptr; }))
      entries.emplace_back("Begun or done", R"(<rect class="task" data-begun width="18" height="12"/>)");
    if (any_job([&](JobId job) { return plan_.float_of(job) > Time{}; }))
      entries.emplace_back("Float", R"(<rect class="float" y="4" width="18" height="4"/>)");
    if (any_job([&](JobId job) { return !plan_.links[job].empty(); }))
      entries.emplace_back("Link", R"(<path class="link" d="M1 0V8H18"/>)");
    if (any_job([&](JobId job) { return plan_.promised(job).has_value(); }))
      entries.emplace_back("Due", R"(<line class="due" x1="9" x2="9" y2="12"/>)");
    return entries;
  }

  [[nodiscard]] std::string group_row(int first) const {
    Time start = kNever, end;
    for (int place = first; place < size_of(order_) && heading_at(place) == heading_at(first); ++place) {
      lower_to(start, plan_.starts[order_[place]]);
      raise_to(end, end_of(order_[place]));
    }
    return fmt::format(
        R"(<div class="row group"><div class="label" title="{0}"><bdi>{0}</bdi></div><svg height="{1}"><rect class="whole" x="{2}" y="9" width="{3}" height="5"/></svg></div>)"
        "\n",
        escaped(plan_.heading_of(order_[first])), kHeight, timeline_.x(start), timeline_.width(start, end));
  }

  [[nodiscard]] std::string link_lines(const Precedence& link) const {
    const std::string from = timeline_.x(link.is_from_start ? plan_.starts[link.earlier] : end_of(link.earlier)),
                      to = timeline_.x(link.is_to_finish ? end_of(link.later) : plan_.starts[link.later]);
    const int above = kMiddle + (rows_[link.earlier] - rows_[link.later]) * kHeight;
    return fmt::format(
        R"(<g class="link"><line x1="{0}" x2="{0}" y1="{2}" y2="{3}"/><line x1="{0}" x2="{1}" y1="{3}" y2="{3}"/></g>)",
        from, to, above, kMiddle);
  }

  [[nodiscard]] std::string bar(const Activity& step) const {
    const std::string place = plan_.place_of(step.operation);
    const std::string title = fmt::format("{}{}: {} to {}", model_.jobs[step.job].name,
                                          place.empty() ? "" : " (" + place + ")", instant_text(model_, step.start),
                                          moment_text(model_, step.end, end_edge(step.start, step.end)));
    const std::string kind =
        fmt::format(R"(class="task{}"{})", plan_.is_deciding[step.operation] != 0 ? " deciding" : "",
                    step_attributes(model_, plan_.schedule, step.operation));
    if (step.start == step.end)
      return fmt::format(R"(<circle {} cx="{}" cy="{}" r="5"><title>{}</title></circle>)", kind,
                         timeline_.x(step.start), kMiddle, escaped(title));
    return fmt::format(R"(<rect {} x="{}" y="4" width="{}" height="14"><title>{}</title></rect>)", kind,
                       timeline_.x(step.start), timeline_.width(step.start, step.end), escaped(title));
  }

  /// It counts working time, so it is drawn on the job's calendar.
  [[nodiscard]] std::string float_bar(JobId job) const {
    const Time slack = plan_.float_of(job).value_or(Time{}), end = end_of(job);
    const Time until = std::min(plan_.schedule.metrics.makespan,
                                model_.calendars[model_.jobs[job].calendar].calendar.advance(end, slack));
    if (until <= end) return "";
    return fmt::format(R"(<rect class="float" x="{}" y="9" width="{}" height="4"><title>Float: {}</title></rect>)",
                       timeline_.x(end), timeline_.width(end, until), escaped(time_text(model_, slack)));
  }

  [[nodiscard]] std::string due_mark(JobId job) const {
    const std::optional<Time> due = plan_.promised(job);
    if (!due || timeline_.share(*due) > 1) return "";
    return fmt::format(R"(<line class="due" x1="{0}" x2="{0}" y1="1" y2="{1}"><title>Due: {2}</title></line>)",
                       timeline_.x(*due), kHeight - 1, escaped(moment_text(model_, *due)));
  }

  /// Beside the bar, on the side that has more room.
  [[nodiscard]] std::string caption(JobId job) const {
    constexpr std::size_t kLongest = 60;
    const bool is_after = 1 - timeline_.share(end_of(job)) >= std::min(0.25, timeline_.share(plan_.starts[job]));
    const std::string things = plan_.things_of(job);
    return fmt::format(
        R"(<text class="caption" x="{}" y="15" {}>{}</text>)",
        timeline_.x(is_after ? end_of(job) : plan_.starts[job]),
        is_after ? R"(dx="8")" : R"(dx="-8" text-anchor="end")",
        escaped(shortened(model_.jobs[job].name + (things.empty() ? "" : " · " + things), kLongest)));
  }

  [[nodiscard]] std::string job_row(JobId job) const {
    const std::string name = escaped(model_.jobs[job].name);
    std::string words = model_.jobs[job].name + " " + plan_.heading_of(job), drawing;
    for (const LabelColumn* label : plan_.labels) words += " " + label->texts[job];
    for (const Precedence& link : plan_.links[job]) drawing += link_lines(link);
    if (plan_.ways[job].size() > 1)
      drawing += fmt::format(R"(<rect class="between" x="{}" y="4" width="{}" height="14"/>)",
                             timeline_.x(plan_.starts[job]), timeline_.width(plan_.starts[job], end_of(job)));
    drawing += float_bar(job);
    for (const OperationId operation : plan_.ways[job]) {
      words += " " + plan_.place_of(operation);
      if (const Activity* step = plan_.steps[operation].work) drawing += bar(*step);
    }
    return fmt::format(
        R"(<div class="row{}{}" data-job="{}" data-words="{}"><div class="label" title="{}"><bdi>{}</bdi></div><svg height="{}">{}{}{}</svg></div>)"
        "\n",
        plan_.is_late(job) ? " late" : "", plan_.decides_finish(job) ? " decides" : "", name, escaped(words), name,
        name, kHeight, drawing, due_mark(job), caption(job));
  }

  const PlanByJob& plan_;
  const Model& model_;
  ChartFrame timeline_;
  Order order_;
  ByJob<int> rows_;
};

}  // namespace

std::string programme_chart(const PlanByJob& plan) { return ProgrammeChart(plan).html(); }

}  // namespace shopc
