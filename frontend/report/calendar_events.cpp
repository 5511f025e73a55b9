#include "report/calendar_events.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "source/unicode.hpp"

namespace shopc {
namespace {

constexpr std::string_view kEventBegins = "BEGIN:VEVENT", kEventEnds = "END:VEVENT",
                           kUid = "UID:", kStamp = "DTSTAMP:", kSequence = "SEQUENCE:";

/// At 75 bytes, and never within a character.
void append_folded(std::string_view line, std::string& out) {
  constexpr std::size_t kLongestLine = 75;
  for (std::size_t room = kLongestLine; line.size() > room; room = kLongestLine - 1) {
    while (is_within_character(line[room])) --room;
    out.append(line.substr(0, room)).append("\r\n ");
    line.remove_prefix(room);
  }
  out.append(line).append("\r\n");
}

/// Its lines may have lost their carriage returns, as they do when Python reads a file as text.
std::string take_unfolded(std::string_view& text) {
  std::string line;
  while (true) {
    const std::string_view part = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), part.size() + 1));
    line += part.substr(0, part.find('\r'));
    if (!text.starts_with(' ')) return line;
    text.remove_prefix(1);
  }
}

CalendarEvent take_event(std::string_view& text) {
  CalendarEvent event;
  while (!text.empty()) {
    std::string line = take_unfolded(text);
    if (line == kEventEnds) return event;
    if (line.starts_with(kUid)) {
      event.uid = line.substr(kUid.size());
    } else if (line.starts_with(kStamp)) {
      event.stamp = line.substr(kStamp.size());
    } else if (line.starts_with(kSequence)) {
      std::int32_t sequence = 0;
      std::from_chars(line.data() + kSequence.size(), line.data() + line.size(), sequence);
      event.sequence = std::max(0, sequence);
    } else {
      event.details.push_back(std::move(line));
    }
  }
  return {};
}

}  // namespace

std::string calendar_file_text(const CalendarFile& calendar) {
  std::string out;
  for (const std::string& line : calendar.header) append_folded(line, out);
  for (const CalendarEvent& event : calendar.events) {
    append_folded(kEventBegins, out);
    append_folded(std::string(kUid) + event.uid, out);
    append_folded(std::string(kStamp) + event.stamp, out);
    if (event.sequence > 0) append_folded(std::string(kSequence) + std::to_string(event.sequence), out);
    for (const std::string& line : event.details) append_folded(line, out);
    append_folded(kEventEnds, out);
  }
  append_folded("END:VCALENDAR", out);
  return out;
}

CalendarFile read_calendar_file(std::string_view text) {
  CalendarFile calendar;
  if (first_invalid_byte(text) != std::string_view::npos) return calendar;
  while (!text.empty()) {
    if (std::string line = take_unfolded(text); line == kEventBegins) {
      calendar.events.push_back(take_event(text));
    } else if (calendar.events.empty()) {
      calendar.header.push_back(std::move(line));
    }
  }
  return calendar;
}

}  // namespace shopc
