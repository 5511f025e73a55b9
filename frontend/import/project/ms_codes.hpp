// The numbers by which MS Project's XML names a choice, for both reading and writing.
#pragma once

namespace shopc::ms {

enum LinkType { kFinishToFinish, kFinishToStart, kStartToFinish, kStartToStart };

enum ConstraintType {
  kSoonest,
  kLatest,
  kMustStart,
  kMustFinish,
  kStartNoEarlier,
  kStartNoLater,
  kFinishNoEarlier,
  kFinishNoLater
};

}  // namespace shopc::ms
