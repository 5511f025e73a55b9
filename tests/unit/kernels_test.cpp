#include "special/line/kernels/kernels.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "base/random.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

/// Random tables of one shape. In 16 bits, every other seed makes sums that saturate.
template <class T>
struct Sample {
  Random random;
  int machines, jobs, stride;
  std::int64_t most;
  std::vector<T> work, ahead, behind;
  std::vector<int> return_machines;
  std::vector<std::int32_t> rates;

  explicit Sample(unsigned seed)
      : random(seed),
        machines(random.between(1, 40)),
        jobs(random.between(2, 70)),
        stride(padded(jobs)),
        most(seed % 2 == 0    ? 99
             : sizeof(T) == 2 ? 9000
             : sizeof(T) == 4 ? 2'000'000
                              : 10'000'000'000) {
    work = values(machines * stride + kMostLanes, 0);
    if (seed % 3 != 0) {
      ahead = values(size_of(work), -most / 4);
      behind = values(size_of(work), -most / 4);
    }
    for (int machine = machines; machine-- > 0;) {
      if (machine != machines - 1 && random.below(4) == 0) continue;
      return_machines.push_back(machine);
      rates.push_back(random.below(seed % 5 == 0 ? 100'000 : 1000));
    }
  }

  std::vector<T> values(int count, std::int64_t least, int factor = 1) {
    std::vector<T> all(count);
    for (T& value : all)
      value = static_cast<T>(least + static_cast<std::int64_t>(random.next() % (most * factor - least + 1)));
    return all;
  }
  /// As a table of Links.
  std::vector<T> changeovers() {
    std::vector<T> table(machines * (jobs + kMostLanes));
    for (int row = 0; row < jobs * machines; ++row) {
      const std::vector<T> times = values(jobs, 0);
      for (int column = 0; column < jobs + kMostLanes; ++column) table.push_back(times[column % jobs]);
    }
    return table;
  }
  [[nodiscard]] Times<T> times(int row_length) const {
    return {work.data(), ahead.empty() ? work.data() : ahead.data(), behind.empty() ? work.data() : behind.data(),
            row_length};
  }
  [[nodiscard]] Columns<T> columns() const { return {times(stride), machines, jobs}; }
  [[nodiscard]] Returns returns() const {
    return {return_machines.data(), rates.data(), size_of(rates),
            std::accumulate(rates.begin(), rates.end(), std::int64_t{0})};
  }
};

Order first_jobs(int count) { return IndexRange<JobId>{JobId{0}, JobId{count}}.list(); }

using Outputs = std::vector<std::int64_t>;

template <class Values>
void record(Outputs& outputs, const Values& values, int first, int count) {
  outputs.insert(outputs.end(), values.begin() + first, values.begin() + first + count);
}

template <class T>
class KernelsTest : public testing::Test {
 protected:
  template <class Run>
  void expect_all_targets_match(Run run) {
    for (unsigned seed = 0; seed < 18; ++seed) {
      const auto outputs_of = [&](const Kernels<T>& kernels) {
        Sample<T> sample(seed);
        Outputs outputs;
        run(kernels, sample, outputs);
        return outputs;
      };
      const Outputs reference = outputs_of(scalar_kernels<T>());
      for (const Kernels<T>& kernels : vector_kernels<T>())
        ASSERT_EQ(outputs_of(kernels), reference) << kernels.name << ", seed " << seed;
    }
  }
};

using LaneTypes = testing::Types<std::int16_t, std::int32_t, std::int64_t>;
TYPED_TEST_SUITE(KernelsTest, LaneTypes, );

TYPED_TEST(KernelsTest, PlaceJob) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const auto from = sample.values(5 * sample.machines + kMostLanes, sample.most, 3);
    auto to = from;
    for (const int side : {0, 1}) {
      kernels.place_job(sample.times(sample.machines), from.data(), sample.jobs - 1, side, to.data());
      record(outputs, to, 0, 5 * sample.machines);
    }
  });
}

TYPED_TEST(KernelsTest, MakespanBounds) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const auto node = sample.values(5 * sample.machines, 0, 3);
    std::vector<TypeParam> bounds(2 * sample.stride);
    const int words = (sample.jobs + 63) / 64;
    std::vector<std::uint64_t> below(2 * words), open(words);
    for (int job = 0; job < sample.jobs; ++job)
      open[job / 64] |= std::uint64_t{sample.random.below(4) > 0} << (job % 64);
    const auto counts = kernels.makespan_bounds(sample.columns(), node.data(),
                                                narrow<TypeParam>(sample.most * (6 + sample.machines) / 2),
                                                open.data(), bounds.data(), below.data(), words);
    record(outputs, counts, 0, 2);
    for (const int side : {0, 1}) {
      record(outputs, bounds, side * sample.stride, sample.jobs);
      for (int job = 0; job < sample.jobs; ++job)
        outputs.push_back(static_cast<int>(below[side * words + job / 64] >> (job % 64) & 1U));
    }
  });
}

TYPED_TEST(KernelsTest, RentalBounds) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const auto node = sample.values((2 + sample.machines) * sample.machines, 0, 3);
    Outputs costs(sample.stride);
    std::vector<TypeParam> makespans(sample.stride);
    for (const int side : {0, 1}) {
      kernels.rental_bounds(sample.columns(), sample.returns(), node.data(), side, costs.data(), makespans.data());
      record(outputs, costs, 0, sample.jobs);
      record(outputs, makespans, 0, sample.jobs);
    }
  });
}

TYPED_TEST(KernelsTest, BusyShares) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const std::vector<float> work(sample.work.begin(), sample.work.end());
    const auto numbers = sample.values(2 * sample.machines, 1, 3);
    const std::vector<float> ends(numbers.begin(), numbers.end());
    std::vector<float> shares(sample.stride);
    for (const int side : {0, 1}) {
      kernels.busy_shares({{work.data(), work.data(), work.data(), sample.stride}, sample.machines, sample.jobs},
                          side, ends.data(), &ends[sample.machines], shares.data());
      for (int job = 0; job < sample.jobs; ++job) outputs.push_back(std::bit_cast<std::int32_t>(shares[job]));
    }
  });
}

TYPED_TEST(KernelsTest, BestMoves) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const Order order = first_jobs(sample.jobs);
    std::vector<int> lanes(kMoveLanes);
    const int first_job = sample.random.below(sample.jobs), stride = sample.jobs + kMostLanes;
    for (int lane = 0; lane < kMoveLanes; ++lane) lanes[lane] = (first_job + lane) % sample.jobs;
    const Order lane_jobs = picked(order, lanes);
    for (int& place : lanes) place = sample.random.below(4) == 0 ? kNone : place;
    std::vector<TypeParam> scratch((sample.jobs + 4) * sample.machines * kMoveLanes), tails(sample.machines),
        makespans(kMoveLanes), places(kMoveLanes);
    const auto after = sample.changeovers(), before = sample.changeovers();
    std::vector<char> blocks(sample.machines);
    for (char& flag : blocks) flag = static_cast<char>(sample.random.below(3) > 0);
    for (const Links<TypeParam>& links :
         std::vector<Links<TypeParam>>{{},
                                       {nullptr, nullptr, 0, 0, blocks.data()},
                                       {after.data(), before.data(), sample.machines, stride},
                                       {after.data(), before.data(), sample.machines, stride, blocks.data()}}) {
      kernels.best_moves({sample.times(sample.machines), sample.machines, tails.data(), order.data(), sample.jobs,
                          lane_jobs.data(), lanes.data(), scratch.data(), links},
                         makespans.data(), places.data());
      record(outputs, makespans, 0, kMoveLanes);
      record(outputs, places, 0, kMoveLanes);
    }
  });
}

TYPED_TEST(KernelsTest, RentalPlaces) {
  this->expect_all_targets_match([](const auto& kernels, auto& sample, Outputs& outputs) {
    const int length = sample.jobs - 1, width = padded(size_of(sample.rates));
    const Order order = first_jobs(length);
    std::vector<TypeParam> tails(sample.jobs * sample.machines * width, kNoPath<TypeParam>), makespans(length);
    for (int row = 0; row < size_of(sample.rates); ++row)
      tails[(length * sample.machines + sample.return_machines[row]) * width + row] = 0;
    Outputs costs(length);
    kernels.rental_places({sample.times(sample.machines), sample.machines, sample.returns(), order.data(), length,
                           length, tails.data()},
                          costs.data(), makespans.data());
    record(outputs, costs, 0, length);
    record(outputs, makespans, 0, length);
  });
}

}  // namespace
}  // namespace shopc
