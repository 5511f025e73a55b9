// The links that jobs state with `after`. They are read once all jobs are declared.
#pragma once

#include "sema/lowering.hpp"

namespace shopc {

void lower_links(Lowering& lowering, JobId job, const ast::Token& text);

}  // namespace shopc
