// A checkpoint is two lines of JSON: a header with the checksum of the second line, then the state.
#include "checkpoint/checkpoint.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "problem/progress.hpp"
#include "report/formats.hpp"
#include "source/digest.hpp"
#include "system/failure.hpp"

namespace shopc {
namespace {

/// A model's text names the table of a replan, and does not hold it.
std::string table_digest(const Model& model) {
  std::string text;
  if (!model.progress) return text;
  for (const StepProgress& step : model.progress->steps)
    text += fmt::format("{} {} {} {} {} {} {}\n", static_cast<int>(step.state), int{step.machine}, step.copy,
                        step.start.raw, step.end.raw, step.left.value_or(kNever).raw, step.states_pin);
  for (const auto& [key, copy] : model.progress->copies)
    for (const Interval& use : copy.uses)
      text +=
          fmt::format("{} {} {} {} {}\n", key.first, key.second, use.start.raw, use.end.raw, copy.setup_done.raw);
  for (const WorkList& list : model.progress->past)
    for (const Activity& step : list.operations)
      text += fmt::format("{} {} {}\n", int{list.machine}, int{step.operation}, step.amount);
  return text;
}

constexpr std::string_view kFormat = "shopc-checkpoint";

}  // namespace

std::string model_digest(const Model& model) {
  const std::string text = shop_text(model);
  // With a clock the time unit is no mere label: it decides the scale.
  const std::string scale = model.scale.second      ? std::to_string(model.scale.second.raw)
                            : model.scale.parts > 1 ? "thirds"
                                                    : "";
  return digest_of(scale + text.substr(text.find("\n\n")) + table_digest(model));
}

std::string checkpoint_text(const std::string& digest, const SearchState& state) {
  const std::string body = encode_state(state);
  return fmt::format("{{\"format\": \"{}\", \"version\": {}, \"model\": \"{}\", \"checksum\": \"{}\"}}\n{}\n",
                     kFormat, kStateVersion, digest, digest_of(body), body);
}

SearchState read_checkpoint(const std::string& name, std::string_view text, const Model& model) {
  constexpr std::size_t kLongestHeader = 1000;
  const auto refusal = [&](std::string_view why) {
    return Failure(kBadInput, fmt::format("cannot resume from '{}': {}", name, why));
  };
  const std::string_view first_line = text.substr(0, std::min(text.find('\n'), kLongestHeader));
  auto header = nlohmann::json::parse(first_line, nullptr, false);
  if (!header.is_object() || header["format"] != kFormat)
    throw refusal("it is not a shopc checkpoint, or it is damaged");
  const nlohmann::json& version = header["version"];
  if (!version.is_number_integer() || version < 1 || version > kStateVersion)
    throw refusal(fmt::format("its format version is {}, and this shopc reads versions up to {}", version.dump(),
                              kStateVersion));
  std::string_view body = text.substr(std::min(text.size(), first_line.size() + 1));
  if (body.ends_with('\n')) body.remove_suffix(1);
  if (header["checksum"] != digest_of(body)) throw refusal("it is damaged");
  if (header["model"] != model_digest(model))
    throw refusal(
        "it belongs to another model, or to other --rent, --rental, --route, --minimize or --with options");
  std::optional<SearchState> state = decode_state(body, model, version.get<int>());
  if (!state) throw refusal("it is damaged");
  return *std::move(state);
}

}  // namespace shopc
