// Some of a grid's jobs, packed side by side so that a vector holds one machine's times for several of them.
#pragma once

#include <bit>

#include "special/line/kernels/grid.hpp"

namespace shopc {

namespace tuning::beam {
inline constexpr int kRepackPercent = 90;
}  // namespace tuning::beam

constexpr int words_for(int bits) { return (bits + 63) >> 6; }

template <class Visit>
[[gnu::always_inline]] inline void for_each_bit(const std::uint64_t* words, int count, Visit visit) {
  for (int word = 0; word < count; ++word)
    for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) visit(word * 64 + std::countr_zero(bits));
}

inline void set_first_bits(std::uint64_t* words, int count) {
  for (int word = 0; word < words_for(count); ++word)
    words[word] = count - word * 64 >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << (count % 64)) - 1;
}

inline void flip_bit(std::uint64_t* words, unsigned bit) { words[bit / 64] ^= std::uint64_t{1} << (bit % 64); }

template <class Cell>
class JobColumns {
 public:
  template <class T>
  void assign(const Grid<T>& grid, const Order& jobs) {
    jobs_ = jobs;
    column_of_.resize(grid.jobs);
    const int stride = padded(size_of(jobs)), machines = grid.machines;
    const std::size_t size = static_cast<std::size_t>(stride) * machines;
    const bool lagged = !grid.ahead.empty();
    cells_.resize(lagged ? 3 * size : size);
    const auto fill = [&](Cell* table, const std::vector<T>& rows) {
      for (int column = 0; column < size_of(jobs); ++column)
        for (int machine = 0; machine < machines; ++machine)
          table[machine * stride + column] = static_cast<Cell>(rows[jobs[column] * machines + machine]);
      return table;
    };
    const Cell* work = fill(cells_.data(), grid.work);
    columns_ = {{work, lagged ? fill(&cells_[size], grid.ahead) : work,
                 lagged ? fill(&cells_[2 * size], grid.behind) : work, stride},
                machines,
                size_of(jobs)};
    for (int column = 0; column < size_of(jobs); ++column) column_of_[jobs[column]] = column;
  }

  [[nodiscard]] const Columns<Cell>& columns() const { return columns_; }
  [[nodiscard]] int count() const { return columns_.count; }
  [[nodiscard]] int words() const { return words_for(count()); }
  [[nodiscard]] JobId job(int column) const { return jobs_[column]; }
  [[nodiscard]] const Order& jobs() const { return jobs_; }
  [[nodiscard]] int column_of(JobId job) const { return column_of_[job]; }

 private:
  Order jobs_;
  ByJob<int> column_of_;
  std::vector<Cell> cells_;
  Columns<Cell> columns_;
};

/// Packs the jobs anew, without those that no node of a beam has open, if that saves enough. `open` has `words`
/// words of columns for each node. Returns whether it did.
template <class T>
bool drop_placed_columns(const Grid<T>& grid, JobColumns<T>& jobs, std::vector<std::uint64_t>& open, int words) {
  const int used = jobs.words();
  std::vector<std::uint64_t> bits(used);
  for (std::size_t first = 0; first < open.size(); first += words)
    for (int word = 0; word < used; ++word) bits[word] |= open[first + word];
  Order kept;
  std::vector<int> new_column(jobs.count(), kNone);
  for_each_bit(bits.data(), used, [&](int column) {
    new_column[column] = size_of(kept);
    kept.push_back(jobs.job(column));
  });
  if (100 * size_of(kept) > tuning::beam::kRepackPercent * jobs.count() || jobs.count() <= kMoveLanes) return false;
  for (std::size_t first = 0; first < open.size(); first += words) {
    std::copy_n(&open[first], used, bits.begin());
    std::fill_n(&open[first], used, 0);
    for_each_bit(bits.data(), used, [&](int column) { flip_bit(&open[first], new_column[column]); });
  }
  jobs.assign(grid, kept);
  return true;
}

}  // namespace shopc
