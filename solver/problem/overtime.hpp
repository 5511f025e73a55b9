// Overtime changes the calendars, and all else takes calendars as given. So each choice of shifts is a model of its
// own, in which they are open time and their price is a constant.
#pragma once

#include "problem/model.hpp"

namespace shopc {

/// Those that begin from now on and before `until`, but at most `most` of each weekday of each offer.
Shifts shifts_on_offer(const Model& model, Time until, int most);
/// Whether they are in order, each is on offer, and those before now are the model's own.
bool are_on_offer(const Model& model, const Shifts& shifts);

/// The model has none bought but those before now, with which `shifts` begin. Nothing if a calendar would be too
/// intricate.
std::optional<Model> with_shifts(const Model& model, const Shifts& shifts);
/// With all that is ever on offer open, and free. No choice of shifts lets any work end sooner.
std::optional<Model> with_all_overtime(const Model& model);

}  // namespace shopc
