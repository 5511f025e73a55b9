#include "sema/routings.hpp"

#include "diagnostics/planner_messages.hpp"

namespace shopc {

Routings::Routings(Lowering& lowering) : lowering_(lowering) {
  for (const ast::Routing& routing : lowering.file.routings) {
    if (!lowering.declare(names_, routing.name, "routing", [&](int first) { return spans_[first]; })) continue;
    if (routing.steps.empty() && lowering.file.unread.empty())
      lowering.diagnostics.report(message::kEmptyRouting, routing.name.span, routing.name.text);
    usable_.push_back(routing.steps.empty() ? nullptr : &routing);
    spans_.push_back(routing.name.span);
  }
}

void Routings::use(const ast::Token& name, const std::function<void(const ast::Routing&)>& lower) {
  if (lowering_.jobs_are_missing && names_.find(name.text) < 0) return;
  const int index = lowering_.find(names_, name, "routing", [&](int other) { return spans_[other]; });
  if (index == kNone || usable_[index] == nullptr) return;
  const int errors = lowering_.diagnostics.error_count();
  lower(*usable_[index]);
  if (lowering_.diagnostics.error_count() > errors) usable_[index] = nullptr;
}

RoutedTime work_of(const ast::Alternative& written) {
  if (!written.each) return split_each(written.time);
  return {written.time.text.empty() ? std::nullopt : std::optional(written.time), written.each};
}

Time sum_of(Lowering& lowering, const RoutedTime& time, const DayLength& lengths, std::int64_t quantity) {
  const ast::Token& each = time.each.value();
  const std::optional<Time> fixed = lowering.times.duration(time.fixed.value(), lengths);
  // This refuses an estimate or a probability, which a sum cannot keep.
  const bool is_plain = lowering.times.duration(each, lengths).has_value();
  const auto all = is_plain ? lowering.times.expected_duration(each, lengths, {}, quantity) : std::nullopt;
  return fixed && all ? *fixed + all->time : Time{};
}

}  // namespace shopc
