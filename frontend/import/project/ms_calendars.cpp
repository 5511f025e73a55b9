#include "import/project/ms_calendars.hpp"

namespace shopc {
namespace {

Date day_of(DateTime when) { return std::chrono::floor<std::chrono::days>(when); }

/// The dates of an Exception, as Microsoft's "Project XML Data Interchange Schema" defines them.
class Recurrence {
 public:
  Recurrence(const XmlElement& exception, Date from)
      : from_(from),
        type_(exception["Type"].whole(kDaily)),
        period_(std::max<std::int64_t>(1, exception["Period"].whole(1))),
        weekdays_(exception["DaysOfWeek"].whole(0)),
        month_(exception["Month"].whole(0)),
        month_day_(exception["MonthDay"].whole(1)),
        item_(exception["MonthItem"].whole(0)),
        position_(exception["MonthPosition"].whole(0)) {}

  /// Of a date that is not before the first.
  [[nodiscard]] bool falls_on(Date date) const {
    using namespace std::chrono;
    const year_month_day civil(date), first(from_);
    const bool is_its_month = unsigned{civil.month()} == month_ + 1;
    const bool is_in_turn = (civil.year() / civil.month() - first.year() / first.month()).count() % period_ == 0;
    const Date first_sunday = from_ - (weekday(from_) - Sunday);
    switch (type_) {
      case kYearlyByDay:
        return is_its_month && has_month_day(date);
      case kYearlyByPosition:
        return is_its_month && has_position(date);
      case kMonthlyByDay:
        return is_in_turn && has_month_day(date);
      case kMonthlyByPosition:
        return is_in_turn && has_position(date);
      case kWeekly:
        return ((weekdays_ >> weekday(date).c_encoding()) & 1) != 0 &&
               (date - first_sunday).count() / 7 % period_ == 0;
      case kEveryWeekday:
        return !is_weekend(date);
      default:
        return (date - from_).count() % period_ == 0;
    }
  }

 private:
  enum Type {
    kDaily = 1,
    kYearlyByDay,
    kYearlyByPosition,
    kMonthlyByDay,
    kMonthlyByPosition,
    kWeekly,
    kEveryWeekday = 8
  };
  enum Item { kAnyDay, kWeekday, kWeekendDay, kSunday };
  static constexpr int kLastPosition = 4;

  static bool is_weekend(Date date) { return std::chrono::weekday(date).iso_encoding() > 5; }
  static std::int64_t number_in_month(Date date) { return unsigned{std::chrono::year_month_day(date).day()}; }
  static Date end_of_month(Date date) {
    const std::chrono::year_month_day civil(date);
    return Date(civil.year() / civil.month() / std::chrono::last);
  }

  /// In a short month, the 31st is its last day.
  [[nodiscard]] bool has_month_day(Date date) const {
    return number_in_month(date) == std::min(month_day_, number_in_month(end_of_month(date)));
  }

  [[nodiscard]] bool is_item(Date date) const {
    if (item_ >= kSunday) return std::chrono::weekday(date).c_encoding() == item_ - kSunday;
    return item_ == kAnyDay || is_weekend(date) == (item_ == kWeekendDay);
  }

  /// As in "the second Monday" or "the last weekday".
  [[nodiscard]] bool has_position(Date date) const {
    if (!is_item(date)) return false;
    int earlier = 0, later = 0;
    for (Date other = date - std::chrono::days(number_in_month(date) - 1); other <= end_of_month(date); ++other)
      if (other != date && is_item(other)) ++(other < date ? earlier : later);
    return position_ >= kLastPosition ? later == 0 : earlier == position_;
  }

  Date from_;
  std::int64_t type_, period_, weekdays_, month_, month_day_, item_, position_;
};

/// From 0 for Sunday, or kNone for an exception in the form of Project 2003.
int weekday_of(const XmlElement& day) {
  const std::int64_t type = day["DayType"].whole(0);
  return type >= 1 && type <= 7 ? static_cast<int>(type) - 1 : kNone;
}

}  // namespace

MsCalendars::MsCalendars(const XmlElement& root, DateTime horizon, Project& project, ProjectValues& values)
    : project_(project), values_(values), first_(day_of(project.start)), last_(day_of(horizon)) {
  const std::vector<XmlElement> all = root["Calendars"].all("Calendar");
  for (const XmlElement& element : all) elements_.try_emplace(element["UID"].whole(0), element);
  if (!all.empty())
    index_of(elements_.contains(root["CalendarUID"].whole(-1)) ? root["CalendarUID"] : all.front()["UID"]);
  if (project.calendars.empty()) project.calendars.push_back(office_calendar({"Standard", project.span}));
}

int MsCalendars::index_of(const XmlElement& uid) {
  const auto element = elements_.find(uid.whole(-1));
  if (element == elements_.end()) return Project::kOwnCalendar;
  const auto [entry, is_new] = indexes_.try_emplace(element->first, size_of(project_.calendars));
  if (is_new) project_.calendars.push_back(read(element->second, 0));
  return entry->second;
}

WorkCalendar MsCalendars::read(const XmlElement& element, std::size_t depth) {
  values_.check_depth(depth, element.span(), "calendars that are based on others");
  const auto base = elements_.find(element["BaseCalendarUID"].whole(-1));
  const bool has_base =
      base != elements_.end() && base->first != element["UID"].whole(0) && !element["IsBaseCalendar"].is_true();
  WorkCalendar calendar = has_base ? read(base->second, depth + 1) : office_calendar({});
  calendar.name = values_.name(element["Name"].text());
  const std::vector<XmlElement> days = element["WeekDays"].all("WeekDay"),
                                exceptions = element["Exceptions"].all("Exception");
  for (const XmlElement& day : days)
    if (const int weekday = weekday_of(day); weekday != kNone)
      calendar.week[weekday] = day_in(day, calendar.week[weekday]);
  for (const XmlElement& week : element["WorkWeeks"].all("WorkWeek")) read_work_week(week, calendar);
  // Later versions write the old form beside their own.
  for (const XmlElement& day : days)
    if (weekday_of(day) == kNone && exceptions.empty()) read_exception(day, calendar);
  // One that is entered for its own dates wins over one that recurs.
  for (const bool recurs : {true, false})
    for (const XmlElement& exception : exceptions)
      if ((exception["Type"].whole(1) != 1) == recurs) read_exception(exception, calendar);
  return calendar;
}

// The base calendar's holidays hold in it too.
void MsCalendars::read_work_week(const XmlElement& week, WorkCalendar& calendar) {
  std::array<WorkCalendar::Day, 7> days = calendar.week;
  for (const XmlElement& day : (week["WeekDays"] ? week["WeekDays"] : week).all("WeekDay"))
    if (const int weekday = weekday_of(day); weekday != kNone) days[weekday] = day_in(day, days[weekday]);
  for (const Date date : dates_in(week["TimePeriod"]))
    calendar.exceptions.try_emplace(date, days[std::chrono::weekday(date).c_encoding()]);
}

void MsCalendars::read_exception(const XmlElement& exception, WorkCalendar& calendar) {
  const std::vector<Date> dates = dates_in(exception["TimePeriod"]);
  if (dates.empty()) return;
  const Recurrence recurrence(exception,
                              day_of(exception["TimePeriod"]["FromDate"].date().value_or(dates.front())));
  const WorkCalendar::Day day = day_in(exception, {});
  for (const Date date : dates)
    if (recurrence.falls_on(date)) calendar.exceptions[date] = day;
}

WorkCalendar::Day MsCalendars::day_in(const XmlElement& element, const WorkCalendar::Day& usual) const {
  WorkCalendar::Day day;
  if (!element["DayWorking"].is_true()) return day;
  for (const XmlElement& time : element["WorkingTimes"].all("WorkingTime"))
    if (time["FromTime"] && time["ToTime"])
      add_stretch(day, values_.time_of_day(time["FromTime"].text()), values_.time_of_day(time["ToTime"].text()));
  return !day.empty() ? day : !usual.empty() ? usual : office_calendar({}).week[1];
}

std::vector<Date> MsCalendars::dates_in(const XmlElement& period) {
  const std::optional<DateTime> from = period["FromDate"].date(), to = period["ToDate"].date();
  std::vector<Date> dates;
  if (!from) return dates;
  for (Date date = std::max(first_, day_of(*from)); date <= std::min(last_, day_of(to.value_or(*from))); ++date) {
    values_.count_exception(period.span());
    dates.push_back(date);
  }
  return dates;
}

}  // namespace shopc
