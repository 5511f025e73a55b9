#include "import/project/xer_calendars.hpp"

#include <algorithm>

#include "import/benchmark_tree.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// A calendar's data is a tree of these, each written as (0||name(key|value|key|value)(children)).
struct DataRecord {
  std::string_view name, attributes;
  std::vector<DataRecord> children{};

  [[nodiscard]] std::string_view value_of(std::string_view key) const {
    std::string_view last;
    for (std::string_view rest = attributes; !rest.empty();) {
      const std::string_view part = rest.substr(0, rest.find('|'));
      if (last == key) return part;
      rest.remove_prefix(std::min(rest.size(), part.size() + 1));
      last = trimmed(part);
    }
    return {};
  }

  /// At any depth. Null if there is none.
  [[nodiscard]] const DataRecord* find(std::string_view wanted) const {
    if (name == wanted) return this;
    for (const DataRecord& child : children)
      if (const DataRecord* found = child.find(wanted)) return found;
    return nullptr;
  }
};

class DataParser {
 public:
  DataParser(const ast::Token& data, const ProjectValues& values)
      : rest_(data.text), span_(data.span), values_(values) {}

  /// Up to a closing bracket, or the end.
  std::vector<DataRecord> records(std::size_t depth) {
    values_.check_depth(depth, span_, "this calendar's brackets");
    std::vector<DataRecord> all;
    for (skip_to_bracket(); rest_.starts_with('('); skip_to_bracket()) {
      take('(');
      const std::string_view head = take('(');
      DataRecord& record = all.emplace_back(DataRecord{trimmed(head.substr(head.rfind('|') + 1)), take(')')});
      take('(');
      record.children = records(depth + 1);
      take(')');
      take(')');
    }
    return all;
  }

 private:
  std::string_view skip_to_bracket() {
    const std::string_view skipped = rest_.substr(0, rest_.find_first_of("()"));
    rest_.remove_prefix(skipped.size());
    return skipped;
  }

  /// Returns what stands before it.
  std::string_view take(char bracket) {
    const std::string_view before = skip_to_bracket();
    if (!rest_.starts_with(bracket)) values_.fail(span_, "this calendar's brackets do not match");
    rest_.remove_prefix(1);
    return before;
  }

  std::string_view rest_;
  Span span_;
  const ProjectValues& values_;
};

WorkCalendar::Day day_of(const DataRecord& record, Span span, const ProjectValues& values) {
  WorkCalendar::Day day;
  for (const DataRecord& stretch : record.children)
    if (!stretch.value_of("s").empty() && !stretch.value_of("f").empty())
      add_stretch(day, values.time_of_day({stretch.value_of("s"), span}),
                  values.time_of_day({stretch.value_of("f"), span}));
  return day;
}

}  // namespace

XerCalendars::XerCalendars(XerTables& tables, std::string_view own, Project& project, ProjectValues& values)
    : project_(project), values_(values), rows_(tables.by("CALENDAR", "clndr_id")) {
  for (const auto& [id, row] : rows_)
    if (!rows_.contains(own) && (*row)["default_flag"] == "Y") own = id;
  if (!rows_.contains(own)) {
    project.calendars.push_back(office_calendar({"Standard", project.span}));
    return;
  }
  index_of(own);
  const Seconds day = rows_[own]->length("day_hr_cnt").value_or(Seconds{});
  if (day > Seconds{} && day <= std::chrono::days(1)) project.day = day;
}

int XerCalendars::index_of(std::string_view id) {
  const auto row = rows_.find(id);
  if (row == rows_.end()) return Project::kOwnCalendar;
  const auto [entry, is_new] = indexes_.try_emplace(id, size_of(project_.calendars));
  if (is_new) project_.calendars.push_back(read(*row->second, 0));
  return entry->second;
}

WorkCalendar XerCalendars::read(const XerRow& row, std::size_t depth) {
  using namespace std::chrono;
  constexpr std::int64_t kLastSerial = 400'000;
  const ast::Token text = row.cell("clndr_data");
  values_.check_depth(depth, text.span, "calendars that are based on others");
  const auto base = rows_.find(row["base_clndr_id"]);
  WorkCalendar calendar =
      base != rows_.end() && base->second != &row ? read(*base->second, depth + 1) : office_calendar({});
  calendar.name = row.name("clndr_name");
  const DataRecord data{{}, {}, DataParser(text, values_).records(0)};
  if (const DataRecord* week = data.find("DaysOfWeek"))
    for (const DataRecord& day : week->children)
      if (const std::int64_t number = whole_number(day.name); number >= 1 && number <= 7)
        calendar.week[number - 1] = day_of(day, text.span, values_);
  if (const DataRecord* exceptions = data.find("Exceptions")) {
    for (const DataRecord& day : exceptions->children) {
      const std::int64_t serial = whole_number(day.value_of("d"));
      if (serial < 0 || serial > kLastSerial) values_.fail(text.span, "an exception of this calendar has no date");
      values_.count_exception(text.span);
      calendar.exceptions[Date(year(1899) / December / 30) + days(serial)] = day_of(day, text.span, values_);
    }
  }
  return calendar;
}

}  // namespace shopc
