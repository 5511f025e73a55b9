// Whether valid times are also the ones that the timing rules give.
#pragma once

#include <functional>

#include "check/window_list.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// Whether no work on the list could start sooner, given when its jobs arrive and that the machine is free from
/// `free_from`. Under `rental latest` that is the hire, whose own choice is not checked.
bool starts_as_early_as_ruled(const Model& model, const WorkList& list, Time free_from, WindowList& windows,
                              const std::function<Time(const Activity&)>& arrival_of);

}  // namespace shopc
