// The frame that the page's charts share: a time axis over rows with names. Places are percentages of its width, so
// it stretches and zooms without distorting its text.
#pragma once

#include "report/time_axis.hpp"

namespace shopc {

/// Those that have no room for their label in a chart of so many pixels have none.
std::vector<TimeAxis::Tick> fitted_ticks(const Model& model, const TimeAxis& axis, int most, int pixels);

class ChartFrame {
 public:
  ChartFrame(const Model& model, const Schedule& schedule) : model_(model), axis_(model, schedule) {}

  [[nodiscard]] const TimeAxis& axis() const { return axis_; }
  /// From 0 to 1 for an instant that is on the chart.
  [[nodiscard]] double share(Time instant) const { return share_of_place(axis_.place(instant)); }
  [[nodiscard]] std::string x(Time instant) const { return x_of_place(axis_.place(instant)); }
  [[nodiscard]] std::string width(Time from, Time to) const {
    return x_of_place(axis_.place(to) - axis_.place(from));
  }

  /// Each entry's words, and a drawing 18 by 12 pixels in size.
  using Legend = std::vector<std::pair<std::string, std::string>>;
  /// `rows` are elements of the class "row", each with a "label" and then an svg. Sizes are in pixels. On paper,
  /// the chart shrinks until a row of `unbroken_height` fits the first page.
  [[nodiscard]] std::string html(std::string_view rows, int longest_name, const Legend& legend,
                                 int unbroken_height = 0) const;

 private:
  [[nodiscard]] double share_of_place(Time place) const {
    return static_cast<double>(place.raw) / static_cast<double>(axis_.length().raw);
  }
  [[nodiscard]] std::string x_of_place(Time place) const;

  const Model& model_;
  TimeAxis axis_;
};

/// The attributes by which a script knows a bar's step, which counts from 1 along the job's way.
std::string step_attributes(const Model& model, const Schedule& schedule, OperationId operation);

}  // namespace shopc
