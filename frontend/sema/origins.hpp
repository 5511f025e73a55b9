#pragma once

#include <map>

#include "problem/model.hpp"
#include "problem/restrictions.hpp"
#include "source/source.hpp"

namespace shopc {

/// Where the parts of a model were written, so that a conflict found by the solver can point at them.
struct Origins {
  struct MachineOrigin {
    Span name, no_idle, rehire, interruptions, blocking, charged, minimum, owned;
    /// The first place where a step may hold it.
    Span count, held, needs, setup_needs, holds;
    std::vector<Span> windows, units;
  };
  ByMachine<MachineOrigin> machines;
  ByJob<Span> jobs;
  ByOperation<Span> operations;
  /// Those of an operation after its first, by the operation and their number.
  std::map<std::pair<int, int>, Span> alternatives;
  /// By calendar, from the first that has a name.
  std::vector<Span> calendars;
  /// Both end at the last one that has any.
  ByJob<Span> job_deadlines;
  ByOperation<Span> longest_waits;
  /// A transport other than 0, or a longest wait, as a job states it. They come job by job.
  struct LegField {
    JobId job;
    /// None if it is for all of the job's legs.
    MachineId machine;
    bool is_wait, is_in_table;
    Span span;
  };
  std::vector<LegField> leg_fields;
  /// The first due time, the first weight other than 1, and the first family in a model with no changeover table.
  Span due, weight, unused_family;
  /// The first size other than 1.
  Span size, overhead;
  /// By offer.
  std::vector<Span> overtime;
  std::vector<Span> precedences;
  Span deadline, interruptions, objectives, policy, grid, route;
  /// The path of a `replan from`, and the first `on_hire` of each thing.
  Span replan;
  std::map<int, Span> hires;
  /// When replanning: the row of each operation that has one.
  ByOperation<Span> rows;
  /// The last `day`, of the shop or a machine.
  Span day;
  struct Word {
    std::string text;
    Span span;
  };
  /// The first word for free shops, the first that allows overtaking, and those that need one order.
  Word free_word, overtaking_word;
  std::vector<Word> one_order_words;
  /// Whether any job has `after`.
  bool states_links = false;
  bool states_objectives = false, states_rent = false, states_policy = false;
  /// Whether any machine has terms beyond one rent, which make `cheapest` the default policy.
  bool has_real_terms = false;
  /// Whether any time is written in days of work.
  bool counts_working_days = false;

  [[nodiscard]] Span span_of(const Restriction& restriction) const;
};

}  // namespace shopc
