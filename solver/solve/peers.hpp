// What a search needs in order to be watched, saved, and shared with other processes.
#pragma once

#include "solve/solve.hpp"

namespace shopc {

/// Hears how a search stands between its rounds.
class Overseer {
 public:
  virtual ~Overseer() = default;
  virtual void show_progress(const Search& search, const Score& bound) = 0;
  [[nodiscard]] virtual bool saves() const = 0;
  [[nodiscard]] virtual bool is_save_due() const = 0;
  virtual void save(const SearchState& state) = 0;
};

/// Other processes to search with.
class Peers {
 public:
  virtual ~Peers() = default;
  [[nodiscard]] virtual int process_count() const = 0;
  [[nodiscard]] virtual int default_threads() const = 0;
  /// For each process, whatever the user asks for.
  [[nodiscard]] virtual int most_threads() const = 0;
  /// Runs a started search to its end. Without `threads`, each process takes its own default.
  virtual SearchSummary run(Search& search, std::optional<int> threads, std::uint64_t seed, Overseer& overseer) = 0;
};

}  // namespace shopc
