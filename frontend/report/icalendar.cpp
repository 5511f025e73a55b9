// RFC 5545. Times are floating, as the model's wall clocks are, and nothing depends on when the file is written.
#include <fmt/format.h>

#include "model/time_text.hpp"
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

class CalendarWriter {
 public:
  explicit CalendarWriter(const Model& model) : model_(model) {}

  /// Folded at 75 bytes, and never within a character.
  void line(std::string_view name, std::string_view value) {
    constexpr std::size_t kLongestLine = 75;
    const std::string whole = fmt::format("{}:{}", name, value);
    std::string_view rest = whole;
    for (std::size_t room = kLongestLine; rest.size() > room; room = kLongestLine - 1) {
      while (is_within_character(rest[room])) --room;
      out.append(rest.substr(0, room)).append("\r\n ");
      rest.remove_prefix(room);
    }
    out.append(rest).append("\r\n");
  }

  /// The same `identity` gives the same UID in every plan of a shop with this title and start.
  void event(std::string_view identity, std::string_view category, Time from, Time to, std::string_view summary,
             std::string_view description) {
    line("BEGIN", "VEVENT");
    line("UID", digest_of(fmt::format("{}\n{}\n{}\n{}", model_.title, stamp({}), category, identity)) + "@shopc");
    line("DTSTAMP", stamp({}) + "Z");
    line("DTSTART", stamp(from));
    if (stamp(to) > stamp(from)) line("DTEND", stamp(to));
    line("SUMMARY", text_value(summary));
    line("DESCRIPTION", text_value(description));
    line("CATEGORIES", category);
    line("END", "VEVENT");
  }

  std::string out;

 private:
  [[nodiscard]] std::string stamp(Time instant) const {
    std::string digits = iso_text(model_.dates->at(instant));
    std::erase_if(digits, [](char letter) { return letter == '-' || letter == ':'; });
    return digits;
  }

  const Model& model_;
};

}  // namespace

std::string icalendar(const Model& model, const Schedule& schedule) {
  CalendarWriter writer(model);
  writer.line("BEGIN", "VCALENDAR");
  writer.line("VERSION", "2.0");
  writer.line("PRODID", "-//shopc//plan//EN");
  writer.line("X-WR-CALNAME", text_value(model.title));
  for (int index = 0; index < size_of(schedule.work_lists); ++index) {
    const WorkList& list = schedule.work_lists[index];
    const Machine& machine = model.machines[list.machine];
    const std::string name = name_of(model, list);
    int number = 0;
    for (const Hire& hire : schedule.hires_of(index))
      if (!is_free(model, list))
        writer.event(fmt::format("{}\n{}", name, ++number), "Hire", hire.hired, hire.returned, "Hire " + name,
                     money_text(model, hire.cost) + ": " + bill_text(model, machine, hire));
    for (const Activity& operation : list.operations) {
      const std::string& job = model.jobs[operation.job].name;
      writer.event(
          fmt::format("{}\n{}\n{}", name, job, operation.operation - model.operations.of(operation.job).first),
          "Operation", operation.start, operation.end, fmt::format("{}: {}", job, name),
          time_text(model, operation.work) + " of work");
    }
  }
  writer.line("END", "VCALENDAR");
  return std::move(writer.out);
}

}  // namespace shopc
