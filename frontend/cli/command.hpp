#pragma once

namespace shopc {

class Peers;

/// The whole program. Returns its exit status.
int run_command(int argc, const char* const* argv, Peers* peers = nullptr);

}  // namespace shopc
