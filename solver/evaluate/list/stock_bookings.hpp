// The profiles of all stocks: where a phase of a task can next draw all that it needs. A stock's copies get their
// numbers only later, so here a copy that is off hire is just one fewer.
#pragma once

#include <utility>

#include "evaluate/list/directions.hpp"
#include "evaluate/list/profile.hpp"

namespace shopc {

namespace tuning::stocks {
inline constexpr std::int64_t kStepsToLook = 12, kStepsToBook = 15;
/// Where supplies and calendars take very long to line up, a task that never fits is given up after so many tries.
inline constexpr int kMostTries = 200'000;
/// From so many bookings on, each phase remembers where it found no room, for so many lengths of work.
inline constexpr int kBookingsToRemember = 600, kLengthsRemembered = 13;
}  // namespace tuning::stocks

/// Its instants run in the direction of the bookings.
struct Fit {
  Time start, end;
  /// A task without which it would start sooner, or kNone.
  int blocker = kNone;
};

template <class Direction>
class StockBookings {
 public:
  explicit StockBookings(const Problem& problem)
      : problem_(problem),
        stocks_(problem.stocks()),
        banks_((stocks_.size() + kStocksInAProfile - 1) / kStocksInAProfile),
        draws_(2 * problem.joints().size()),
        leaves_(problem.resource_count()) {
    for (int stock = 0; stock < size_of(stocks_); ++stock)
      if (stocks_[stock].supply != nullptr) bank_of(stock).supplied.push_back(stock);
    for (const Problem::Joint& joint : problem.joints()) {
      for (const Problem::Phase* phase : {&joint.work, &joint.setup}) {
        std::vector<Draw>& packed = draws_[phase->number];
        for (const auto& [stock, amount] : phase->draws) {
          auto same = std::ranges::find(packed, stock / kStocksInAProfile, &Draw::bank);
          if (same == packed.end()) same = packed.insert(same, {.bank = stock / kStocksInAProfile});
          same->amounts += only(stock, amount);
        }
      }
    }
  }

  /// `fleets` is by stock: how much of it may be used. If it is empty, all may.
  void clear(std::span<const int> fleets) {
    for (Bank& bank : banks_) bank.capacity = Amounts{};
    for (int stock = 0; stock < size_of(stocks_); ++stock)
      bank_of(stock).capacity += only(stock, fleets.empty() ? stocks_[stock].capacity : fleets[stock]);
    for (Bank& bank : banks_) {
      bank.profile.clear(Direction::kBeginning, bank.capacity);
      bank.supplied_until = bank.supplied.empty() ? kNever : Time{};
    }
    for (int stock = 0; stock < size_of(stocks_) && Direction::kSetupComesFirst; ++stock)
      for (const auto& [until, amount] : stocks_[stock].in_use)
        bank_of(stock).profile.take(now_of(problem_.model()), until, only(stock, amount), kNone);
    if (!banks_.empty()) std::ranges::fill(leaves_, kNever);
    receipts_.clear();
    ++era_;
  }

  /// Enters the changes of supply that come before this real instant. Going forwards that happens by itself.
  void supply_until(Time instant) {
    for (Bank& bank : banks_) supply(bank, instant);
  }

  void take_off_hire(int resource, Time from, Time until) {
    const int stock = problem_.resource(resource).stock;
    // Work under way has taken it already.
    if (Direction::kSetupComesFirst) raise_to(from, problem_.resource(resource).free_from);
    if (from >= until) return;
    bank_of(stock).profile.take(from, until, only(stock, 1), kNone);
    if (until >= kNever) leaves_[resource] = from;
    steps_ += tuning::stocks::kStepsToBook;
  }

  /// The first run from `ready` on. False if there is none.
  [[gnu::always_inline]] bool find_fit(const Problem::Phase& phase, bool forbids_pauses, Time ready, Time work,
                                       Fit& fit) {
    return mark() < tuning::stocks::kBookingsToRemember
               ? search(phase, forbids_pauses, ready, work, fit)
               : search_past_known(phase, forbids_pauses, ready, work, fit);
  }

  /// The last run of a setup that ends by `until`, going forwards. Some run must.
  Fit last_fit(const Problem::Phase& phase, Time until, Time work) {
    while (true) {
      const Time open = phase.calendar->open_before(until);
      const Fit fit{phase.calendar->latest(open - work), phase.calendar->earliest(open)};
      until = kNever;
      for (const Draw& draw : draws_[phase.number]) {
        supply(banks_[draw.bank], fit.end);
        const Profile::Segment* segment = banks_[draw.bank].profile.segment_at(fit.start);
        while (segment->from < fit.end && !is_any(segment->free < draw.amounts)) ++segment;
        if (segment->from < fit.end) lower_to(until, segment->from);
        steps_ += tuning::stocks::kStepsToLook;
      }
      if (until == kNever) return fit;
    }
  }

  /// Where the hires all end too soon for a phase, the copies that leave last stay for good. False if that adds
  /// none.
  bool keep_on_for(const Problem::Phase& phase) {
    const int before = mark();
    for (const auto& [stock, amount] : phase.draws) {
      const Problem::Demand copies = stocks_[stock].resources;
      const int staying = bank_of(stock).profile.last().free[stock % kStocksInAProfile];
      if (staying >= amount || copies.copies() == 0) continue;
      std::vector<Time> leaves(leaves_.begin() + copies.first_resource, leaves_.begin() + copies.end_resource);
      std::ranges::sort(leaves, std::greater{});
      for (int copy = staying; copy < amount; ++copy)
        book({only(stock, -1), stock / kStocksInAProfile}, leaves[copy], kNever, kNone);
    }
    ++era_;
    return mark() > before;
  }

  void book(const Problem::Phase& phase, Time from, Time until, int task) {
    if (until > from)
      for (const Draw& draw : draws_[phase.number]) book(draw, from, until, task);
  }
  /// cancel_to() takes back all that was booked after this.
  [[nodiscard]] int mark() const { return size_of(receipts_); }
  void cancel_to(int mark) {
    for (; size_of(receipts_) > mark; receipts_.pop_back()) {
      const auto& [draw, from, until, cuts] = receipts_.back();
      banks_[draw.bank].profile.give_back(from, until, draw.amounts, cuts);
      ++era_;
      steps_ += tuning::stocks::kStepsToLook;
    }
  }

  /// By stock: the most that is in use at once. It is right for those that are not rented and have no supply.
  void find_peaks(std::vector<int>& peaks) {
    peaks.clear();
    for (const Bank& bank : banks_) {
      Amounts least = bank.capacity;
      for (const Profile::Segment& segment : bank.profile) least = segment.free < least ? segment.free : least;
      for (int lane = 0; lane < kStocksInAProfile; ++lane) peaks.push_back(bank.capacity[lane] - least[lane]);
      steps_ += bank.profile.end() - bank.profile.begin();
    }
    peaks.resize(stocks_.size());
  }

  /// The steps taken since the last call.
  std::int64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  struct Bank {
    Profile profile;
    Amounts capacity{};
    /// Its stocks that have a supply, and the real instant up to which the profile has that.
    std::vector<int> supplied;
    Time supplied_until;
  };
  struct Draw {
    Amounts amounts{};
    int bank = 0;
  };
  /// No run of this work can start in a stretch.
  struct NoRoom {
    std::int64_t era = 0;
    Time work, from, until;
    int blocker = kNone;
  };
  struct Receipt {
    Draw draw;
    Time from, until;
    Profile::Cuts cuts;
  };

  static Amounts only(int stock, int amount) {
    Amounts amounts{};
    amounts[stock % kStocksInAProfile] = amount;
    return amounts;
  }
  Bank& bank_of(int stock) { return banks_[stock / kStocksInAProfile]; }

  [[gnu::always_inline]] bool search(const Problem::Phase& phase, bool forbids_pauses, Time ready, Time work,
                                     Fit& fit) {
    const QuickCalendar& calendar = *phase.calendar;
    const auto run_from = [&](Time instant) {
      if (calendar.always_open() || !work) return std::pair(instant, instant + work);
      Time open = Direction::open_before(calendar, instant);
      if (forbids_pauses && open < kNever) open = Direction::unbroken_from(calendar, open, work);
      return std::pair(Direction::start_at(calendar, open), Direction::end_after(calendar, open + work));
    };
    std::tie(fit.start, fit.end) = run_from(ready);
    const std::vector<Draw>& draws = draws_[phase.number];
    if (!work) return fit.end < kNever;
    // A later start never ends sooner, so no start before the end of a shortage that the run meets can avoid it.
    int tries_past_all = 0;
    for (std::size_t at = 0, agreed = 0; agreed < draws.size(); at = at + 1 == draws.size() ? 0 : at + 1) {
      Bank& bank = banks_[draws[at].bank];
      const Amounts amounts = draws[at].amounts;
      if (fit.end >= bank.supplied_until && !supply_further(bank, fit.end, ready, tries_past_all)) return false;
      ++agreed;
      const Profile::Segment *const first = bank.profile.segment_at(fit.start), *segment = first;
      while (segment->from < fit.end) {
        if (!is_any(segment++->free < amounts)) continue;
        while (segment != bank.profile.end() && is_any(segment->free < amounts)) ++segment;
        if (segment == bank.profile.end()) return false;
        std::tie(fit.start, fit.end) = run_from(segment->from);
        fit.blocker = segment->freed_by;
        agreed = fit.end < bank.supplied_until ? 1 : 0;
        if (agreed == 0) break;
        while (segment[1].from <= fit.start) ++segment;
      }
      steps_ += tuning::stocks::kStepsToLook + (segment - first);
    }
    return fit.end < kNever;
  }

  /// Until something is given back, a start that had no room has none. So a queue is not walked again by each task.
  bool search_past_known(const Problem::Phase& phase, bool forbids_pauses, Time ready, Time work, Fit& fit) {
    using tuning::stocks::kLengthsRemembered;
    known_.resize(draws_.size());
    NoRoom& known = known_[phase.number][work.raw / problem_.grid().raw % kLengthsRemembered];
    const bool applies = known.era == era_ && known.work == work && known.from <= ready && ready < known.until;
    if (applies) fit.blocker = known.blocker;
    if (!search(phase, forbids_pauses, applies ? known.until : ready, work, fit)) return false;
    known = {era_, work, applies ? known.from : ready, fit.start, fit.blocker};
    return true;
  }

  void book(const Draw& draw, Time from, Time until, int task) {
    receipts_.push_back({draw, from, until, banks_[draw.bank].profile.take(from, until, draw.amounts, task)});
    steps_ += tuning::stocks::kStepsToBook;
  }

  void supply(Bank& bank, Time instant) {
    // More than any tasks together take, and far from overflow.
    constexpr int kPlenty = 1 << 30;
    while (bank.supplied_until <= instant && bank.supplied_until < kNever) {
      const Time from = bank.supplied_until;
      Amounts missing{};
      bank.supplied_until = kNever;
      for (const int stock : bank.supplied) {
        const Problem::Stock& facts = stocks_[stock];
        const Tally::Stretch stretch = facts.supply->at(from);
        lower_to(bank.supplied_until, stretch.to);
        missing +=
            only(stock,
                 stretch.value == kClosedPool ? -kPlenty : facts.capacity - stretch.value * (kWhole / facts.unit));
      }
      const auto [first, last] = Direction::stretch(from, bank.supplied_until);
      if (is_any(missing)) shortfalls_.push_back({{missing}, first, last, {}});
      steps_ += tuning::stocks::kStepsToBook;
    }
    // A profile grows cheaply only at its end.
    std::ranges::sort(shortfalls_, {}, &Receipt::from);
    for (const Receipt& each : shortfalls_) bank.profile.take(each.from, each.until, each.draw.amounts, kNone);
    shortfalls_.clear();
  }

  /// Once the run has gone round all cycles twice past all bookings, it will never fit.
  bool supply_further(Bank& bank, Time end, Time ready, int& tries) {
    if (end >= kNever || ++tries > tuning::stocks::kMostTries) return false;
    if (tries == 1) {
      hopeless_after_ = std::max({end, ready, problem_.settled_from()});
      for (const Bank& each : banks_) raise_to(hopeless_after_, each.profile.last().from);
      hopeless_after_ += end - ready + problem_.cycle() * 2;
    }
    supply(bank, end);
    return end <= hopeless_after_;
  }

  const Problem& problem_;
  const std::vector<Problem::Stock>& stocks_;
  std::vector<Bank> banks_;
  /// By phase.
  std::vector<std::vector<Draw>> draws_;
  /// By resource: when it goes off hire for good.
  std::vector<Time> leaves_;
  std::vector<Receipt> receipts_, shortfalls_;
  /// By phase. A new era begins whenever there is more room.
  std::vector<std::array<NoRoom, tuning::stocks::kLengthsRemembered>> known_;
  std::int64_t era_ = 1;
  Time hopeless_after_;
  std::int64_t steps_ = 0;
};

}  // namespace shopc
