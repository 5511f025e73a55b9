// The command line, checked as far as it can be without the model.
#pragma once

#include "import/benchmark.hpp"
#include "methods/method.hpp"
#include "system/process.hpp"

namespace shopc {

struct Options {
  enum class Emit { kNothing, kAst, kShop, kFormatted };

  /// Set for --help and --version, in place of all the rest.
  std::string text_to_print;

  bool serves_editor = false, serves_board = false;
  /// With `serves_board`: all other options, each with its value after "=".
  std::vector<std::string> for_board;

  std::string file;
  InputChoice input;

  bool report = false, json = false, check = false, stats = false, quiet = false;
  bool hides_prices = false;
  std::string html, svg, csv, ics, xlsx, msproject, plan;
  Emit emit = Emit::kNothing;
  ColorChoice color = ColorChoice::kAuto;

  Method method = Method::kAuto;
  bool explain = false, compare = false, pareto = false;
  std::string replan, now, freeze, start_from;
  bool scenarios = false, advise = false, unlimited = false;
  /// Each names a job.
  std::string why, promise;
  /// The runs of --risk, or 0.
  std::int64_t risk_runs = 0;
  /// Each is empty unless it was given.
  std::vector<std::string> sequence, route, statements;
  std::vector<Goal> objectives;
  std::vector<Rate> rents;
  std::optional<Policy> policy;

  /// In seconds; 0 is none.
  double time_limit = 10;
  std::optional<std::int64_t> work_limit;
  std::optional<int> threads;
  std::uint64_t seed = 1;

  std::string checkpoint, resume;
  double checkpoint_interval = 30;
};

/// Throws Failure.
Options parse_options(int argc, const char* const* argv);

}  // namespace shopc
