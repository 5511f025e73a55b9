// RFC 5545. Times are floating, as the model's wall clocks are, and nothing depends on when the file is written.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "problem/holdings.hpp"
#include "problem/time_text.hpp"
#include "report/bill_section.hpp"
#include "report/calendar_events.hpp"
#include "report/formats.hpp"
#include "report/hire_sections.hpp"
#include "source/digest.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

std::string text_value(std::string_view text) {
  std::string value;
  for (const char letter : printable(text)) {
    if (letter == '\\' || letter == ';' || letter == ',') value += '\\';
    value += letter;
  }
  return value;
}

std::string date_time_value(DateTime when) {
  std::string digits = iso_text(when);
  std::erase_if(digits, [](char letter) { return letter == '-' || letter == ':'; });
  return digits;
}

/// The plan's start, and a second more for each revision, since some programs go by it and not by the sequence.
std::string revision_stamp(const Model& model, std::int64_t sequence) {
  return date_time_value(model.dates->start + std::chrono::seconds(sequence)) + "Z";
}

/// The same `identity` gives the same UID in every plan of a shop with this title and start.
CalendarEvent event_of(const Model& model, std::string_view identity, std::string_view category, Time from, Time to,
                       std::string_view summary, std::string_view description) {
  const auto value_at = [&](Time instant) { return date_time_value(model.dates->at(instant)); };
  CalendarEvent event{
      digest_of(fmt::format("{}\n{}\n{}\n{}", model.title, value_at({}), category, identity)) + "@shopc",
      revision_stamp(model, 0)};
  event.details.push_back("DTSTART:" + value_at(from));
  if (value_at(to) > value_at(from)) event.details.push_back("DTEND:" + value_at(to));
  event.details.insert(event.details.end(),
                       {"SUMMARY:" + text_value(summary), "DESCRIPTION:" + text_value(description),
                        fmt::format("CATEGORIES:{}", category)});
  return event;
}

/// A calendar program replaces an event only by one with the same UID and a higher sequence (RFC 5546, 2.1.5). It
/// keeps any that a file leaves out, so those stay as cancelled.
void revise_events(const Model& model, CalendarFile earlier, CalendarFile& calendar) {
  constexpr const char* kCancelled = "STATUS:CANCELLED";
  // The events of a shop with another title or start are not this plan's to cancel.
  if (earlier.header != calendar.header) return;
  std::erase_if(earlier.events,
                [&](const CalendarEvent& event) { return event.stamp != revision_stamp(model, event.sequence); });
  std::unordered_map<std::string, std::size_t> places;
  for (std::size_t place = 0; place < calendar.events.size(); ++place) places[calendar.events[place].uid] = place;
  for (const CalendarEvent& old : earlier.events) {
    const auto [entry, is_dropped] = places.try_emplace(old.uid, calendar.events.size());
    if (is_dropped) calendar.events.push_back(old);
    CalendarEvent& event = calendar.events[entry->second];
    if (is_dropped && std::ranges::find(old.details, kCancelled) == old.details.end())
      event.details.emplace_back(kCancelled);
    event.sequence = old.sequence + (event.details == old.details ? 0 : 1);
    event.stamp = revision_stamp(model, event.sequence);
  }
}

}  // namespace

std::string icalendar(const Model& model, const Schedule& schedule, Prices prices, std::string_view earlier) {
  CalendarFile calendar{
      {"BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//shopc//plan//EN", "X-WR-CALNAME:" + text_value(model.title)}};
  const Holdings holdings(model, schedule);
  for (int index = 0; index < size_of(schedule.work_lists); ++index) {
    const WorkList& list = schedule.work_lists[index];
    const Machine& machine = model.machines[list.machine];
    const std::string name = name_of(model, list);
    int number = 0;
    for (const Hire& hire : schedule.hires_of(index))
      if (!is_free(model, list))
        calendar.events.push_back(event_of(
            model, fmt::format("{}\n{}", name, ++number), "Hire", hire.hired, hire.returned, "Hire " + name,
            prices == Prices::kHidden ? "" : money_text(model, hire.cost) + ": " + bill_text(model, list, hire)));
    for (const Activity& operation : list.operations) {
      if (!operation.is_own()) continue;
      const std::string& job = model.jobs[operation.job].name;
      const std::string with = holdings.text_of(holdings.of_work(operation.operation));
      calendar.events.push_back(event_of(
          model,
          fmt::format("{}\n{}\n{}", name, job, operation.operation - model.operations.of(operation.job).first),
          "Operation", operation.start, operation.end,
          machine.is_stand_in() ? job : fmt::format("{}: {}", job, name),
          time_text(model, operation.work) + (model.jobs[operation.job].is_elapsed ? " elapsed" : " of work") +
              (with.empty() ? "" : ", with " + with)));
    }
  }
  for (const OvertimeShift& shift : schedule.shifts) {
    const std::string name = shift_name(model, shift);
    calendar.events.push_back(event_of(
        model, fmt::format("{}\n{}\n{}", name, shift.from.raw, shift.to.raw), "Overtime", shift.from, shift.to,
        name, prices == Prices::kHidden ? "" : price_text(model, model.overtime[shift.offer].price)));
  }
  CalendarFile before = read_calendar_file(earlier);
  // A cancelled event would keep its price.
  for (CalendarEvent& event : before.events)
    for (std::string& line : event.details)
      if (prices == Prices::kHidden && line.starts_with("DESCRIPTION:") &&
          std::ranges::count(event.details, "CATEGORIES:Operation") == 0)
        line = "DESCRIPTION:";
  revise_events(model, std::move(before), calendar);
  return calendar_file_text(calendar);
}

}  // namespace shopc
