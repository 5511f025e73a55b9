// Colours are attributes, so the chart stands alone in any program; the page's style sheet overrides them by class.
#include "report/page/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "problem/ordering.hpp"
#include "report/figures.hpp"
#include "report/formats.hpp"
#include "report/page/chart_frame.hpp"
#include "report/page/colors.hpp"
#include "report/page/markup.hpp"
#include "report/page/summary.hpp"
#include "report/short_names.hpp"
#include "report/time_axis.hpp"
#include "report/wording.hpp"

namespace shopc {
namespace {

/// The page's rows are lower, as its style sheet has them.
constexpr int kRowHeight = 44, kRowHeightOnPage = 34, kBarHeight = 26, kAxisHeight = 26, kChartWidth = 860,
              kLongestName = 28;
/// The chart on paper, in pixels.
constexpr int kPrintedWidth = 640;
/// In a summary: the steps from idle to fully busy, and the most shaded patches and hires in all rows together.
constexpr int kShades = 10, kMostPatches = 20'000, kMostHiresInSummary = 5000;

constexpr std::string_view kPatterns =
    R"svg(<defs><pattern id="idle" width="6" height="6" patternUnits="userSpaceOnUse"><rect class="idle-back" width="6" height="6" fill="#fde3b0"/><circle cx="3" cy="3" r="1.1" fill="#c77700"/></pattern>)svg"
    R"svg(<pattern id="closed" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect class="closed-back" width="6" height="6" fill="#eceef1"/><rect class="closed-line" width="1.5" height="6" fill="#9aa3ad"/></pattern></defs>)svg";

constexpr std::string_view kRented = R"svg(class="rented" fill="url(#idle)")svg",
                           kClosed = R"svg(fill="url(#closed)")svg", kSetup = R"(class="setup" fill="#48525e")",
                           kHeld = R"(class="held" fill="#b9c0c8")", kSpan = R"(class="span" fill="#c77700")",
                           kLeg = R"(class="leg" stroke="#1c232b" stroke-opacity=".4" stroke-width="1")",
                           kText = R"(class="ink" fill="#1c232b")";

class Gantt {
 public:
  /// `left` is where time 0 stands in pixels; without it, positions are percentages. The work lists before
  /// `first_row` are left out.
  Gantt(const Model& model, const Schedule& schedule, const TimeAxis& axis, Prices prices, std::optional<int> left,
        int first_row = 0)
      : model_(model),
        schedule_(schedule),
        axis_(axis),
        prices_(prices),
        first_row_(first_row),
        left_(left),
        is_summary_(needs_summary(schedule)),
        shared_words_(droppable_bytes(model, schedule, axis_, kPrintedWidth / pixel_width("x"))) {}

  [[nodiscard]] int height() const { return rows_height() + (left_ ? kAxisHeight : 0); }

  [[nodiscard]] std::string draw() const {
    std::string out = std::string(kPatterns) + (left_ ? axis() : "");
    if (is_summary_) {
      for (int row = first_row_; row < size_of(schedule_.work_lists); ++row) out += load_bars(row);
      return out;
    }
    std::vector<std::vector<Visit>> visits(model_.jobs.size());
    for (int row = first_row_; row < size_of(schedule_.work_lists); ++row) {
      const WorkList& list = schedule_.work_lists[row];
      for (const Hire& hire : schedule_.hires_of(row))
        if (!is_free(model_, list)) out += hire_bars(hire);
      const auto add_setup = [&](const Activity& setup) {
        out += bar(setup.start, setup.end, row, kSetup,
                   describe("Setup before " + model_.jobs[setup.job].name, row, setup));
      };
      for (const Activity& setup : list.setups) add_setup(setup);
      for (const Activity& hold : list.holds)
        out +=
            bar(hold.start, hold.end, row, kHeld, describe("Blocked by " + model_.jobs[hold.job].name, row, hold));
      for (const Activity& operation : list.operations) {
        if (operation.role == Activity::Role::kHeldForSetup) {
          add_setup(operation);
        } else {
          visits[operation.job].push_back({row, &operation});
        }
      }
    }
    for (std::size_t job = 0; job < visits.size() && model_.allows_overtaking; ++job)
      std::ranges::sort(visits[job], {}, [](const Visit& visit) {
        return std::tuple(visit.operation->start, visit.operation->end, visit.operation->operation);
      });
    for (int place = 0; place < size_of(schedule_.order); ++place)
      out += job(place, visits[schedule_.order[place]]);
    for (int row = first_row_; row < size_of(schedule_.work_lists); ++row) out += windows(row);
    return out;
  }

  [[nodiscard]] std::string name(int row) const { return name_of(model_, schedule_.work_lists[row]); }
  [[nodiscard]] int top(int row) const {
    return (row - first_row_) * row_height() + (row_height() - kBarHeight) / 2 - 1;
  }

  [[nodiscard]] ChartFrame::Legend legend() const {
    const Features used = features_of(model_);
    const auto patch = [](std::string_view style) {
      return fmt::format(R"(<rect {} width="18" height="12"/>)", style);
    };
    const std::pair<std::string, std::string> hire_entry{
        "Hire to return", fmt::format(R"(<rect {} y="5" width="18" height="3"/>)", kSpan)};
    if (is_summary_) {
      ChartFrame::Legend shades{{"Always busy", patch(shade_style(kShades))},
                                {"Busy half the time", patch(shade_style(kShades / 2))},
                                {"Seldom busy", patch(shade_style(1))}};
      if (used.has(Feature::kRent) && shows_hires_in_summary()) shades.push_back(hire_entry);
      return shades;
    }
    ChartFrame::Legend entries{{"Processing", patch(fmt::format(R"(fill="{}")", job_color(0, 1)))}};
    if (used.has(Feature::kSetups) || used.has(Feature::kChangeovers)) entries.emplace_back("Setup", patch(kSetup));
    if (used.has(Feature::kBlocking)) entries.emplace_back("Blocked", patch(kHeld));
    if (used.has(Feature::kTransport) && !model_.transports_on_machines)
      entries.emplace_back("Transport", fmt::format(R"(<line {} x2="18" y2="12"/>)", kLeg));
    const auto shows_windows = [&](int row) { return !windows(row).empty(); };
    if (std::ranges::any_of(indexes(size_of(schedule_.work_lists)), shows_windows))
      entries.emplace_back("Unavailable", patch(kClosed));
    if (!left_ && schedule_.metrics.max_tardiness)
      entries.emplace_back("Late", R"(<g class="late"><rect class="work" width="18" height="12"/></g>)");
    if (!used.has(Feature::kRent)) return entries;
    entries.emplace_back("Hired but idle", patch(kRented));
    entries.push_back(hire_entry);
    return entries;
  }

 private:
  struct Visit {
    int row;
    const Activity* operation;
  };

  [[nodiscard]] int row_height() const { return left_ ? kRowHeight : kRowHeightOnPage; }
  [[nodiscard]] int rows_height() const { return (size_of(schedule_.work_lists) - first_row_) * row_height(); }
  [[nodiscard]] double share(Time time) const {
    return static_cast<double>(time.raw) / static_cast<double>(axis_.length().raw);
  }
  [[nodiscard]] std::string length(Time time) const {
    return left_ ? fmt::format("{:.2f}", share(time) * kChartWidth) : fmt::format("{:.4f}%", share(time) * 100);
  }
  [[nodiscard]] Time shown(Time from, Time to) const { return axis_.place(to) - axis_.place(from); }
  [[nodiscard]] std::string x_of_place(Time place) const {
    return left_ ? fmt::format("{:.2f}", *left_ + share(place) * kChartWidth) : length(place);
  }
  [[nodiscard]] std::string x(Time instant) const { return x_of_place(axis_.place(instant)); }
  [[nodiscard]] std::string span_text(Time from, Time to) const {
    return instant_text(model_, from) + " to " + moment_text(model_, to, end_edge(from, to));
  }

  [[nodiscard]] std::string describe(std::string_view what, int row, const Activity& activity) const {
    const std::string span = span_text(activity.start, activity.end);
    if (model_.machines[schedule_.work_lists[row].machine].is_stand_in()) return fmt::format("{}: {}", what, span);
    return fmt::format("{} {} {}{}: {}", what, activity.is_own() ? "on" : "with",
                       activity.amount == kWhole ? "" : amount_text(activity.amount) + " ", name(row), span);
  }

  [[nodiscard]] std::string bar(Time from, Time to, int row, std::string_view style, std::string_view title) const {
    return fmt::format(R"(<rect {} x="{}" y="{}" width="{}" height="{}"><title>{}</title></rect>)", style, x(from),
                       top(row), length(shown(from, to)), kBarHeight, escaped(title));
  }

  [[nodiscard]] std::string hire_line(const Hire& hire) const {
    const int row = hire.work_list;
    const std::string title =
        fmt::format("{}: hired {}, returned {}{}", name(row), instant_text(model_, hire.hired),
                    instant_text(model_, hire.returned, end_edge(hire.hired, hire.returned)),
                    prices_ == Prices::kShown ? ", " + money_text(model_, hire.cost) : "");
    return fmt::format(R"(<rect {} x="{}" y="{}" width="{}" height="3"><title>{}</title></rect>)", kSpan,
                       x(hire.hired), top(row) + kBarHeight + 1, length(shown(hire.hired, hire.returned)),
                       escaped(title));
  }

  [[nodiscard]] std::string hire_bars(const Hire& hire) const {
    return bar(hire.hired, hire.returned, hire.work_list, kRented,
               fmt::format("{}: hired but idle", name(hire.work_list))) +
           hire_line(hire);
  }

  [[nodiscard]] bool shows_hires_in_summary() const { return size_of(schedule_.hires) <= kMostHiresInSummary; }
  [[nodiscard]] static std::string shade_style(int shade) {
    return fmt::format(R"(class="load" fill="#0072b2" fill-opacity="{:.1f}" shape-rendering="crispEdges")",
                       static_cast<double>(shade) / kShades);
  }

  /// In place of a row's operations, how busy it is in each of some equal stretches of the chart.
  [[nodiscard]] std::string load_bars(int row) const {
    constexpr int kNarrowestPatch = 4;
    const WorkList& list = schedule_.work_lists[row];
    const int count = std::clamp(kMostPatches / size_of(schedule_.work_lists), 1, kChartWidth / kNarrowestPatch);
    const auto edge = [&](int patch) {
      return Time{static_cast<std::int64_t>(Int128{axis_.length().raw} * patch / count)};
    };
    const auto shade_of = [&](int patch) {
      const double load = busy_share(list, calendar_of(model_, list), axis_, edge(patch), edge(patch + 1));
      return load > 0 ? std::max(1, static_cast<int>(std::lround(load * kShades))) : 0;
    };
    std::string out;
    for (int first = 0, past = 0; first < count; first = past) {
      const int shade = shade_of(first);
      for (past = first + 1; past < count && shade_of(past) == shade;) ++past;
      const Time from = axis_.instant_at(edge(first)),
                 to = std::min(axis_.instant_at(edge(past)), schedule_.metrics.makespan);
      if (shade > 0)
        out += bar(from, to, row, shade_style(shade),
                   fmt::format("{}: about {}% busy, {}", name(row), 100 * shade / kShades, span_text(from, to)));
    }
    for (const Hire& hire : schedule_.hires_of(row))
      if (shows_hires_in_summary() && !is_free(model_, list)) out += hire_line(hire);
    return out + "\n";
  }

  [[nodiscard]] std::string axis() const {
    std::string out = R"(<g class="ticks" data-zoom="1">)";
    for (const auto& [place, words] : fitted_ticks(model_, axis_, model_.dates ? 10 : 12, kPrintedWidth)) {
      out += fmt::format(R"(<line class="grid" stroke="#dde1e6" x1="{0}" x2="{0}" y2="{1}"/>)", x_of_place(place),
                         rows_height() + (model_.dates ? 20 : 4));
      if (!words.empty())
        out += fmt::format(R"(<text {} x="{}" y="{}" {}>{}</text>)", kText, x_of_place(place), rows_height() + 18,
                           model_.dates ? R"(dx="3")" : R"(text-anchor="middle")", words);
    }
    return out + "</g>\n";
  }

  /// The longest stretch of an operation that no window covers, among its first few.
  [[nodiscard]] std::pair<Time, Time> clearest_stretch(const Visit& visit) const {
    const Calendar& calendar = calendar_of(model_, schedule_.work_lists[visit.row]);
    std::pair<Time, Time> best{visit.operation->start, visit.operation->start};
    Time from = best.first, since = from;
    for (int tries = 0; tries < 8 && from < visit.operation->end; ++tries) {
      const Time to = std::min(visit.operation->end, calendar.open_until(from));
      if (shown(since, to) > shown(best.first, best.second)) best = {since, to};
      from = calendar.next_open(to);
      if (shown(to, from)) since = from;
    }
    return best;
  }

  /// The job's name if it fits. On the page, zooming may make room for it later.
  [[nodiscard]] std::string label(const Visit& visit) const {
    constexpr std::size_t kShortest = 2;
    const auto [from, to] = clearest_stretch(visit);
    const Time stretch = shown(from, to);
    const double room = share(stretch) * kChartWidth - 4;
    const std::string job_name =
        load_text(model_, schedule_.work_lists[visit.row], *visit.operation, shared_words_);
    std::string words = shortened(job_name, kLongestName);
    for (std::size_t bytes = kLongestName; left_ && pixel_width(words) > room && bytes >= kShortest; --bytes) {
      words = shortened(job_name, bytes);
      if (words != job_name) words.replace(words.size() - 3, 3, "…");
    }
    if (left_) {
      return pixel_width(words) > room
                 ? ""
                 : fmt::format(R"(<text fill="#10161c" x="{}" y="{}" text-anchor="middle">{}</text>)",
                               x_of_place(axis_.place(from) + Time{stretch.raw / 2}), top(visit.row) + 17,
                               escaped(words));
    }
    const double needed = std::min(pixel_width(words) + 1, 30) / std::max(share(stretch), 1e-7);
    return fmt::format(
        R"(<foreignObject class="name" data-needs="{:.0f}"{} x="{}" y="{}" width="{}" height="{}"><div>{}</div></foreignObject>)",
        needed, needed > kChartWidth ? R"( display="none")" : "", x(from), top(visit.row), length(stretch),
        kBarHeight, escaped(words));
  }

  [[nodiscard]] std::string milestone(const Visit& visit, std::string_view style) const {
    const Activity& moment = *visit.operation;
    return fmt::format(R"(<circle {} cx="{}" cy="{}" r="6"><title>{}: {}</title></circle>)", style, x(moment.start),
                       top(visit.row) + kBarHeight / 2, escaped(model_.jobs[moment.job].name),
                       instant_text(model_, moment.start));
  }

  [[nodiscard]] std::string job(int place, const std::vector<Visit>& visits) const {
    const JobId index = schedule_.order[place];
    const std::string& job_name = model_.jobs[index].name;
    const bool is_crowded = model_.job_count() > 100;
    const std::string color = job_color(place, model_.job_count());
    const std::string style =
        fmt::format(R"(class="work" fill="{}" stroke="#fff" stroke-width="{}")", color, is_crowded ? "0" : ".6");
    if (visits.empty() && !left_) return "";
    std::string out =
        left_ ? "<g>"
              : fmt::format(R"(<g class="job{}" data-job="{}" tabindex="0" role="img" aria-label="{}">)",
                            schedule_.completions[index] > model_.jobs[index].due.value_or(kNever) ? " late" : "",
                            escaped(job_name),
                            escaped(fmt::format("No. {}: {}, done at {}", place + 1, job_name,
                                                moment_text(model_, schedule_.completions[index]))));
    // Of the parts on the stage before, the one that ends last is the one that the job leaves with.
    const Visit *leaving = nullptr, *latest = nullptr;
    for (const Visit& visit : visits) {
      const std::string marks = left_ ? ""
                                      : step_attributes(model_, schedule_, visit.operation->operation) +
                                            (visit.operation->is_own() ? " data-own" : "");
      if (!visit.operation->joins_load)
        out += bar(visit.operation->start, visit.operation->end, visit.row, style + marks,
                   describe(load_text(model_, schedule_.work_lists[visit.row], *visit.operation), visit.row,
                            *visit.operation)) +
               label(visit);
      if (visit.operation->start == visit.operation->end && model_.is_task(index)) out += milestone(visit, style);
      if (!visit.operation->is_own()) continue;
      if (latest != nullptr && latest->operation->operation != visit.operation->operation)
        leaving = std::exchange(latest, nullptr);
      if (latest == nullptr || visit.operation->end > latest->operation->end) latest = &visit;
      if (leaving != nullptr) out += way(*leaving, visit);
    }
    return out + "</g>\n";
  }

  /// The transport, and on the page the wait after it, which shows when the job is traced.
  [[nodiscard]] std::string way(const Visit& from, const Visit& to) const {
    const OperationId left = from.operation->operation;
    const Time leg = model_.transports_on_machines
                         ? Time{}
                         : model_.operations.alternative(left, from.operation->alternative).transport;
    const bool is_held = model_.machines[schedule_.work_lists[from.row].machine].blocks;
    const Time leaves = is_held ? to.operation->start - leg : from.operation->end;
    const Time arrival = leaves + leg;
    std::string out;
    if (leg || !left_)
      out += fmt::format(R"(<line {} x1="{}" y1="{}" x2="{}" y2="{}"/>)", leg ? kLeg : R"(class="trace")",
                         x(leaves), top(from.row) + kBarHeight, x(arrival), top(to.row) - 2);
    if (!left_ && to.operation->start > arrival)
      out += fmt::format(R"(<line class="trace" x1="{0}" y1="{2}" x2="{1}" y2="{2}"/>)", x(arrival),
                         x(to.operation->start), top(to.row) - 2);
    return out;
  }

  /// They cover the work that pauses for them. Too many to tell apart are left out.
  [[nodiscard]] std::string windows(int row) const {
    constexpr int kMostWindows = 2000;
    const Calendar& calendar = calendar_of(model_, schedule_.work_lists[row]);
    std::string out;
    Time from = calendar.open_until({});
    const Time end = schedule_.metrics.makespan;
    for (int count = 0; from < end;) {
      const Time to = calendar.next_open(from), until = std::min(to, end);
      if (shown(from, until)) {
        if (count++ == kMostWindows) return "";
        out += bar(from, until, row, kClosed, fmt::format("{} unavailable: {}", name(row), span_text(from, to)));
      }
      from = calendar.open_until(to);
    }
    return out;
  }

  const Model& model_;
  const Schedule& schedule_;
  const TimeAxis& axis_;
  Prices prices_;
  int first_row_;
  std::optional<int> left_;
  bool is_summary_;
  std::size_t shared_words_;
};

int widest_name(const Model& model, const Schedule& schedule) {
  int widest = 0;
  for (const WorkList& list : schedule.work_lists)
    raise_to(widest, pixel_width(shortened(name_of(model, list), kLongestName)));
  return widest;
}

}  // namespace

std::string page_gantt(const Model& model, const Schedule& schedule, Prices prices, bool shows_tasks) {
  const ChartFrame timeline(model, schedule);
  const std::vector<WorkList>& lists = schedule.work_lists;
  // The tasks' own lists come first.
  const auto first = shows_tasks ? lists.begin() : std::ranges::find_if(lists, [&](const WorkList& list) {
    return list.machine != model.stand_in();
  });
  const Gantt gantt(model, schedule, timeline.axis(), prices, std::nullopt,
                    static_cast<int>(first - lists.begin()));
  std::string names;
  for (const WorkList& list : std::span(first, lists.end()))
    names += fmt::format(R"(<div title="{0}" data-machine="{1}" data-copy="{2}"><bdi>{0}</bdi></div>)",
                         escaped(name_of(model, list)), escaped(model.machines[list.machine].name),
                         copy_number(model, list));
  return timeline.html(
      fmt::format(
          R"(<div class="row"><div class="label">{}</div><svg id="chart" height="{}" role="group" aria-label="Gantt chart">{}</svg></div>)",
          names, gantt.height(), gantt.draw()),
      widest_name(model, schedule), gantt.legend(), gantt.height());
}

std::string svg_chart(const Model& model, const Schedule& schedule, Prices prices) {
  const int left = schedule.work_lists.empty() ? 0 : 20 + widest_name(model, schedule);
  const TimeAxis axis(model, schedule);
  const Gantt gantt(model, schedule, axis, prices, left);
  const int width = left + kChartWidth + 30, height = gantt.height() + (needs_summary(schedule) ? 54 : 34);
  std::string out = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="Helvetica, Arial, sans-serif" font-size="12" role="img">)"
      "\n<title>{2}</title><rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}",
      width, height, escaped(model.title), gantt.draw());
  for (int row = 0; row < size_of(schedule.work_lists); ++row)
    out += fmt::format(R"(<text {} x="{}" y="{}" text-anchor="end">{}</text>)", kText, left - 10,
                       gantt.top(row) + 17, escaped(shortened(gantt.name(row), kLongestName)));
  int offset = left;
  for (const auto& [words, drawing] : gantt.legend()) {
    out += fmt::format(R"svg(<g transform="translate({} {})">{}<text {} x="24" y="10">{}</text></g>)svg", offset,
                       gantt.height() + 10, drawing, kText, words);
    offset += 36 + pixel_width(words);
  }
  if (needs_summary(schedule))
    out += fmt::format(R"(<text {} x="{}" y="{}">{}</text>)", kText, left, gantt.height() + 42,
                       summary_notice(schedule));
  const std::string unit =
      model.time_unit.empty() || model.dates ? "" : " (" + escaped(shortened(model.time_unit, 12)) + ")";
  return out + fmt::format("<text {} x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>\n</svg>\n", kText,
                           left + kChartWidth, gantt.height() + 20,
                           axis.is_folded() ? "Closed time is left out" : "Time" + unit);
}

}  // namespace shopc
