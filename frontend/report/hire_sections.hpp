// What to book, what it costs, and how well it is used.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// Whether the answer is a list of bookings, as it is with dates or real hire terms.
bool has_bookings(const Result& result);
Step bookings_section(const Result& result);
/// "1 week at £540.00 + 2 days at £180.00 + delivery £150.00".
std::string bill_text(const Model& model, const WorkList& list, const Hire& hire);
std::string bill_text(const Model& model, const HireTerms& terms, const Tariff& tariff, Time hired, Time returned);

Step rental_section(const Result& result);

}  // namespace shopc
