// What one plan costs beside another, which may be of a model that has changed since.
#pragma once

#include "report/result.hpp"

namespace shopc {

/// A few sentences. Both results must have a schedule.
std::string difference_text(const Result& earlier, const Result& later);

}  // namespace shopc
