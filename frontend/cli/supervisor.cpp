#include "cli/supervisor.hpp"

#include <unistd.h>

#include <utility>

#include "checkpoint/checkpoint.hpp"
#include "system/process.hpp"
#include "system/streams.hpp"

namespace shopc {

using namespace std::chrono_literals;

Supervisor::Supervisor(const Options& options, const OutputFile* checkpoint, Peers* peers, MessageLog& log)
    : options_(options),
      checkpoint_(checkpoint),
      peers_(peers),
      log_(log),
      shows_progress_(!options.quiet && is_terminal(STDERR_FILENO)),
      next_draw_(began_ + 400ms) {}

void Supervisor::show_progress(const Search& search, const Score& bound) {
  constexpr std::size_t kNarrowestTerminal = 79;
  const auto now = Clock::now();
  if (!shows_progress_ || now < next_draw_) return;
  next_draw_ = now + 200ms;
  const Score best = search.incumbent().score();
  const Amount value = best.values.front(), least = bound.values.front();
  const std::string standing = best.feasible()
                                   ? fmt::format("{} {}, bound {}", search.model().objectives.front().name,
                                                 search.model().text(value), search.model().text(least))
                                   : "no feasible plan yet";
  const std::string line =
      fmt::format("{:.0f} s: {} (Ctrl-C stops)", std::chrono::duration<double>(now - began_).count(), standing);
  write_standard_error("\r" + line.substr(0, kNarrowestTerminal) + "\x1b[K");
  has_drawn_ = true;
}

void Supervisor::save(const SearchState& state) {
  try {
    checkpoint_->write(checkpoint_text(digest_, state));
    save_failure_.reset();
  } catch (const WriteFailure& failure) {
    if (!save_failure_) log_.say(message::kSaveFailed, failure.path, failure.cause);
    save_failure_ = failure;
  }
  next_save_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                  std::chrono::duration<double>(options_.checkpoint_interval));
}

SearchSummary Supervisor::run(Search& search) {
  if (saves()) {
    digest_ = model_digest(search.model());
    save(search.state());
  }
  SearchSummary summary;
  // The other processes read the model from its text, which does not hold the table.
  if (peers_ != nullptr && !search.is_drained() && !search.model().progress) {
    summary = peers_->run(search, options_.threads, options_.seed, *this);
  } else {
    summary = run_locally(search, [&] {
      show_progress(search, search.bound());
      if (is_save_due()) save(search.state());
    });
    if (saves()) save(search.state());
  }
  if (std::exchange(has_drawn_, false)) write_standard_error("\r\x1b[K");
  return summary;
}

}  // namespace shopc
