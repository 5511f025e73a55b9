// Random shops that shrink, on failure, to fewer jobs, machines and features.
#pragma once

#include "problem/score.hpp"
#include "property/property.hpp"
#include "support/shops.hpp"

namespace shopc {

/// For the message of a failed property.
inline std::ostream& operator<<(std::ostream& out, const Score& score) {
  out << score.excess.raw;
  for (const Amount value : score.values) out << ' ' << static_cast<double>(value.raw);
  return out;
}

}  // namespace shopc

namespace shopc::test {

inline int any_between(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

/// Each allowed feature comes in about a third of the shops.
inline Recipe any_recipe(int most_jobs, int least_machines, int most_machines, unsigned allowed) {
  Recipe recipe{static_cast<unsigned>(any_between(0, 1 << 30)), any_between(1, most_jobs),
                any_between(least_machines, most_machines)};
  for (unsigned feature = 1; feature <= allowed; feature <<= 1U)
    if ((allowed & feature) != 0 && any_between(0, 2) == 2) recipe.features |= feature;
  return recipe;
}

/// A random step may ask for more than there is, or than is ever open, or for windows that never line up.
inline void discard_if_unstaffable(const std::string& text) {
  if (text.find("crew ") == std::string::npos && text.find("machine H") == std::string::npos &&
      text.find("calendar C") == std::string::npos)
    return;
  const std::string messages = messages_for(text);
  for (const char* error :
       {"error: this needs", "error: the things that this needs", "is never available", "is over the limit"})
    RC_PRE(messages.find(error) == std::string::npos);
}

inline Model logged_model(const std::string& text) {
  RC_LOG(text);
  discard_if_unstaffable(text);
  return model_of(text);
}

inline Model any_model(int most_jobs, int least_machines, int most_machines, unsigned allowed = kAllFeatures) {
  return logged_model(random_shop(any_recipe(most_jobs, least_machines, most_machines, allowed)));
}

}  // namespace shopc::test
