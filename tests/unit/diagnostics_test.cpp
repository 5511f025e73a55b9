#include <gtest/gtest.h>

#include "diagnostics/diagnostic_json.hpp"
#include "sema/compilation.hpp"
#include "support/scratch_folder.hpp"

namespace shopc::test {
namespace {

/// The files are gone by the time that it returns.
std::vector<ResolvedDiagnostic> diagnostics_for(const std::string& text, const std::string& name = "test.shop") {
  Compilation compilation;
  compilation.compile(name, text);
  return compilation.diagnostics.take_resolved(compilation.sources);
}

std::string range_text(const std::optional<SourceRange>& range) {
  if (!range) return "nowhere";
  return fmt::format("{}:{}-{}:{}", range->line, range->column, range->end_line, range->end_column);
}

std::string first_fix(const std::vector<ResolvedDiagnostic>& diagnostics) {
  for (const ResolvedDiagnostic& diagnostic : diagnostics)
    if (const std::optional<Fix>& fix = diagnostic.fix) return range_text(fix->range) + " " + fix->replacement;
  return "none";
}

TEST(Diagnostics, HaveACodeARangeInCharactersAndNotes) {
  const std::vector<ResolvedDiagnostic> found = diagnostics_for("machine Säge\njob Tür { Sägee 1 }\n");
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].message.severity, Severity::kError);
  EXPECT_EQ(found[0].message.code, "unknown-name");
  EXPECT_EQ(found[0].message.text, "unknown machine 'Sägee'");
  EXPECT_EQ(range_text(found[0].message.range), "2:11-2:16");
  ASSERT_EQ(found[0].notes.size(), 1U);
  EXPECT_EQ(found[0].notes[0].code, "did-you-mean");
  EXPECT_EQ(range_text(found[0].notes[0].range), "1:9-1:13");
}

TEST(Diagnostics, MayEndOnALaterLine) {
  const std::vector<ResolvedDiagnostic> found = diagnostics_for("job,\"Große\nSäge\"\nx,1\n", "orders.csv");
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(range_text(found[0].message.range), "1:1-2:6");
}

TEST(Diagnostics, CarryTheFixThatTheySuggest) {
  const std::string model = "machine A\njob x { A 1 }\n";
  EXPECT_EQ(first_fix(diagnostics_for(model + "dedline 5\n")), "3:1-3:8 deadline");
  EXPECT_EQ(first_fix(diagnostics_for(model + "rental on  demand\n")), "3:8-3:18 on_demand");
  EXPECT_EQ(first_fix(diagnostics_for("job,A,\"wieght\"\nx,1,2\n", "orders.csv")), "1:7-1:15 weight");
}

TEST(Diagnostics, QuoteAFixThatWouldSplitItsCell) {
  const ScratchFolder folder;
  folder.write("jobs.csv", "job,\"saw, bigg\"\nx,1\n");
  const std::string model = "machine \"saw, big\"\njobs from \"jobs.csv\"\n";
  EXPECT_EQ(first_fix(diagnostics_for(model, folder.path() / "test.shop")), "1:5-1:16 \"saw, big\"");
}

TEST(Diagnostics, StopAfterTwentyErrorsOfAnyKinds) {
  std::string model = "machine A\n";
  for (int job = 0; job < 30; ++job)
    model += fmt::format("job j{} {{ A {} }}\n", job, job % 2 == 0 ? "-1" : "1 @ 2");
  const std::vector<ResolvedDiagnostic> found = diagnostics_for(model);
  ASSERT_EQ(found.size(), 21U);
  EXPECT_NE(found[0].message.code, found[1].message.code);
  EXPECT_EQ(found.back().message.code, "too-many-errors");
}

TEST(Diagnostics, BecomeJsonWithTheirFixAndWithoutAbsolutePaths) {
  Sources sources;
  const SourceFile& file = sources.add("/shop/test.shop", "oka");
  Diagnostics diagnostics;
  diagnostics.report(message::kSaveFailed, {}, std::filesystem::path("/shop/saved"), "full")
      .suggest({}, file.span_of(file.text), "oak");
  EXPECT_EQ(messages_json(diagnostics.take_resolved(sources)),
            "[\n    "
            R"({"severity": "warning", "code": "save-failed", "text": "cannot write 'saved': full", )"
            R"("notes": [{"severity": "note", "code": "did-you-mean", "text": "did you mean 'oak'?"}], )"
            R"("fix": {"file": "test.shop", "line": 1, "column": 1, "end_line": 1, "end_column": 4, )"
            R"("replacement": "oak"}})"
            "\n  ]");
}

}  // namespace
}  // namespace shopc::test
