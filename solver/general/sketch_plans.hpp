// Plans made from an earlier one, which may leave steps out and need not be valid any more.
#pragma once

#include "search/list_proposer.hpp"

namespace shopc {

/// Offers plans that keep the sketch's orders, with and without its times. Steps that it lacks are tried first,
/// last and by their due times. Where changes count, one plan keeps all that can stay and fits the rest around it.
void offer_plans_like(const Schedule& sketch, ListProposer& proposer);

}  // namespace shopc
