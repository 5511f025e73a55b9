// A reading needs evidence: each table here is read rightly, or stopped, or its guess is named.
#include <gtest/gtest.h>

#include "support/scratch_folder.hpp"
#include "unit/sheet_readings.hpp"

namespace shopc::test {
namespace {

void expect_warnings(const std::string& words, std::initializer_list<const char*> tables) {
  for (const char* table : tables) {
    const std::string messages = warnings_of(table);
    EXPECT_TRUE(messages.find("error: ") == std::string::npos &&
                messages.find(words, messages.find("warning: ")) != std::string::npos)
        << table << messages;
  }
}

const std::string kChoice =
    "machine L1\nmachine L2\nmachine B\njob x { steps L1 3 or L2 4 -> B 2 }\njob y { steps L2 5 }\n";
const std::string kTwoRoutes =
    "machine saw\nmachine mill\njob x { steps saw 7 -> mill 3 }\njob y { steps mill 5 -> saw 6 }\n";
const std::string kNumberedRoutes = "job,machine,time\n1,0,7\n1,1,3\n2,1,5\n2,0,6\n";

TEST(Evidence, IsEnoughInHeadingsThatNameMachines) {
  for (const char* table :
       {"job,Lathe,Mill\nx,4,1\ny,3,9\n", "job,A,B\nx,4,1\ny,3,9\n", "job,Stitcher (h)\nx,4\ny,3\n",
        "job,duration,release\nx,4,8\ny,3,9\n", "job,machine,time\nx,M/C 1,4\nx,M/C 2,3\n"})
    EXPECT_EQ(warnings_of(table).find("warning"), std::string::npos) << table;
}

TEST(Evidence, IsLackingInAGuessWhichGetsAWarning) {
  expect_warnings("'Stitcher' and 'Folder' are machines", {"job,Lathe,Stitcher,Folder\nx,4,1,2\ny,3,9,2\n"});
  expect_warnings("is a machine",
                  {"job,Lathe,Hours to dispatch\nx,4,9\n", "job,Lathe (h),Wanted within (h)\nx,4,9\n"});
  expect_warnings("it is a step", {"Operation,M1,M2\nCut,3,-\nBend,2,4\n", ",M1,M2\nO11,3,-\nO12,2,4\n"});
  expect_warnings("'foo' is an operation's time", {"job,machine,foo\nx,a,4\nx,b,3\n"});
  expect_warnings("they are routes", {"job,Op 1,Op 2,Op 3\nx,1,2,3\ny,2,3,1\nz,3,2,1\n"});
  expect_warnings("'Row' is ignored", {"Row,Job,saw\n1,x,4\n2,y,3\n"});
}

TEST(Evidence, MakesNoMachineBesideAStatedTime) {
  expect_readings("job,Duration\nx,4\ny,3\n", {"job,Duration,Workers,Score\nx,4,1,9\ny,3,2,7\n",
                                               "job,Units per hour,Duration\nx,9,4\ny,7,3\n"});
  expect_warnings("'Workers' is ignored", {"job,Duration,Workers\nx,4,1\ny,3,2\n"});
  expect_refusals("two ways",
                  {"job,Processing time,Waiting time\nx,4,1\ny,3,2\n", "job,Lathe,Mill,Time\nx,4,1,9\ny,3,2,9\n"});
  expect_readings("job,Lathe,Mill\nx,4,1\ny,3,4\n", {"job,Lathe,Mill,Time\nx,4,1,5\ny,3,4,7\n"});
  for (const char* table : {"job,Cutting time,Processing time\nx,4,1\n", "job,Prep,Processing\nx,4,1\n"})
    EXPECT_NE(reading_of(table).find(" -> "), std::string::npos) << table;
}

TEST(Evidence, LetsAStageBeCalledProcessing) {
  for (const std::string headings :
       {"Filling,Run time,Emptying", "Load,Processing time,Unload", "Time,Time 2,Time 3",
        "Dosing (min),Processing (min),Capping (min)", "QA time,Processing time,Tag time"}) {
    const std::string table = "job," + headings + "\nx,4,1,7\ny,3,9,2\n";
    expect_warnings("whole time", {table.c_str()});
    EXPECT_EQ(warnings_of(table).find("is ignored"), std::string::npos) << table;
  }
  expect_readings("job,Processing time\nx,4\ny,3\n", {"job,Crew,Processing time,Score\nx,1,4,9\ny,2,3,7\n"});
}

TEST(Alternatives, AreRowsOfOneStep) {
  expect_readings(kChoice,
                  {"job,step,machine,time\nx,1,L1,3\nx,1,L2,4\ny,1,L2,5\nx,2,B,2\n",
                   "job_id,task_id,machine_id,duration\nx,0,L1,3\nx,0,L2,4\nx,1,B,2\ny,0,L2,5\n",
                   "Auftrag;Vorgang;Maschine;Dauer\nx;Sägen;L1;3\n;Sägen;L2;4\n;Biegen;B;2\ny;Sägen;L2;5\n",
                   "Job,Stage,Machine,Time\nx,Cut,L1,3\nx,Cut,L2,4\nx,Bend,B,2\ny,Cut,L2,5\n",
                   "Job,Op,Machine 1,Time 1,Machine 2,Time 2\nx,1,L1,3,L2,4\nx,2,B,2,,\ny,1,L2,5,,\n",
                   "Job,Op,Options\nx,1,L1:3|L2:4\nx,2,B:2\ny,1,L2:5\n"});
  expect_readings(
      "machine M1\nmachine M2\njob x { steps M1 3 or M2 4 -> M2 2 }\njob y { steps M1 5 }\n",
      {"Job,Operation,M1,M2\nx,1,3,4\nx,2,-,2\ny,1,5,\n", "Job,Op,M1,M2\nx,O11,3,4\n,O12,X,2\ny,O21,5,0\n"});
  expect_refusals("two ways", {"job,seq,machine,time\nx,1,a,1\nx,1,b,2\ny,2,a,3\ny,2,b,4\n"});
  expect_warnings("Krok=step", {"job,Krok,machine,time\nx,1,a,1\nx,1,b,2\nx,2,c,3\ny,1,b,4\n"});
}

TEST(Alternatives, AreNotStepsThatOnlyShareAName) {
  const std::string in_turn = "job,machine,time\nx,a,1\nx,b,2\nx,c,3\n";
  expect_readings(in_turn, {"job,operation,machine,time\nx,Cut,a,1\nx,Bend,b,2\nx,Cut,c,3\n",
                            "job,step,operation,machine,time\nx,1,Cut,a,1\nx,2,Cut,b,2\nx,3,Cut,c,3\n",
                            "job,routing,machine,time\nx,R1,a,1\nx,R1,b,2\nx,R1,c,3\n",
                            "job,department,machine,time\nx,Metal,a,1\nx,Metal,b,2\nx,Paint,c,3\n"});
  expect_readings(in_turn, {"job,operation,machine,time\nx,Cut,a,1\nx,Cut,b,2\nx,Bend,c,3\n"},
                  {"operation=ignore"});
}

TEST(Alternatives, NeedMoreEvidenceThanOneName) {
  const auto table = [](const std::string& heading, const std::string& name, const std::string& one,
                        const std::string& other) {
    return fmt::format("job,{0},machine,time\nx,{1},{2},1\nx,{1},{3},2\nx,9,c,3\ny,{1},{2},4\ny,{1},{3},5\n",
                       heading, name, one, other);
  };
  const auto has_a_choice = [](const std::string& reading) { return reading.find(" or ") != std::string::npos; };
  for (const std::string& text :
       {table("operation", "Cut", "jet", "torch"), table("operation", "O1", "lathe", "mill"),
        table("process", "Bake", "oven 1", "oven 2")})
    EXPECT_TRUE(has_a_choice(reading_of(text))) << text;
  for (const std::string& text :
       {table("operation", "Shape", "lathe", "mill"), table("operation", "Run", "a", "b"),
        table("process", "Cut", "jet", "torch"), table("phase", "1", "lathe", "mill"),
        std::string("job,operation,machine,time\nx,Cut,a,1\nx,Cut,b,2\ny,Cut,a,3\ny,Cut,b,4\n")})
    EXPECT_FALSE(has_a_choice(reading_of(text))) << text;
  expect_warnings("operation=step", {table("operation", "Shape", "lathe", "mill").c_str()});
  EXPECT_TRUE(has_a_choice(reading_of(table("operation", "Shape", "lathe", "mill"), {"operation=step"})));

  const ScratchFolder folder;
  folder.write("t.csv", table("operation", "Cut", "a", "b"));
  const std::string model = "machine a\nmachine b\nmachine c\njobs from \"t.csv\"";
  EXPECT_FALSE(has_a_choice(reading_of(model, {}, folder.path() / "m.shop")));
  EXPECT_TRUE(has_a_choice(reading_of(model + " columns \"operation=step\"", {}, folder.path() / "m.shop")));
}

TEST(Alternatives, MayShareACell) {
  expect_readings(kChoice, {"job,machine,time\nx,L1/L2,3/4\nx,B,2\ny,L2,5\n",
                            "job,op,eligible machines,time\nx,1,L1|L2,3|4\nx,2,B,2\ny,1,L2,5\n",
                            "job,machines,times\nx,\"['L1', 'L2']\",\"[3, 4]\"\nx,['B'],[2]\ny,['L2'],[5]\n"});
  expect_readings(
      "machine saw\nmachine laser\njob x { steps saw 3 or laser 3 }\njob y { steps saw 1 }\n",
      {"job,machine,time\nx,saw or laser,3\ny,saw,1\n", "job;machines;time\nx;saw, laser;3\ny;saw;1\n"});
  expect_warnings("'Wash/Dry' names one machine", {"job,machine,time\nx,Wash/Dry,3\nx,Iron,1\n"});
  expect_warnings("names one machine", {"job,machine,time\nx,East/saw,3\nx,East/mill,1\ny,West/saw,2\n",
                                        "job,machine,time\nx,\"saw, big\",3\nx,\"mill, big\",1\nx,saw,2\n",
                                        "job,process,time\nx,Soak/Rinse,3\nx,Iron,1\n"});
  expect_warnings("offers a choice of", {"job,machine,time\nx,saw/jet,3\ny,saw,1\ny,jet,2\n"});
  expect_warnings("several in turn",
                  {"job,machine,time\nx,a -> b,3\ny,b -> a,1\n", "job,routing,hours\nx,a>b>c,3\ny,b>a,1\n",
                   "job,machine,time\nx,saw-mill,3\ny,mill-saw,1\n"});
  EXPECT_NE(reading_of("job,machine,time\nx,[jet],3\nx,b,1\n").find("[jet]"), std::string::npos);
  expect_warnings("'a+b' names one machine", {"job,machine,time\nx,a+b,3\nx,b,1\n"});
}

TEST(Routes, MayStandInACell) {
  expect_readings(
      kTwoRoutes,
      {"job,steps\nx,saw 7 -> mill 3\ny,mill 5 -> saw 6\n", "job,route\nx,saw:7;mill:3\ny,mill:5;saw:6\n",
       "Auftrag;Folge\nx;saw (7) → mill (3)\ny;mill (5) → saw (6)\n",
       "job,plan\nx,saw(7)-mill(3)\ny,mill(5)-saw(6)\n", "job,ops\nx,\"saw=7, mill=3\"\ny,\"mill=5, saw=6\"\n",
       "job,Op1,Op2\nx,saw(7),mill(3)\ny,mill(5),saw(6)\n", "job,route,times\nx,saw-mill,7-3\ny,mill-saw,5-6\n",
       "job,route,saw,mill\nx,saw > mill,7,3\ny,mill > saw,6,5\n",
       "job,route,Time 1,Time 2\nx,saw > mill,7,3\ny,mill > saw,5,6\n"});
  expect_readings(kNumberedRoutes, {"job,operations\n1,\"[(0, 7), (1, 3)]\"\n2,\"[(1, 5), (0, 6)]\"\n",
                                    "job,machine sequence,processing times\n1,0 1,7 3\n2,1 0,5 6\n"});
  expect_readings(kTwoRoutes, {"Plan for May\nAuthor,QA\njob,steps\nx,saw 7 -> mill 3\ny,mill 5 -> saw 6\n"});
  expect_readings(kChoice, {"job,steps\nx,L1 3 or L2 4 -> B 2\ny,L2 5\n"});
  expect_refusals("found 'saw 4 mill 1'", {"job,steps\nx,saw 7 -> mill 3\ny,saw 4 mill 1\n"});
  expect_readings(kTwoRoutes, {"job,steps\nx,saw 7 / mill 3\ny,mill 5 | saw 6\n"});
  expect_refusals("with their times", {"job,route\nx,saw -> mill\n"});
  expect_refusals("has 3 steps", {"job,route,times\nx,a-b,7-3\ny,a-b-c,5-6\n"});
  const char* lists = "job,machines,times\n1,\"[0,1]\",\"[7,3]\"\n2,\"[1,0]\",\"[5,6]\"\n";
  expect_refusals("two ways", {lists});
  expect_readings(kNumberedRoutes, {lists}, {"machines=steps"});
}

TEST(Routes, AreSoughtInALongCellInLinearTime) {
  std::string table = "job,route\nx,";
  for (int count = 0; count < 200'000; ++count) table += "a[";
  expect_refusals("", {(table + "]\n").c_str()});
}

TEST(Routes, AreNotRemarksBesideTimes) {
  expect_readings("job,Time 1,Time 2\nx,7,3\ny,5,6\n", {"job,Route,Time 1,Time 2\nx,Line 1,7,3\ny,A-17,5,6\n"});
  expect_readings("job,foo,bar\nx,7,3\ny,5,6\n", {"job,Route,foo,bar\nx,Line 1,7,3\ny,Line 2,5,6\n",
                                                  "job,foo,bar,Place\nx,7,3,Bay 4; Shelf 2\ny,5,6,Bay 1; Shelf 9\n",
                                                  "job,route,foo,bar\nx,foo > bar,7,3\ny,foo > bar,5,6\n"});
}

TEST(Routes, MayBePairsOfColumns) {
  expect_readings(kTwoRoutes, {"job,op1_machine,op1_time,op2_machine,op2_time\nx,saw,7,mill,3\ny,mill,5,saw,6\n",
                               "Job,Time,Machine,Time,Machine\nx,7,saw,3,mill\ny,5,mill,6,saw\n",
                               "Pos,Job,Machine 1,Machine 2,Time 1,Time 2\n1,x,saw,mill,7,3\n2,y,mill,saw,5,6\n"});
  expect_readings(kNumberedRoutes,
                  {"job,m1,t1,m2,t2\n1,0,7,1,3\n2,1,5,0,6\n", "machine,dur,machine,dur\n0,7,1,3\n1,5,0.0,6\n",
                   "č;stroj;čas;stroj;čas\n1;0;7;1;3\n2;1;5;0;6\n"});
  EXPECT_NE(reading_of("job,M1,T1,M2,T2\nx,7,1,3,2\ny,5,2,6,1\n").find("machine T2"), std::string::npos);
}

TEST(RowIds, AreNoJobs) {
  expect_readings(kTwoRoutes,
                  {"Item,Order,Step,Machine,Time\n1,x,10,saw,7\n2,x,20,mill,3\n3,y,10,mill,5\n4,y,20,saw,6\n",
                   "task,recipe,op,station,time\nT1,x,0,saw,7\nT2,x,1,mill,3\nT3,y,0,mill,5\nT4,y,1,saw,6\n",
                   "op_id,recipe,op_name,time\nS1,x,saw,7\nS2,x,mill,3\nS3,y,mill,5\nS4,y,saw,6\n"});
  expect_readings(kTwoRoutes,
                  {"op_id,job,op_seq,machine,time\n1,x,1,saw,7\n2,x,2,mill,3\n3,y,2,saw,6\n4,y,1,mill,5\n"});
  expect_refusals("recipe=job", {"task,recipe,machine,time\nT1,x,saw,7\nT2,x,mill,3\nT3,y,mill,5\nT4,y,saw,6\n"});
  expect_refusals("one operation",
                  {"kód,zakázka,stroj,krok,čas\nS1,x,saw,1,9\nS2,x,mill,2,3\nS3,y,saw,1,2\nS4,y,mill,2,8\n"});
}

TEST(Headings, MayBeTheUsualSymbols) {
  const auto meant = [](const std::string& time) {
    return "machine \"" + time + "\"\njobs {\njob | " + time +
           " | release | due | weight\n1 | 4 | 0 | 9 | 2\n2 | 3 | 6 | 12 | 1\n}\n";
  };
  expect_readings(meant("p_j"), {"j,p_j,r_j,d_j,w_j\n1,4,0,9,2\n2,3,6,12,1\n",
                                 "job,p_j,Release (r_j),Due date d_j,w(j)\n1,4,0,9,2\n2,3,6,12,1\n",
                                 "job,1,2\np_j,4,3\nr_j,0,6\nd_j,9,12\nw_j,2,1\n"});
  expect_readings(meant("p"), {"job,p,r,d,w\n1,4,0,9,2\n2,3,6,12,1\n"});
  expect_refusals("P=time,R=release,D=due", {"job,P,R,D\n1,4,0,9\n2,3,6,12\n"});
  expect_warnings("the letters name machines", {"job,W,D,P\n1,4,8,3\n2,3,6,2\n", "job,P,D\n1,4,8\n2,3,1\n"});
  expect_refusals("--rows", {"job,1,2,3\np,4,3,2\nd,9,8,7\n"});
  EXPECT_NE(reading_of("job,P,Q,R\n1,4,0,9\n").find("machine R"), std::string::npos);
}

TEST(Headings, MayHaveARemark) {
  expect_readings("job,saw (h),due (days)\nx,4,9\n",
                  {"job,saw (h),Due date (days from now)\nx,4,9\n", "job,saw (h),Due - in working days\nx,4,9\n",
                   "job,saw (h),\"Due, days after today\"\nx,4,9\n"});
  expect_readings("job,machine,time\nx,a,4\nx,b,3\n", {"job,machine,Time (approx.),Crew\nx,a,4,7\nx,b,3,7\n",
                                                       "job,machine,Time (incl. setup)\nx,a,4\nx,b,3\n"});
  expect_readings("job,saw\nx,4\n", {"job,saw,Weight (kg)\nx,4,9\n", "job,saw,Due (confirmed)\nx,4,2027-03-01\n"});
  expect_warnings("Due diligence=due", {"job,Intake,Due diligence\nx,4,9\n"});
  expect_refusals("Due day=due", {"job,saw,Due day\nx,4,9\n"});
}

TEST(Headings, ThatAModelIgnoredCountOnlyWhenAskedFor) {
  const ScratchFolder folder;
  folder.write("t.csv", "job,saw,d_j,Release (at the earliest)\nx,4,9,1\n");
  EXPECT_EQ(reading_of("machine saw\njobs from \"t.csv\"", {}, folder.path() / "m.shop"),
            reading_of("job,saw\nx,4\n"));
}

TEST(Rates, AreNeverTimes) {
  expect_refusals("holds a rate",
                  {"job,machine,pieces_per_hour\nx,a,40\nx,b,30\n", "job,machine,Speed\nx,a,40\nx,b,30\n",
                   "job,machine,parts/hr\nx,a,40\ny,b,30\n", "job,Filler bottles/min,Lathe\nx,40,3\n",
                   "Teil;Maschine;Stück pro Stunde\nx;a;40\nx;b;30\n", "job,machine,Rate\nx,a,40\nx,b,30\n"});
  expect_readings("job,saw\nx,4\n", {"job,saw,Cost per hour\nx,4,9\n", "job,saw,Qty per day\nx,4,9\n"});
}

TEST(TimesPerPiece, AreWholeOnceTheUserSaysSo) {
  const char* table = "job,machine,Minutes per piece\nx,a,4\nx,b,3\n";
  expect_refusals("the role 'time'", {table});
  expect_readings("job,machine,minutes\nx,a,4\nx,b,3\n", {table}, {"Minutes per piece=time"});
  expect_refusals("=quantity", {"job,a\nx,4\n"}, {"a=machine (min/pc)"});
}

TEST(Changeovers, AreNoJobs) {
  expect_refusals("changeovers", {",Red,Blue\nRed,1,4\nBlue,6,1\n", "job,A,B,C\nA,-,4,6\nB,1,-,5\nC,2,1,-\n",
                                  "from\\to,1,2\n1,9,4\n2,6,9\n", "Colour,Red,Blue\nstart,1,2\nRed,0,4\nBlue,6,0\n",
                                  "a,b,min\nRed,Blue,4\nBlue,Red,6\nRed,Tan,1\nTan,Red,2\n"});
  expect_refusals("changeovers", {"From/To,J1,J2\n1,0,4\n2,6,0\n", "Setup (min),Paint A,Paint B\nA,-,4\nB,6,-\n"});
  expect_warnings("changeovers", {"Changeover,J1,J2\nx,1,4\ny,6,1\n", "job,S1,S2,S3\nx,0,4,2\ny,6,0,1\nz,3,5,0\n"});
  EXPECT_NE(reading_of("job,Task 1,Task 2\nTask 1,3,4\nTask 2,1,2\n").find(" -> "), std::string::npos);
  EXPECT_NE(reading_of("job,A,B\nA,3,4\nB,1,2\n").find("machine B"), std::string::npos);
  EXPECT_NE(reading_of("job,A,B\nA,0,4\nB,1,0\n", {.rows = InputChoice::Rows::kJobs}).find("machine B"),
            std::string::npos);
}

TEST(JobNames, ThatDifferOnlyInCaseGetAWarning) {
  expect_warnings("letter case", {"job,machine,time\nlid,a,1\nLid,b,2\n", "job,saw\nTÜR,1\nTüR,2\n"});
}

TEST(StrayRows, UnderATableAreRemarks) {
  expect_readings(
      "job,saw,mill\nx,1,5\ny,2,7\n",
      {"job,saw,mill\nx,1,5\ny,2,7\nChecked by QA,,\n", "job,saw,mill\nx,1,5\ny,2,7\nTotal,3,12\n\nDraft\n",
       "job,saw,mill\nx,1,5\ny,2,7\nNote: a guess, mostly\nSource:,2027-03-01\n",
       "job,machine,time\nx,saw,1\nx,mill,5\ny,saw,2\ny,mill,7\n* estimates\n",
       "job,steps\nx,saw 1 -> mill 5\ny,saw 2 -> mill 7\nAsk sales about y.\n"});
  expect_readings("job,saw\nx,30 min\n", {"job,saw\nx,30\nAll times in minutes\n"}, {{}, "time_unit \"h\""});
  expect_refusals("skips every machine",
                  {"job,saw,mill\nx,1,5\nOak door,,\n", "job,saw,mill\nx,1,5\nTall ash door,,\n",
                   "job,saw,mill\n#7,1,5\n#8,,\n"});
  expect_refusals("open", {"job,saw,mill\n#6,2,3\n#7,1,5\n#8,open,open\n"});
}

TEST(StrayRows, WithAnUnquotedCommaNameIt) {
  expect_refusals("comma in 'Gate, large'",
                  {"job,saw,mill\ny,2,6\nGate, large,1,5\n", "job,machine,time\nGate, large,saw,2\ny,saw,6\n",
                   "job,item,saw\nx,Gate, large,1\ny,Door, oak,2\n"});
  expect_refusals("unquoted comma", {"job,machine,time\nx,saw,2,5\ny,saw,6\n", "job,saw\nx,2,5\ny,6\n"});
  expect_readings("job,saw\nx,2\ny,6\n", {"job,machine,time,note\nx,saw,2,rush, call\ny,saw,6,\n"});
}

TEST(BenchmarkFiles, MayGiveRoutesInASection) {
  expect_readings(
      "machine M1\nmachine M2\njob 1 { steps M1 5 -> M2 8 }\njob 2 { steps M2 7 -> M1 3 }\njob 3 { steps M1 4 -> "
      "M2 9 }\n",
      {"2 3\nProcessing times:\n5 8\n7 3\n4 9\nRoutes of jobs:\n1 2\n2 1\n1 2\n",
       "3 2\nTiempos\n5 8\n7 3\n4 9\nMáquinas\n0 1\n1 0\n0 1\n",
       "Machine order:\n1 2\n2 1\n1 2\n\nDurations:\n5 8\n7 3\n4 9\n"});
  expect_refusals("each machine once", {"2 2\nTimes:\n5 8\n7 3\nRoutes:\n1 2\n2 2\n"});
}

TEST(BenchmarkFiles, AreFlexibleByTheirExtensionOrShape) {
  const std::string meant =
      reading_of("machine M1\nmachine M2\njob 1 { steps M1 4 or M2 6 -> M2 5 }\njob 2 { steps M1 3 }\n");
  EXPECT_EQ(reading_of("2 2\n2 2 1 4 2 6\n1 2 5\n1 1 1 3\n", {}, "a.FJS"), meant);
  EXPECT_EQ(reading_of("2 2 1.3\n2 2 0 4 1 6 1 1 5\n1 1 0 3\n", {}, "a.txt"), meant);
  EXPECT_EQ(reading_of("2 2\n0 1 1 2\n1 3 0 4\n", {}, "a.fjs"), reading_of("2 2\n0 1 1 2\n1 3 0 4\n"));
  EXPECT_NE(reading_of("1 2\n1 2 0 4 2 6\n", {}, "a.fjs").find("since there is a 0"), std::string::npos);
}

}  // namespace
}  // namespace shopc::test
