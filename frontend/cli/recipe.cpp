#include "cli/recipe.hpp"

#include "cli/overrides.hpp"
#include "syntax/tokens.hpp"

namespace shopc {

bool read_as_asked(const Recipe& recipe, Compilation& compilation) {
  constexpr const char* kSuppliedJobs = "<jobs>.csv";
  const Options& options = recipe.options;
  std::vector<std::string>& amendments = compilation.amendments;
  amendments.insert(amendments.begin(), options.statements.begin(), options.statements.end());
  if (recipe.jobs) {
    compilation.supplied_sheets[kSuppliedJobs] = *recipe.jobs;
    amendments.insert(amendments.begin(), fmt::format("jobs from \"{}\"", kSuppliedJobs));
  }
  if (!options.replan.empty())
    compilation.options.emplace_back("--replan", "replan from " + in_quotes(options.replan));
  if (!options.now.empty()) compilation.options.emplace_back("--now", "now " + options.now);
  if (!options.freeze.empty()) compilation.options.emplace_back("--freeze", "freeze " + options.freeze);
  compilation.replan_path = options.replan;
  compilation.lifts_counts = options.unlimited;
  compilation.files = recipe.files;
  return recipe.text ? compilation.lower(options.file, *recipe.text, options.input)
                     : compilation.read(options.file, options.input);
}

bool complete_as_asked(const Recipe& recipe, Compilation& compilation) {
  check_input_choice(recipe.options.input, compilation);
  apply_overrides(recipe.options, compilation.model, compilation.origins);
  return compilation.complete();
}

}  // namespace shopc
