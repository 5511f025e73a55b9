// Remembers the latest results of a function of time, each in the one place that its argument hashes to.
#pragma once

#include <vector>

#include "base/quantity.hpp"

namespace shopc {

template <class Value>
class Memo {
 public:
  template <class Compute>
  Value get(Time key, Compute compute) {
    // Most are asked only a few times, and need no table.
    if (entries_.empty()) {
      if (++calls_ < kCallsWithoutTable) return compute();
      entries_.resize(std::size_t{1} << kBits);
    }
    Entry& entry = entries_[static_cast<std::uint64_t>(key.raw) * kGoldenRatio >> (64U - kBits)];
    if (entry.key != key) entry = {key, compute()};
    return entry.value;
  }

 private:
  static constexpr unsigned kBits = 11;
  static constexpr int kCallsWithoutTable = 500;
  static constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

  struct Entry {
    Time key{INT64_MIN};
    Value value{};
  };

  std::vector<Entry> entries_;
  int calls_ = 0;
};

}  // namespace shopc
