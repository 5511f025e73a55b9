#pragma once

#include "problem/model.hpp"

namespace shopc {

/// A demand that a model could do without.
struct Restriction {
  enum class Kind {
    kShopDeadline,
    kJobDeadline,
    kPrecedence,
    kLongestWait,
    kNoIdle,
    kBlocking,
    kLinkWait,
    kCount,
    kPin
  };
  Kind kind = Kind::kShopDeadline;
  /// Of the job, the precedence, the operation or the machine.
  int index = 0;
  friend auto operator<=>(const Restriction&, const Restriction&) = default;
};

std::vector<Restriction> restrictions_of(const Model& model);
/// Dropping a precedence changes the numbers of the later ones.
void drop(const Restriction& restriction, Model& model);

/// A model that has one order, without all that only the free engine takes.
Model as_plain_line(Model model);

}  // namespace shopc
