// Rank 0 is the ordinary program. Whenever it has a search to run, it sends the model to the other ranks, which
// join in.
#pragma once

#include "mpi/mailbox.hpp"
#include "solve/peers.hpp"

namespace shopc {

class Ranks final : public Peers {
 public:
  /// Starts MPI, and the destructor ends it.
  Ranks(int& argc, char**& argv);
  ~Ranks() override;
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  [[nodiscard]] int process_count() const override { return mailbox_->size(); }
  [[nodiscard]] int default_threads() const override { return threads_; }
  [[nodiscard]] int most_threads() const override { return allows_threads_ ? INT32_MAX : 1; }
  SearchSummary run(Search& search, std::optional<int> threads, std::uint64_t seed, Overseer& overseer) override;

  [[nodiscard]] bool is_first() const { return mailbox_->rank() == 0; }
  /// For rank 0, once it has its exit status.
  void dismiss_others(int status) const;
  /// For the others: joins each search until rank 0 has no more.
  void serve();

 private:
  void join_search(const std::string& call);

  std::optional<Mailbox> mailbox_;
  int threads_ = 1;
  bool allows_threads_ = true, is_searching_ = false;
};

}  // namespace shopc
