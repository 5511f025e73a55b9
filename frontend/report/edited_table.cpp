#include "report/edited_table.hpp"

#include "evaluate/timing/time_grid.hpp"
#include "problem/progress.hpp"
#include "report/operation_table.hpp"
#include "report/time_axis.hpp"

namespace shopc {
namespace {

/// A row's cells, by their headings.
class EditedRow {
 public:
  EditedRow(std::span<const char* const> headings, std::span<const OperationCell> cells)
      : headings_(headings), cells_(cells.begin(), cells.end()) {
    cells_.resize(headings.size());
  }

  /// One that the table lacks is passed over.
  void set(std::string_view heading, const OperationCell& cell) {
    if (const auto column = std::ranges::find(headings_, heading); column != headings_.end())
      cells_[column - headings_.begin()] = cell;
  }
  void clear(std::initializer_list<std::string_view> headings) {
    for (const std::string_view heading : headings) set(heading, {});
  }
  [[nodiscard]] bool starts_before(Time instant) const {
    const Time* start =
        std::get_if<Time>(&cells_[std::ranges::find(headings_, std::string_view("start")) - headings_.begin()]);
    return start != nullptr && *start < instant;
  }
  [[nodiscard]] std::span<const OperationCell> cells() const { return cells_; }

 private:
  std::span<const char* const> headings_;
  std::vector<OperationCell> cells_;
};

void pin(const Model& model, const StepEdit& edit, EditedRow& row) {
  row.clear({"end", "with", "setup_start", "setup_with"});
  row.set("start", std::string_view(edit.start));
  row.set("pin", "yes");
  if (edit.machine == kNoMachine) return;
  row.set("machine", std::string_view(model.machines[edit.machine].name));
  row.set("copy", edit.copy > 0 ? edit.copy : OperationCell{});
}

void mark_done(const Model& model, EditedRow& row) {
  row.set("status", "done");
  row.clear({"pin", "left"});
  // Nobody knows when it was done, if not as planned.
  if (!row.starts_before(now_of(model))) row.clear({"start", "end", "with", "setup_start", "setup_with"});
}

/// `way` is that of the edited job.
void apply(const Model& model, const StepEdit& edit, const std::vector<OperationId>& way, OperationId operation,
           EditedRow& row) {
  const auto edited = std::ranges::find(way, edit.operation), place = std::ranges::find(way, operation);
  if (place == way.end()) return;
  // A pin may take a step past another of its job, and their starts would then match them wrongly.
  if (!model.chooses_way(model.operations.job_of(operation)))
    row.set("step", static_cast<int>(place - way.begin()) + 1);
  if (edit.kind == StepEdit::Kind::kPin && place == edited) pin(model, edit, row);
  if (edit.kind == StepEdit::Kind::kUnpin && place == edited) row.clear({"pin"});
  if (edit.kind == StepEdit::Kind::kDone && place <= edited) mark_done(model, row);
}

}  // namespace

std::string edited_csv(const Model& model, const Schedule& schedule, std::span<const StepEdit> edits) {
  std::vector<const char*> headings = operation_headings(model, schedule);
  for (const char* heading : {"pin", "status", "step"})
    if (std::ranges::count(headings, std::string_view(heading)) == 0) headings.push_back(heading);
  std::vector<std::vector<OperationId>> ways(edits.size());
  for (int index = 0; index < size_of(edits); ++index)
    ways[index] = way_of(model, schedule, model.operations.job_of(edits[index].operation));
  std::string out = csv_header(headings);
  for_each_operation_row(model, schedule, [&](OperationId operation, std::span<const OperationCell> cells) {
    EditedRow row(headings, cells);
    for (int index = 0; index < size_of(edits); ++index) apply(model, edits[index], ways[index], operation, row);
    out += csv_row(model, row.cells());
  });
  return out;
}

Time start_on_chart(const Model& model, const Schedule& schedule, JobId job, MachineId machine, double share) {
  constexpr int kQuarterHour = 900;
  const TimeAxis axis(model, schedule);
  const Time grid = std::max(grid_of(model).step(), Time{1}), quarter = model.scale.second * kQuarterHour;
  // No hand is more exact than that.
  const Time step = model.dates && quarter.raw % grid.raw == 0 ? quarter : grid;
  const auto place =
      static_cast<std::int64_t>(std::clamp(share, 0.0, 2.0) * static_cast<double>(axis.length().raw));
  const Time start =
      std::max(now_of(model), step * floor_count(axis.instant_at({place}) + Time{step.raw / 2}, step));
  return model.jobs[job].is_elapsed ? start : model.step_calendar(job, machine).next_open(start);
}

}  // namespace shopc
