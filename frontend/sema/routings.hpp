// The steps that jobs share.
#pragma once

#include <functional>

#include "sema/lowering.hpp"
#include "syntax/steps.hpp"

namespace shopc {

class Routings {
 public:
  /// Reports those that are declared twice, or are empty.
  explicit Routings(Lowering& lowering);

  /// Calls `lower` with the routing of that name, unless that has had an error already, which every job would
  /// repeat.
  void use(const ast::Token& name, const std::function<void(const ast::Routing&)>& lower);

 private:
  Lowering& lowering_;
  NameTable names_;
  /// In the order of the names. Null after an error.
  std::vector<const ast::Routing*> usable_;
  std::vector<Span> spans_;
};

RoutedTime work_of(const ast::Alternative& written);

/// Of a time that has both parts. `quantity` is in millionths.
Time sum_of(Lowering& lowering, const RoutedTime& time, const DayLength& lengths, std::int64_t quantity);

}  // namespace shopc
