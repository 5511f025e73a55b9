#include "solve/slide.hpp"

namespace shopc {
namespace {

bool is_open_between(const Calendar& calendar, Time one, Time other) {
  return calendar.open_before(one) - calendar.open_before(other) == one - other;
}

}  // namespace

Slide::Slide(const Model& model, FrontPoint later, FrontPoint sooner)
    : line_(model, later.plan.route), evaluator_(line_), later_(std::move(later)), sooner_(std::move(sooner)) {}

std::optional<FrontPoint> Slide::after(std::int64_t steps) {
  const auto along = [&](Int128 from, Int128 to) { return to + (to - from) * steps; };
  FrontPoint point = later_;
  for (const JobId job : line_.jobs()) {
    for (int resource = 0; resource < line_.resource_count(); ++resource) {
      const std::size_t task = line_.task_index(job, resource);
      if (!line_.task(job, resource).exists()) continue;
      const Time from = later_.plan.starts[task], work = line_.task(job, resource).work;
      const Int128 moved = along(from.raw, sooner_.plan.starts[task].raw);
      if (moved < 0 || moved >= kNever.raw) return std::nullopt;
      const Time start = point.plan.starts[task] = {static_cast<std::int64_t>(moved)};
      const Calendar& calendar = *line_.resource(resource).calendar;
      const auto moves_freely = [&](auto instant_of) {
        return is_open_between(calendar, instant_of(from), instant_of(start));
      };
      const Time setup = setup_between(line_, resource, kNoJob, job);
      if (!moves_freely([](Time own) { return own; }) ||
          !moves_freely([&](Time own) { return calendar.advance(own, work); }) ||
          !moves_freely([&](Time own) { return calendar.retreat(own, setup); }))
        return std::nullopt;
    }
  }
  point.metrics = evaluator_.measure(point.plan.order, point.plan.starts);
  const bool is_on_line =
      point.metrics.makespan.raw == along(later_.metrics.makespan.raw, sooner_.metrics.makespan.raw) &&
      point.metrics.rental_cost.raw == along(later_.metrics.rental_cost.raw, sooner_.metrics.rental_cost.raw);
  return is_on_line ? std::optional(point) : std::nullopt;
}

std::int64_t Slide::longest_run() {
  std::int64_t reached = 0, stride = 1;
  for (; after(reached + stride); stride *= 2) reached += stride;
  while ((stride /= 2) > 0)
    if (after(reached + stride)) reached += stride;
  return reached;
}

}  // namespace shopc
