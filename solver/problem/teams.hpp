// The teams that can do a step. A team settles every choice in what the step holds, adds what those things need in
// turn, and says which copies with windows of their own it takes. So it has one calendar: the time in which all its
// members are open.
#pragma once

#include <map>

#include "problem/model.hpp"

namespace shopc {

/// The most teams for one alternative of a step.
inline constexpr int kMostTeams = 2000;

/// By thing, with each once.
using Holds = std::vector<Holding>;
/// Each way to meet what an alternative's work holds, beside one of its own machine. Nothing if there are too many.
std::optional<std::vector<Holds>> holds_of_work(const Model& model, const Alternative& alternative);
/// The same for its setup. That has one way, with nothing in it, unless the setup is placed.
std::optional<std::vector<Holds>> holds_of_setup(const Model& model, const Alternative& alternative);
/// Whether it can have a setup that holds something, and whose time the solver therefore chooses.
bool places_setup(const Model& model, const Alternative& alternative);

struct Team {
  struct Member {
    MachineId thing;
    /// An odd copy, or kNone for any of the others.
    int copy = kNone;
    int amount = kWhole;
    friend bool operator==(const Member&, const Member&) = default;
  };
  struct Phase {
    /// The step's own machine is among them only if that is counted.
    std::vector<Member> members;
    const NamedCalendar* open = nullptr;
  };

  /// Of the step's own machine, unless that is counted.
  int own_copy = kNone;
  /// The setup has no calendar unless it is placed.
  Phase work, setup;
  bool forbids_pauses = false;
  /// Whether it is its own machine alone, in all of that machine's open time.
  bool is_plain = false;
};

class Teams {
 public:
  /// Why an alternative has no team.
  struct Fault {
    enum class Kind { kTooFew, kNeverOpen, kTooIntricate, kTooManyTeams };
    Kind kind = Kind::kNeverOpen;
    /// For kTooFew: what is asked for.
    Holding lacking{};
  };
  struct Found {
    std::vector<Team> teams;
    Fault fault;
  };

  explicit Teams(const Model& model) : model_(&model) {}

  /// The result lasts as long as this does.
  const Found& for_step(JobId job, const Alternative& alternative);

 private:
  using Members = std::vector<Team::Member>;

  [[nodiscard]] std::vector<Members> with_copies(const Holds& holds, Fault& fault) const;
  const NamedCalendar* calendar_of(std::vector<Window> windows, Fault& fault);
  std::vector<Team::Phase> phases_for(const std::vector<Holds>& ways, const std::vector<Window>& own_windows,
                                      const Job& job, Fault& fault);
  Found find(const Job& job, const Alternative& alternative);

  const Model* model_;
  std::map<std::array<int, 6>, Found> found_;
  /// By their windows, which they hold too.
  std::map<std::vector<Window>, std::variant<NamedCalendar, CalendarFault>> calendars_;
};

/// Whether all teams can be listed, and each step has one, as in every valid model.
bool can_staff_all_steps(const Model& model);
/// The most of a thing that is ever there.
int greatest_count(const Machine& thing);

}  // namespace shopc
