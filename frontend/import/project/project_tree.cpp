#include "import/project/project_tree.hpp"

#include <algorithm>
#include <set>

#include "diagnostics/planner_messages.hpp"
#include "import/planner/declarations.hpp"
#include "import/planner/outline.hpp"
#include "import/project/task_times.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

std::string moment_text(DateTime when) {
  const Date date = std::chrono::floor<std::chrono::days>(when);
  return fmt::format("{} {}", iso_text(when).substr(0, std::string_view("2027-03-01").size()),
                     clock_text(when - date));
}

std::string clock_length_text(Seconds time) {
  const std::int64_t count = time.count();
  return count % 3600 == 0 ? fmt::format("{} h", count / 3600)
         : count % 60 == 0 ? fmt::format("{} min", count / 60)
                           : fmt::format("{} s", count);
}

class ProjectWriter {
 public:
  ProjectWriter(Project& project, const ProjectValues& values, ast::File& file, Diagnostics& diagnostics)
      : project_(project), values_(values), file_(file), diagnostics_(diagnostics), times_(project, values) {
    for (const ast::Machine& calendar : file.calendars) taken_names_.insert(case_folded(calendar.name.text));
  }

  void write(ast::Table& table) {
    const bool has_begun = std::ranges::any_of(
        project_.tasks, [](const Project::Task& task) { return task.actual_start.has_value(); });
    write_settings();
    if (has_begun) write_now();
    for (Project::Task& task : project_.tasks)
      if (!task.is_summary) times_.settle(task);
    for (Project::Task& task : project_.tasks)
      if (is_fact(task) && now_) times_.settle_rest(task, *now_);
    for (Project::Task& task : project_.tasks) add_task(task);
    add_resources();
    make_names_unique(outline_, file_);
    write_progress_and_labels();
    write_outline(outline_, file_, table, diagnostics_);
  }

 private:
  void set(std::string_view keyword, const std::string& value) {
    if (!value.empty() && !has_clause(file_.settings, keyword))
      file_.settings.push_back(clause_of(keyword, value, project_.span, file_));
  }

  void write_settings() {
    set("shop", project_.title);
    set("start", moment_text(project_.start));
    if (std::ranges::any_of(project_.resources,
                            [](const Project::Resource& resource) { return resource.hourly_rate > 0; }))
      set("currency", project_.currency);
    WorkCalendar own = project_.calendars.front();
    if (const auto hours = std::ranges::find_if(file_.settings, is_weekly_hours); hours != file_.settings.end()) {
      diagnostics_.report(message::kHoursOfModel, hours->span(), own.name.text);
      // Its holidays still hold.
      std::erase_if(own.exceptions, [](const auto& entry) { return !entry.second.empty(); });
      std::ranges::copy_if(calendar_clauses(own, nullptr, file_), std::back_inserter(file_.settings),
                           [](const ast::Clause& clause) { return clause.keyword.text == "closed"; });
      return;
    }
    has_own_hours_ = true;
    std::ranges::copy(calendar_clauses(own, nullptr, file_), std::back_inserter(file_.settings));
  }

  void write_now() {
    is_now_given_ = has_clause(file_.settings, "now");
    if (!is_now_given_ && !project_.status_date) diagnostics_.report(message::kProgressNotFact, project_.span);
    if (is_now_given_ || !project_.status_date || project_.status_date <= project_.start) return;
    now_ = project_.status_date;
    set("now", moment_text(*now_));
  }

  [[nodiscard]] bool is_fact(const Project::Task& task) const {
    return task.actual_start && (is_now_given_ || task.actual_start < now_);
  }

  /// In days where they come out even, so that they follow the model's own hours if it has any.
  std::string length_text(Seconds time, int calendar) {
    if (time == Seconds{}) return "0";
    const bool is_elapsed = calendar == Project::kByTheClock;
    const Seconds day = is_elapsed ? std::chrono::days(1) : project_.day;
    const bool is_even = calendar <= Project::kOwnCalendar && time % day == Seconds{};
    if (is_even && !is_elapsed && has_own_hours_) set("day", clock_length_text(project_.day));
    return (is_even ? fmt::format("{} d", time / day) : clock_length_text(time)) + (is_elapsed ? " elapsed" : "");
  }

  /// Empty for the shop's. Any other is declared when it is first named.
  std::string calendar_name(int index) {
    if (index <= Project::kOwnCalendar) return "";
    const auto [entry, is_new] = calendar_names_.try_emplace(index);
    if (!is_new) return entry->second;
    const WorkCalendar& calendar = project_.calendars[index];
    const std::string stem(calendar.name.text.empty() ? "Calendar" : calendar.name.text);
    entry->second = stem;
    for (int number = 2; !taken_names_.insert(case_folded(entry->second)).second; ++number)
      entry->second = fmt::format("{} ({})", stem, number);
    file_.calendars.push_back({{file_.keep(entry->second), calendar.name.span, true},
                               calendar_clauses(calendar, &project_.calendars.front(), file_)});
    return entry->second;
  }

  void add_dates(const Project::Task& task, Outline::Task& written) {
    std::optional<DateTime> release = is_fact(task) ? std::nullopt : task.actual_start, due = task.due;
    for (const auto& [is_on_finish, is_earliest, is_latest, date] : task.constraints) {
      if (task.actual_start) break;
      if (task.is_summary && is_earliest && is_on_finish) {
        values_.warn("task", task.name, "it is a summary, so its earliest finish is left out");
      } else if (is_earliest) {
        raise_to(release, std::optional(is_on_finish ? times_.other_end(task, date, true) : date));
      }
      if (!is_latest) continue;
      const DateTime end = is_on_finish ? date : times_.other_end(task, date, false);
      due = std::min(end, due.value_or(end));
      values_.warn("task", task.name,
                   fmt::format("its constraint becomes the due date {}, which a plan may miss", moment_text(end)));
    }
    if (release && release > project_.start) written.release = moment_text(*release);
    if (due) written.due = moment_text(std::max(*due, project_.start));
  }

  void add_task(Project::Task& task) {
    Outline::Task& written =
        outline_.tasks.emplace_back(Outline::Task{task.name, task.id, task.parent, task.is_summary});
    if (!task.is_summary) written.takes = length_text(task.duration, task.calendar);
    written.calendar = calendar_name(task.calendar);
    add_dates(task, written);
    if (task.is_summary || task.duration > Seconds{}) written.needs = task.needs;
    for (Project::Link& link : task.links) {
      if (!times_.settle(link, task)) continue;
      const std::string lag =
          (link.lag < Seconds{} ? "- " : "+ ") + length_text(std::chrono::abs(link.lag), link.calendar);
      written.links.push_back({link.from, link.is_from_start, link.is_to_finish, link.lag == Seconds{} ? "" : lag});
    }
  }

  void add_resources() {
    std::map<std::string, int> counts;
    for (const Project::Resource& resource : project_.resources) ++counts[case_folded(resource.name.text)];
    for (const Project::Resource& resource : project_.resources) {
      Outline::Resource& written =
          outline_.resources.emplace_back(Outline::Resource{resource.name, resource.count});
      const Span span = resource.name.span;
      if (resource.name.text.empty() || counts[case_folded(resource.name.text)] > 1)
        written.name.text = file_.keep(
            fmt::format("{} ({})", resource.name.text.empty() ? "Resource" : resource.name.text, resource.id));
      if (resource.calendar != Project::kOwnCalendar)
        written.properties.push_back(clause_of("calendar", calendar_name(resource.calendar), span, file_));
      if (resource.hourly_rate > 0) {
        written.properties.push_back(
            clause_of("running", fmt::format("{:.6f}", resource.hourly_rate), span, file_));
        written.properties.back().arguments.push_back({"hour", span});
      }
      for (const std::string& fault : resource.faults) values_.warn("resource", written.name, fault);
    }
  }

  void write_progress_and_labels() {
    for (std::size_t index = 0; index < project_.tasks.size(); ++index) {
      const Project::Task& task = project_.tasks[index];
      const std::string_view name = outline_.tasks[index].name.text;
      if (task.is_summary) continue;
      if (!project_.id_heading.empty()) file_.labels.push_back({name, project_.id_heading, file_.keep(task.id)});
      if (!is_fact(task)) continue;
      if (file_.progress.empty()) file_.progress = "job,start,end,left\n";
      std::string cell;
      for (const char letter : name) cell.append(letter == '"' ? 2 : 1, letter);
      const std::string end =
          task.actual_finish ? moment_text(std::max(*task.actual_start, *task.actual_finish)) : "";
      file_.progress += fmt::format("\"{}\",{},{},{}\n", cell, moment_text(task.actual_start.value()), end,
                                    task.actual_finish ? "" : clock_length_text(task.remaining));
    }
  }

  Project& project_;
  const ProjectValues& values_;
  ast::File& file_;
  Diagnostics& diagnostics_;
  TaskTimes times_;
  /// Its tasks and resources are in the project's order.
  Outline outline_;
  /// The status date, unless the user has given a time for now.
  std::optional<DateTime> now_;
  bool is_now_given_ = false, has_own_hours_ = false;
  std::map<int, std::string> calendar_names_;
  std::set<std::string> taken_names_;
};

}  // namespace

void write_project(Project project, const ProjectValues& values, ast::File& file, ast::Table& table,
                   Diagnostics& diagnostics) {
  ProjectWriter(project, values, file, diagnostics).write(table);
}

}  // namespace shopc
