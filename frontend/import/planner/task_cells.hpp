// The cells of a task list, as MS Project and Primavera write them.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "syntax/times.hpp"

namespace shopc {

/// "3 days", "2d?", "7 edays" or "5".
struct TaskTime {
  std::string_view number;
  std::optional<TimeUnit> unit;
  bool is_elapsed = false, is_percentage = false;
};
std::optional<TaskTime> parse_task_time(std::string_view text);

/// As MS Project counts them.
double working_hours_in(TimeUnit unit);

/// "4", "2SS+1 day" or "Pour FS-50%".
struct Predecessor {
  std::string_view task;
  bool is_from_start = false, is_to_finish = false, is_lead = false;
  std::optional<TaskTime> lag{};
};
/// Of "SS", and of "-2 days". Each is false for other text.
bool take_link_kind(std::string_view text, Predecessor& link);
bool take_lag(std::string_view text, Predecessor& link);
/// A name may hold commas, signs and letters that look like a link's, so the longest that `is_known` is taken.
std::vector<Predecessor> parse_predecessors(std::string_view text,
                                            const std::function<bool(std::string_view)>& is_known);

/// "Gang", "Gang[200%]" or "2 x Gang"; and as in a model, "2 gang + crane".
struct ResourceShare {
  std::string_view name, amount;
};
std::vector<ResourceShare> parse_assignments(std::string_view text, bool is_as_in_a_model);

}  // namespace shopc
