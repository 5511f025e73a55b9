#include "mpi/shared_search.hpp"

#include <fmt/core.h>

#include <chrono>
#include <sstream>
#include <utility>

#include "base/random.hpp"
#include "checkpoint/state.hpp"

namespace shopc {

namespace tuning::ranks {
/// A rank answers its mail between rounds. Starting threads costs more, so their rounds are longer.
inline constexpr std::chrono::milliseconds kRoundOnOneThread{1}, kRound{10}, kMeetingInterval{250};
inline constexpr int kIdleTurnsInRound = 4, kFewestRoundsBetweenMeetings = 10;
}  // namespace tuning::ranks

namespace {

enum Tag { kPlan, kElite, kRequest, kReply, kMeeting, kInterrupt };

class SharedSearch {
 public:
  SharedSearch(Search& search, Mailbox& mailbox, Overseer* overseer, int threads)
      : search_(search),
        mailbox_(mailbox),
        overseer_(overseer),
        random_(mailbox.rank()),
        round_(threads == 1 ? tuning::ranks::kRoundOnOneThread : tuning::ranks::kRound),
        shared_version_(search.incumbent().version()) {}

  SearchSummary run() {
    while (true) {
      // A rank without proof work runs heuristics until some arrives.
      if (!search_.budget().exhausted())
        search_.advance(search_.is_drained() ? round_ / tuning::ranks::kIdleTurnsInRound : round_,
                        !search_.is_drained());
      share_plans();
      if (search_.is_drained() && !is_asking_ && mailbox_.size() > 1) {
        mailbox_.send((mailbox_.rank() + 1 + random_.below(mailbox_.size() - 1)) % mailbox_.size(), kRequest);
        is_asking_ = true;
      }
      if (overseer_ == nullptr && search_.budget().exhausted() && !std::exchange(is_interrupted_, true))
        mailbox_.send(0, kInterrupt);
      std::optional<bool> meeting = answer_letters();
      if (overseer_ != nullptr && is_meeting_due()) {
        meeting = overseer_->saves() && (overseer_->is_save_due() || must_stop());
        mailbox_.send_to_others(kMeeting, *meeting ? "save" : "");
      }
      if (meeting && meet(*meeting)) return summary_;
    }
  }

 private:
  [[nodiscard]] bool must_stop() const { return is_interrupted_ || search_.budget().exhausted(); }

  /// Soon after the last one if rank 0 has no work, since the proof may be complete.
  [[nodiscard]] bool is_meeting_due() const {
    const auto since = Clock::now() - last_meeting_;
    const bool is_wanted = search_.is_drained() || overseer_->is_save_due();
    return must_stop() || since > tuning::ranks::kMeetingInterval ||
           (is_wanted && since > tuning::ranks::kFewestRoundsBetweenMeetings * round_);
  }

  void share_plans() {
    if (const int version = search_.incumbent().version(); std::exchange(shared_version_, version) != version)
      mailbox_.send_to_others(kPlan, encode_state({search_.incumbent().plan(), {}}));
    for (const auto& [searcher, plan] : search_.elites().take_outgoing(mailbox_.rank(), mailbox_.size()))
      mailbox_.send(searcher % mailbox_.size(), kElite, encode_elite(searcher, plan));
  }

  void take_in(const Mailbox::Letter& letter) {
    if (letter.tag == kInterrupt) is_interrupted_ = true;
    if (letter.tag == kReply) is_asking_ = false;
    if (letter.tag == kElite) {
      auto [searcher, plan] = decode_elite(letter.body, search_.model());
      search_.elites().post_to(searcher, std::move(plan));
    }
    if (letter.tag != kPlan && (letter.tag != kReply || letter.body.empty())) return;
    search_.take_in(decode_state(letter.body, search_.model()).value());
    shared_version_ = search_.incumbent().version();
  }

  /// If a meeting is called: whether it is to save the search.
  std::optional<bool> answer_letters() {
    while (const std::optional<Mailbox::Letter> letter = mailbox_.poll()) {
      if (letter->tag == kMeeting) return !letter->body.empty();
      if (letter->tag == kRequest) {
        const std::optional<Subproblem> part = search_.spare();
        mailbox_.send(letter->sender, kReply, part ? encode_state({std::nullopt, {*part}}) : "");
      }
      take_in(*letter);
    }
    return std::nullopt;
  }

  /// True if the search is over.
  bool meet(bool saves) {
    for (const Mailbox::Letter& letter : mailbox_.drain()) take_in(letter);
    is_asking_ = false;
    // Unless all open work is wanted, one empty subproblem stands for it and carries its bound.
    SearchState own = saves ? search_.state() : SearchState{};
    own.best.reset();
    if (!saves && search_.bound() < search_.incumbent().score()) own.open.push_back({{}, {}, search_.bound()});
    const std::int64_t spent = search_.budget().spent();
    const std::vector<std::string> reports = mailbox_.gather(
        fmt::format("{} {} {}", search_.nodes(), spent - std::exchange(reported_steps_, spent), encode_state(own)));
    const bool is_over = overseer_ != nullptr && conclude(reports, saves);
    last_meeting_ = Clock::now();
    return !Mailbox::broadcast(is_over ? "over" : "").empty();
  }

  bool conclude(const std::vector<std::string>& reports, bool saves) {
    const bool was_stopping = must_stop();
    SearchState all{search_.state().best, {}};
    summary_ = {search_.incumbent().score(), 0, Stop::kNotStopped};
    for (std::size_t rank = 0; rank < reports.size(); ++rank) {
      std::int64_t nodes = 0, steps = 0;
      std::string state;
      std::istringstream(reports[rank]) >> nodes >> steps >> state;
      summary_.nodes += nodes;
      if (rank > 0) search_.budget().spend(steps);
      const SearchState part = decode_state(state, search_.model()).value();
      all.open.insert(all.open.end(), part.open.begin(), part.open.end());
    }
    // A floor holds for the other ranks' work too.
    const Incumbent& best = search_.incumbent();
    for (Subproblem& part : all.open) raise_to(part.bound, best.floor());
    std::erase_if(all.open, [&](const Subproblem& part) { return part.bound >= best.score(); });
    for (const Subproblem& part : all.open) lower_to(summary_.bound, part.bound);
    summary_.stop = is_interrupted_ ? Stop::kInterrupted : search_.budget().stop();
    overseer_->show_progress(search_, summary_.bound);
    if (overseer_->saves() && (saves || all.open.empty())) overseer_->save(all);
    // A stop that came too late to be saved at this meeting calls the next one.
    return all.open.empty() || (was_stopping && (saves || !overseer_->saves()));
  }

  Search& search_;
  Mailbox& mailbox_;
  Overseer* overseer_;
  Random random_;
  Clock::duration round_;
  int shared_version_;
  bool is_asking_ = false, is_interrupted_ = false;
  std::int64_t reported_steps_ = 0;
  Clock::time_point last_meeting_ = Clock::now();
  SearchSummary summary_;
};

}  // namespace

SearchSummary share_search(Search& search, Mailbox& mailbox, Overseer* overseer, int threads) {
  return SharedSearch(search, mailbox, overseer, threads).run();
}

}  // namespace shopc
