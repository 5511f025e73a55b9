// The top of the page: the bill, the finish, what is late, and what is proven.
#pragma once

#include "report/result.hpp"

namespace shopc {

std::string headline_html(const Result& result);

}  // namespace shopc
