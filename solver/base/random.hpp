// The standard fixes the engine's output but not the distributions', so the few that we need are written out to
// give the same numbers everywhere.
#pragma once

#include <bit>
#include <cstdint>
#include <random>
#include <vector>

namespace shopc {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// A stream of its own for each thread of a search.
  static Random for_searcher(std::uint64_t seed, int searcher) { return Random(seed * 1'000'003 + searcher); }

  std::uint64_t next() { return engine_(); }
  int below(int count) { return static_cast<int>((next() >> 32U) * static_cast<std::uint64_t>(count) >> 32U); }
  int between(int low, int high) { return low + below(high - low + 1); }

  /// Close to exponential with mean 1: -ln(u), with the logarithm linear between powers of two.
  double exponential() {
    constexpr double kLn2 = 0.6931471805599453;
    return kLn2 * (std::countl_zero(next()) + static_cast<double>(below(1024)) / 1024);
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (int count = static_cast<int>(items.size()); count > 1; --count)
      std::swap(items[count - 1], items[below(count)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace shopc
