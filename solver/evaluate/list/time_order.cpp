#include "evaluate/list/time_order.hpp"

#include <bit>
#include <numeric>

#include "base/index.hpp"

namespace shopc {

namespace tuning::time_order {
/// Buckets that leave more shifts than this for each task are no help.
inline constexpr std::int64_t kBucketsPerTask = 4, kMostShiftsPerTask = 16;
}  // namespace tuning::time_order

// Times spread evenly enough for buckets of equal width to do most of the work. An insertion sort does the rest.
void TimeOrder::sort(std::vector<int>& tasks, const std::vector<Time>& keys) {
  using namespace tuning::time_order;
  const int count = size_of(tasks);
  const auto [least, most] = std::ranges::minmax(keys);
  const auto shift = std::bit_width(static_cast<std::uint64_t>((most - least).raw / (kBucketsPerTask * count)));
  const auto bucket_of = [shift, first = least](Time key) { return (key - first).raw >> shift; };
  bucket_ends_.assign(bucket_of(most) + 2, 0);
  for (const Time key : keys) ++bucket_ends_[bucket_of(key) + 1];
  std::partial_sum(bucket_ends_.begin(), bucket_ends_.end(), bucket_ends_.begin());
  sorted_.resize(count);
  for (const int task : tasks) sorted_[bucket_ends_[bucket_of(keys[task])]++] = task;
  tasks.swap(sorted_);

  std::int64_t shifts_left = kMostShiftsPerTask * count;
  for (int at = 1; at < count && shifts_left >= 0; ++at)
    for (int to = at; to > 0 && keys[tasks[to]] < keys[tasks[to - 1]]; --to, --shifts_left)
      std::swap(tasks[to], tasks[to - 1]);
  if (shifts_left < 0) std::ranges::stable_sort(tasks, {}, [&](int task) { return keys[task]; });
}

}  // namespace shopc
