#include "import/project/xer.hpp"

#include <algorithm>

#include "base/phrases.hpp"
#include "diagnostics/planner_messages.hpp"
#include "import/project/xer_calendars.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

using XerRows = std::map<std::string_view, const XerRow*>;

/// By their ids. A file also holds the projects that an exported one is linked to, and its baselines.
XerRows chosen_projects(XerTables& tables, const ProjectChoice& choice, Span start, const ProjectValues& values,
                        Diagnostics& diagnostics) {
  const std::vector<XerRow>& all = tables["PROJECT"];
  if (all.empty()) values.fail(start, "it holds no project");
  const bool has_exported = std::ranges::any_of(all, [](const XerRow& row) { return row["export_flag"] == "Y"; });
  XerRows chosen;
  std::vector<std::string> names;
  for (const XerRow& row : all) {
    const ast::Token name = row.name("proj_short_name");
    names.push_back(fmt::format("'{}'", name.text));
    if (choice.name.empty() ? !has_exported || row["export_flag"] == "Y"
                            : case_folded(name.text) == case_folded(choice.name)) {
      chosen.emplace(row["proj_id"], &row);
    } else if (choice.name.empty()) {
      diagnostics.report(message::kProjectLeftOut, name.span, name.text, choice.option);
    }
  }
  if (chosen.empty()) diagnostics.fail(message::kUnknownChoice, start, "project", choice.name, list_text(names));
  return chosen;
}

class XerReader {
 public:
  XerReader(XerTables& tables, XerRows projects, Span span, ProjectValues& values)
      : tables_(tables),
        values_(values),
        projects_(std::move(projects)),
        project_{span},
        calendars_(tables, (*projects_.begin()->second)["clndr_id"], project_, values),
        wbs_rows_(tables.by("PROJWBS", "wbs_id")),
        resource_rows_(tables.by("RSRC", "rsrc_id")),
        options_(tables.by("SCHEDOPTIONS", "proj_id")) {}

  Project read(std::string_view currency) {
    project_.id_heading = "Activity ID";
    for (const XerRow& row : tables_["CURRTYPE"])
      if (row["curr_short_name"] == currency) project_.currency = row.name("curr_symbol").text;
    read_start();
    for (const XerRow& row : tables_["TASK"])
      if (projects_.contains(row["proj_id"]) && row["task_type"] != "TT_WBS") read_task(row);
    for (const XerRow& row : tables_["RSRCRATE"]) rates_[row["rsrc_id"]].push_back(&row);
    for (const XerRow& row : tables_["TASKRSRC"]) read_assignment(row);
    for (const XerRow& row : tables_["TASKPRED"]) read_link(row);
    // Such an activity keeps its own calendar only while it has no resource.
    for (Project::Task& task : project_.tasks)
      if (task.follows_resources && !task.needs.empty()) task.calendar = Project::kOwnCalendar;
    return std::move(project_);
  }

 private:
  /// Work that has not begun waits for both the planned start and the data date.
  [[nodiscard]] DateTime first_moment_of(const XerRow& project) const {
    const std::optional<DateTime> moment =
        std::max(project.date("plan_start_date"), project.date("last_recalc_date"));
    if (!moment) values_.fail(project.cell("proj_short_name").span, "this project has no start");
    return *moment;
  }

  void read_start() {
    project_.start = DateTime::max();
    for (const auto& [id, row] : projects_) {
      lower_to(project_.start, first_moment_of(*row));
      const std::optional<DateTime> recorded = row->date("last_recalc_date");
      if (recorded && !(project_.status_date && project_.status_date < recorded)) project_.status_date = recorded;
      if (row->date("plan_end_date"))
        values_.warn("project", row->name("proj_short_name"),
                     "the date by which it must finish is left out; to keep it, state it as a deadline");
    }
    for (const XerRow& row : tables_["TASK"])
      if (projects_.contains(row["proj_id"]))
        lower_to(project_.start, row.date("act_start_date").value_or(project_.start));
  }

  /// A lone project's own node is its title, and no summary.
  int summary_of(std::string_view id, std::size_t depth) {
    const auto row = wbs_rows_.find(id);
    if (row == wbs_rows_.end()) return kNone;
    if (const auto known = summaries_.find(id); known != summaries_.end()) return known->second;
    const XerRow& node = *row->second;
    const ast::Token name = node.name("wbs_name");
    values_.check_depth(depth, name.span, "the outline");
    const bool is_root = node["proj_node_flag"] == "Y";
    if (is_root && projects_.size() == 1) {
      project_.title = name.text;
      return summaries_[id] = kNone;
    }
    const int parent = is_root ? kNone : summary_of(node["parent_wbs_id"], depth + 1);
    depths_[size_of(project_.tasks)] = parent == kNone ? 1 : depths_[parent] + 1;
    values_.check_depth(depths_[size_of(project_.tasks)], name.span, "the outline");
    project_.tasks.push_back(
        {.name = name, .id = std::string(node.name("wbs_short_name").text), .parent = parent, .is_summary = true});
    return summaries_[id] = size_of(project_.tasks) - 1;
  }

  void read_task(const XerRow& row) {
    Project::Task task{row.name("task_name"), std::string(row.name("task_code").text),
                       summary_of(row["wbs_id"], 0)};
    const std::string_view type = row["task_type"];
    if (type == "TT_LOE") {
      tasks_.emplace(row["task_id"], kNone);
      return values_.warn("task", task.name,
                          "it is a level of effort, which lasts as long as others do, so it is left out; for what "
                          "it costs, write 'overhead'");
    }
    task.calendar = calendars_.index_of(row["clndr_id"]);
    task.follows_resources = type == "TT_Rsrc";
    task.actual_start = row.date("act_start_date");
    task.actual_finish = row.date("act_end_date");
    const Seconds planned = row.length("target_drtn_hr_cnt").value_or(Seconds{});
    task.remaining = row.length("remain_drtn_hr_cnt").value_or(planned);
    task.duration = task.actual_start ? planned : task.remaining;
    if (planned < Seconds{} || task.remaining < Seconds{})
      values_.fail(task.name.span, "this activity's duration is below zero");
    if (type == "TT_Mile" || type == "TT_FinMile") {
      task.duration = task.remaining = {};
      task.actual_start = task.actual_finish = std::max(task.actual_start, task.actual_finish);
    }
    task.start = row.date("early_start_date");
    task.finish = row.date(task.actual_start && row.date("reend_date") ? "reend_date" : "early_end_date");
    if (!task.actual_start) read_constraints(row, task);
    if (row.date("suspend_date") && !task.actual_finish)
      values_.warn("task", task.name, "its suspension is left out");
    if (!tasks_.try_emplace(row["task_id"], size_of(project_.tasks)).second)
      values_.fail(row.cell("task_id").span, "two activities have this id");
    project_.tasks.push_back(std::move(task));
  }

  void read_constraints(const XerRow& row, Project::Task& task) const {
    for (const std::optional<DateTime> date :
         {std::optional(first_moment_of(*projects_.at(row["proj_id"]))), row.date("external_early_start_date")})
      if (date && date > std::max(std::optional(project_.start), project_.status_date))
        task.constraints.push_back({.is_earliest = true, .date = *date});
    for (const auto& [type_field, date_field] :
         {std::pair{"cstr_type", "cstr_date"}, {"cstr_type2", "cstr_date2"}}) {
      const std::string_view type = row[type_field];
      const std::optional<DateTime> date = row.date(date_field);
      if (type == "CS_ALAP")
        values_.warn("task", task.name, "it is to be as late as possible, and may be planned sooner");
      if (type.empty() || type == "CS_ALAP" || !date) continue;
      task.is_fixed |= type.starts_with("CS_MAND");
      // As CS_MSO, which is "start on"; E is for the end, A for "or after" and B for "or before".
      task.constraints.push_back({.is_on_finish = type.starts_with("CS_ME") || type == "CS_MANDFIN",
                                  .is_earliest = !type.ends_with("OB"),
                                  .is_latest = !type.ends_with("OA"),
                                  .date = *date});
    }
  }

  /// Null for one that is not planned.
  Project::Task* task_with(std::string_view id) {
    const auto entry = tasks_.find(id);
    return entry == tasks_.end() || entry->second == kNone ? nullptr : &project_.tasks[entry->second];
  }

  void read_link(const XerRow& row) {
    Project::Task *task = task_with(row["task_id"]), *from = task_with(row["pred_task_id"]);
    if (task == nullptr || (from == nullptr && tasks_.contains(row["pred_task_id"]))) return;
    if (from == nullptr) {
      if (task->start && !task->actual_start)
        task->constraints.push_back({.is_earliest = true, .date = *task->start});
      return values_.warn(
          "task", task->name,
          "its link from another project is left out, and it starts no sooner than the file has it");
    }
    const std::string_view type = row["pred_type"];
    if (!type.starts_with("PR_") || type.size() < 5)
      values_.fail(row.cell("pred_type").span, "a link's type must be PR_FS, PR_SS, PR_FF or PR_SF");
    const auto options = options_.find(row["proj_id"]);
    const std::string_view rule =
        options == options_.end() ? "" : (*options->second)["sched_calendar_on_relationship_lag"];
    const int calendar = rule == "rcal_24Hour"        ? Project::kByTheClock
                         : rule == "rcal_ProjDefault" ? Project::kOwnCalendar
                                                      : (rule == "rcal_Successor" ? task : from)->calendar;
    task->links.push_back({tasks_[row["pred_task_id"]], type[3] == 'S', type[4] == 'F',
                           row.length("lag_hr_cnt").value_or(Seconds{}), calendar});
  }

  /// With the limit and the price that hold at the start.
  Project::Resource read_resource(const XerRow& row) {
    Project::Resource resource{.name = row.name("rsrc_name"),
                               .id = std::string(row.name("rsrc_short_name").text),
                               .calendar = calendars_.index_of(row["clndr_id"])};
    std::vector<const XerRow*>& rates = rates_[row["rsrc_id"]];
    std::ranges::stable_sort(rates, {}, [](const XerRow* rate) { return rate->date("start_date"); });
    for (const XerRow* rate : rates) {
      if (rate != rates.front() && rate->date("start_date") > project_.start) {
        resource.faults.emplace_back("its price and its limit at the start hold on all dates");
        break;
      }
      resource.count = rate->number("max_qty_per_hr").value_or(1);
      resource.hourly_rate = rate->number("cost_per_qty").value_or(0);
    }
    return resource;
  }

  void read_assignment(const XerRow& row) {
    Project::Task* task = task_with(row["task_id"]);
    if (task == nullptr) return;
    const auto resource = resource_rows_.find(row["rsrc_id"]);
    if (resource == resource_rows_.end())
      return values_.warn("task", task->name, "a role that no resource fills is left out");
    const ast::Token name = resource->second->name("rsrc_name");
    if ((*resource->second)["rsrc_type"] == "RT_Mat")
      return values_.warn("task", task->name,
                          fmt::format("'{}' is a material or a cost, which is left out", name.text));
    const auto [entry, is_new] = resources_.try_emplace(resource->first, size_of(project_.resources));
    if (is_new) project_.resources.push_back(read_resource(*resource->second));
    task->needs.push_back({entry->second, row.number("target_qty_per_hr").value_or(1)});
    if (row.number("target_lag_drtn_hr_cnt").value_or(0) > 0 || !row["curv_id"].empty())
      values_.warn("task", task->name, fmt::format("it holds '{}' evenly from its start to its end", name.text));
  }

  XerTables& tables_;
  ProjectValues& values_;
  XerRows projects_;
  Project project_;
  XerCalendars calendars_;
  XerRows wbs_rows_, resource_rows_, options_;
  std::map<std::string_view, std::vector<const XerRow*>> rates_;
  /// By their ids. A task that is left out is kNone.
  std::map<std::string_view, int> tasks_, summaries_, resources_;
  std::map<int, std::size_t> depths_;
};

}  // namespace

Project read_xer(const SourceFile& source, const ProjectChoice& choice, ProjectValues& values,
                 Diagnostics& diagnostics) {
  XerTables tables(source, values);
  const std::string_view header = std::string_view(source.text).substr(0, source.text.find('\n'));
  return XerReader(tables, chosen_projects(tables, choice, source.start(), values, diagnostics), source.start(),
                   values)
      .read(trimmed(header.substr(header.rfind('\t') + 1)));
}

}  // namespace shopc
