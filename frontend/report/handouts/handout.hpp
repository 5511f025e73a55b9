// A sheet that a planner hands out, with typed cells, so that the page and the workbook show the same.
#pragma once

#include <variant>

#include "problem/time_text.hpp"

namespace shopc {

struct Handout {
  struct Moment {
    Time at;
    Edge edge = Edge::kStart;
  };
  /// A workbook gets the value, and a reader the text.
  struct Figure {
    double value = 0;
    std::string text;
  };
  using Cell = std::variant<std::monostate, std::string, Moment, Figure>;
  struct Column {
    std::string heading;
    /// Of its figures' values.
    std::string unit{};
  };
  struct Row {
    /// Rows that follow each other may share one, such as their day.
    std::string group;
    JobId job;
    std::vector<Cell> cells;
    bool is_late = false;
  };

  std::string title;
  /// Empty if its rows have no groups.
  std::string group_heading;
  std::vector<Column> columns;
  std::vector<Row> rows{};
};

inline Handout::Cell text_cell(const std::string& text) { return text.empty() ? Handout::Cell{} : text; }

/// Drops the columns that are empty in all of them. They must have the same columns.
void drop_empty_columns(std::span<Handout> handouts);

/// In hours if the model has a clock, and otherwise in its own unit.
Handout::Figure work_figure(const Model& model, Time time);
std::string work_unit(const Model& model);
/// In days if the model has dates. It may be below zero. Its text is rounded to two units.
Handout::Figure elapsed_figure(const Model& model, Time time);
std::string elapsed_unit(const Model& model);

/// The midnight that begins the instant's week, on a Monday. The model must have dates.
Time week_of(const Model& model, Time instant);
/// "Mon 1 Mar 2027".
std::string day_text(const Model& model, Time instant, DateStyle style = {});

}  // namespace shopc
