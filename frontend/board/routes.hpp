// What the board's page may ask for.
#pragma once

#include "board/server.hpp"
#include "board/session.hpp"

namespace shopc::board {

Reply answer(const Request& request, Session& session);

}  // namespace shopc::board
