// A task's times on the calendars that a model can give it, which are not always those of its file.
#pragma once

#include <set>

#include "import/project/project.hpp"

namespace shopc {

class TaskTimes {
 public:
  /// Leaves the project with each calendar once, and with those of the resources only where a task follows them.
  TaskTimes(Project& project, const ProjectValues& values);

  /// Gives it the calendar and the duration with which a model comes closest to the file, and warns of what
  /// differs.
  void settle(Project::Task& task);
  /// The same for a link to a task that is settled. False if the link must be left out.
  bool settle(Project::Link& link, const Project::Task& task);
  /// The same for what is left at `now` of a task that is under way and settled.
  void settle_rest(Project::Task& task, DateTime now);
  /// When a task that is settled ends if it starts then; or with `backwards`, when it starts to end then.
  DateTime other_end(const Project::Task& task, DateTime moment, bool backwards);

 private:
  /// The index of the calendar with those times, which is added if it is new.
  int index_of(WorkCalendar calendar);
  int common_calendar(const std::set<int>& calendars);
  [[nodiscard]] std::set<int> calendars_of(const Project::Task& task) const;
  const WorkClock& clock(int calendar);
  void convert_lag(Project::Link& link, const Project::Task& task);
  void fit_to_dates(Project::Task& task, DateTime start, DateTime finish);

  Project& project_;
  const ProjectValues& values_;
  std::map<int, WorkClock> clocks_;
  std::map<std::set<int>, int> common_;
};

}  // namespace shopc
