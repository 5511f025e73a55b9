// The reference that tests hold every vector version to.
#include "special/line/kernels/kernels.hpp"

namespace shopc {
namespace {

template <class T>
T add(T a, T b) {
  return narrow<T>(std::int64_t{a} + b);
}

/// Calls `visit(machine, start)` for a job that follows `ends`, going from `first` to `last` in either direction.
template <class T, class Visit>
void walk(const T* ends, int end_stride, const T* lags, int lag_stride, int first, int last, Visit visit) {
  const int step = last >= first ? 1 : -1;
  T reach = kNoPath<T>;
  for (int machine = first; machine != last + step; machine += step) {
    const T start = std::max(reach, ends[machine * end_stride]);
    reach = add(start, lags[machine * lag_stride]);
    visit(machine, start);
  }
}

template <class T>
void place_job(const Times<T>& jobs, const T* from, int job, int side, T* to) {
  const int machines = jobs.stride, cells = job * machines;
  T *fronts = to, *rest = to + machines, *backs = to + 2 * machines;
  std::copy_n(from, 3 * machines, to);
  T* ends = side == 0 ? fronts : backs;
  walk(ends, 1, (side == 0 ? jobs.ahead : jobs.behind) + cells, 1, side == 0 ? 0 : machines - 1,
       side == 0 ? machines - 1 : 0,
       [&](int machine, T start) { ends[machine] = add(start, jobs.work[cells + machine]); });
  for (int machine = 0; machine < machines; ++machine) {
    rest[machine] -= jobs.work[cells + machine];
    to[3 * machines + machine] = add(fronts[machine], rest[machine]);
    to[4 * machines + machine] = add(backs[machine], rest[machine]);
  }
}

template <class T>
std::array<int, 2> makespan_bounds(const Columns<T>& columns, const T* node, T cutoff, const std::uint64_t* open,
                                   T* bounds, std::uint64_t* below, int words) {
  const int machines = columns.machines, stride = columns.times.stride;
  std::fill_n(below, 2 * words, 0);
  std::array<int, 2> counts{};
  for (int column = 0; column < columns.count; ++column) {
    T front = kNoPath<T>, back = kNoPath<T>;
    walk(node, 1, columns.times.ahead + column, stride, 0, machines - 1,
         [&](int machine, T start) { front = std::max(front, add(start, node[4 * machines + machine])); });
    walk(node + 2 * machines, 1, columns.times.behind + column, stride, machines - 1, 0,
         [&](int machine, T start) { back = std::max(back, add(start, node[3 * machines + machine])); });
    bounds[column] = front;
    bounds[stride + column] = back;
    const std::uint64_t bit = open[column / 64] & std::uint64_t{1} << (column % 64);
    for (const int side : {0, 1}) {
      if (bit == 0 || bounds[side * stride + column] >= cutoff) continue;
      below[side * words + column / 64] |= bit;
      ++counts[side];
    }
  }
  return counts;
}

template <class T>
void rental_bounds(const Columns<T>& columns, const Returns& returns, const T* node, int side, std::int64_t* costs,
                   T* makespans) {
  const int machines = columns.machines, stride = columns.times.stride;
  const T* rest = node + machines;
  for (int column = 0; column < columns.count; ++column) {
    costs[column] = 0;
    for (int row = 0; row < returns.count; ++row) {
      const T* tails = node + (2 + row) * machines;
      T end = kNoPath<T>;
      if (side == 0) {
        walk(node, 1, columns.times.ahead + column, stride, 0, returns.machines[row],
             [&](int machine, T start) { end = std::max(end, add(add(start, rest[machine]), tails[machine])); });
      } else {
        walk(tails, 1, columns.times.behind + column, stride, returns.machines[row], 0,
             [&](int machine, T start) { end = std::max(end, add(start, add(node[machine], rest[machine]))); });
      }
      costs[column] += std::int64_t{returns.rates[row]} * end;
      if (row == 0) makespans[column] = end;
    }
  }
}

void busy_shares(const Columns<float>& columns, int side, const float* ends, const float* worked, float* shares) {
  const float* lags = side == 0 ? columns.times.ahead : columns.times.behind;
  for (int column = 0; column < columns.count; ++column) {
    float reach = 0, sum = 0;
    for (int count = 0; count < columns.machines; ++count) {
      const int machine = side == 0 ? count : columns.machines - 1 - count;
      const int cell = machine * columns.times.stride + column;
      const float start = std::max(reach, ends[machine]);
      reach = start + lags[cell];
      sum += (worked[machine] + columns.times.work[cell]) / (start + columns.times.work[cell]);
    }
    shares[column] = sum;
  }
}

/// Takes the heads, or backwards the tails, past `job`, whose neighbour on that side is `neighbour`. Returns the
/// starts, as the vector kernels' walk() gives them.
template <class T>
std::vector<T> pass_job(const MoveRequest<T>& request, bool is_forward, JobId neighbour, JobId job,
                        std::vector<T>& ends) {
  const Links<T>& links = request.links;
  const int last = request.machines - 1, cells = job * request.jobs.stride, step = is_forward ? 1 : -1;
  const T* lags = (is_forward ? request.jobs.ahead : request.jobs.behind) + cells;
  std::vector<T> ready = ends, starts = ends;
  for (int machine = 0; machine <= last && links.after != nullptr; ++machine)
    ready[machine] = add(
        ends[machine], links.row(is_forward ? links.after : links.before, neighbour)[machine * links.stride + job]);
  walk(ready.data(), 1, lags, 1, is_forward ? 0 : last, is_forward ? last : 0, [&](int machine, T start) {
    const int next = machine + step;
    if (links.blocks != nullptr && next >= 0 && next <= last && links.blocks[std::min(machine, next)] != 0)
      start = std::max(start, add(ready[next], static_cast<T>(-lags[machine])));
    starts[machine] = start;
    ends[machine] = add(start, request.jobs.work[cells + machine]);
  });
  return starts;
}

template <class T>
void best_moves(const MoveRequest<T>& request, T* makespans, T* places) {
  const Links<T>& links = request.links;
  for (int lane = 0; lane < kMoveLanes; ++lane) {
    const JobId own = request.lane_jobs[lane];
    const int gap = request.lane_places[lane];
    std::vector<JobId> others(request.order, request.order + request.length);
    if (gap != kNone) others.erase(others.begin() + gap);
    const int length = static_cast<int>(others.size());
    const auto job_at = [&](int at) { return at >= 0 && at < length ? others[at] : kNoJob; };
    std::vector tails(length + 1, std::vector<T>(request.empty_tails, request.empty_tails + request.machines));
    for (int at = length; at-- > 0;)
      pass_job(request, false, job_at(at + 1), others[at], tails[at] = tails[at + 1]);

    std::vector<T> heads(request.machines);
    T least_idle = makespans[lane] = std::numeric_limits<T>::max();
    places[lane] = 0;
    for (int at = 0; at <= length; ++at) {
      std::vector<T> ends = heads;
      const std::vector<T> starts = pass_job(request, true, job_at(at - 1), own, ends);
      T makespan = kNoPath<T>, idle = 0;
      for (int machine = 0; machine < request.machines; ++machine) {
        T onward = tails[at][machine];
        if (links.before != nullptr)
          onward = add(onward, links.row(links.before, job_at(at))[machine * links.stride + own]);
        makespan = std::max(makespan, add(ends[machine], onward));
        idle = add(idle, static_cast<T>(starts[machine] - heads[machine]));
      }
      if (at != gap && (makespan < makespans[lane] || (makespan == makespans[lane] && idle < least_idle))) {
        makespans[lane] = makespan;
        places[lane] = static_cast<T>(at);
        least_idle = idle;
      }
      if (at < length) pass_job(request, true, job_at(at - 1), others[at], heads);
    }
  }
}

template <class T>
void rental_places(const PlaceRequest<T>& request, std::int64_t* costs, T* makespans) {
  const Times<T>& jobs = request.jobs;
  const int machines = request.machines, width = padded(request.returns.count), own = request.job * jobs.stride;
  const auto tails_at = [&](int at, int row) {
    return request.tails + static_cast<std::size_t>(at) * machines * width + row;
  };
  for (int at = request.length; at-- > 0;) {
    const int cells = request.order[at] * jobs.stride;
    for (int row = 0; row < request.returns.count; ++row)
      walk<T>(tails_at(at + 1, row), width, jobs.behind + cells, 1, machines - 1, 0, [&](int machine, T start) {
        tails_at(at, row)[machine * width] = add(start, jobs.work[cells + machine]);
      });
  }
  std::vector<T> heads(machines);
  for (int at = 0; at < request.length; ++at) {
    costs[at] = 0;
    for (int row = 0; row < request.returns.count; ++row) {
      T end = kNoPath<T>;
      walk(heads.data(), 1, jobs.ahead + own, 1, 0, machines - 1, [&](int machine, T start) {
        end = std::max(end, add(add(start, jobs.work[own + machine]), tails_at(at, row)[machine * width]));
      });
      costs[at] += std::int64_t{request.returns.rates[row]} * end;
      if (row == 0) makespans[at] = end;
    }
    const int cells = request.order[at] * jobs.stride;
    walk(heads.data(), 1, jobs.ahead + cells, 1, 0, machines - 1,
         [&](int machine, T start) { heads[machine] = add(start, jobs.work[cells + machine]); });
  }
}

}  // namespace

template <class T>
Kernels<T> scalar_kernels() {
  return {"scalar",         1,           place_job<T>,  makespan_bounds<T>,
          rental_bounds<T>, busy_shares, best_moves<T>, rental_places<T>};
}

template Kernels<std::int16_t> scalar_kernels();
template Kernels<std::int32_t> scalar_kernels();
template Kernels<std::int64_t> scalar_kernels();

}  // namespace shopc
