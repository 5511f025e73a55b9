// Sorts activities into work lists, and gives a copy to each that has none yet.
#pragma once

#include <map>

#include "problem/schedule.hpp"

namespace shopc {

class Rosters {
 public:
  explicit Rosters(const Model& model) : model_(model), entries_(model.machines.size()) {}

  /// With a `copy` of kNone, it gets the first that is free, or if none is, the first that there is.
  void add(MachineId thing, int copy, const Activity& activity) { entries_[thing].push_back({copy, activity}); }

  /// Those of one thing, by copy.
  std::vector<WorkList> lists_of(MachineId thing);

 private:
  struct Entry {
    int copy;
    Activity activity;
  };

  void choose_copies(MachineId thing);

  const Model& model_;
  ByMachine<std::vector<Entry>> entries_;
};

}  // namespace shopc
