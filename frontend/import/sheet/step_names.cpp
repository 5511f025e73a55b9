#include "import/sheet/step_names.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "import/sheet/heading.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

/// "O12" or "20" stands for one step, where a word may stand for a kind of work.
bool has_a_number(const NamedRows& rows) {
  const std::optional<SeriesLabel> series = as_series(rows.name);
  return series && !series->is_lettered;
}

/// The name is as wide as "Run", or the machines are as unlike as a lathe and a mill.
bool shows_different_work(const NamedRows& rows) {
  constexpr std::size_t kStemLength = 3;
  std::set<std::string> kinds;
  for (const std::string_view machine : rows.machines) {
    const std::vector<LabelWord> words = words_in(machine);
    // A laser or a CNC machine can stand in for many others.
    const auto kind = std::ranges::find_if(words, [](const LabelWord& word) {
      return is_about(word.folded, Topic::kMachineKind) && word.folded != "laser" && word.folded != "cnc";
    });
    if (kind != words.end()) kinds.insert(kind->folded.substr(0, kStemLength));
  }
  return kinds.size() > 1 || is_labelled(rows.name, Topic::kWorking) || case_folded(rows.name) == "machining";
}

bool are_one_series(const std::vector<std::string_view>& machines) {
  const std::optional<SeriesLabel> first = as_series(machines.front());
  return first && std::ranges::all_of(machines, [&](std::string_view machine) {
           const std::optional<SeriesLabel> own = as_series(machine);
           return own && own->stem == first->stem;
         });
}

/// Whether a name always has the same machines, and one has them more than once.
bool have_fixed_machines(const std::vector<NamedRows>& repeats) {
  std::map<std::string_view, const NamedRows*> first_by_name;
  for (const NamedRows& rows : repeats)
    if (first_by_name.try_emplace(rows.name, &rows).first->second->machines != rows.machines) return false;
  return first_by_name.size() < repeats.size();
}

}  // namespace

bool are_alternatives(const std::vector<NamedRows>& repeats, std::string_view heading,
                      const std::vector<std::string_view>& machines) {
  const bool names_operations = is_labelled(heading, Topic::kStep) && case_folded(heading) != "fase";
  const bool are_numbered = std::ranges::all_of(repeats, has_a_number);
  if (names_operations && are_numbered) return true;
  if (std::ranges::any_of(repeats, shows_different_work)) return false;
  // "Mill 1" and "Mill 2" are alike, but "M1" and "M2" need not be where all are named so.
  const bool are_twins =
      !are_one_series(machines) && std::ranges::all_of(repeats, are_one_series, &NamedRows::machines);
  return are_numbered || are_twins || (names_operations && have_fixed_machines(repeats));
}

}  // namespace shopc
