// What happens around a running search: the progress line, checkpoints, and any other processes that share it.
#pragma once

#include "cli/message_log.hpp"
#include "cli/options.hpp"
#include "solve/peers.hpp"
#include "system/output_file.hpp"

namespace shopc {

class Supervisor final : public Overseer {
 public:
  /// `checkpoint` and `peers` may be null.
  Supervisor(const Options& options, const OutputFile* checkpoint, Peers* peers, MessageLog& log);

  /// A Driver.
  SearchSummary run(Search& search);

  void show_progress(const Search& search, const Score& bound) override;
  [[nodiscard]] bool saves() const override { return checkpoint_ != nullptr; }
  [[nodiscard]] bool is_save_due() const override { return saves() && Clock::now() >= next_save_; }
  /// A checkpoint that cannot be written only gets a warning, so that no work is lost to it.
  void save(const SearchState& state) override;
  /// Why the latest save failed, if it did.
  [[nodiscard]] const std::optional<WriteFailure>& save_failure() const { return save_failure_; }

 private:
  const Options& options_;
  const OutputFile* checkpoint_;
  Peers* peers_;
  MessageLog& log_;
  std::string digest_;
  std::optional<WriteFailure> save_failure_;
  bool shows_progress_, has_drawn_ = false;
  Clock::time_point began_ = Clock::now(), next_draw_, next_save_;
};

}  // namespace shopc
