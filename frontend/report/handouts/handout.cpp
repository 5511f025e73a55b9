#include "report/handouts/handout.hpp"

#include "report/figures.hpp"

namespace shopc {
namespace {

double in_units_of(Time unit, Time time) { return static_cast<double>(time.raw) / static_cast<double>(unit.raw); }

Date date_at(const Model& model, Time instant) {
  return std::chrono::floor<std::chrono::days>(model.dates->at(instant));
}

}  // namespace

void drop_empty_columns(std::span<Handout> handouts) {
  for (int column = handouts.empty() ? 0 : size_of(handouts.front().columns); column-- > 0;) {
    const auto is_empty = [&](const Handout::Row& row) {
      return std::holds_alternative<std::monostate>(row.cells[column]);
    };
    if (!std::ranges::all_of(handouts,
                             [&](const Handout& each) { return std::ranges::all_of(each.rows, is_empty); }))
      continue;
    for (Handout& handout : handouts) {
      handout.columns.erase(handout.columns.begin() + column);
      for (Handout::Row& row : handout.rows) row.cells.erase(row.cells.begin() + column);
    }
  }
}

Handout::Figure work_figure(const Model& model, Time time) {
  return {in_units_of(model.scale.second ? model.scale.hour() : model.scale.unit(), time),
          length_cell(model, time)};
}

std::string work_unit(const Model& model) { return model.scale.second ? "h" : model.time_unit; }

Handout::Figure elapsed_figure(const Model& model, Time time) {
  if (!model.dates) return work_figure(model, time);
  const Time length = std::max(time, -time),
             step = length >= model.dates->day() ? model.scale.hour() : model.scale.second * 60;
  const Time rounded = length < step ? length : step * floor_count(length + Time{step.raw / 2}, step);
  return {in_units_of(model.dates->day(), time), (time < Time{} ? "-" : "") + elapsed_text(model, rounded)};
}

std::string elapsed_unit(const Model& model) { return model.dates ? "days" : work_unit(model); }

Time week_of(const Model& model, Time instant) {
  const Date date = date_at(model, instant);
  return model.dates->instant_of(date - (std::chrono::weekday(date) - std::chrono::Monday));
}

std::string day_text(const Model& model, Time instant, DateStyle style) {
  return date_text(date_at(model, instant), style);
}

}  // namespace shopc
