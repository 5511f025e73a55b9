// The published methods. Each only proposes a plan; the evaluator prices it.
#pragma once

#include "evaluate/timing/line.hpp"
#include "methods/steps.hpp"

namespace shopc {

enum class Method {
  kAuto,
  kJohnson,
  kPalmer,
  kCds,
  kNeh,
  kStructured,
  kNoIdle,
  kUnavailability,
  kEquipotential,
  kFifo,
  kSpt,
  kEdd
};
inline constexpr std::array<std::string_view, 12> kMethodNames{
    "auto",    "johnson",        "palmer",        "cds",  "neh", "structured",
    "no-idle", "unavailability", "equipotential", "fifo", "spt", "edd"};
inline std::string_view name_of(Method method) { return kMethodNames[static_cast<int>(method)]; }

/// The rules that shops use, which need no line.
inline bool is_shop_rule(Method method) {
  return method == Method::kFifo || method == Method::kSpt || method == Method::kEdd;
}
/// Those that textbooks teach, as against the papers' own.
inline bool is_classic(Method method) {
  return method != Method::kAuto && (method <= Method::kNeh || is_shop_rule(method));
}

struct Proposal {
  enum class Outcome { kPlanned, kNotApplicable, kStopped };
  Outcome outcome = Outcome::kPlanned;
  Plan plan{};
  std::vector<Step> steps{};
  /// The title of a last step that prices the plan in the real shop; empty for none.
  std::string pricing_title{};
  /// The plan's line.
  std::shared_ptr<const Line> line{};
  /// What a reader must know even without the steps. With no plan: why there is none.
  std::vector<std::string> notes{};
  /// The features that the rule takes into account.
  Features heeded{};
  /// Whether the method itself proves the plan optimal.
  bool proven = false;

  static Proposal refusal(std::string reason) {
    return {.outcome = Outcome::kNotApplicable, .notes = {std::move(reason)}};
  }
  static Proposal stopped(std::string how_far) {
    return {.outcome = Outcome::kStopped, .notes = {std::move(how_far)}};
  }
};

/// Any method but kAuto. Under `route any` it is worked on each route, and the best result is kept.
/// The steps are complete only if it `explains`.
Proposal propose(Method method, const Model& model, bool explains, Meter& meter);

/// The methods on one route; propose() has checked the number of machines.
Proposal johnson(const Line& line, Meter& meter);
Proposal palmer(const Line& line, Meter& meter);
Proposal cds(const Line& line, Meter& meter);
Proposal neh(const Line& line, Meter& meter);
Proposal structured(const Line& line, Meter& meter);
Proposal no_idle(const Line& line, Meter& meter);
Proposal unavailability(const Line& line, Meter& meter);
Proposal equipotential(const Line& line, Meter& meter);

/// The line on which a method orders the jobs of a free shop without overtaking.
Model line_for(Method method, const Model& model);

/// If the model lacks what the rule sorts by. That is so on every route.
std::optional<Proposal> refusal_of_shop_rule(Method method, const Model& model);
/// For any model. The plan has only its order.
Proposal by_shop_rule(Method method, const Model& model);

/// The features that `model` uses and `heeded` lacks, in words.
std::vector<std::string> features_beyond(const Model& model, const Features& heeded);

}  // namespace shopc
