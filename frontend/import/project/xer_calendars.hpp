// The calendars of a Primavera file.
#pragma once

#include "import/project/xer_tables.hpp"

namespace shopc {

/// Reads each when it is first asked for.
class XerCalendars {
 public:
  /// The project gets the calendar `own` at once, and the length of its day.
  XerCalendars(XerTables& tables, std::string_view own, Project& project, ProjectValues& values);

  /// Among the project's calendars. An unknown one is the project's own.
  int index_of(std::string_view id);

 private:
  WorkCalendar read(const XerRow& row, std::size_t depth);

  Project& project_;
  ProjectValues& values_;
  std::map<std::string_view, const XerRow*> rows_;
  std::map<std::string_view, int> indexes_;
};

}  // namespace shopc
