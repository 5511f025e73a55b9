// A hire's price, worked out from the terms alone. It shares nothing with Tariff.
#pragma once

#include "check/window_list.hpp"
#include "problem/schedule.hpp"

namespace shopc {

/// True also where the hire spans too many windows or periods to work through.
bool is_billed_rightly(const Model& model, const HireTerms& terms, const Hire& hire, WindowList& windows);

}  // namespace shopc
