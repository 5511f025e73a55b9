// The inner loops of the vector searches. Each exists as plain C++ and for several vector instruction sets, and all
// give the same results to the bit.
//
// They see a shop as a grid: a job occupies each machine for its `work`; it may start on the next machine `ahead`
// after starting on this one, and must end on the one before `behind` before ending on this one. In a plain flow
// shop all three are the processing time. 16-bit sums saturate, which can only weaken a bound.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "base/index.hpp"

namespace shopc {

/// Arrays with one entry a job are padded to a multiple of this, the most lanes that any kernel uses.
inline constexpr int kMostLanes = 32;
/// The jobs that best_moves() tries at once. It is the same on all processors, so that searches are too.
inline constexpr int kMoveLanes = 16;
/// The most machines that the rental kernels take.
inline constexpr int kMostRentalMachines = 128;

constexpr int padded(int count) { return (count + kMostLanes - 1) / kMostLanes * kMostLanes; }

template <class T>
constexpr T narrow(std::int64_t value) {
  if constexpr (sizeof(T) == 2) value = std::clamp<std::int64_t>(value, INT16_MIN, INT16_MAX);
  return static_cast<T>(value);
}

/// A path that does not exist: it stays below every real one whatever is added.
template <class T>
inline constexpr T kNoPath = sizeof(T) == 2 ? std::numeric_limits<T>::min() : std::numeric_limits<T>::min() / 2;

/// A table of times. Its rows are `stride` apart.
template <class T>
struct Times {
  const T *work = nullptr, *ahead = nullptr, *behind = nullptr;
  int stride = 0;
};

/// Some jobs as the columns of a table with a row for each machine.
template <class T>
struct Columns {
  Times<T> times;
  int machines = 0, count = 0;
};

/// The machines whose return time counts, the last machine first, and the rent of each.
struct Returns {
  const int* machines = nullptr;
  const std::int32_t* rates = nullptr;
  int count = 0;
  std::int64_t total_rate = 0;
};

/// What ties a job to its neighbours in the order, beyond taking turns. Each part is null if there is none of it.
template <class T>
struct Links {
  /// The changeovers after a job and before it, by that job, the machine and the other job. The other jobs go on
  /// round the table's end for kMostLanes more.
  const T *after = nullptr, *before = nullptr;
  int machines = 0, stride = 0;
  /// By machine: whether a job stays there until it leaves for the next.
  const char* blocks = nullptr;

  /// The part of `after` or `before` that is for `job`. That for kNoJob is all zeros.
  [[nodiscard]] const T* row(const T* table, JobId job) const {
    return table + static_cast<std::ptrdiff_t>(job + 1) * machines * stride;
  }
};

template <class T>
struct MoveRequest {
  /// A row for each job.
  Times<T> jobs;
  int machines = 0;
  /// The tails of an empty order.
  const T* empty_tails = nullptr;
  const JobId* order = nullptr;
  int length = 0;
  /// For each of kMoveLanes lanes, its job and where `order` has it, or kNone. With changeovers, the jobs must
  /// follow each other in number, going round to 0.
  const JobId* lane_jobs = nullptr;
  const int* lane_places = nullptr;
  /// Room for (length + 4) * machines * kMoveLanes.
  T* scratch = nullptr;
  Links<T> links{};
};

template <class T>
struct PlaceRequest {
  Times<T> jobs;
  int machines = 0;
  Returns returns;
  const JobId* order = nullptr;
  int length = 0, job = 0;
  /// By place, machine and padded return: the longest path from there to that return. Those of place `length` are
  /// given.
  T* tails = nullptr;
};

template <class T>
struct Kernels {
  const char* name;
  int lanes;

  /// Makes the node for makespan_bounds() that has `job` next at `side`. `jobs` has a row for each job. All three
  /// arrays may be read, and `to` written, up to kMostLanes past their end.
  void (*place_job)(const Times<T>& jobs, const T* from, int job, int side, T* to);

  /// For each column, the makespan bound with that job next at the front (side 0) and at the back (side 1), and a
  /// bit for those that are `open` and below `cutoff`. `node` is five rows: front ends, open work, back tails,
  /// front + open, back + open. The outputs for side 1 follow those for side 0 at `stride` bounds and `words`
  /// words. Returns each side's count of bits.
  std::array<int, 2> (*makespan_bounds)(const Columns<T>& columns, const T* node, T cutoff,
                                        const std::uint64_t* open, T* bounds, std::uint64_t* below, int words);

  /// For each column and one side, the rates times the earliest returns, and the earliest makespan. `node` is rows
  /// of front ends, open work, and for each return the tails that lead to it.
  void (*rental_bounds)(const Columns<T>& columns, const Returns& returns, const T* node, int side,
                        std::int64_t* costs, T* makespans);

  /// For each column, the sum over machines of the share of time worked, with that job next at `side`.
  void (*busy_shares)(const Columns<float>& columns, int side, const float* ends, const float* worked,
                      float* shares);

  /// For each lane, the best new place for its job and the makespan there. Ties go to the least idle time.
  void (*best_moves)(const MoveRequest<T>& request, T* makespans, T* places);

  /// For each place before the end, the rates times the returns, and the makespan, with the job put there.
  void (*rental_places)(const PlaceRequest<T>& request, std::int64_t* costs, T* makespans);
};

/// For 16, 32 and 64-bit times.
template <class T>
Kernels<T> scalar_kernels();
/// Those that this processor can run, the best first.
template <class T>
const std::vector<Kernels<T>>& vector_kernels();

}  // namespace shopc
