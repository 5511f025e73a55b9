#include "special/line/sums/stretch.hpp"

#include <utility>

#include "special/line/sums/tuning.hpp"

namespace shopc {

namespace tuning::steps {
constexpr std::int64_t stretch_places(std::int64_t machines, int retimed, int length, int places) {
  return 100 + 3 * length + machines * (3 * retimed + (1 + places / 16) * (2 * length - places));
}
}  // namespace tuning::steps

Stretch::Stretch(const Grid<Ticks>& grid, const JobSum& sum, const LaneKernels& kernels)
    : grid_(grid),
      sum_(sum),
      kernels_(kernels),
      stride_(std::min(grid.jobs, tuning::sums::kLongestStretch + tuning::sums::kJobsAfterStretch) + kMostLanes +
              1),
      work_(stride_ * grid.machines),
      ahead_(work_),
      heads_(work_),
      changeovers_(work_),
      into_own_(work_),
      out_of_own_(work_),
      dues_(stride_),
      weights_(stride_),
      paid_(stride_),
      costs_(stride_),
      front_(grid.machines),
      scratch_(grid.machines * kMostLanes) {}

void Stretch::cut(const Order& order, const std::vector<Ticks>& completions, int first, int count) {
  const int end = std::min(size_of(order), first + count + tuning::sums::kJobsAfterStretch);
  jobs_.assign(order.begin() + first, order.begin() + end);
  fixed_count_ = end - first - count;
  later_weight_ = 0;
  for (int place = end - 1; end < size_of(order) && place < size_of(order); ++place)
    if (completions[place] >= sum_.dues[order[place]])
      later_weight_ += static_cast<float>(sum_.weights[order[place]]);
  origin_ = static_cast<float>(completions[first]);
  job_before_ = kNoJob;
  std::ranges::fill(front_, 0);
  for (const JobId job : std::span(order).first(first))
    grid_.follow(front_.data(), std::exchange(job_before_, job), job, front_.data());
  for (int machine = 0; machine < grid_.machines; ++machine) heads_[machine * stride_] = front_[machine];
  tabled_ = 0;
}

JobId Stretch::take(int place) {
  const JobId job = jobs_[place];
  jobs_.erase(jobs_.begin() + place);
  lower_to(tabled_, place);
  return job;
}

void Stretch::put(JobId job, int place) {
  jobs_.insert(jobs_.begin() + place, job);
  lower_to(tabled_, place);
}

Ticks Stretch::changeover(int machine, JobId before, JobId job) const {
  const Links<Ticks> links = grid_.links();
  return links.row(links.after, before)[machine * links.stride + job];
}

void Stretch::tabulate() {
  const Times<Ticks> times = grid_.times();
  const int machines = grid_.machines, length = size_of(jobs_);
  for (int machine = 0; machine < machines; ++machine) front_[machine] = heads_[machine * stride_ + tabled_];
  for (int place = tabled_; place < length; ++place) {
    const JobId job = jobs_[place];
    grid_.follow(front_.data(), job_before(place), job, front_.data());
    for (int machine = 0, cell = place; machine < machines; ++machine, cell += stride_) {
      work_[cell] = times.work[job * machines + machine];
      ahead_[cell] = times.ahead[job * machines + machine];
      heads_[cell + 1] = front_[machine];
    }
    for (int machine = 0; machine < machines && !grid_.changeovers_after.empty(); ++machine)
      changeovers_[machine * stride_ + place] = changeover(machine, job_before(place), job);
    const bool stands_for_later_jobs = place == length - 1 && later_weight_ > 0;
    dues_[place] = stands_for_later_jobs ? origin_ : static_cast<float>(sum_.dues[job]);
    weights_[place] = stands_for_later_jobs ? later_weight_ : static_cast<float>(sum_.weights[job]);
    paid_[place + 1] = paid_[place] + static_cast<float>(sum_.rough_charge(job, front_.back()));
  }
  std::fill(weights_.begin() + length, weights_.end(), 0.0F);
  tabled_ = length;
}

std::span<const float> Stretch::price(JobId job, Meter& meter) {
  const int length = size_of(jobs_), places = length - fixed_count_ + 1;
  meter.add(tuning::steps::stretch_places(grid_.machines, length - tabled_, length, places));
  tabulate();
  const auto due = static_cast<float>(sum_.dues[job]), weight = static_cast<float>(sum_.weights[job]);
  StretchRequest request{.machines = grid_.machines,
                         .length = length,
                         .stride = stride_,
                         .work = work_.data(),
                         .ahead = grid_.ahead.empty() ? work_.data() : ahead_.data(),
                         .heads = heads_.data(),
                         .charges = {dues_.data(), weights_.data()},
                         .blocks = grid_.links().blocks,
                         .own_work = grid_.times().work + job * grid_.machines,
                         .own_ahead = grid_.times().ahead + job * grid_.machines,
                         .own_charge = {&due, &weight},
                         .places = places,
                         .scratch = scratch_.data()};
  if (!grid_.changeovers_after.empty()) {
    for (int machine = 0; machine < grid_.machines; ++machine) {
      for (int place = 0; place < places; ++place) {
        into_own_[machine * stride_ + place] = changeover(machine, job_before(place), job);
        out_of_own_[machine * stride_ + place] = place == length ? 0 : changeover(machine, job, jobs_[place]);
      }
    }
    request.changeovers = changeovers_.data();
    request.into_own = into_own_.data();
    request.out_of_own = out_of_own_.data();
  }
  kernels_.stretch_places(request, costs_.data());
  for (int place = 0; place < places; ++place) costs_[place] += paid_[place];
  return std::span(costs_).first(places);
}

}  // namespace shopc
