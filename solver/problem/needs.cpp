#include "problem/needs.hpp"

#include <fmt/core.h>

#include <numeric>

namespace shopc {

std::string amount_text(int amount) {
  const int common = std::gcd(amount, kWhole);
  return common == kWhole ? std::to_string(amount / kWhole)
                          : fmt::format("{}/{}", amount / common, kWhole / common);
}

}  // namespace shopc
