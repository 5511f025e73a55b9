#include "import/planner/task_summaries.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "import/evidence.hpp"
#include "import/planner/task_cells.hpp"
#include "import/planner/task_columns.hpp"
#include "source/limits.hpp"

namespace shopc {
namespace {

class SummaryFinder : TaskColumns {
 public:
  SummaryFinder(const KnownTable& table, std::span<const std::size_t> rows, Outline& outline,
                Diagnostics& diagnostics)
      : table_(table), rows_(rows), outline_(outline), diagnostics_(diagnostics) {}

  /// A summary has deeper rows under it. Where no row is deeper than another, it is marked, or has no duration.
  void find() {
    std::vector<Outline::Task>& tasks = outline_.tasks;
    std::vector<double> depths(rows_.size());
    std::ranges::transform(rows_, depths.begin(),
                           [&](std::size_t row) { return table_.sheet().delimiter() == ' ' ? 0 : depth_of(row); });
    const bool is_flat = std::ranges::min(depths) == std::ranges::max(depths);
    std::vector<int> open;
    for (int task = 0; task < size_of(tasks); ++task) {
      const Sheet::Cell* mark = table_.cell(rows_[task], kSummary);
      const bool is_marked = mark != nullptr && is_headed_as(mark->text, {"yes", "|y|true|1|x|"});
      const bool is_heading = tasks[task].takes.empty() && tasks[task].needs.empty() &&
                              table_.cell(rows_[task], kPredecessors) == nullptr;
      tasks[task].is_summary = is_marked || is_heading;
      if (is_flat) depths[task] = tasks[task].is_summary ? 0 : 1;
      while (!open.empty() && depths[open.back()] >= depths[task]) open.pop_back();
      if (!open.empty()) tasks[tasks[task].parent = open.back()].is_summary = true;
      open.push_back(task);
      if (size_of(open) > limits::kNesting)
        diagnostics_.fail(message::kOverLimit, tasks[task].name.span, "the depth of the outline", limits::kNesting);
    }
    for (int task = 0; task < size_of(tasks); ++task) {
      const bool has_members =
          task + 1 < size_of(tasks) && (tasks[task + 1].parent == task || tasks[task + 1].is_summary);
      if (tasks[task].takes.empty() && !has_members)
        static_cast<void>(table_.needed_cell(rows_[task], kDuration, "the task's duration"));
    }
    if (!table_.column(kLevel) && !table_.column(kSummary) && !has_wbs_codes_) warn_of_doubtful_summaries(is_flat);
  }

 private:
  /// Any number that is greater the deeper the row lies: by its level, its WBS code, or the indent of its name.
  [[nodiscard]] double depth_of(std::size_t row) const {
    if (const Sheet::Cell* level = table_.cell(row, kLevel);
        level != nullptr && !std::isnan(rough_value(level->text)))
      return rough_value(level->text);
    for (const auto& [kind, has_codes] : {std::pair{kWbs, has_wbs_codes_}, {kId, has_ids_as_codes_}})
      if (const Sheet::Cell* code = table_.cell(row, kind); code != nullptr && has_codes)
        return static_cast<double>(std::ranges::count(code->text, '.'));
    // A cell's text has lost its indent, which lies just before it or just inside its quotes.
    const Span name = table_.needed_cell(row, kName, "the task's name").span;
    const std::string_view text = table_.source().text, before = text.substr(0, name.begin - table_.source().base),
                           own = table_.source().text_of(name);
    const std::size_t inside = own.starts_with('"') ? own.find_first_not_of(' ', 1) - 1 : 0;
    return static_cast<double>(before.size() - (before.find_last_not_of(' ') + 1) + inside);
  }

  /// Whether some row's code is that of the row before it and a further part, as 1.1 is after 1.
  [[nodiscard]] bool are_outline_codes(Column kind) const {
    return std::ranges::adjacent_find(rows_, [&](std::size_t above, std::size_t below) {
             const Sheet::Cell *outer = table_.cell(above, kind), *inner = table_.cell(below, kind);
             return outer != nullptr && inner != nullptr && inner->text.starts_with(std::string(outer->text) + ".");
           }) != rows_.end();
  }

  /// A summary's own duration is dropped, so one that rests on an indent or an empty cell must look like one: it
  /// lasts from as long as its longest task to as long as all of them.
  void warn_of_doubtful_summaries(bool is_flat) const {
    const std::vector<Outline::Task>& tasks = outline_.tasks;
    const auto hours_of = [](const Outline::Task& task) {
      const TaskTime time = parse_task_time(task.takes).value_or(TaskTime{"0", {}});
      return rough_value(time.number) * working_hours_in(time.unit.value_or(TimeUnit::kDay));
    };
    std::vector<double> longest(tasks.size()), total(tasks.size());
    for (const Outline::Task& task : tasks) {
      if (task.parent == kNone) continue;
      if (!task.takes.ends_with("elapsed")) raise_to(longest[task.parent], hours_of(task));
      total[task.parent] += hours_of(task);
    }
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      const Outline::Task& task = tasks[index];
      const bool fits =
          task.takes.empty() ? !is_flat : hours_of(task) >= longest[index] && hours_of(task) <= total[index];
      if (task.is_summary && !fits)
        warn_of_guess(diagnostics_, task.name.span,
                      fmt::format("'{}' is only a summary of the rows under it", task.name.text),
                      {"it is a task", task.takes.empty() ? "give it a duration" : "add a column 'Outline Level'"});
    }
  }

  const KnownTable& table_;
  std::span<const std::size_t> rows_;
  Outline& outline_;
  Diagnostics& diagnostics_;
  bool has_wbs_codes_ = are_outline_codes(kWbs), has_ids_as_codes_ = are_outline_codes(kId);
};

}  // namespace

void find_summaries(const KnownTable& table, std::span<const std::size_t> rows, Outline& outline,
                    Diagnostics& diagnostics) {
  SummaryFinder(table, rows, outline, diagnostics).find();
}

void add_phases(const KnownTable& table, std::span<const std::size_t> rows, Outline& outline) {
  std::map<std::string_view, int> headings;
  for (std::size_t task = 0; task < rows.size(); ++task) {
    const Sheet::Cell* heading = table.cell(rows[task], TaskColumns::kPartOf);
    if (heading == nullptr || outline.tasks[task].parent != kNone || outline.tasks[task].is_summary) continue;
    const auto [entry, is_new] = headings.try_emplace(heading->text, size_of(outline.tasks));
    if (is_new) outline.tasks.push_back({.name = heading->token(), .is_summary = true});
    outline.tasks[task].parent = entry->second;
  }
}

}  // namespace shopc
