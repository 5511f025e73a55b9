#include <gtest/gtest.h>

#include "report/formats.hpp"
#include "support/shops.hpp"

namespace shopc::test {
namespace {

std::string sheet(const std::string& bytes) { return shop_text(model_of(bytes, "orders.csv")); }
std::string matrix(const std::string& bytes) { return shop_text(model_of(bytes, "instance.txt")); }
bool says(const std::string& bytes, const std::string& words, const std::string& name = "orders.csv") {
  return messages_for(bytes, name).find(words) != std::string::npos;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    bytes += big_endian ? std::string{static_cast<char>(unit >> 8U), static_cast<char>(unit)}
                        : std::string{static_cast<char>(unit), static_cast<char>(unit >> 8U)};
  return bytes;
}

TEST(Spreadsheets, ReadTheSameHoweverTheyAreSaved) {
  const std::string clean = sheet("job,Säge,Säge.setup,Press\nTür,1234.5,1,6\nOak shelf,8,0.5,2\n");
  const std::u16string wide = u"job\tSäge\tSäge.setup\tPress\r\nTür\t1234.5\t1\t6\r\nOak shelf\t8\t0.5\t2\r\n";
  for (const std::string& variant : std::initializer_list<std::string>{
           utf16(u"\uFEFF" + wide, false), utf16(u"\uFEFF" + wide, true), utf16(wide, false), utf16(wide, true),
           "\xEF\xBB\xBFjob,Säge,Säge.setup,Press\rTür,1234.5,1,6\rOak shelf,8,0.5,2",
           "job;S\xE4ge;S\xE4ge.setup;Press\r\nT\xFCr;1.234,5;1;6\r\nOak shelf;8;0,5;2\r\n",
           "sep=;\njob;Säge;Säge.setup;Press\nTür;1 234,5;1;6\nOak shelf;8;0,5;2\n",
           "\"job\",Säge,\"Säge\nsetup\",Press\nTür,\"1,234.50\",1,6\n\"Oak\nshelf\",8,.5,2\n",
           "Orders, May\n,,\n\n,Job , Säge,,SÄGE_Setup,Press,\n,Tür,1'234.5,,1,6,\n,,\n,Oak shelf,8,,0.5,2\n",
           "Säge,job,Säge.setup,Press\n1234.5,Tür,1,6\n8,Oak shelf,0.5,2\n",
           ",job,Säge,Säge.setup,Press\n0,Tür,1234.5,1,6\n1,Oak shelf,8,0.5,2\n",
           "job,Säge,client,Säge.setup,Press\nTür,1234.5,School,1,6\nOak shelf,8,,0.5,2\nTotal,1242.5,,1.5,8\n"})
    EXPECT_EQ(sheet(variant), clean) << variant;
}

TEST(Encodings, AreRefusedWhenMixed) {
  for (const std::string utf8 :
       {"Säge", "£5",         "20°",       "5 €",    "“oak”", "Bob’s", "a – b", "Łuk", "stół",
        "Győr", "cœur",       "Bucureşti", "Brașov", "5 μm",  "Дверь", "דלת",   "扉",  "✓",
        "🚪",    "cafe\u0301", "Škoda",     "Œuvre",  "ΑΒ",    "Π1",    "Б1",    "门",  "한"}) {
    EXPECT_TRUE(says("job,A\nT\xFCr,1\n" + utf8 + ",2\n", ":2:2: error: the text is not valid UTF-8")) << utf8;
    EXPECT_TRUE(says("job,A\n" + utf8 + ",2\nT\xFCr,1\n", ":3:2: error: the text is not valid UTF-8")) << utf8;
  }
}

TEST(Encodings, AreNotMixedWhereWindows1252SpellsUtf8ByAccident) {
  for (const auto& [legacy, utf8] :
       std::initializer_list<std::pair<std::string, std::string>>{{"\x93OL\xC9\x94", "“OLÉ”"},
                                                                  {"JOS\xC9\x92s", "JOSÉ’s"},
                                                                  {"CAF\xC9\xA0noir", "CAFÉ noir"},
                                                                  {"NESCAF\xC9\xAE", "NESCAFÉ®"},
                                                                  {"\x84Gru\xDF\x93", "„Gruß“"},
                                                                  {"Ma\xDF\x85", "Maß…"},
                                                                  {"Fu\xDF\x96teil", "Fuß–teil"},
                                                                  {"\x94UME\xC5\x94", "”UMEÅ”"},
                                                                  {"P\xC5\xA0lager", "PÅ lager"},
                                                                  {"\xC5\x96\xC4\x96\xD6", "Å–Ä–Ö"},
                                                                  {"\xD8\xBD", "Ø½"},
                                                                  {"2\xD7\xBE", "2×¾"},
                                                                  {"\xAB\xA0th\xE9\xA0\xBB", "« thé »"},
                                                                  {"\x93th\xE9\x85\x94", "“thé…”"},
                                                                  {"pi\xE9\xA0\x80", "pié €"},
                                                                  {"bl\xED\x9E\x9Aie", "blížšie"},
                                                                  {"bor\xF0\xA0\x96\xA0x", "borð – x"}})
    EXPECT_EQ(sheet("job,A\nT\xFCr,1\n" + legacy + ",2\n"), sheet("job,A\nTür,1\n" + utf8 + ",2\n")) << utf8;
}

TEST(Spreadsheets, TakePercentagesAsProbabilities) {
  EXPECT_EQ(sheet("job;A;A probability\nx;10;12,5 %\ny;8;87,5%\n"), sheet("job,A\nx,1.25\ny,7\n"));
}

TEST(Spreadsheets, SettleAThreeDigitGroupByOtherCellsOrNotAtAll) {
  EXPECT_EQ(sheet("job;A\nx;1,234\ny;0,5\n"), sheet("job,A\nx,1.234\ny,0.5\n"));
  EXPECT_EQ(sheet("job;A\nx;1,234\ny;0.5\n"), sheet("job,A\nx,1234\ny,0.5\n"));
  EXPECT_TRUE(says("job;A\nx;1,234\ny;5\n", "orders.csv:2:3: error: '1,234' could be 1234 or 1.234"));
  EXPECT_TRUE(says("job;A\nx;1.234\ny;5\n", "orders.csv:2:3: error"));
}

TEST(Spreadsheets, NeverShiftOrDropDataInSilence) {
  EXPECT_TRUE(says("job,A,B\nx,3,5,2\ny,1,2\n", ":2:7: error"));
  EXPECT_TRUE(says("x,3,5\ny,1,2\n", "has no header"));
  EXPECT_TRUE(says("job,A,B\nx,3 kg,5\ny,1 kg,2\nz,1,2\n", ":2:5: error"));
  EXPECT_TRUE(says("job,A,B\nx,1,2\ny,3,4\nAll,4,6\n", "may be a total"));
  EXPECT_TRUE(says("job,A,wieght\nx,1,2\n", "did you mean 'weight'"));
  EXPECT_TRUE(says("job,A,B\nx,,2\ny,3,4\n", ":2:3: warning: empty cell: job 'x' skips 'A'"));
}

TEST(Spreadsheets, FindTheJobsAmongOtherColumnsAndRows) {
  const std::string clean = sheet("job,saw,press\n1001,3,4\n1002,2,1\n");
  EXPECT_EQ(sheet("Customer,Job,saw,press,Freight\nSchool,1001,3,4,van\nSchool,1002,2,1,van\n"), clean);
  EXPECT_EQ(sheet("No.,Job,saw,press\n1,1001,3,4\n2,1002,2,1\n"), clean);
  EXPECT_EQ(sheet("Plan,Week 12,draft\nRate,10,4\njob,saw,press\n1001,3,4\n1002,2,1\n"), clean);
}

TEST(Spreadsheets, KeepAJobThatOnlySoundsLikeATotal) {
  EXPECT_EQ(model_of("job,A\nx,1\ny,2\nTotal station mount,7\n", "orders.csv").job_count(), 3);
  EXPECT_TRUE(says("job,A,B\nx,1,2\ny,3,4\nBooked,4,6\nCapacity,40,40\n", ":4:1: warning"));
}

TEST(Spreadsheets, MayNumberTheirMachines) {
  EXPECT_EQ(model_of("job,1,2\n1,3,4\n2,5,6\n", "orders.csv").job_count(), 2);
}

TEST(BenchmarkFiles, ReadTheSameInEveryLayout) {
  const std::string clean = matrix("3 2\n1 4\n2 5\n3 6\n");
  for (const char* layout : {"3 2\n1 2 3\n4 5 6\n", "3\n2\n1\t4\t\n2\t5\t\n3\t6\t\n",
                             "# size\n3 2 873654221 14 12\n# times\n1 2 3\n4 5 6",
                             "number of jobs, number of machines, initial seed, upper bound and lower bound :\r\n "
                             "3 2 1 14 12\r\nprocessing times :\r\n 1 2 3\r\n 4 5 6\r\n",
                             "3 2\n0 1 1 4\n0 2 1 5\n0 3 1 6\n", "3 2\n1 1 2 4\n1 2 2 5\n1 3 2 6\n",
                             "Some prose.\n++++\n instance tiny\n++++\n A 3x2 instance\n 3 2\n 0 1 1 4\n 0 2 1 5\n "
                             "0 3 1 6\n++++ END ++++\n"})
    EXPECT_EQ(matrix(layout), clean) << layout;
}

TEST(BenchmarkFiles, TellPairsFromMachineRowsOfTheSameWidth) {
  EXPECT_EQ(plain_text(model_of("4 2\n0 7 1 8\n0 5 1 6\n", "instance.txt").visit(JobId{1}, MachineId{0}).work),
            "7");
}

TEST(BenchmarkFiles, AreNeverMisread) {
  EXPECT_TRUE(model_of("2 2\n0 1 1 4\n1 2 0 5\n", "instance.txt").jobs.back().has_steps);
  EXPECT_TRUE(says("2 2\n1 4\n2 5\n", "--rows", "instance.txt"));
  EXPECT_TRUE(says("3 2\n1 2 3\n4 5\n", "do not form such a table", "instance.txt"));
  EXPECT_TRUE(says("3 2\n1 2 3\n4 x 6\n", ":3:3: error", "instance.txt"));
  EXPECT_TRUE(says("2000000000 20\n1 2 3\n", "limit of 2000000", "instance.txt"));
  EXPECT_TRUE(says("3 2\n1 2 3\n4 5 6\n3 2\n1 2 3\n4 5 6\n", "--instance", "instance.txt"));
}

}  // namespace
}  // namespace shopc::test
