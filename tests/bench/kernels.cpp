// Each kernel in 16 bits, as plain C++ and for every instruction set that this processor has.
#include "special/line/kernels/kernels.hpp"

#include <benchmark/benchmark.h>

#include "base/random.hpp"
#include "problem/ordering.hpp"

namespace shopc {
namespace {

using Cell = std::int16_t;
constexpr std::uint64_t kAllOpen = ~std::uint64_t{0};
constexpr int kJobs = 64, kMachines = 20;

struct Tables {
  std::vector<Cell> times = std::vector<Cell>(std::size_t{kJobs} * kMachines), node = times, bounds = times;
  std::vector<Cell> scratch = std::vector<Cell>(std::size_t{kJobs + 4} * kMachines * kMostLanes);
  std::vector<float> floats = std::vector<float>(times.size(), 50), shares = floats;
  std::vector<std::int64_t> costs = std::vector<std::int64_t>(kJobs);
  std::vector<std::uint64_t> below = std::vector<std::uint64_t>(2);
  std::vector<std::int32_t> rates = std::vector<std::int32_t>(kMachines, 3);
  Order order = IndexRange<JobId>{JobId{0}, JobId{kJobs}}.list();
  std::vector<int> machines = indexes(kMachines), places = indexes(kJobs);

  Tables() {
    Random random(1);
    for (Cell& time : times) time = static_cast<Cell>(random.between(1, 99));
    for (Cell& end : node) end = static_cast<Cell>(random.between(1, 999));
    std::ranges::reverse(machines);
  }
  [[nodiscard]] Times<Cell> table(int stride) const { return {times.data(), times.data(), times.data(), stride}; }
  [[nodiscard]] Columns<Cell> columns() const { return {table(kJobs), kMachines, kJobs}; }
  [[nodiscard]] Returns returns() const { return {machines.data(), rates.data(), kMachines, 3 * kMachines}; }
};

template <class Call>
void add(const std::string& name, Call call) {
  std::vector<Kernels<Cell>> all = vector_kernels<Cell>();
  all.push_back(scalar_kernels<Cell>());
  for (const Kernels<Cell>& kernels : all) {
    benchmark::RegisterBenchmark((name + "/" + kernels.name).c_str(), [kernels, call](benchmark::State& state) {
      Tables tables;
      while (state.KeepRunning()) {
        call(kernels, tables);
        benchmark::ClobberMemory();
      }
    });
  }
}

void add_all() {
  add("makespan_bounds", [](const auto& kernels, Tables& t) {
    kernels.makespan_bounds(t.columns(), t.node.data(), 2000, &kAllOpen, t.bounds.data(), t.below.data(), 1);
  });
  add("rental_bounds", [](const auto& kernels, Tables& t) {
    kernels.rental_bounds(t.columns(), t.returns(), t.node.data(), 1, t.costs.data(), t.bounds.data());
  });
  add("busy_shares", [](const auto& kernels, Tables& t) {
    const float* cells = t.floats.data();
    kernels.busy_shares({{cells, cells, cells, kJobs}, kMachines, kJobs}, 0, cells, cells, t.shares.data());
  });
  add("best_moves", [](const auto& kernels, Tables& t) {
    const JobId* jobs = t.order.data();
    kernels.best_moves(
        {t.table(kMachines), kMachines, t.node.data(), jobs, kJobs, jobs, t.places.data(), t.scratch.data()},
        t.bounds.data(), &t.bounds[kMoveLanes]);
  });
  add("rental_places", [](const auto& kernels, Tables& t) {
    kernels.rental_places(
        {t.table(kMachines), kMachines, t.returns(), t.order.data(), kJobs - 1, kJobs - 1, t.scratch.data()},
        t.costs.data(), t.bounds.data());
  });
}

}  // namespace
}  // namespace shopc

int main(int argc, char** argv) {
  shopc::add_all();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
