#include "sema/links.hpp"

#include "diagnostics/crew_messages.hpp"
#include "sema/holding.hpp"
#include "source/unicode.hpp"
#include "syntax/links.hpp"

namespace shopc {

void lower_links(Lowering& lowering, JobId job, const ast::Token& text) {
  Model& model = lowering.model;
  lowering.origins.states_links = true;
  for (const auto& parsed : parse_links(text, lowering.job_names)) {
    if (const auto* fault = std::get_if<Unexpected>(&parsed)) {
      report_unexpected(*fault, message::kWriteLinks, lowering.diagnostics);
      continue;
    }
    const auto& written = std::get<WrittenLink>(parsed);
    const std::string name = Lowering::name_in(written.job);
    if (name.find_first_of(";-") != std::string::npos && lowering.job_names.find(name) == NameTable::kMissing &&
        lowering.job_names.find(trimmed(name.substr(0, name.find_first_of(";-")))) >= 0) {
      report_unexpected({written.job, "a job, then a comma or a space"}, message::kWriteLinks,
                        lowering.diagnostics);
      continue;
    }
    Precedence link{lowering.find_job({name, written.job.span}), job, written.is_from_start, written.is_to_finish};
    if (!written.lag.text.empty()) {
      link.calendar = written.is_elapsed ? kNone : model.jobs[job].calendar;
      const DayLength lengths = written.is_elapsed ? DayLength{} : model.calendars[link.calendar].working_day;
      link.lag = lowering.times.duration(written.lag, lengths).value_or(Time{}) * (written.is_lead ? -1 : 1);
    }
    if (!written.longest_wait.text.empty())
      link.longest_wait = lowering.times.duration(written.longest_wait).value_or(Time{});
    if (link.earlier == kNoJob) continue;
    model.precedences.push_back(link);
    lowering.origins.precedences.push_back(written.span);
  }
}

}  // namespace shopc
