// Why a job ends when it does.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "problem/schedule.hpp"

namespace shopc {

struct Cause {
  enum class Kind { kWork, kSetup, kBusy, kClosed, kLink, kRelease, kPin, kChoice };

  Kind kind = Kind::kWork;
  Time start, end;
  /// The job that has the machine, or that a link comes from; and otherwise the job itself.
  JobId job;
  /// Null if no thing of the user's is concerned.
  const WorkList* list = nullptr;
  /// For a link of the job's own: whether that is its transport, and not a rule that puts the step off.
  bool is_transport = false;
};

inline std::string_view name_of(Cause::Kind kind) {
  constexpr std::array<std::string_view, 8> kNames{"work", "setup",   "busy", "closed",
                                                   "link", "release", "pin",  "choice"};
  return kNames[static_cast<int>(kind)];
}

/// Its own work and each wait, without a gap from now to its end. They point into the schedule.
std::vector<Cause> causes_of_end(const Model& model, const Schedule& schedule, JobId job);

}  // namespace shopc
