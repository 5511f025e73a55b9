// Orders and routes by the names of their jobs and machines.
#pragma once

#include <span>

#include "problem/model.hpp"

namespace shopc {

/// A name as an entry of a list: quoted if it holds a comma or a quote.
std::string listed_name(const std::string& name);
std::string quoted_name(const std::string& name);
/// "3, 1, 2". Beyond `most` jobs, the middle is left out.
std::string order_text(const Model& model, std::span<const JobId> order, int most = 30);
std::string route_text(const Model& model, const Route& route);

}  // namespace shopc
