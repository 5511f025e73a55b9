// What the words that a format shows beside a number say that it is.
#pragma once

#include <string>
#include <string_view>

namespace shopc {

/// The words to write after the number: a unit of time, or else what shows that it is no time, such as "€/h" or
/// "kg". Empty if they are only a label. With `is_money`, the format has said that they name a currency.
std::string unit_shown(std::string_view before, std::string_view after, bool is_money);

}  // namespace shopc
