// The calendars of an MS Project file.
#pragma once

#include "import/project/xml_element.hpp"

namespace shopc {

/// Reads each when it is first asked for, since every resource has one and most are not used.
class MsCalendars {
 public:
  /// Exceptions are listed from the project's start to `horizon`. The project gets its own calendar at once.
  MsCalendars(const XmlElement& root, DateTime horizon, Project& project, ProjectValues& values);

  /// Among the project's calendars. An unknown one is the project's own.
  int index_of(const XmlElement& uid);

 private:
  WorkCalendar read(const XmlElement& element, std::size_t depth);
  void read_work_week(const XmlElement& week, WorkCalendar& calendar);
  void read_exception(const XmlElement& exception, WorkCalendar& calendar);
  [[nodiscard]] WorkCalendar::Day day_in(const XmlElement& element, const WorkCalendar::Day& usual) const;
  std::vector<Date> dates_in(const XmlElement& period);

  Project& project_;
  ProjectValues& values_;
  Date first_, last_;
  /// By their UIDs.
  std::map<std::int64_t, XmlElement> elements_;
  std::map<std::int64_t, int> indexes_;
};

}  // namespace shopc
