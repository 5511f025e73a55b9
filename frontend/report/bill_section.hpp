// The whole bill, item by item, so that it can be checked by hand.
#pragma once

#include "report/result.hpp"

namespace shopc {

struct BillLine {
  std::string item, detail;
  Amount cost;
  /// A subtotal or the total.
  bool is_sum = false;
};
std::vector<BillLine> bill_lines(const Model& model, const Schedule& schedule, bool lists_hires = true);

/// Otherwise the bookings are the bill.
bool has_bill(const Result& result);
Step bill_section(const Result& result, bool lists_hires = true);

/// "Overtime", or "Overtime for crane".
std::string shift_name(const Model& model, const OvertimeShift& shift);

}  // namespace shopc
