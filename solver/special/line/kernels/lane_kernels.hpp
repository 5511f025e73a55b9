// The inner loops for lines beyond the plain case, in 32 bits. They give the same results to the bit on every
// instruction set, and the property tests hold the searches that use them to the evaluator.
#pragma once

#include "special/line/kernels/kernels.hpp"

namespace shopc {

using Ticks = std::int32_t;

/// The parts of a job's visit to a machine in a replay. A skip has negative work and no other time.
enum ReplayPart { kLeadPart, kWorkPart, kTrailPart, kLagPart, kReplayParts };

struct ReplayMachine {
  /// Both are null if it is always open. The first is by instant, up to `last_instant`; the second by open time, up
  /// to `last_open`. Later times count as the last ones, which makes nothing later.
  const Ticks *open_before = nullptr, *earliest = nullptr;
  Ticks last_instant = 0, last_open = 0;
  /// By the job before, and then the job. A last row has the least for each job. Null if there are none.
  const Ticks* changeovers = nullptr;
  bool is_pulled_up = false;
  /// The sum of its occupations, and its longest trail.
  Ticks load = 0, longest_trail = 0;
};

/// Stands for a hire that may begin at any time.
inline constexpr Ticks kUnknownHire = INT32_MAX;

/// An order whose two ends are fixed, and whose open jobs are the columns of a table.
struct ReplayRequest {
  const ReplayMachine* machines = nullptr;
  int machine_count = 0, job_count = 0;
  /// By machine, job and part; and by job.
  const Ticks *cells = nullptr, *releases = nullptr;
  /// Its first `front_count` and last `back_count` places are set.
  const JobId* order = nullptr;
  int front_count = 0, back_count = 0;
  /// By machine, part and column; and by column. Rows are `stride` apart.
  const Ticks *columns = nullptr, *column_jobs = nullptr, *column_releases = nullptr;
  int stride = 0;
  /// By machine: the open jobs' occupations and least changeovers.
  const Ticks* open_loads = nullptr;
  /// Room for job_count * kMostLanes.
  Ticks* scratch = nullptr;
};

/// A job costs its weight for each tick that it ends after its due time.
struct Charges {
  const float *dues = nullptr, *weights = nullptr;
};

struct NextJobRequest {
  Columns<Ticks> columns;
  /// With changeovers, the columns must be all jobs in turn.
  Links<Ticks> links;
  /// By column.
  Charges charges;
  const float* credits = nullptr;
  /// When each machine is free of the prefix, and that prefix's last job.
  const Ticks* front = nullptr;
  JobId last_job;
  /// By machine: what a tick of idling there costs.
  const float* idle_prices = nullptr;
  float threshold = 0;
};

/// A stretch of an order as tables by machine and place, whose rows are `stride` apart and padded with jobs of no
/// weight.
struct StretchRequest {
  int machines = 0, length = 0, stride = 0;
  const Ticks *work = nullptr, *ahead = nullptr;
  /// When each machine is free of the jobs before the place.
  const Ticks* heads = nullptr;
  Charges charges;
  const char* blocks = nullptr;
  /// The job to insert: by machine, and its one charge.
  const Ticks *own_work = nullptr, *own_ahead = nullptr;
  Charges own_charge;
  /// By machine and place, or all null: the changeover from the job before to the one there, from the job before to
  /// the one to insert, and from that to the one there.
  const Ticks *changeovers = nullptr, *into_own = nullptr, *out_of_own = nullptr;
  /// The places to try are the first so many.
  int places = 0;
  /// Room for machines * kMostLanes.
  Ticks* scratch = nullptr;
};

struct LaneKernels {
  const char* name;

  /// Times the order for each open job next at the front (side 0) or the back (side 1), with the other open jobs as
  /// one lump on each machine. The outputs are by machine and column. A return is never later than in any such
  /// order. A hire is that of every such order, but for the delay that a pulled-up machine may add before it,
  /// and unless a time before it lay beyond a calendar's table.
  void (*replay)(const ReplayRequest& request, int side, Ticks* hires, Ticks* returns);

  /// For each column as the next job: its charge and the price of the idling that it causes, less its credit; and a
  /// bit if that is below the threshold.
  void (*next_jobs)(const NextJobRequest& request, float* guides, std::uint64_t* below);

  /// For each place, the charges of the inserted job and of those after it.
  void (*stretch_places)(const StretchRequest& request, float* costs);
};

/// Those that this processor can run, the best first.
const std::vector<LaneKernels>& lane_kernels();

}  // namespace shopc
