// Instants, durations and money as a reader of this model expects them.
#pragma once

#include "problem/model.hpp"

namespace shopc {

/// An end at midnight belongs to the day before, as 24:00.
enum class Edge { kStart, kEnd };

/// "Mon 1 Mar 2027 08:00" in a model with dates, and otherwise a bare number.
std::string instant_text(const Model& model, Time instant, Edge edge = Edge::kStart, bool has_year = true);
/// With the model's time unit, if it has one; or as "9 h 40 min" where that is no short decimal.
std::string time_text(const Model& model, Time time);
/// "37 h 30 min", for whole seconds in a model with a clock.
std::string clock_time_text(const Model& model, Time time);
/// In a model with dates, "2 days 3 h"; these are days of 24 hours. Otherwise as time_text().
std::string elapsed_text(const Model& model, Time time);
/// A date, or a number with its unit.
std::string moment_text(const Model& model, Time instant, Edge edge = Edge::kEnd);

/// "£18,910.00" in a model that states a currency, and otherwise the exact number.
std::string money_text(const Model& model, Amount amount);
/// The same without rounding.
std::string price_text(const Model& model, Rate rate);

}  // namespace shopc
