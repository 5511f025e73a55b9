#include "report/time_axis.hpp"

#include <utility>

#include "problem/time_text.hpp"

namespace shopc {
namespace {

/// The stretches in which no machine with a calendar is open and no other works, and the dates before the first
/// hire. None if they are too many to draw.
std::vector<Window> dead_stretches(const Model& model, const Schedule& schedule, Time end) {
  constexpr std::size_t kMostStretches = 500'000;

  std::vector<std::pair<Time, Time>> live{{end, end}};
  const Time first_hire =
                 schedule.hires.empty() ? Time{} : std::ranges::min(schedule.hires, {}, &Hire::hired).hired,
             midnight = model.dates->first_midnight();
  const Time first_date =
      std::max(Time{}, midnight + model.dates->day() * floor_count(first_hire - midnight, model.dates->day()));
  std::vector<const Calendar*> calendars;
  for (const WorkList& list : schedule.work_lists) {
    for (const auto* activities : {&list.setups, &list.operations}) {
      for (const Activity& activity : *activities) {
        const Calendar& calendar = model.step_calendar(activity.job, list.machine, list.copy);
        if (calendar.always_open()) {
          live.emplace_back(activity.start, activity.end);
        } else if (calendars.empty() || calendars.back() != &calendar) {
          calendars.push_back(&calendar);
        }
      }
    }
  }
  std::ranges::sort(calendars);
  calendars.erase(std::unique(calendars.begin(), calendars.end()), calendars.end());
  for (const Calendar* open : calendars) {
    const Calendar& calendar = *open;
    for (Time from = calendar.next_open(first_date); from < end; from = calendar.next_open(live.back().second)) {
      live.emplace_back(from, std::min(end, calendar.open_until(from)));
      if (live.size() > kMostStretches) return {};
    }
  }
  std::ranges::sort(live);
  std::vector<Window> dead;
  Time reached;
  for (const auto& [from, to] : live) {
    if (!calendars.empty() && from > reached) dead.push_back({reached, from, {}});
    raise_to(reached, to);
  }
  return dead;
}

/// Ways to mark dates, from the finest: those with the same number share a tick.
struct DateScale {
  int (*number)(Date);
  DateStyle style;
  /// How many of its labels fit where ten long ones do.
  int density = 10;
};

int day_number(Date date) { return static_cast<int>(date.time_since_epoch().count()); }
int week_number(Date date) { return day_number(date - (std::chrono::weekday(date) - std::chrono::Monday)); }
int month_number(Date date) {
  const std::chrono::year_month_day parts(date);
  return static_cast<int>(parts.year()) * 12 + static_cast<int>(static_cast<unsigned>(parts.month())) - 1;
}

constexpr DateStyle kDayStyle{true, true, false}, kWeekStyle{false, true, false}, kMonthStyle{false, false, true};
constexpr std::array<DateScale, 7> kDateScales{{{day_number, kDayStyle},
                                                {day_number, kWeekStyle, 16},
                                                {week_number, kWeekStyle, 16},
                                                {[](Date date) { return week_number(date) / 14; }, kWeekStyle},
                                                {month_number, kMonthStyle},
                                                {[](Date date) { return month_number(date) / 3; }, kMonthStyle},
                                                {[](Date date) { return month_number(date) / 12; }, kMonthStyle}}};

}  // namespace

TimeAxis::TimeAxis(const Model& model, const Schedule& schedule) : model_(model), end_(schedule.metrics.makespan) {
  for (const Hire& hire : schedule.hires) raise_to(end_, hire.returned);
  if (model.dates) shown_ = std::get<Calendar>(Calendar::build(dead_stretches(model, schedule, end_)));
  length_ = std::max(place(end_), Time{1});
}

std::vector<TimeAxis::Tick> TimeAxis::date_ticks(int most) const {
  const Dates& dates = *model_.dates;
  const auto date_of = [&](Time instant) { return std::chrono::floor<std::chrono::days>(dates.at(instant)); };
  std::vector<Tick> ticks;
  // With few days there is room for the hours.
  for (const int hours : {1, 2, 3, 6}) {
    const Time step = model_.scale.hour() * hours;
    if (length_.raw / step.raw >= most) continue;
    Date last_date{};
    for (Time from = instant_at({}); from < end_;) {
      const bool is_new_date = std::exchange(last_date, date_of(from)) != date_of(from);
      ticks.push_back({place(from), is_new_date ? instant_text(model_, from, Edge::kStart, false)
                                                : clock_text(dates.at(from) - last_date)});
      from =
          shown_.next_open(dates.first_midnight() + step * (floor_count(from - dates.first_midnight(), step) + 1));
    }
    if (size_of(ticks) <= most / 2) return ticks;
    ticks.clear();
  }
  for (const DateScale& scale : kDateScales) {
    ticks.clear();
    std::optional<int> last;
    const int room = most * scale.density / 10;
    for (Time from = instant_at({}); from < end_ && size_of(ticks) <= room;
         from = shown_.next_open(dates.instant_of(date_of(from) + std::chrono::days(1))))
      if (const int number = scale.number(date_of(from)); std::exchange(last, number) != number)
        ticks.push_back({place(from), date_text(date_of(from), scale.style)});
    if (size_of(ticks) <= room) break;
  }
  return ticks;
}

std::vector<TimeAxis::Tick> TimeAxis::ticks(int most) const {
  if (model_.dates) return date_ticks(most);
  std::vector<Tick> ticks;
  const Time step = tick_step({length_.raw / model_.scale.parts}, most) * model_.scale.parts;
  for (Time tick; tick <= length_; tick += step) ticks.push_back({tick, model_.text(tick)});
  return ticks;
}

}  // namespace shopc
