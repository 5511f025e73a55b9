#include "mpi/ranks.hpp"

#include <cstdio>
#include <sstream>
#include <thread>

#include "checkpoint/state.hpp"
#include "mpi/shared_search.hpp"
#include "report/formats.hpp"
#include "sema/compilation.hpp"
#include "system/failure.hpp"
#include "system/process.hpp"

namespace shopc {
namespace {

int ranks_on_this_machine() {
  MPI_Comm here = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &here);
  int count = 1;
  MPI_Comm_size(here, &count);
  MPI_Comm_free(&here);
  return count;
}

}  // namespace

Ranks::Ranks(int& argc, char**& argv) {
  int own_level = MPI_THREAD_SINGLE, least_level = MPI_THREAD_SINGLE;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &own_level);
  MPI_Allreduce(&own_level, &least_level, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  allows_threads_ = least_level >= MPI_THREAD_FUNNELED;
  mailbox_.emplace();
  // Ranks that are not bound to cores share those of their machine.
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / ranks_on_this_machine();
  if (allows_threads_) threads_ = std::clamp(share, 1, usable_cores());
}

Ranks::~Ranks() { MPI_Finalize(); }

SearchSummary Ranks::run(Search& search, std::optional<int> threads, std::uint64_t seed, Overseer& overseer) {
  is_searching_ = true;
  if (!allows_threads_) threads = 1;
  const auto now = Clock::now();
  const Clock::duration time_left = search.budget().expected_end().value_or(now) - now;
  Mailbox::broadcast(fmt::format("{} {} {} {}", threads.value_or(0), seed, time_left.count(),
                                 encode_state({search.state().best, {}})));
  Mailbox::broadcast(shop_text(search.model()));
  const SearchSummary summary = share_search(search, *mailbox_, &overseer, threads.value_or(threads_));
  is_searching_ = false;
  return summary;
}

void Ranks::dismiss_others(int status) const {
  if (is_searching_) MPI_Abort(MPI_COMM_WORLD, status);
  Mailbox::broadcast({});
}

void Ranks::join_search(const std::string& call) {
  SearchOptions options{0, 0, mailbox_->rank(), mailbox_->size()};
  std::string state;
  Clock::rep time_left = 0;
  std::istringstream(call) >> options.threads >> options.seed >> time_left >> state;
  Limits limits{.interrupted = &catch_interrupts(true)};
  if (time_left > 0) limits.stopped_from_outside_at = Clock::now() + Clock::duration(time_left);
  if (options.threads == 0) options.threads = threads_;
  Compilation compilation;
  if (!compilation.compile("model.shop", Mailbox::broadcast({})))
    throw Failure(kInternalError, "a rank could not read the model");
  Budget budget(limits);
  Search search(compilation.model, options, budget);
  search.take_in(decode_state(state, compilation.model).value());
  share_search(search, *mailbox_, nullptr, options.threads);
}

void Ranks::serve() {
  catch_interrupts(true);
  try {
    for (std::string call; !(call = Mailbox::broadcast({})).empty();) join_search(call);
  } catch (const std::exception&) {
    // Its subtrees are lost, so the others must not go on to claim a proof.
    std::fputs(
        plain_message(Severity::kError, "a rank failed, so the run ends; --resume goes on from a checkpoint", false)
            .c_str(),
        stderr);
    MPI_Abort(MPI_COMM_WORLD, kInternalError);
  }
}

}  // namespace shopc
