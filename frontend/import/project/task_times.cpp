#include "import/project/task_times.hpp"

#include <algorithm>
#include <utility>

namespace shopc {
namespace {

constexpr Seconds kRounding = std::chrono::minutes(1);

double hours_in(Seconds time) { return static_cast<double>(time.count()) / 3600; }

}  // namespace

TaskTimes::TaskTimes(Project& project, const ProjectValues& values) : project_(project), values_(values) {
  std::vector<int> places;
  for (WorkCalendar& calendar : std::exchange(project.calendars, {})) {
    calendar.tidy(std::chrono::floor<std::chrono::days>(project.start));
    if (places.empty() && !calendar.has_work())
      values.fail(calendar.name.span, "the project's calendar has no working day");
    if (!calendar.has_work())
      values.warn("calendar", calendar.name,
                  "its usual week has no work, so the project's calendar takes its place");
    places.push_back(calendar.has_work() ? index_of(std::move(calendar)) : Project::kOwnCalendar);
  }
  const auto renumber = [&](int& calendar) {
    calendar = calendar == Project::kByTheClock ? calendar : places[calendar];
  };
  std::vector<char> is_followed(project.resources.size());
  for (Project::Task& task : project.tasks) {
    renumber(task.calendar);
    for (Project::Link& link : task.links) renumber(link.calendar);
    std::erase_if(task.needs, [](const Project::Need& need) { return need.amount <= 0; });
    for (const Project::Need& need : task.needs) is_followed[need.resource] |= task.follows_resources ? 1 : 0;
  }
  for (std::size_t index = 0; index < is_followed.size(); ++index) {
    int& calendar = project.resources[index].calendar;
    calendar = is_followed[index] != 0 ? places[calendar] : Project::kOwnCalendar;
  }
}

int TaskTimes::index_of(WorkCalendar calendar) {
  std::vector<WorkCalendar>& all = project_.calendars;
  const auto index = static_cast<int>(
      std::ranges::find_if(all, [&](const WorkCalendar& other) { return other.has_same_times(calendar); }) -
      all.begin());
  if (index == size_of(all)) all.push_back(std::move(calendar));
  return index;
}

int TaskTimes::common_calendar(const std::set<int>& calendars) {
  const auto [entry, is_new] = common_.try_emplace(calendars);
  if (!is_new) return entry->second;
  WorkCalendar common = project_.calendars[*calendars.rbegin()];
  for (const int other : calendars) common = common_times(common, project_.calendars[other]);
  return entry->second = index_of(std::move(common));
}

// In a model, a job's calendar holds only for the things that have none of their own.
std::set<int> TaskTimes::calendars_of(const Project::Task& task) const {
  std::set<int> calendars;
  for (const Project::Need& need : task.needs) {
    const int own = project_.resources[need.resource].calendar;
    calendars.insert(own == Project::kOwnCalendar ? task.calendar : own);
  }
  if (calendars.empty()) calendars.insert(task.calendar);
  return calendars;
}

const WorkClock& TaskTimes::clock(int calendar) {
  if (const auto known = clocks_.find(calendar); known != clocks_.end()) return known->second;
  std::optional<WorkClock> made = WorkClock::of(project_.calendars[calendar], project_.start);
  if (!made) values_.fail(project_.calendars[calendar].name.span, "this calendar changes too often");
  return clocks_.emplace(calendar, *std::move(made)).first->second;
}

void TaskTimes::settle(Project::Task& task) {
  if (task.calendar == Project::kByTheClock) {
    if (task.actual_start && task.actual_finish)
      task.duration = std::max(Seconds{}, *task.actual_finish - *task.actual_start);
    return;
  }
  const int stated = task.calendar;
  // Both calendars must be open, and a model's job would put its own in place of the shop's.
  if (task.follows_resources && !task.needs.empty() && stated != Project::kOwnCalendar)
    task.calendar = common_calendar({Project::kOwnCalendar, stated});
  if (!project_.calendars[task.calendar].has_work()) task.calendar = stated;
  const std::set<int> calendars = calendars_of(task);
  const int common = common_calendar(calendars);
  const std::optional<DateTime> start = task.actual_start ? task.actual_start : task.start;
  const std::optional<DateTime> finish = task.actual_start ? task.actual_finish : task.finish;
  const bool has_dates = start && finish && start <= finish;
  const bool shares_weeks = std::ranges::all_of(
      calendars, [&](int each) { return project_.calendars[each].week == project_.calendars[common].week; });
  if (!project_.calendars[common].has_work() ||
      (has_dates && !shares_weeks && clock(common).between(*start, *finish) != task.duration)) {
    task.duration = has_dates ? *finish - *start : task.duration;
    task.calendar = Project::kByTheClock;
    values_.warn("task", task.name,
                 fmt::format("its resources keep different hours, so it holds them all for {:g} h by the clock",
                             hours_in(task.duration)));
  } else if (has_dates) {
    fit_to_dates(task, *start, *finish);
  } else if (!task.follows_resources && common != stated) {
    values_.warn("task", task.name, "it keeps the hours of its resources, and not its own");
  }
}

void TaskTimes::fit_to_dates(Project::Task& task, DateTime start, DateTime finish) {
  const std::set<int> calendars = calendars_of(task);
  const Seconds work = clock(common_calendar(calendars)).between(start, finish), stated = task.duration;
  if (task.actual_finish) task.duration = work;
  if (task.actual_finish || std::chrono::abs(work - stated) < kRounding) return;
  // Dates that are too close are likelier to be stale than the duration is, unless the calendars explain them.
  if (work > stated || calendars != std::set{task.calendar}) task.duration = work;
  if (stated == Seconds{} && task.needs.empty()) return;
  values_.warn(
      "task", task.name,
      fmt::format("its duration is {:g} h, and its dates span {:g} h of work; it takes {:g} h, with no split",
                  hours_in(stated), hours_in(work), hours_in(task.duration)));
}

// In a model, no link holds back work that has begun.
void TaskTimes::settle_rest(Project::Task& task, DateTime now) {
  if (!task.finish || task.actual_finish ||
      other_end({.name = {},
                 .id = {},
                 .duration = task.remaining + kRounding,
                 .calendar = task.calendar,
                 .needs = task.needs},
                now, false) > task.finish)
    return;
  const Seconds work = task.calendar == Project::kByTheClock
                           ? *task.finish - now
                           : clock(common_calendar(calendars_of(task))).between(now, *task.finish);
  values_.warn("task", task.name,
               fmt::format("the {:g} h that are left of it wait or are split; they are taken as {:g} h from now",
                           hours_in(task.remaining), hours_in(work)));
  task.remaining = work;
}

bool TaskTimes::settle(Project::Link& link, const Project::Task& task) {
  convert_lag(link, task);
  const Project::Task& earlier = project_.tasks[link.from];
  const std::optional<DateTime> from = link.is_from_start ? earlier.start : earlier.finish,
                                to = link.is_to_finish ? task.finish : task.start;
  if (!task.is_fixed || !from || !to) return true;
  if ((link.calendar == Project::kByTheClock ? *to - *from : clock(link.calendar).between(*from, *to)) >= link.lag)
    return true;
  values_.warn("task", task.name,
               fmt::format("its fixed dates break its link from '{}', so that is left out", earlier.name.text));
  return false;
}

void TaskTimes::convert_lag(Project::Link& link, const Project::Task& task) {
  const int own = std::max(task.calendar, Project::kOwnCalendar);
  if (link.calendar != Project::kByTheClock && project_.calendars[link.calendar].is_always_open())
    link.calendar = Project::kByTheClock;
  if (link.lag == Seconds{} || link.calendar == Project::kByTheClock || link.calendar == own) return;
  const Project::Task& earlier = project_.tasks[link.from];
  const DateTime from = (link.is_from_start ? earlier.start : earlier.finish).value_or(project_.start);
  const Seconds lag = clock(own).between(from, clock(link.calendar).after(from, link.lag));
  if (lag != link.lag)
    values_.warn(
        "task", task.name,
        fmt::format("its lag of {:g} h from '{}' counts on another calendar; it is taken as {:g} h of its own",
                    hours_in(link.lag), earlier.name.text, hours_in(lag)));
  link.lag = lag;
  link.calendar = own;
}

DateTime TaskTimes::other_end(const Project::Task& task, DateTime moment, bool backwards) {
  const Seconds work = backwards ? -task.duration : task.duration;
  if (task.calendar == Project::kByTheClock || work == Seconds{}) return moment + work;
  return clock(common_calendar(calendars_of(task))).after(moment, work);
}

}  // namespace shopc
