#include <map>
#include <utility>

#include "diagnostics/crew_messages.hpp"
#include "diagnostics/planner_messages.hpp"
#include "sema/hire_terms.hpp"
#include "sema/holding.hpp"
#include "sema/job_columns.hpp"
#include "sema/likely_slips.hpp"
#include "sema/links.hpp"
#include "sema/loads.hpp"
#include "sema/routings.hpp"
#include "source/limits.hpp"
#include "syntax/links.hpp"
#include "syntax/steps.hpp"
#include "syntax/tokens.hpp"

namespace shopc {
namespace {

bool has_steps(const ast::Table& table, const NameTable& owners) {
  return std::ranges::any_of(table.header, [&](const ast::FieldName& field) {
    return (is_keyword(field.name.text, "steps") || is_keyword(field.name.text, "takes") ||
            is_keyword(field.name.text, "routing")) &&
           owners.find(field.name.text) == NameTable::kMissing;
  });
}

class JobLowering {
 public:
  explicit JobLowering(Lowering& lowering)
      : lowering_(lowering),
        model_(lowering.model),
        diagnostics_(lowering.diagnostics),
        columns_(lowering),
        watcher_(lowering),
        routings_(lowering),
        no_wait_(lowering.find_setting("no_wait")),
        owner_of_(model_.things().size()) {
    for (int index = 0; index < size_of(lowering.owners); ++index)
      if (lowering.owners[index].unit == kNone) owner_of_[lowering.owners[index].machine] = index;
  }

  void lower(const ast::Table& table) {
    columns_.begin_table(table);
    watcher_.begin_table(table);
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      columns_.begin_row(row);
      if (lowering_.declare(lowering_.job_names, columns_.job_name(), "job",
                            [&](int first) { return lowering_.origins.jobs[JobId{first}]; }))
        lower_row();
    }
  }

  void lower_all_links() {
    for (const auto& [job, text] : links_) lower_links(lowering_, job, *text);
  }

  void check_probability_sums() {
    constexpr std::int64_t kOne = kScale * kScale, kTolerance = kOne / 1000;
    for (const auto& [slot, sum] : sums_) {
      if (std::abs(sum.total - kOne) <= kTolerance) continue;
      diagnostics_.report(message::kProbabilitySum, sum.span, sum.column,
                          text(Rate{(sum.total + kScale / 2) / kScale}));
    }
  }

 private:
  struct ProbabilitySum {
    std::string column;
    Span span;
    /// In units of 10^-12.
    std::int64_t total = 0;
  };

  struct Wait {
    std::optional<Time> longest;
    Span span;
  };
  struct Visit {
    Alternative facts;
    Span wait_span;
  };

  void count_probability(FieldKind kind, int owner, const Ratio& probability, Span span) {
    const auto [entry, added] = sums_.try_emplace(FieldColumns::slot_of(kind, owner));
    if (added)
      entry->second = {columns_.name_of(kind == FieldKind::kWork && owner < 0 ? FieldKind::kTakes : kind, owner),
                       span};
    entry->second.total += to_millionths({1, 6}, probability)->count;
  }

  [[nodiscard]] TimeSlot slot_for(TimeSlot::Kind kind, int owner = NameTable::kMissing) const {
    return {kind, JobId{model_.job_count() - 1},
            owner == NameTable::kMissing ? kNoMachine : lowering_.owners[owner].machine};
  }

  /// The expected time in `token`, with its probability after `@` or in the column `probability_kind`.
  std::optional<Time> read_time(const ast::Token* token, const TimeSlot& slot, FieldKind kind,
                                int owner = NameTable::kMissing, std::optional<FieldKind> probability_kind = {},
                                const DayLength& lengths = {}, bool is_each = false) {
    const ast::Token* apart = probability_kind ? columns_.value(*probability_kind, owner) : nullptr;
    std::optional<Ratio> probability = apart == nullptr ? std::nullopt : lowering_.read_probability(*apart);
    const std::int64_t quantity = kind == FieldKind::kWork && !is_routed_ ? quantity_ : kScale;
    const auto read = token == nullptr ? std::nullopt
                                       : lowering_.times.expected_duration(*token, lengths, probability,
                                                                           is_each ? quantity_ : quantity);
    if (read && read->probability) {
      if (apart != nullptr)
        lowering_.given_twice(fmt::format("the probability of '{}'", columns_.name_of(kind, owner)), apart->span,
                              token->span);
      probability = read->probability;
    }
    if (probability) count_probability(kind, owner, *probability, (apart == nullptr ? token : apart)->span);
    if (token == nullptr) return std::nullopt;
    if (read && read->estimate) model_.estimates.add(*read->estimate, slot);
    return read ? read->time : Time{};
  }

  std::optional<Time> read_instant(FieldKind kind, TimeReader::DateMeans means) {
    const ast::Token* token = columns_.value(kind);
    const auto place =
        kind == FieldKind::kDeadline ? TimeReader::Place::kJobDeadline : TimeReader::Place::kJobField;
    const auto read = token == nullptr ? std::nullopt : lowering_.times.instant(*token, means, place);
    if (read && read->estimate)
      model_.estimates.add(*read->estimate,
                           slot_for(kind == FieldKind::kDue ? TimeSlot::Kind::kDue : TimeSlot::Kind::kRelease));
    if (read && read->probability) count_probability(kind, NameTable::kMissing, *read->probability, token->span);
    return read ? std::optional(read->time) : std::nullopt;
  }

  void note_first(Span& first, FieldKind kind) const {
    if (!first.is_known()) first = columns_.value(kind)->span;
  }

  /// Whether it has any effect is known only once the route is.
  void note_leg_field(FieldKind kind, int owner = NameTable::kMissing) {
    const TimeSlot slot = slot_for(TimeSlot::Kind::kTransport, owner);
    const bool is_wait = kind == FieldKind::kLongestWait || kind == FieldKind::kLegLongestWait;
    lowering_.origins.leg_fields.push_back(
        {slot.job, slot.machine, is_wait, !columns_.is_statement(), columns_.value(kind, owner)->span});
  }

  /// For a machine that the job does not visit.
  void warn_of_stray_fields(int owner) {
    for (const FieldKind kind : {FieldKind::kSetup, FieldKind::kLegTransport, FieldKind::kLegLongestWait}) {
      const ast::Token* token = has_warned_of_stray_field_ ? nullptr : columns_.value(kind, owner);
      if (token == nullptr || is_written_as_zero(*token)) continue;
      has_warned_of_stray_field_ = true;
      diagnostics_.report(message::kNotVisited, token->span, model_.jobs.back().name,
                          columns_.name_of(FieldKind::kWork, owner), columns_.name_of(kind, owner));
    }
  }

  void lower_family(Job& job) {
    const ast::Token* family = columns_.value(FieldKind::kFamily);
    lowering_.family_spans.push_back(family == nullptr ? Span{} : family->span);
    if (family == nullptr || !lowering_.check_name(*family)) return;
    if (lowering_.file.changeovers.empty() && !takes_loads_)
      note_first(lowering_.origins.unused_family, FieldKind::kFamily);
    job.family = family->text;
    // Outside a table, more words are likelier to be the next field without its comma.
    if (columns_.is_statement() && !family->quoted && !is_word(family->text))
      diagnostics_.report(message::kExpected, family->span, "one word", fmt::format("'{}'", family->text))
          .add(message::kQuoteNames, family->span);
  }

  void lower_deadline(Job& job) {
    const std::optional<Time> deadline = read_instant(FieldKind::kDeadline, TimeReader::DateMeans::kEnd);
    if (!deadline) return;
    const Span span = columns_.value(FieldKind::kDeadline)->span;
    if (deadline->raw < 0) diagnostics_.report(message::kBeforeStart, span);
    job.deadline = *deadline;
    lowering_.use_free_word("deadline", span);
    lowering_.origins.job_deadlines.resize(model_.jobs.size());
    lowering_.origins.job_deadlines.back() = span;
  }

  /// `fallback` holds where the field is not given.
  Wait read_wait(FieldKind kind, int owner, const Wait& fallback) {
    const ast::Token* token = columns_.value(kind, owner);
    if (token == nullptr) return fallback;
    const Time longest = lowering_.times.duration(*token).value_or(Time{});
    lowering_.use_free_word("max_wait", token->span);
    note_leg_field(kind, owner);
    if (no_wait_ == nullptr) return {longest, token->span};
    if (longest)
      diagnostics_.report(message::kNoWaitWins, token->span)
          .add(message::kSettingHere, no_wait_->span(), "no_wait");
    return fallback;
  }

  /// All of an operation on a machine but its work.
  Visit read_visit(int owner) {
    const MachineId machine = lowering_.owners[owner].machine;
    const Time setup = read_time(columns_.value(FieldKind::kSetup, owner), slot_for(TimeSlot::Kind::kSetup, owner),
                                 FieldKind::kSetup, owner, FieldKind::kSetupProbability, working_day_on(machine))
                           .value_or(Time{});
    if (const ast::Token* factor = columns_.value(FieldKind::kSetupProbability, owner);
        factor != nullptr && columns_.cell(FieldKind::kSetup, owner) == nullptr &&
        !std::exchange(has_warned_of_lone_factor_, true))
      diagnostics_.report(message::kNoSetupToMultiply, factor->span, columns_.name_of(FieldKind::kSetup, owner));
    const TimeSlot leg_slot = slot_for(TimeSlot::Kind::kTransport, owner);
    const std::optional<Time> own_leg =
        read_time(columns_.value(FieldKind::kLegTransport, owner), leg_slot, FieldKind::kLegTransport, owner);
    if (own_leg > Time{}) note_leg_field(FieldKind::kLegTransport, owner);
    if (!own_leg && transport_estimate_ != kNone) model_.estimates.share(transport_estimate_, leg_slot);
    const Wait wait = read_wait(FieldKind::kLegLongestWait, owner, wait_);
    return {{machine, {}, setup, own_leg.value_or(transport_), wait.longest}, wait.span};
  }

  /// For the alternative that is added next.
  [[nodiscard]] TimeSlot own_slot(TimeSlot::Kind kind, MachineId machine, bool is_new_operation) const {
    const OperationId operation{model_.operations.count() - (is_new_operation ? 0 : 1)};
    return {kind,
            JobId{model_.job_count() - 1},
            machine,
            operation,
            kNone,
            kNone,
            is_new_operation ? 0 : model_.operations.alternative_count(operation)};
  }

  [[nodiscard]] const DayLength& working_day_on(MachineId index) const {
    const Machine& machine = model_.machines[index];
    const int calendar = model_.jobs.back().calendar;
    return machine.is_stand_in() || (calendar != 0 && machine.keeps_shop_hours())
               ? model_.calendars[calendar].working_day
               : machine.working_day;
  }

  std::optional<Time> read_work(const ast::Token* token, int owner, bool is_new_operation) {
    const TimeSlot slot = own_slot(TimeSlot::Kind::kWork, lowering_.owners[owner].machine, is_new_operation);
    return read_time(token, slot, FieldKind::kWork, owner, FieldKind::kProbability, working_day_on(slot.machine));
  }

  int read_with(const ast::Token& text, std::string_view word) {
    Needs needs = read_needs(lowering_, text, word);
    if (needs.empty()) return kNone;
    const auto [entry, is_new] = needs_.try_emplace(needs, size_of(model_.needs));
    if (is_new) model_.needs.push_back(std::move(needs));
    return entry->second;
  }

  void add(Visit visit, Time work, const ast::Token& time, Span span, bool is_new_operation) {
    Origins& origins = lowering_.origins;
    visit.facts.work = work;
    // A routing has no other way to say that the work is sent out.
    if (work || !is_routed_) watcher_.see(time, visit.facts);
    if (is_new_operation) {
      model_.operations.add_operation(visit.facts);
      origins.operations.push_back(span);
    } else {
      const OperationId operation{model_.operations.count() - 1};
      origins.alternatives[{operation, model_.operations.alternative_count(operation)}] = span;
      model_.operations.add_alternative(visit.facts);
    }
    if (++alternatives_ > limits::kOperations)
      diagnostics_.fail(message::kOverLimit, span, "the number of operations", limits::kOperations);
    if (!visit.facts.longest_wait) return;
    origins.longest_waits.resize(origins.operations.size());
    origins.longest_waits.back() = visit.wait_span;
  }

  void lower_times() {
    bool skips_all = !model_.machines.empty(), skips = false;
    const bool has_takes_column = columns_.cell(FieldKind::kTakes) != nullptr;
    const bool has_steps_column = has_takes_column || columns_.cell(FieldKind::kSteps) != nullptr ||
                                  columns_.cell(FieldKind::kRouting) != nullptr;
    const bool has_any_time = std::ranges::any_of(
        owner_of_, [&](int owner) { return columns_.cell(FieldKind::kWork, owner) != nullptr; });
    if (const ast::Token* routing = columns_.cell(FieldKind::kRouting); routing != nullptr && !has_any_time) {
      diagnostics_.report(message::kExpected, routing->span, "the job's routing", "none");
      return;
    }
    if (!has_any_time && model_.stand_in() != kNoMachine && columns_.is_whole()) {
      diagnostics_.report(message::kNoWork, columns_.job_name().span, model_.jobs.back().name);
      return;
    }
    for (int index = 0; index < size_of(lowering_.owners); ++index) {
      const Lowering::Owner& owner = lowering_.owners[index];
      if (owner.unit != kNone) {
        if (columns_.cell(FieldKind::kCost, index) == nullptr && !skips)
          columns_.report_missing(FieldKind::kCost, index, "it cannot run there");
        const ast::Token* cost = columns_.value(FieldKind::kCost, index);
        const Rate rate = cost == nullptr ? kBarred : Rate{lowering_.read_number(*cost).value_or(0)};
        model_.machines[owner.machine].units[owner.unit].cost.push_back(skips ? kBarred : rate);
        continue;
      }
      const ast::Token* cell = columns_.cell(FieldKind::kWork, index);
      if (cell == nullptr && !std::exchange(has_looked_ahead_, true)) mark_held_things(lowering_);
      if (cell == nullptr && model_.machines[owner.machine].is_counted()) continue;
      if (cell == nullptr) columns_.report_missing(FieldKind::kWork, index, "it skips that machine");
      const std::optional<Time> work = read_work(columns_.value(FieldKind::kWork, index), index, true);
      const Visit visit = read_visit(index);
      skips = !work;
      skips_all &= skips && (cell != nullptr || has_steps_column);
      if (skips) {
        warn_of_stray_fields(index);
      } else {
        add(visit, *work, *cell, cell->span, true);
      }
    }
    if (skips_all && columns_.is_whole())
      diagnostics_.report(message::kSkipsAll, columns_.job_name().span, model_.jobs.back().name);
  }

  /// None after an error.
  MachineId machine_of(const ast::Alternative& written) {
    if (written.machine.text.empty() || (written.time.text.empty() && !written.each)) {
      const bool has_name = !written.machine.text.empty() && !parse_millionths(written.machine.text);
      diagnostics_.report(message::kBadStep, has_name ? written.time.span : written.machine.span,
                          has_name ? fmt::format("a time after '{}'", written.machine.text) : "a machine");
      return kNoMachine;
    }
    const std::string name = Lowering::name_in(written.machine);
    return lowering_.find_machine({name, written.machine.span, written.machine.quoted});
  }

  /// A step's work or its own setup.
  Time read_step_time(const RoutedTime& time, const TimeSlot& slot, FieldKind kind, int owner) {
    const DayLength& lengths = working_day_on(slot.machine);
    if (time.each && !is_routed_) {
      diagnostics_.report(message::kEachOutsideRouting, time.each->span);
      return {};
    }
    if (time.fixed && time.each) return sum_of(lowering_, time, lengths, quantity_);
    const auto probability = kind == FieldKind::kWork ? std::optional(FieldKind::kProbability) : std::nullopt;
    return read_time(time.each ? &*time.each : &*time.fixed, slot, kind, owner, probability, lengths,
                     time.each.has_value())
        .value_or(Time{});
  }

  /// With the step's own setup and transport, and what it holds.
  Visit with_own_parts(Visit visit, const ast::Alternative& written, int owner, bool is_new_operation) {
    const auto is_given = [&](const std::optional<ast::Token>& part, const char* what) {
      if (part && part->text.empty()) diagnostics_.report(message::kExpected, part->span, what, "nothing");
      return part && !part->text.empty();
    };
    if (is_given(written.setup, "a time after 'setup'")) {
      const TimeSlot slot = own_slot(TimeSlot::Kind::kSetup, visit.facts.machine, is_new_operation);
      visit.facts.setup = read_step_time(split_each(*written.setup), slot, FieldKind::kSetup, owner);
      visit.facts.has_own_setup = true;
    }
    if (is_given(written.transport, "a time after 'transport'"))
      visit.facts.transport = lowering_.times.duration(*written.transport).value_or(Time{});
    if (is_given(written.with, "a machine or crew after 'with'"))
      visit.facts.with = read_with(*written.with, "with");
    return visit;
  }

  void lower_task(ast::Token takes) {
    Job& job = model_.jobs.back();
    job.has_steps = true;
    lowering_.allow_overtaking("takes", takes.span);
    if (const ast::Token* steps = columns_.value(FieldKind::kSteps))
      diagnostics_.report(message::kTakesAndMore, steps->span, job.name, "steps");
    for (const int owner : owner_of_) {
      if (const ast::Token* time = columns_.value(FieldKind::kWork, owner))
        diagnostics_.report(message::kTakesAndMore, time->span, job.name,
                            columns_.name_of(FieldKind::kWork, owner));
      warn_of_stray_fields(owner);
    }
    const Span span = takes.span;
    const MachineId stand_in = model_.stand_in();
    const bool is_elapsed = take_elapsed(takes);
    const Time work = read_time(&takes, own_slot(TimeSlot::Kind::kWork, stand_in, true), FieldKind::kWork,
                                NameTable::kMissing, {}, is_elapsed ? DayLength{} : working_day_on(stand_in))
                          .value_or(Time{});
    job.is_elapsed = is_elapsed && work;
    const ast::Token* needs = columns_.value(FieldKind::kNeeds);
    add({{.machine = stand_in, .with = needs == nullptr ? kNone : read_with(*needs, "needs")}, {}}, work, takes,
        needs == nullptr ? span : needs->span, true);
  }

  void lower_programme_fields(Job& job) {
    if (const ast::Token* calendar = columns_.value(FieldKind::kCalendar)) {
      job.calendar = lowering_.find_calendar(*calendar);
      lowering_.allow_overtaking("calendar", calendar->span);
    }
    if (const ast::Token* heading = columns_.value(FieldKind::kPartOf);
        heading != nullptr && lowering_.check_name(*heading)) {
      const auto [entry, is_new] = headings_.try_emplace(heading->text, size_of(model_.headings));
      if (is_new) model_.headings.emplace_back(heading->text);
      job.heading = entry->second;
      lowering_.allow_overtaking("part_of", heading->span);
    }
    for (const ast::Token* text : columns_.links()) {
      links_.emplace_back(JobId{model_.job_count() - 1}, text);
      lowering_.allow_overtaking("after", text->span);
    }
  }

  void lower_routing(const ast::Token& name) {
    for (const FieldKind other : {FieldKind::kSteps, FieldKind::kTakes})
      if (const ast::Token* token = columns_.value(other))
        diagnostics_.report(message::kRoutingAndMore, token->span, model_.jobs.back().name, field_text(other, ""));
    is_routed_ = true;
    routings_.use(name, [&](const ast::Routing& routing) { lower_steps(routing.steps, "routing", name.span); });
    is_routed_ = false;
  }

  void lower_steps(const std::vector<ast::Step>& steps, std::string_view word, Span span) {
    model_.jobs.back().has_steps = true;
    lowering_.allow_overtaking(word, span);
    for (const int owner : owner_of_)
      if (const ast::Token* time = columns_.value(FieldKind::kWork, owner))
        diagnostics_.report(message::kStepsAndTimes, time->span, model_.jobs.back().name,
                            columns_.name_of(FieldKind::kWork, owner));
    // A machine's other fields are read once, however often the job comes back to it.
    std::map<int, Visit> visits;
    for (const ast::Step& step : steps) {
      // A machine may stand again with other things to hold.
      std::map<std::pair<int, int>, Span> named;
      for (bool is_first = true; const ast::Alternative& written : step) {
        const MachineId machine = machine_of(written);
        if (machine == kNoMachine) continue;
        const int owner = owner_of_[machine];
        if (!visits.contains(owner)) visits[owner] = read_visit(owner);
        const Visit visit = with_own_parts(visits[owner], written, owner, is_first);
        if (const auto [first, added] = named.try_emplace({owner, visit.facts.with}, written.machine.span); !added)
          lowering_.given_twice(fmt::format("in this step, '{}'", model_.machines[machine].name),
                                written.machine.span, first->second);
        const ast::Token& last = written.with ? *written.with : written.setup ? *written.setup : written.time;
        const Time work = read_step_time(work_of(written), own_slot(TimeSlot::Kind::kWork, machine, is_first),
                                         FieldKind::kWork, owner);
        add(visit, work, written.time,
            {written.machine.span.begin, std::max(written.machine.span.end, last.span.end)}, is_first);
        is_first = false;
      }
    }
    for (const int owner : owner_of_)
      if (!visits.contains(owner)) warn_of_stray_fields(owner);
  }

  void lower_row() {
    Job& job = model_.jobs.emplace_back();
    job.name = columns_.job_name().text;
    model_.operations.add_job();
    lowering_.origins.jobs.push_back(columns_.job_name().span);
    job.release =
        std::max(Time{}, read_instant(FieldKind::kRelease, TimeReader::DateMeans::kBeginning).value_or(Time{}));
    job.due = read_instant(FieldKind::kDue, TimeReader::DateMeans::kEnd);
    if (job.due) note_first(lowering_.origins.due, FieldKind::kDue);
    lower_deadline(job);
    const ast::Token* pieces = columns_.value(FieldKind::kQuantity);
    quantity_ = pieces == nullptr ? kScale : lowering_.read_number(*pieces).value_or(0);
    if (pieces != nullptr) job.quantity = {quantity_};
    if (const ast::Token* weight = columns_.value(FieldKind::kWeight))
      job.weight = {lowering_.read_number(*weight).value_or(0)};
    if (job.weight != kUnitRate) note_first(lowering_.origins.weight, FieldKind::kWeight);
    lower_family(job);
    lower_programme_fields(job);
    if (const ast::Token* penalty = columns_.value(FieldKind::kPenalty)) lower_penalty(lowering_, *penalty);
    if (const ast::Token* size = columns_.value(FieldKind::kSize)) lower_size(lowering_, *size);
    const TimeSlot all_legs = slot_for(TimeSlot::Kind::kTransport);
    transport_ = read_time(columns_.value(FieldKind::kTransport), all_legs, FieldKind::kTransport).value_or(Time{});
    if (transport_) note_leg_field(FieldKind::kTransport);
    transport_estimate_ = model_.estimates.index_of(all_legs);
    wait_ = read_wait(FieldKind::kLongestWait, NameTable::kMissing,
                      no_wait_ == nullptr ? Wait{} : Wait{Time{}, no_wait_->span()});
    const ast::Token* routing = columns_.value(FieldKind::kRouting);
    if (const ast::Token* takes = columns_.value(FieldKind::kTakes); takes != nullptr && routing == nullptr)
      return lower_task(*takes);
    if (const ast::Token* needs = columns_.value(FieldKind::kNeeds))
      diagnostics_.report(message::kNeedsWithoutTakes, needs->span);
    if (routing != nullptr) return lower_routing(*routing);
    if (const ast::Token* steps = columns_.value(FieldKind::kSteps))
      return lower_steps(parse_steps(*steps), "steps", steps->span);
    lower_times();
  }

  Lowering& lowering_;
  Model& model_;
  Diagnostics& diagnostics_;
  FieldColumns columns_;
  WorkWatcher watcher_;
  Routings routings_;
  const ast::Clause* no_wait_;
  bool takes_loads_ = features_of(model_).has(Feature::kLoads);
  ByMachine<int> owner_of_;
  std::map<int, ProbabilitySum> sums_;
  std::map<Needs, int> needs_;
  std::map<std::string_view, int> headings_;
  std::vector<std::pair<JobId, const ast::Token*>> links_;
  std::int64_t alternatives_ = 0;
  bool has_warned_of_stray_field_ = false, has_warned_of_lone_factor_ = false, has_looked_ahead_ = false;
  /// What holds for all operations of the current job. The quantity is in millionths.
  std::int64_t quantity_ = kScale;
  bool is_routed_ = false;
  Time transport_;
  int transport_estimate_ = kNone;
  Wait wait_;
};

void lower_labels(Lowering& lowering) {
  Labels& labels = lowering.model.labels;
  std::map<std::string_view, std::size_t> columns;
  for (const auto& [name, heading, text] : lowering.file.labels) {
    const int job = lowering.job_names.find(name);
    if (job < 0) continue;
    const auto [column, is_new] = columns.try_emplace(heading, labels.size());
    if (is_new && labels.size() < limits::kLabels)
      labels.push_back({std::string(heading), ByJob<std::string>(lowering.model.jobs.size())});
    if (column->second < labels.size()) labels[column->second].texts[JobId{job}] = text;
  }
}

}  // namespace

void lower_jobs(Lowering& lowering) {
  std::int64_t count = 0, without_steps = 0;
  for (const ast::Table& table : lowering.file.jobs) {
    count += static_cast<std::int64_t>(table.row_count());
    if (!has_steps(table, lowering.owner_names)) without_steps += static_cast<std::int64_t>(table.row_count());
    if (count > limits::kJobs)
      lowering.diagnostics.fail(message::kOverLimit, table.span, "the number of jobs", limits::kJobs);
    if (without_steps * size_of(lowering.owners) > limits::kOperations)
      lowering.diagnostics.fail(message::kOverLimit, table.span, "the number of jobs times machines",
                                limits::kOperations);
  }
  lowering.model.jobs.reserve(count);
  lowering.model.operations.reserve(count, without_steps * lowering.model.machine_count());
  lowering.job_names.reserve(count);
  JobLowering jobs(lowering);
  for (const ast::Table& table : lowering.file.jobs) jobs.lower(table);
  jobs.lower_all_links();
  lower_labels(lowering);
  if (lowering.diagnostics.error_count() == 0) jobs.check_probability_sums();
  if (count == 0 && lowering.file.unread.empty() && !lowering.jobs_are_missing)
    lowering.diagnostics.report(message::kNoJob,
                                lowering.file.jobs.empty() ? lowering.file.start : lowering.file.jobs.front().span);
}

}  // namespace shopc
