// `--serve` is a program of its own, so that no other run loads its libraries.
#pragma once

#include "cli/options.hpp"

namespace shopc {

/// Hands this process over to it. Throws Failure if it is not installed.
[[noreturn]] void hand_over_to_board(const Options& options);

}  // namespace shopc
