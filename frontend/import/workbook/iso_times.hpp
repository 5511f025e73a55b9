// Dates, times and durations as ISO 8601 writes them, which is how .ods and strict .xlsx files store them.
#pragma once

#include <optional>
#include <string_view>

namespace shopc {

/// Of "2027-03-01" or "2027-03-01T15:59:59.9999Z", the days since 30 December 1899. Any time zone is left out.
std::optional<double> iso_serial(std::string_view text);
/// Of "PT01H15M00S", "P1DT2H" or "01:15:00", the length in days.
std::optional<double> iso_days(std::string_view text);

}  // namespace shopc
