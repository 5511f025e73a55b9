// Elements stand in the order of Microsoft's schema, which MS Project insists on. Each step has its planned start
// as its earliest, so that MS Project does not pull it forward.
#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "explain/steps_of_plan.hpp"
#include "import/project/ms_codes.hpp"
#include "import/project/work_calendar.hpp"
#include "problem/holdings.hpp"
#include "problem/teams.hpp"
#include "report/formats.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

struct Node {
  pugi::xml_node node;

  /// Returns the new child.
  Node add(const char* name) { return {node.append_child(name)}; }
  /// Returns this element, for its next child.
  Node put(const char* name, const auto& value) {
    node.append_child(name).text().set(fmt::format("{}", value).c_str());
    return *this;
  }
};

/// A calendar as it really is on each date from the start to `last`, beside its usual week.
WorkCalendar listed_calendar(const Model& model, const std::vector<Shift>& hours, const Calendar& calendar,
                             Time last) {
  constexpr std::chrono::days kDay{1};
  constexpr int kMostDays = 36'525;
  WorkCalendar listed;
  if (hours.empty()) listed.week.fill({{Seconds{}, kDay}});
  for (const Shift& shift : hours) {
    add_stretch(listed.week[shift.day.c_encoding()], shift.from, shift.to);
    if (shift.to > kDay) add_stretch(listed.week[(shift.day + kDay).c_encoding()], {}, shift.to - kDay);
  }
  const Dates& dates = *model.dates;
  const Date first = std::chrono::floor<std::chrono::days>(dates.start);
  for (Date date = first; dates.instant_of(date) <= last && date < first + kDay * kMostDays; ++date) {
    WorkCalendar::Day& day = listed.exceptions[date];
    // Before the start, the first day is as usual.
    for (const auto& [from, to] : listed.usual_on(date))
      if (date + from < dates.start) add_stretch(day, from, std::min<Seconds>(to, dates.start - date));
    const Time end = dates.instant_of(date + kDay);
    for (Time from = calendar.next_open(std::max(Time{}, dates.instant_of(date))); from < end;) {
      const Time to = std::min(end, calendar.open_until(from));
      if (dates.at(to) > dates.at(from)) add_stretch(day, dates.at(from) - date, dates.at(to) - date);
      from = calendar.next_open(to);
    }
  }
  listed.tidy(first);
  return listed;
}

void put_day(Node parent, const WorkCalendar::Day& day) {
  parent.put("DayWorking", day.empty() ? 0 : 1);
  const auto time_text = [](Seconds time) {
    return iso_text(Date{} + time).substr(std::string_view("1970-01-01T").size());
  };
  for (Node times = day.empty() ? Node{} : parent.add("WorkingTimes"); const auto& [from, to] : day)
    times.add("WorkingTime").put("FromTime", time_text(from)).put("ToTime", time_text(to));
}

class MsProjectWriter {
 public:
  MsProjectWriter(const Model& model, const Schedule& schedule)
      : model_(model),
        schedule_(schedule),
        steps_(model, schedule),
        holdings_(model, schedule),
        tasks_(model.operations.count()),
        ways_(model.jobs.size()) {
    for (const JobId job : model.jobs.ids())
      for (const OperationId operation : way_of(model, schedule, job))
        if (steps_[operation].work != nullptr) ways_[job].push_back(operation);
  }

  std::string write() {
    put_header();
    calendars_ = root_.add("Calendars");
    put_calendars();
    task_list_ = root_.add("Tasks");
    put_tasks();
    for (const std::vector<Precedence>* links : {&model_.settled_links, &model_.precedences})
      for (const Precedence& link : *links) put_link(link);
    put_resources();
    put_assignments();
    std::ostringstream out;
    out << R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)" << '\n';
    document_.save(out, "  ", pugi::format_indent | pugi::format_no_declaration);
    return out.str();
  }

 private:
  enum { kFixedDuration = 1, kHours = 5, kElapsedHours = 6 };

  [[nodiscard]] std::string date(Time instant) const { return iso_text(model_.dates->at(instant)); }
  [[nodiscard]] std::int64_t seconds(Time time) const {
    return (model_.dates->at(time) - model_.dates->start).count();
  }
  [[nodiscard]] std::string duration(Time time) const {
    return fmt::format("PT{}H{}M{}S", seconds(time) / 3600, seconds(time) / 60 % 60, seconds(time) % 60);
  }
  [[nodiscard]] const Activity& work_of(OperationId operation) const { return *steps_[operation].work; }

  void put_header() {
    constexpr int kProject2010 = 14;
    const DayLength& lengths = model_.calendars.front().working_day;
    const Time day = lengths.day ? lengths.day : model_.scale.day();
    root_.node.append_attribute("xmlns") = "http://schemas.microsoft.com/project";
    root_.put("SaveVersion", kProject2010).put("Title", printable(model_.title)).put("ScheduleFromStart", 1);
    root_.put("StartDate", date({})).put("FinishDate", date(schedule_.metrics.makespan)).put("CalendarUID", 1);
    root_.put("MinutesPerDay", seconds(day) / 60)
        .put("MinutesPerWeek", seconds(lengths.week ? lengths.week : model_.scale.day() * 7) / 60);
    if (model_.progress) root_.put("StatusDate", date(now_of(model_)));
  }

  /// Returns its UID. One that is based on another holds only what differs.
  int put_calendar(std::string_view name, const WorkCalendar& calendar, int base = kNone) {
    Node node = calendars_.add("Calendar").put("UID", ++last_calendar_).put("Name", printable(name));
    node.put("IsBaseCalendar", base == kNone ? 1 : 0).put("BaseCalendarUID", base);
    if (base != kNone) return last_calendar_;
    Node week = node.add("WeekDays");
    for (std::size_t day = 0; day < calendar.week.size(); ++day)
      put_day(week.add("WeekDay").put("DayType", day + 1), calendar.week[day]);
    for (Node all = calendar.exceptions.empty() ? Node{} : node.add("Exceptions");
         const auto& [when, day] : calendar.exceptions) {
      Node exception = all.add("Exception").put("EnteredByOccurrences", 0);
      exception.add("TimePeriod")
          .put("FromDate", iso_text(when))
          .put("ToDate", iso_text(when + std::chrono::days(1) - std::chrono::minutes(1)));
      put_day(exception.put("Occurrences", 1).put("Type", 1), day);
    }
    return last_calendar_;
  }

  // The model's calendars have the UIDs from 1 on.
  void put_calendars() {
    constexpr int kDaysBeyond = 366;
    const Time last = schedule_.metrics.makespan + model_.scale.day() * kDaysBeyond;
    const std::vector<Shift>& usual = model_.calendars.front().hours.weekly;
    const WorkCalendar shops = listed_calendar(model_, usual, model_.calendars.front().calendar, last);
    put_calendar("Standard", shops);
    for (const NamedCalendar& named : std::span(model_.calendars).subspan(1))
      put_calendar(named.name, listed_calendar(model_, named.hours.weekly.empty() ? usual : named.hours.weekly,
                                               named.calendar, last));
    for (const Machine& thing : model_.things()) {
      const WorkCalendar own = listed_calendar(model_, thing.hours, thing.calendar, last);
      const int base = own.has_same_times(shops) ? 1 : put_calendar(thing.name + " hours", own);
      resource_calendars_.push_back(put_calendar(thing.name, {}, base));
    }
  }

  Node put_task(std::string_view name, int level, Time start, Time end) {
    ++last_task_;
    Node task = task_list_.add("Task").put("UID", last_task_).put("ID", last_task_).put("Name", printable(name));
    return task.put("Type", +kFixedDuration)
        .put("OutlineLevel", level)
        .put("Start", date(start))
        .put("Finish", date(end));
  }

  void put_summary(std::string_view name, int level, std::span<const JobId> jobs) {
    Time start = kNever, end;
    for (const JobId job : jobs) {
      lower_to(start, work_of(ways_[job].front()).start);
      raise_to(end, work_of(ways_[job].back()).end);
    }
    const Calendar& shops = model_.calendars.front().calendar;
    Node task = put_task(name, level, start, end)
                    .put("Duration", duration(shops.open_before(end) - shops.open_before(start)));
    task.put("DurationFormat", +kHours).put("Summary", 1);
  }

  void put_step(OperationId operation, std::string_view name, int level) {
    const Activity& step = work_of(operation);
    const Job& job = model_.jobs[step.job];
    const Time now = now_of(model_);
    Node task = tasks_[operation] =
        put_task(name, level, step.start, step.end).put("Duration", duration(step.work));
    task.put("DurationFormat", job.is_elapsed ? +kElapsedHours : +kHours)
        .put("Milestone", step.start == step.end ? 1 : 0)
        .put("Summary", 0);
    Time left = step.work;
    if (is_fact(model_, operation)) {
      const WorkList& list = *steps_[operation].list;
      const Calendar& open = model_.step_calendar(step.job, list.machine, list.copy);
      left = step.end <= now
                 ? Time{}
                 : std::min(step.work,
                            job.is_elapsed ? step.end - now : open.open_before(step.end) - open.open_before(now));
      task.put("PercentComplete",
               left ? 100 * seconds(step.work - left) / std::max<std::int64_t>(1, seconds(step.work)) : 100)
          .put("ActualStart", date(step.start));
      if (step.end <= now) task.put("ActualFinish", date(step.end));
      task.put("ActualDuration", duration(step.work - left));
    }
    task.put("RemainingDuration", duration(left)).put("ConstraintType", +ms::kStartNoEarlier);
    task.put("CalendarUID", job.calendar == 0 ? -1 : job.calendar + 1).put("ConstraintDate", date(step.start));
    if (const Time due = std::min(job.due.value_or(kNever), job.deadline);
        due < kNever && operation == ways_[step.job].back() && model_.dates->can_write(due))
      task.put("Deadline", date(due));
    // A job's calendar takes the place of the shop's in what it holds.
    if (job.calendar != 0) task.put("IgnoreResourceCalendar", 1);
  }

  void put_job(JobId job, int level) {
    const std::vector<OperationId>& way = ways_[job];
    const std::string& name = model_.jobs[job].name;
    if (way.size() == 1) return put_step(way.front(), name, level);
    put_summary(name, level, {&job, 1});
    for (std::size_t place = 0; place < way.size(); ++place) {
      put_step(way[place],
               fmt::format("{}: {} {}", name, place + 1, model_.machines[steps_[way[place]].list->machine].name),
               level + 1);
      if (place == 0) continue;
      const Time transport =
          model_.operations.alternative(way[place - 1], work_of(way[place - 1]).alternative).transport;
      put_predecessor(way[place], way[place - 1], ms::kFinishToStart,
                      model_.transports_on_machines ? Time{} : transport, true);
    }
  }

  void put_tasks() {
    Order order = model_.jobs.ids().list();
    std::erase_if(order, [&](JobId job) { return ways_[job].empty(); });
    const auto heading_of = [&](JobId job) { return model_.jobs[job].heading; };
    std::ranges::stable_sort(order, {}, heading_of);
    for (auto first = order.begin(); first != order.end();) {
      const int heading = heading_of(*first);
      const auto end = std::ranges::upper_bound(order, heading, {}, heading_of);
      if (heading != kNone) put_summary(model_.headings[heading], 1, {first, end});
      for (; first != end; ++first) put_job(*first, heading == kNone ? 1 : 2);
    }
  }

  /// A lag counts tenths of a minute.
  void put_predecessor(OperationId later, OperationId earlier, int type, Time lag, bool is_elapsed) {
    Node link = tasks_[later].add("PredecessorLink").put("PredecessorUID", tasks_[earlier].node.child_value("UID"));
    link.put("Type", type)
        .put("LinkLag", seconds(lag) / 6)
        .put("LagFormat", is_elapsed && lag ? +kElapsedHours : +kHours);
  }

  void put_link(const Precedence& link) {
    const std::vector<OperationId>&earlier = ways_[link.earlier], &later = ways_[link.later];
    if (earlier.empty() || later.empty()) return;
    const int type = link.is_from_start ? (link.is_to_finish ? ms::kStartToFinish : ms::kStartToStart)
                                        : (link.is_to_finish ? ms::kFinishToFinish : ms::kFinishToStart);
    put_predecessor(link.is_to_finish ? later.back() : later.front(),
                    link.is_from_start ? earlier.front() : earlier.back(), type, link.lag, link.calendar == kNone);
  }

  // A thing's UID is its index and 1.
  void put_resources() {
    Node all = root_.add("Resources");
    for (int uid = 1; const Machine& thing : model_.things()) {
      Node resource = all.add("Resource").put("UID", uid).put("ID", uid).put("Name", printable(thing.name));
      resource.put("Type", 1)
          .put("MaxUnits", std::max(greatest_count(thing), size_of(thing.units)))
          .put("CalendarUID", resource_calendars_[uid - 1]);
      ++uid;
    }
  }

  void put_assignments() {
    Node all = root_.add("Assignments");
    int last = 0;
    const auto assign = [&](const Activity& step, MachineId thing, int amount) {
      const std::string work = duration(Time{static_cast<std::int64_t>(Int128{step.work.raw} * amount / kWhole)});
      Node node =
          all.add("Assignment").put("UID", ++last).put("TaskUID", tasks_[step.operation].node.child_value("UID"));
      node.put("ResourceUID", thing + 1).put("Finish", date(step.end)).put("Start", date(step.start));
      node.put("Units", static_cast<double>(amount) / kWhole).put("Work", work);
    };
    for (const std::vector<OperationId>& way : ways_) {
      for (const OperationId operation : way) {
        if (const MachineId own = steps_[operation].list->machine; own != model_.stand_in())
          assign(work_of(operation), own, kWhole);
        for (const Holdings::Entry& held : holdings_.of_work(operation))
          assign(work_of(operation), held.thing, held.amount);
      }
    }
  }

  const Model& model_;
  const Schedule& schedule_;
  StepsOfPlan steps_;
  Holdings holdings_;
  pugi::xml_document document_;
  Node root_{document_.append_child("Project")}, calendars_, task_list_;
  ByOperation<Node> tasks_;
  /// Without the steps that have no times.
  ByJob<std::vector<OperationId>> ways_;
  std::vector<int> resource_calendars_;
  int last_calendar_ = 0, last_task_ = 0;
};

}  // namespace

std::string ms_project_xml(const Model& model, const Schedule& schedule) {
  return MsProjectWriter(model, schedule).write();
}

}  // namespace shopc
