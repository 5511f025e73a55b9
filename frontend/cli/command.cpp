#include "cli/command.hpp"

#include <unistd.h>

#include <csignal>

#include "check/checker.hpp"
#include "checkpoint/checkpoint.hpp"
#include "cli/formatting.hpp"
#include "cli/message_log.hpp"
#include "cli/outcome.hpp"
#include "cli/overrides.hpp"
#include "cli/planning.hpp"
#include "cli/serving.hpp"
#include "cli/supervisor.hpp"
#include "diagnostics/diagnostic_json.hpp"
#include "diagnostics/planner_messages.hpp"
#include "diagnostics/replan_messages.hpp"
#include "editor/language_server.hpp"
#include "import/plan_table.hpp"
#include "import/progress_table.hpp"
#include "report/formats.hpp"
#include "report/wording.hpp"
#include "sema/compilation.hpp"
#include "source/reading.hpp"
#include "source/unicode.hpp"
#include "system/failure.hpp"
#include "system/process.hpp"
#include "system/streams.hpp"

namespace shopc {

namespace tuning::free_shop {
/// After the search, a plan is brought forward and checked.
inline constexpr double kSecondsToFinishPerOperation = 4e-6;
}  // namespace tuning::free_shop

namespace {

double seconds_between(Clock::time_point from, Clock::time_point to) {
  return std::chrono::duration<double>(to - from).count();
}

class Command {
 public:
  Command(const Options& options, Clock::time_point began, Peers* peers)
      : options_(options), began_(began), peers_(peers) {}

  ExitStatus run() {
    if (options_.emit == Options::Emit::kFormatted) return print_formatted(options_.file, log_);
    if (!load()) return compilation_.has_bad_amendment || has_bad_moment() ? kBadUsage : kBadInput;
    check_questions(options_, model_, size_of(scenarios_));
    std::vector<Schedule> sketches;
    if (!options_.start_from.empty() && !read_sketch_into(sketches)) return kBadInput;
    Variants variants = options_.scenarios || options_.check ? scenario_variants(recipe_, scenarios_) : Variants{};
    log_.print(variants.errors);
    if (!variants.errors.empty()) return kBadInput;
    std::optional<Schedule> given;
    if (!options_.plan.empty()) {
      given = read_plan_table(options_.plan, model_, compilation_.sources, compilation_.diagnostics);
      if (!flush_diagnostics(given.has_value())) return kBadInput;
    }
    if (options_.emit != Options::Emit::kNothing || options_.check) {
      if (!options_.sequence.empty()) order_named(model_, options_.sequence);
      const auto loaded = Clock::now();
      write_standard_output(description());
      print_stats(loaded, loaded, "");
      return kPlanned;
    }
    const std::vector<std::filesystem::path> taken = open_outputs();
    std::optional<SearchState> resumed;
    if (!options_.resume.empty()) {
      const std::optional<std::string> bytes = read_bytes(options_.resume, {}, compilation_.diagnostics);
      if (!flush_diagnostics(bytes.has_value())) return kBadInput;
      resumed = read_checkpoint(options_.resume, *bytes, model_);
    }
    keep_old_checkpoint(taken);
    const auto loaded = Clock::now();
    Supervisor supervisor(options_, checkpoint_ ? &*checkpoint_ : nullptr, peers_, log_);
    const SearchOptions search = search_options();
    const Limits whole_run = limits(loaded);
    if (options_.advise) add_advice(recipe_, model_, whole_run, variants);
    Result result = plan({model_, options_, search, whole_run, compilation_.origins.states_objectives,
                          [&](Search& running) { return supervisor.run(running); }, std::move(resumed),
                          std::move(given), std::move(sketches), std::move(variants)});
    result.is_from_a_table = compilation_.kind != FileKind::kModel;
    if (options_.hides_prices) result.prices = Prices::kHidden;
    const auto solved = Clock::now();
    const ExitStatus status = deliver(result, supervisor.save_failure());
    print_stats(loaded, solved,
                fmt::format("{} nodes, work {}, {}, ", result.solution.nodes, result.work,
                            counted(std::int64_t{search.threads} * search.processes, "thread")));
    return status;
  }

 private:
  bool flush_diagnostics(bool passed) {
    log_.print(compilation_.diagnostics.take_resolved(compilation_.sources));
    return passed;
  }

  bool load() {
    compilation_.keeps_files = options_.scenarios || options_.advise || options_.check;
    if (!flush_diagnostics(read_as_asked(recipe_, compilation_))) return false;
    scenarios_ = compilation_.scenario_names();
    if (options_.emit != Options::Emit::kAst) compilation_.tree = {};
    // What is emitted is the model as it was written.
    if (options_.emit == Options::Emit::kShop && !compilation_.project_progress.empty())
      log_.say(message::kProgressNotEmitted);
    const bool is_valid = complete_as_asked(recipe_, compilation_) &&
                          (options_.emit != Options::Emit::kNothing || compilation_.take_in_progress());
    recipe_.files = std::move(compilation_.files);
    return flush_diagnostics(is_valid);
  }

  [[nodiscard]] bool has_bad_moment() const {
    return std::ranges::any_of(log_.all(), [](const ResolvedDiagnostic& diagnostic) {
      const Remark& said = diagnostic.message;
      return said.severity == Severity::kError && said.range &&
             (said.range->file == "<--now>" || said.range->file == "<--freeze>");
    });
  }

  bool read_sketch_into(std::vector<Schedule>& sketches) {
    std::optional<Schedule> sketch =
        read_sketch_file(options_.start_from, model_, compilation_.sources, compilation_.diagnostics);
    if (sketch) sketches.push_back(*std::move(sketch));
    return flush_diagnostics(!sketches.empty());
  }

  [[nodiscard]] std::string description() const {
    if (options_.emit == Options::Emit::kAst) return ast::dump(compilation_.tree, compilation_.sources);
    if (options_.emit == Options::Emit::kShop) return shop_text(model_);
    if (options_.json)
      return fmt::format("{{\n  \"valid\": true,\n  \"jobs\": {},\n  \"machines\": {},\n  \"messages\": {}\n}}\n",
                         model_.job_count(), model_.route.size(), messages_json(log_.all()));
    if (options_.quiet) return "";
    return fmt::format("{}: valid, with {}\n", printable(model_.title), size_text(model_));
  }

  /// Returns all the files that the run reads or writes.
  std::vector<std::filesystem::path> open_outputs() {
    std::vector<std::filesystem::path> taken;
    for (const SourceFile& file : compilation_.sources.files()) taken.emplace_back(file.name);
    if (options_.file == "-" || options_.plan == "-" || options_.replan == "-" || options_.start_from == "-")
      taken.emplace_back("/dev/stdin");
    if (!options_.checkpoint.empty()) checkpoint_.emplace(options_.checkpoint, taken, Replacement::kSurviveCrash);
    if (!options_.resume.empty()) taken.emplace_back(options_.resume);
    if (!options_.html.empty()) html_.emplace(options_.html, taken);
    if (!options_.svg.empty()) svg_.emplace(options_.svg, taken);
    if (!options_.csv.empty()) csv_.emplace(options_.csv, taken);
    if (!options_.msproject.empty()) require_dates(model_, "--msproject");
    if (!options_.msproject.empty()) msproject_.emplace(options_.msproject, taken);
    if (!options_.ics.empty()) require_dates(model_, "--ics");
    if (!options_.ics.empty()) ics_.emplace(options_.ics, taken);
    if (!options_.xlsx.empty()) require_room_in_workbook(model_);
    if (!options_.xlsx.empty()) xlsx_.emplace(options_.xlsx, taken);
    return taken;
  }

  /// A forgotten --resume must not cost the work that the file holds.
  void keep_old_checkpoint(const std::vector<std::filesystem::path>& taken) {
    if (!checkpoint_) return;
    if (const std::optional<std::filesystem::path> kept = checkpoint_->keep_old(options_.resume, taken))
      log_.say(message::kOldFileKept, std::filesystem::path(options_.checkpoint), *kept);
  }

  SearchOptions search_options() {
    if (peers_ == nullptr) return {options_.threads.value_or(usable_cores()), options_.seed};
    const int threads = options_.threads.value_or(peers_->default_threads());
    if (model_.progress) log_.say(message::kReplanOnOneRank);
    if (threads > peers_->most_threads()) log_.say(message::kNoThreadsUnderMpi);
    return {std::min(threads, peers_->most_threads()), options_.seed, 0, peers_->process_count()};
  }

  /// The time limit is for the whole run, so the search leaves time to check and print its plan. That takes about
  /// as long as reading the model did.
  [[nodiscard]] Limits limits(Clock::time_point loaded) const {
    Limits limits{std::nullopt, std::nullopt, &catch_interrupts(checkpoint_ || peers_ != nullptr)};
    if (options_.time_limit == 0) return limits;
    const double outputs = 1 + (options_.json ? 1 : 0) + (options_.report ? 3 : 0) + (html_ ? 6 : 0) +
                           (svg_ ? 3 : 0) + (csv_ ? 1 : 0) + (ics_ ? 3 : 0) + (xlsx_ ? 6 : 0) +
                           (msproject_ ? 6 : 0);
    const double writing =
        std::min(seconds_between(began_, loaded), 1e-6 * model_.job_count() * model_.machine_count()) * outputs;
    const double finishing =
        needs_free_engine(model_) ? tuning::free_shop::kSecondsToFinishPerOperation * model_.operations.count() : 0;
    const double search =
        options_.time_limit - std::min(options_.time_limit / 3, 0.005 + writing + finishing * (1 + outputs / 3));
    limits.stop_at = began_ + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(search));
    return limits;
  }

  ExitStatus deliver(Result& result, const std::optional<WriteFailure>& save_failure) {
    const Solution& solution = result.solution;
    require_writable(result);
    log_.print(remarks_on(result, compilation_.origins, compilation_.sources));

    // Standard output comes last, so that it stays empty if a file fails.
    std::string printed;
    const auto put = [&](const OutputFile& file, const std::string& content) {
      if (file.is_standard_output()) {
        printed += content;
      } else {
        file.write(content);
      }
    };
    if (html_) put(*html_, html_report(result));
    if (svg_ && solution.schedule) put(*svg_, svg_chart(result.model, *solution.schedule, result.prices));
    if (msproject_ && solution.schedule) put(*msproject_, ms_project_xml(result.model, *solution.schedule));
    if (csv_ && solution.schedule) put(*csv_, csv_operations(model_, *solution.schedule));
    if (ics_ && solution.schedule)
      put(*ics_, icalendar(model_, *solution.schedule, result.prices, ics_->old_content()));
    if (xlsx_ && solution.schedule) put(*xlsx_, xlsx_workbook(result));
    if ((svg_ || csv_ || ics_ || xlsx_ || msproject_) && !solution.schedule) log_.say(message::kNothingToDraw);
    // It follows the plan, where a long report cannot push it out of sight.
    if (save_failure) log_.hold(message::kLastSaveFailed, save_failure->path, save_failure->cause);
    result.messages = log_.all();
    write_standard_output(printed);
    if (options_.html != "-" && options_.svg != "-" && options_.csv != "-" && options_.ics != "-" &&
        options_.xlsx != "-" && options_.msproject != "-")
      write_standard_output(options_.json
                                ? json_report(result)
                                : text_report(result, options_.report, uses_color(options_.color, STDOUT_FILENO)));
    log_.print_held();
    return solution.status == Status::kInfeasible ? kNoFeasiblePlan
           : solution.status == Status::kUnknown  ? kNoPlanFound
                                                  : kPlanned;
  }

  void print_stats(Clock::time_point loaded, Clock::time_point solved, std::string_view effort) const {
    if (!options_.stats) return;
    const std::string line = fmt::format("read {:.3f} s, solve {:.3f} s, write {:.3f} s; {}{} MB\n",
                                         seconds_between(began_, loaded), seconds_between(loaded, solved),
                                         seconds_between(solved, Clock::now()), effort, peak_megabytes());
    write_standard_error(line);
  }

  const Options& options_;
  Clock::time_point began_;
  Peers* peers_;
  MessageLog log_{uses_color(options_.color, STDERR_FILENO), options_.quiet};
  Recipe recipe_{options_};
  Compilation compilation_;
  std::vector<std::string> scenarios_;
  const Model& model_ = compilation_.model;
  std::optional<OutputFile> html_, svg_, csv_, ics_, xlsx_, msproject_, checkpoint_;
};

}  // namespace

int run_command(int argc, const char* const* argv, Peers* peers) {
  const auto began = Clock::now();
  // Past a file-size limit, a write should fail and be reported like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  Options options;
  const auto fail = [&](ExitStatus status, std::string_view text) {
    write_standard_error(plain_message(Severity::kError, text, uses_color(options.color, STDERR_FILENO)));
    return status;
  };
  try {
    options = parse_options(argc, argv);
    // mpirun gives a rank a terminal even when its own output goes to a file.
    if (peers != nullptr && options.color == ColorChoice::kAuto) options.color = ColorChoice::kOff;
    if (options.serves_board && peers != nullptr)
      throw Failure(kBadUsage, "--serve is for shopc, and not for shopc-mpi");
    if (options.serves_board && options.text_to_print.empty()) hand_over_to_board(options);
    if (options.text_to_print.empty())
      return options.serves_editor ? serve_editor() : Command(options, began, peers).run();
    write_standard_output(options.text_to_print);
    return kPlanned;
  } catch (const Failure& failure) {
    return fail(failure.status, failure.what());
  } catch (const std::bad_alloc&) {
    return fail(kBadInput, "there is not enough memory for this model");
  } catch (const std::system_error&) {
    return fail(kBadInput, "the system refused a thread or a file; try fewer --threads");
  } catch (const CheckFailure& failure) {
    return fail(
        kInternalError,
        fmt::format("the plan failed shopc's own check ({}); this is a bug, so please report it with the model",
                    failure.what()));
  } catch (const std::exception&) {
    return fail(kInternalError, "shopc met an internal error; this is a bug, so please report it with the model");
  }
}

}  // namespace shopc
