// From an order of the jobs to a plan, as a foreman would make it: whenever a resource is free, it takes the first
// in that order of the jobs that wait for it. No bottleneck then idles while it has work, which suits due dates.
#pragma once

#include "evaluate/dispatch/dispatch.hpp"

namespace shopc {

/// Null unless jobs may overtake, their ways are fixed, and no work pulls other work back.
std::unique_ptr<Dispatcher> make_queue_dispatcher(const Problem& problem);

}  // namespace shopc
