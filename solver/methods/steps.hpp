// Worked steps are data: titles, sentences, tables and trees that any report format can draw.
#pragma once

#include "base/phrases.hpp"
#include "problem/plan_names.hpp"
#include "problem/schedule.hpp"

namespace shopc {

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows{};
  /// The column that lists jobs, or other long text, if any. It is text even where their names are numbers.
  int order_column = kNone;
  /// Whether the first column holds figures, and not the names of the rows.
  bool begins_with_figures = false;
  /// Whether cells may be dates, which are set as text.
  bool has_dates = false;
  /// Further columns that hold names, which are text even where they are numbers.
  std::vector<int> name_columns{};

  [[nodiscard]] bool lists_jobs(std::size_t column) const { return static_cast<int>(column) == order_column; }
};

/// A node of a search tree. The root comes first, and a parent before its children.
struct TreeNode {
  int parent = kNone;
  std::string label, value;
  /// Whether it leads to the answer.
  bool chosen = false;
};

struct Step {
  std::string title;
  std::vector<std::string> sentences{};
  std::optional<Table> table{};
  std::vector<TreeNode> tree{};
};

/// Whether the plan is so long that its dates need their year.
bool needs_year(const Model& model, const Schedule& schedule);
/// When each job enters and leaves each machine or unit, as the papers print it.
Table in_out_table(const Model& model, const Schedule& schedule);
/// The expected processing, setup and transport times, leaving out columns of zeros.
Table expected_times_table(const Model& model, const Route& route);
/// The in-out table of the real shop, with its makespan and rent.
Step pricing_step(const Model& model, const Schedule& schedule, std::string title);
/// As textbooks end: the total elapsed time, and each machine's idle time from 0 to then.
Step idle_times_step(const Model& model, const Schedule& schedule);

}  // namespace shopc
