#include "import/project/ms_project.hpp"

#include <algorithm>

#include "import/project/ms_calendars.hpp"
#include "import/project/ms_codes.hpp"
#include "import/workbook/iso_times.hpp"

namespace shopc {
namespace {

/// A DurationFormat or a LagFormat. Those from 35 on are the same, marked as estimates.
struct TimeFormat {
  std::int64_t code;

  explicit TimeFormat(const XmlElement& element) : code(element.whole(0) % 32) {}
  [[nodiscard]] bool is_percentage() const { return code == 19 || code == 20; }
  [[nodiscard]] bool is_elapsed() const { return code == 20 || (code >= 4 && code <= 12 && code % 2 == 0); }
};

class MsProjectReader {
 public:
  MsProjectReader(const XmlElement& root, Span span, ProjectValues& values)
      : root_(root),
        values_(values),
        elements_(root["Tasks"].all("Task")),
        project_{span},
        calendars_(root, read_span(), project_, values) {}

  Project read() {
    project_.title = values_.name(root_["Title"].text()).text;
    project_.currency = values_.name(root_["CurrencySymbol"].text()).text;
    project_.status_date = root_["StatusDate"].date();
    if (const double minutes = root_["MinutesPerDay"].number().value_or(0); minutes >= 1 && minutes <= 24 * 60)
      project_.day = values_.length(60 * minutes, project_.span);
    read_tasks();
    for (std::size_t task = 0; task < project_.tasks.size(); ++task)
      for (const XmlElement& link : task_elements_[task].all("PredecessorLink"))
        read_link(link, project_.tasks[task]);
    for (const XmlElement& resource : root_["Resources"].all("Resource"))
      resource_elements_.try_emplace(resource["UID"].whole(0), resource);
    for (const XmlElement& assignment : root_["Assignments"].all("Assignment")) read_assignment(assignment);
    return std::move(project_);
  }

 private:
  /// Sets the start, and returns how far the calendars must reach.
  DateTime read_span() {
    constexpr std::chrono::days kRoomToSlip{3653};
    std::optional<DateTime> start = root_["StartDate"].date(), earliest;
    DateTime finish{};
    for (const XmlElement& task : elements_) {
      for (const std::optional<DateTime> date : {task["ActualStart"].date(), task["Start"].date()})
        if (date && !task["IsNull"].is_true()) earliest = std::min(*date, earliest.value_or(*date));
      raise_to(finish, task["Finish"].date().value_or(finish));
    }
    if (!start && !earliest) values_.fail(root_.span(), "it has no StartDate");
    stated_start_ = start ? *start : *earliest;
    project_.start = std::min(stated_start_, earliest.value_or(stated_start_));
    return std::max(project_.start, finish) + kRoomToSlip;
  }

  [[nodiscard]] std::optional<Seconds> length_in(const XmlElement& element) const {
    const ast::Token text = element.text();
    if (text.text.empty()) return std::nullopt;
    const double days = iso_days(text.text).value_or(-1);
    if (!(days >= 0)) values_.fail(text.span, "this should be a duration, such as PT8H0M0S");
    return values_.length(days * 86'400, text.span);
  }

  void read_tasks() {
    // The tasks that the next may lie under, with their levels.
    std::vector<std::pair<int, std::int64_t>> open;
    for (const XmlElement& element : elements_) {
      const std::int64_t level = element["OutlineLevel"].whole(1), uid = element["UID"].whole(-1);
      const bool is_whole_project = (level == 0 || uid == 0) && (element["Summary"].is_true() || level == uid);
      if (element["IsNull"].is_true() || is_whole_project) continue;
      while (!open.empty() && open.back().second >= level) open.pop_back();
      const ast::Token name = values_.name(element["Name"].text());
      if (element["Active"] && !element["Active"].is_true()) {
        values_.warn("task", name, "it is inactive, so it is left out with its links");
        tasks_.emplace(uid, kNone);
        if (!open.empty()) project_.tasks[open.back().first].is_summary = true;
        continue;
      }
      const int index = size_of(project_.tasks);
      if (!tasks_.try_emplace(uid, index).second && element["UID"])
        values_.fail(element["UID"].span(), "two tasks have this UID");
      Project::Task& task = project_.tasks.emplace_back(
          Project::Task{name, std::to_string(element["ID"].whole(element["UID"].whole(index + 1)))});
      task_elements_.push_back(element);
      if (!open.empty()) project_.tasks[task.parent = open.back().first].is_summary = true;
      open.emplace_back(index, level);
      values_.check_depth(open.size(), name.span, "the outline");
    }
    for (std::size_t task = 0; task < project_.tasks.size(); ++task)
      read_task(task_elements_[task], project_.tasks[task]);
  }

  void read_task(const XmlElement& element, Project::Task& task) {
    task.start = element["Start"].date();
    task.finish = element["Finish"].date();
    task.due = element["Deadline"].date();
    read_constraint(element, task);
    if (element["FixedCost"].number().value_or(0) != 0)
      values_.warn("task", task.name, "its fixed cost is not billed");
    if (task.is_summary) return;
    const std::optional<Seconds> duration = length_in(element["Duration"]);
    if (!duration && !element["Milestone"].is_true() && !(task.start && task.finish))
      values_.warn("task", task.name, "it has no duration, so it is a milestone");
    task.duration = duration.value_or(Seconds{});
    task.calendar = TimeFormat(element["DurationFormat"]).is_elapsed()
                        ? Project::kByTheClock
                        : calendars_.index_of(element["CalendarUID"]);
    task.follows_resources = task.calendar == Project::kOwnCalendar || !element["IgnoreResourceCalendar"].is_true();
    task.actual_start = element["ActualStart"].date();
    task.actual_finish = element["ActualFinish"].date();
    task.remaining = length_in(element["RemainingDuration"]).value_or(task.duration);
    if (element["LevelingDelay"].whole(0) > 0)
      values_.warn("task", task.name, "its levelling delay is left out, since shopc levels the work itself");
    if (element["IsSubproject"].is_true())
      values_.warn("task", task.name, "it stands for another file, whose tasks are not read");
  }

  void read_constraint(const XmlElement& element, Project::Task& task) const {
    const std::int64_t type = element["ConstraintType"].whole(ms::kSoonest);
    const std::optional<DateTime> date = element["ConstraintDate"].date();
    const bool is_fixed = element["Manual"].is_true() || element["ExternalTask"].is_true();
    task.is_fixed = !task.is_summary && (is_fixed || type == ms::kMustStart || type == ms::kMustFinish);
    if (is_fixed && task.start && !task.is_summary) {
      task.constraints.push_back({.is_earliest = true, .date = *task.start});
    } else if (!task.is_summary && !(task.start && task.start < stated_start_) && stated_start_ > project_.start) {
      task.constraints.push_back({.is_earliest = true, .date = stated_start_});
    }
    // A programme that is planned back from its finish has no other kind.
    const bool runs_forwards = !root_["ScheduleFromStart"] || root_["ScheduleFromStart"].is_true();
    if (type == ms::kLatest && runs_forwards && !task.is_summary)
      values_.warn("task", task.name, "it is to be as late as possible, and may be planned sooner");
    if (!date || type < ms::kMustStart || type > ms::kFinishNoLater) return;
    task.constraints.push_back({.is_on_finish = type == ms::kMustFinish || type >= ms::kFinishNoEarlier,
                                .is_earliest = type != ms::kStartNoLater && type != ms::kFinishNoLater,
                                .is_latest = type != ms::kStartNoEarlier && type != ms::kFinishNoEarlier,
                                .date = *date});
  }

  void read_link(const XmlElement& element, Project::Task& task) {
    const auto from = tasks_.find(element["PredecessorUID"].whole(-2));
    if (from == tasks_.end())
      return values_.warn("task", task.name, "its link from a task that is not in the file is left out");
    if (from->second == kNone) return;
    const std::int64_t type = element["Type"].whole(ms::kFinishToStart);
    if (type < ms::kFinishToFinish || type > ms::kStartToStart)
      values_.fail(element["Type"].span(), "a link's type must be from 0 to 3");
    const TimeFormat format(element["LagFormat"]);
    // A lag counts tenths of a minute, or per cent of the predecessor's duration.
    const double unit =
        format.is_percentage()
            ? static_cast<double>(length_in(task_elements_[from->second]["Duration"]).value_or(Seconds{}).count()) /
                  100
            : 6;
    task.links.push_back(
        {.from = from->second,
         .is_from_start = type == ms::kStartToFinish || type == ms::kStartToStart,
         .is_to_finish = type == ms::kFinishToFinish || type == ms::kStartToFinish,
         .lag = values_.length(unit * element["LinkLag"].number().value_or(0), element["LinkLag"].span()),
         .calendar = format.is_elapsed() ? Project::kByTheClock : std::max(task.calendar, Project::kOwnCalendar)});
  }

  Project::Resource read_resource(const XmlElement& element) {
    // Rates are stored by the hour, whatever period they are shown for.
    Project::Resource resource{
        values_.name(element["Name"].text()), std::to_string(element["ID"].whole(element["UID"].whole(0))),
        element["MaxUnits"].number().value_or(1), element["StandardRate"].number().value_or(0),
        calendars_.index_of(element["CalendarUID"])};
    const std::vector<XmlElement> periods = element["AvailabilityPeriods"].all("AvailabilityPeriod");
    for (const XmlElement& period : periods)
      raise_to(resource.count, period["AvailableUnits"].number().value_or(0));
    const auto is_limited = [&](const XmlElement& period) {
      // MS Project writes the end of 2049, or later, for no end.
      const DateTime no_end = Date(std::chrono::year(2049) / 1 / 1);
      return period["AvailableFrom"].date() > stated_start_ ||
             period["AvailableTo"].date().value_or(no_end) < no_end;
    };
    if (periods.size() > 1 || std::ranges::any_of(periods, is_limited))
      resource.faults.emplace_back(
          "its greatest number of units holds on all dates; for dates without it, write 'unavailable'");
    const std::vector<XmlElement> rates = element["Rates"].all("Rate");
    if (std::ranges::any_of(rates, [&](const XmlElement& rate) {
          return rate["StandardRate"].number().value_or(0) != resource.hourly_rate &&
                 rate["RateTable"].whole(0) == 0;
        }))
      resource.faults.emplace_back("its standard rate holds on all dates");
    if (element["CostPerUse"].number().value_or(0) != 0)
      resource.faults.emplace_back("its cost per use is not billed");
    return resource;
  }

  void read_assignment(const XmlElement& element) {
    constexpr std::int64_t kWorkResource = 1;
    const auto task_entry = tasks_.find(element["TaskUID"].whole(-2));
    const auto resource = resource_elements_.find(element["ResourceUID"].whole(0));
    // A task with no resource is assigned to one that the file does not list, or to the nameless first.
    if (task_entry == tasks_.end() || task_entry->second == kNone || resource == resource_elements_.end()) return;
    if (resource->first == 0 && !resource->second["Name"]) return;
    Project::Task& task = project_.tasks[task_entry->second];
    if (resource->second["Type"].whole(kWorkResource) != kWorkResource ||
        resource->second["IsCostResource"].is_true())
      return values_.warn("task", task.name,
                          fmt::format("'{}' is a material or a cost, which is left out",
                                      values_.name(resource->second["Name"].text()).text));
    const auto [entry, is_new] = resources_.try_emplace(resource->first, size_of(project_.resources));
    if (is_new) project_.resources.push_back(read_resource(resource->second));
    task.needs.push_back({entry->second, element["Units"].number().value_or(1)});
    if (element["Delay"].whole(0) > 0 || element["WorkContour"].whole(0) != 0)
      values_.warn("task", task.name,
                   fmt::format("it holds '{}' evenly from its start to its end",
                               project_.resources[entry->second].name.text));
  }

  XmlElement root_;
  ProjectValues& values_;
  std::vector<XmlElement> elements_, task_elements_;
  Project project_;
  /// The project's start is earlier where one of its tasks is.
  DateTime stated_start_{};
  MsCalendars calendars_;
  /// By their UIDs. An inactive task is kNone.
  std::map<std::int64_t, int> tasks_, resources_;
  std::map<std::int64_t, XmlElement> resource_elements_;
};

}  // namespace

Project read_ms_project(const SourceFile& source, ProjectValues& values) {
  pugi::xml_document document;
  const XmlElement root = XmlElement::parse(source, document, values);
  if (root.name() == "APIBusinessObjects")
    values.fail(root.span(), "it is Primavera's XML; export the project as XER");
  if (root.name() != "Project") values.fail(root.span(), "it is XML, but not MS Project's");
  return MsProjectReader(root, root.span(), values).read();
}

}  // namespace shopc
