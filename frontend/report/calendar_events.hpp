// The events of an iCalendar file (RFC 5545) as its lines, written and read back.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shopc {

struct CalendarEvent {
  std::string uid, stamp;
  /// How often it has been revised.
  std::int64_t sequence = 0;
  /// Its other lines, unfolded.
  std::vector<std::string> details{};
};

struct CalendarFile {
  /// The lines before the first event, unfolded.
  std::vector<std::string> header;
  std::vector<CalendarEvent> events{};
};

std::string calendar_file_text(const CalendarFile& calendar);
/// Takes any bytes, and finds what it can in them.
CalendarFile read_calendar_file(std::string_view text);

}  // namespace shopc
