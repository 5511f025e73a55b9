// Counts and lists in English.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shopc {

/// "a, b and c".
std::string list_text(const std::vector<std::string>& items, std::string_view last_joint = "and");
/// "1 job", "2 jobs".
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace shopc
