#include "problem/plan_names.hpp"

#include <fmt/format.h>

namespace shopc {

std::string listed_name(const std::string& name) {
  const bool is_plain = name.find_first_of(",\"") == std::string::npos && name.front() != ' ' && name.back() != ' ';
  return is_plain ? name : quoted_name(name);
}

std::string quoted_name(const std::string& name) {
  std::string quoted = "\"";
  for (const char letter : name) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter;
  }
  return quoted + '"';
}

std::string order_text(const Model& model, std::span<const JobId> order, int most) {
  std::string joined;
  for (int at = 0; at < size_of(order); ++at) {
    if (at > 0) joined += ", ";
    if (size_of(order) > most && at == most / 2) {
      joined += fmt::format("... {} more ..., ", size_of(order) - most);
      at += size_of(order) - most;
    }
    joined += listed_name(model.jobs[order[at]].name);
  }
  return joined;
}

std::string route_text(const Model& model, const Route& route) {
  std::string joined;
  for (const MachineId machine : route) joined += (joined.empty() ? "" : " -> ") + model.machines[machine].name;
  return joined;
}

}  // namespace shopc
