// The moves that change when a resource is on hire. Once the hires are fixed, the earliest times are the best, so
// capacity is the outer decision, and the builder fits the work to it. The draft's layout must be billed.
#pragma once

#include "general/moves/draft.hpp"

namespace shopc::moves {

bool begin_hire_later(const Draft& draft);
bool begin_hire_sooner(const Draft& draft);
bool end_hire_sooner(const Draft& draft);
bool end_hire_later(const Draft& draft);
/// Both ends move together.
bool slide_hire(const Draft& draft);
bool give_up_hire(const Draft& draft);
bool add_hire(const Draft& draft);
/// Where a machine may be hired again.
bool split_hire(const Draft& draft);
/// One copy is kept for less time, and another for more.
bool trade_hires(const Draft& draft);
/// Of the stocks that have a flat price, one gets fewer copies, or one more, or both. Some stock must have one.
bool resize_fleets(const Draft& draft);

}  // namespace shopc::moves
