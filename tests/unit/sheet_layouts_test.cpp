// Each test holds tables as people keep them to the plain table that they mean.
#include <gtest/gtest.h>

#include "support/scratch_folder.hpp"
#include "unit/sheet_readings.hpp"

namespace shopc::test {
namespace {

const std::string kThreeJobs = "job,M1,M2\n1,9,3\n2,2,8\n3,6,10\n";

TEST(SheetLayouts, HaveARowForEachMachine) {
  expect_readings(kThreeJobs, {"Machine,1,2,3\nM1,9,2,6\nM2,3,8,10\n", "Job,1,2,3\nM1,9,2,6\nM2,3,8,10\n",
                               ",1,2,3\nM1,9,2,6\nM2,3,8,10\n",
                               "Machine/Job,1,2,3,Total\nM1,9,2,6,17\nM2,3,8,10,21\nTotal,12,10,16,38\n",
                               "M1,9,2,6\nM2,3,8,10\n", "M1: 9 2 6\nM2: 3 8 10\n", "M1: 9, 2, 6\nM2: 3, 8, 10\n",
                               "Job 1 2 3\nM1 9 2 6\nM2 3 8 10\n", "1 2 3\nM1 9 2 6\nM2 3 8 10\n"});
  expect_readings("job,foo,bar,due\nJ1,9,3,20\nJ2,2,8,30\n", {",J1,J2\nfoo,9,2\nbar,3,8\nDue,20,30\n"});
  expect_readings("job,foo,bar\n1,9,3\n2,2,8\n3,6,10\n", {"Stuhl,1,2,3\nfoo,9,2,6\nbar,3,8,10\n"},
                  {.rows = InputChoice::Rows::kMachines});
  expect_readings(kThreeJobs, {"9,2,6\n3,8,10\n", "9 2 6\n3 8 10\n", "2 3\n9 2 6\n3 8 10\n"},
                  {.rows = InputChoice::Rows::kMachines});
}

TEST(SheetLayouts, AskWhatTheRowsAreIfNoLabelShowsIt) {
  expect_refusals("--rows",
                  {"Stuhl,1,2,3\nfoo,9,2,6\nbar,3,8,10\n", "Job,1,2,3,4,5\nfoo,9,2,6,1,1\nbar,3,8,10,1,1\n",
                   "V,9,3\nW,2,8\n", "9,3,6\n2,8,12\n", "9.5 3\n2 8\n1 1\n2 2\n"});
}

TEST(SheetLayouts, MayBePastedOrLackNames) {
  expect_readings(kThreeJobs, {"M1,M2\n9,3\n2,8\n6,10\n", "M1, M2\n9, 3\n2, 8\n6, 10\n", "M1 M2\n9 3\n2 8\n6 10\n",
                               "Job M1 M2\n1 9 3\n2 2 8\n3 6 10\n",
                               "Table 2 Processing times\nJob M1 M2\n---------\n1 9 3\n2 2 8\n3 6 10\n",
                               "Machine A\njob,M1,M2\n1,9,3\n2,2,8\n3,6,10\n", "3,2\n9,2,6\n3,8,10\n",
                               "ta001 3 2\n9 2 6\n3 8 10\n", "3 2 ta001\n9 2 6\n3 8 10\n",
                               "My shop\n3 2\n9 3\n2 8\n6 10\n", "Machines: 2\nJobs: 3\n9 3\n2 8\n6 10\n"});
  expect_readings("job,Machine A,Machine B\nOak door,9.5,3\nJob 2,2,8\n",
                  {"Job   Machine A   Machine B\nOak door   9,5   3\nJob 2  2  8\n"});
  expect_readings("job,Machine 1,Machine 2\nJob 1,9,3\nJob 2,2,8\n",
                  {"Job Machine 1 Machine 2\nJob 1 9 3\nJob 2 2 8\n"});
  expect_readings("job,M1,M2\nMay,9,30\nJune,2,8\n", {"M1 M2\nMay 9 30\nJune 2 8\n"});
  expect_refusals("this row has 2 cells", {"Job M1 M2\nV 9 3\nW 2\nX 1 1\n", "9 3 6\n2 8\n6 10 1\n"},
                  {.rows = InputChoice::Rows::kJobs});
  expect_refusals("foo=machine", {"foo,bar\n9,3\n2,8\n6,10\n"});
  EXPECT_EQ(reading_of(kThreeJobs, {}, "orders.shop"), reading_of(kThreeJobs));
}

TEST(SheetLayouts, MayHaveTwoHeaderRows) {
  expect_readings("job,saw,saw.setup,mill,mill.setup\nx,2,1,4,3\ny,6,5,8,7\n",
                  {"Job,saw,,mill,\n,setup,run,setup,run\nx,1,2,3,4\ny,5,6,7,8\n"});
  expect_readings(
      "job,saw,mill,due\nx,1,2,30\ny,5,6,70\n",
      {"Job,Processing time,,Due\n,saw,mill,\nx,1,2,30\ny,5,6,70\n",
       "Job,Bearbeitung,,Due\n,saw,mill,\nx,1,2,30\ny,5,6,70\n", "Job,saw,mill,due\n-,h,h,-\nx,1,2,30\ny,5,6,70\n",
       "Job,saw,mill,due\n,min,min,min\nx,1,2,30\ny,5,6,70\n"});
}

TEST(SheetLayouts, NeverTakeAFirstRowWithSlipsForAHeader) {
  expect_refusals("found 'NaN'", {"job,machine,time\nV,lathe,NaN\nV,mill,3\nW,lathe,2\nW,mill,8\n",
                                  ",a,b\nx,NaN,NaN\ny,1,2\nz,3,4\n", "job,a\n1,NaN\n2,1\n3,4\n"});
}

TEST(SheetLayouts, MayHaveARowForEachOperation) {
  expect_readings(
      "job,saw,mill\nV,9,3\nW,2,8\nX,1,4\n",
      {"job,machine,duration\nV,saw,9\nV,mill,3\nW,saw,2\nW,mill,8\nX,saw,1\nX,mill,4\n",
       "id,Order No,Op,Work Center,Run "
       "time\n1,V,20,mill,3\n2,V,10,saw,9\n3,W,10,saw,2\n4,W,20,mill,8\n5,X,10,saw,1\n6,X,20,Mill,4\n",
       "Job,Operation,Time\nV,saw,9\n,mill,3\nW,saw,2\n,mill,8\nX,saw,1\n,mill,4\nTotal,,27\n",
       "Zakázka,Krok,Stroj,Čas\nV,1,saw,9\nV,2,mill,3\nW,1,saw,2\nW,2,mill,8\nX,1,saw,1\nX,2,mill,4\n"});
  expect_readings(
      "machine saw\nmachine mill\njob V { steps saw 9 -> mill 3 -> saw 1, saw.setup 2, due 30 }\njob W { steps "
      "mill 8, due 9 }\n",
      {"job,machine,time,setup,due\nV,saw,9,2,30\nV,mill,3,,30\nW,mill,8,,9\nV,saw,1,2,\n"});
  expect_refusals("=job,",
                  {"a,b,c\n1,1,9\n1,2,3\n2,1,2\n2,2,8\n", "job,machine,foo,bar\nV,a,7,3\nV,b,3,5\nW,a,3,4\n"});
  expect_refusals("differ in 'due'", {"job,machine,time,due\nV,a,1,3\nV,b,3,5\n"});
  expect_refusals("given twice", {"job,step,machine,time\nV,1,a,1\nV,1,a,3\n"});
}

TEST(SheetLayouts, TellTheJobsOfAnExportApart) {
  expect_readings(
      "job,M1,M2\nSO1 P1,5,3\nSO1 P2,2,4\nSO2 P1,7,1\n",
      {"Order,Part,Machine,Time\nSO1,P1,M1,5\nSO1,P1,M2,3\nSO1,P2,M1,2\nSO1,P2,M2,4\nSO2,P1,M1,7\nSO2,P1,M2,1\n"});
  expect_readings("job,Lathe\nSO1,5\nSO2,3\nSO3,2\n",
                  {"Order,Part,Machine,Time\nSO1,Shaft,Lathe,5\nSO2,Shaft,Lathe,3\nSO3,Gear,Lathe,2\n"});
  expect_readings("job,M1,M2\nA,5,3\nB,2,4\n",
                  {"Job,Machine,Time\nA,M1,5\nA,M2,3\nA Total,,8\nB,M1,2\nB,M2,4\nTotal,M1,7\n,M2 Total,7\n",
                   "Job,Machine 1,Time 1,Machine 2,Time 2\nA,M1,5,M2,3\nB,M1,2,M2,4\n",
                   "Job,M1,M2\nA,5,3\nA Total,5,3\nB,2,4\nB Total,2,4\n"});
  expect_readings("job,M1,M2\nA,30 min,2 h\nB,45 min,90 min\n",
                  {"Auftrag;Arbeitsplatz;Zeit;Einheit\nA;M1;30;MIN\nA;M2;2;H\nB;M1;45;MIN\nB;M2;1,5;H\n",
                   "job,M1,unit,M2,unit\nA,30,min,2,h\nB,0.75,h,90,min\n"});
  expect_readings("job,M1,M2\nA,20,27\n", {"Job,Machine,Qty,Time (min/pc)\nA,M1,10,2\nA,M2,9,3\n"});
}

TEST(SheetLayouts, KeepJobsThatSoundLikeMachinesOrRents) {
  for (const char* table :
       {"Job,Prepress,Run\nPoster printing,1,4\nFlyer printing,2,3\nBook binding,5,2\n",
        "Job,Part 1,Part 2\nA,1,2\nB,2,1\nC,5,3\n", "Job,Machine (h),Time\nA,1.5,4\nB,2,3\nC,5,2\n",
        "Job,Prep,Shoot\nStudio,1,4\nCost,2,3\nLocation,5,2\n",
        "Job,A,B,C,D\nChair,1,2,3,4\nTable,2,2,1,7\nShelf,9,1,1,1\n"}) {
    Compilation compilation;
    ASSERT_TRUE(compilation.compile("orders.csv", table)) << table;
    EXPECT_EQ(compilation.model.job_count(), 3) << table;
    EXPECT_LE(compilation.model.machine_count(), 4) << table;
  }
}

TEST(SheetCells, TakeTheirUnitFromATitle) {
  expect_readings("job,saw\nx,30 min\n", {"Cutting list (all times in minutes)\njob,saw\nx,30\n"},
                  {{}, "time_unit \"h\""});
}

TEST(SheetColumns, KnowTheUsualSpellingsOfFields) {
  expect_readings(
      "job,M1,M1.setup,M2,M2.setup,release,due\nx,1,2,3,4,0,9\ny,5,6,7,8,1,20\n",
      {"Job,M1,Setup M1,M2,Set-up time M2,release_time,Due Date\nx,1,2,3,4,0,9\ny,5,6,7,8,1,20\n",
       "Job,M1,Setup,M2,Setup,rj,dj\nx,1,2,3,4,0,9\ny,5,6,7,8,1,20\n",
       "Job,M1,Setup,M2,Setup,Arrival,DueDate\nx,1,2,3,4,0,9\ny,5,6,7,8,1,20\n",
       "Job,Time on M1,Setup 1,Time on M2,Setup 2,Release date,Prazo\nx,1,2,3,4,0,9\ny,5,6,7,8,1,20\n"});
  expect_readings("job,A,B\nx,4,10\ny,3,4\n", {"Job,A,pA,B,pB\nx,10,0.4,20,0.5\ny,5,0.6,8,0.5\n",
                                               "Job,A,Probability,B,Probability\nx,10,40%,20,50%\ny,5,60%,8,50%\n",
                                               "Job,Prob A,A,Prob B,B\nx,0.4,10,0.5,20\ny,0.6,5,0.5,8\n"});
  expect_refusals("Setup=M1.setup", {"Job,M1,M2,Setup\nx,1,2,3\ny,5,6,7\n"});
}

TEST(SheetColumns, AreNoMachinesUnlessTheyHoldTimes) {
  expect_readings("job,foo,bar\nV,9,3\nW,2,8\nX,6,10\nY,1.5,2\n",
                  {"Zakázka;Č;foo;bar;Vše\nV;1;9;3;12\nW;2;2;8;10\nX;3;6;10;16\nY;4;1,5;2;3,5\nVše;;18,5;23;41,5\n",
                   "job,foo,bar,Priority,Unit price,Weight (kg),Qty,Start "
                   "time\nV,9,3,1,5,7,2,08:00\nW,2,8,1,5,7,2,09:00\nX,6,10,2,5,7,2,09:00\nY,1.5,2,1,5,7,2,09:00\n",
                   "job,foo,bar\nV,9,3\nW,2,8\nX,6,10\nY,1.5,2\nNájem za hodinu,12,7\n",
                   "job,foo,bar\nV,9,3\nW,2,8\nX,6,10\nY,1.5,2\n\nBérleti díj,12,7\n"});
  expect_readings(
      "machine foo { rent 12 }\nmachine bar { rent 7.5 }\njob V { foo 9, bar 3 }\n",
      {"job,foo,bar\nV,9,3\nRent per hour,12,7.5\n", "job;foo;bar\nV;9;3\nMiete pro Stunde;12 €;7,5 €\n"});
}

TEST(SheetColumns, StayMachinesWhereTheirHeadingsSaySo) {
  expect_readings(
      "machine M1\nmachine M2\nmachine M3\njob a { M1 1, M2 2, M3 3 }\njob b { M1 2, M2 5, M3 7 }\njob c { M1 3, "
      "M2 1, M3 4 }\njob d { M1 4, M2 1, M3 5 }\n",
      {"job,M1,M2,M3\na,1,2,3\nb,2,5,7\nc,3,1,4\nd,4,1,5\n"});
  EXPECT_NE(reading_of("job,cut,weld\nM8,1,2\nM10,3,4\n").find("machine cut"), std::string::npos);
  EXPECT_NE(reading_of("job,Order picking,Press (h)\nx,1,2\n").find("machine \"Order picking\""),
            std::string::npos);
  EXPECT_NE(warnings_of("Job,saw,mill,foo\nV,9,3,14\nW,2,8,30\nX,6,10,20\nY,11,5,22\n").find("foo=due"),
            std::string::npos);
}

TEST(SheetColumns, KeepNamesThatOnlySoundLikeSomethingElse) {
  for (const std::string name : {"Second coat", "Day shift", "Task A", "Cut (h)", "Cutting time", "Process 2"})
    EXPECT_NE(reading_of("job," + name + "," + name + " setup,due\nDrill,1,2,3\nPress,4,5,6\n")
                  .find("machine \"" + name + "\""),
              std::string::npos)
        << name;
}

TEST(SheetColumns, TakeTheRolesThatAreGiven) {
  expect_readings("machine a\nmachine Total\njob x { a 2, a.setup 1, Total 3, due 9, quantity 4, deadline 50 }\n",
                  {"n,a,s,Total,d,q,e,z,name\n1,2,1,3,9,4,50,7,x\n"},
                  {"name=job,n=ignore,s=a.setup,total=machine,d=due,Q=quantity,e=deadline,#8=ignore"});
  expect_refusals("no column 'b'", {"job,a\nx,1\n"}, {"b=due"});
  expect_refusals("cannot be 'dew'", {"job,a,b\nx,1,2\n"}, {"b=dew"});
}

TEST(SheetCells, HaveUnits) {
  expect_readings(
      "machine mix\nmachine kiln\njob x { mix 30 min, kiln 2 h }\njob y { mix 90 s, kiln 90 min }\n",
      {"job,mix,kiln\nx,0:30:00,2:00\ny,0:01:30,1:30:00\n", "job;mix;kiln\nx;30 min;2 Std\ny;1,5 min;1,5 Std\n",
       "job,mix (min),kiln [h]\nx,30,2\ny,1:30,1.5\n", "job,mix,kiln\n,min,hours\nx,30,2\ny,1.5,1.5\n",
       "job,Qty,mix (min/pc),kiln (h)\nx,10,3,2\ny,3,0.5,1.5\n"});
  expect_readings("machine mix\njob x { mix 30, quantity 3 }\n",
                  {"job,Qty,mix (min/pc)\nx,3,30\n", "job,Menge,mix min per piece\nx,3,30\n"});
  expect_refusals("has no unit", {"job,mix,kiln\nx,20,1:15:00\n", "job,mix,kiln\nx,20,2 days\n",
                                  "job,mix (min),kiln\nx,20,2\n", "job,mix,due\nx,1:30,20\n"});
  expect_readings("job,mix,kiln\nx,20 min,75 min\n", {"job,mix,kiln\nx,20,1:15:00\n"}, {{}, "time_unit \"min\""});
  expect_refusals("the number of pieces",
                  {"job,Qty,mix (min/pc)\nx,,3\ny,2,3\n", "job,Qty,mix (min/pc),kiln (h)\nx,,3,1\ny,2,3,1\n"});
  expect_refusals("=quantity", {"job,mix (min/pc)\nx,3\n"});
}

TEST(SheetCells, HaveDatesInTheOrderThatTheirColumnShows) {
  const Said start{{}, "start 2027-03-01"};
  const std::string meant = "job,a,due\nx,1,2027-03-13\ny,2,2027-04-02 14:30\n";
  expect_readings(
      meant,
      {"job,a,due\nx,1,13/03/2027\ny,2,02/04/2027 14:30\n", "job,a,due\nx,1,3/13/27\ny,2,4/2/27 2:30 PM\n",
       "job;a;due\nx;1;13.03.2027\ny;2;02.04.2027 14:30\n",
       "job,a,due\nx,1,13-Mar-27\ny,2,\"Fri, April 2nd, 2027 14:30\"\n",
       "job,a,Due date\nx,1,46459\ny,2,2027-04-02 14:30\n", "job,a,due\nx,1,20270313\ny,2,2027/04/02 14:30\n"},
      start);
  expect_refusals("day-first",
                  {"job,a,due\nx,1,03/04/2027\n", "job,a,due\nx,1,13/04/2027\ny,1,04/13/2027\nz,1,05/04/2027\n"},
                  start);
  expect_readings("job,a,due\nx,1,2027-03-04\n", {"job,a,due\nx,1,03/04/2027\n"},
                  {"due=due month-first", start.statement});
  expect_refusals("--with 'start", {meant.c_str()});
}

TEST(SheetsOfAModel, MeanTheSameAsAlone) {
  const ScratchFolder folder;
  const auto imported = [&](const std::string& table, const std::string& options = "") {
    folder.write("t.csv", table);
    return reading_of("machine saw\nmachine mill\njobs from \"t.csv\" " + options, {}, folder.path() / "m.shop");
  };
  for (const char* table : {"Job,Saw (min/pc),Mill (min/pc),Qty,Setup saw (min),Due Date\nx,1,2,3,4,50\n",
                            "Job,J1,J2\nsaw,9,2\nmill,3,8\n", "saw,mill\n9,3\n2,8\n",
                            "job,machine,time\nV,saw,9\nV,mill,3\nW,saw,2\nW,mill,8\n",
                            "job,machine,time\nV,saw,9\nV,mill,3\nW,mill,2\n", "Job saw mill\nV 9 3\n"})
    EXPECT_EQ(case_folded(imported(table)), case_folded(reading_of(table))) << table;
  EXPECT_EQ(imported("a,b,c,d\nV,9,3,14\n", "columns \"b=saw, c=mill, d=due\""),
            reading_of("job,saw,mill,due\nV,9,3,14\n"));
  EXPECT_EQ(imported("9,2\n3,8\n4,4\n", "rows jobs"), reading_of("saw,mill\n9,2\n3,8\n4,4\n"));
  EXPECT_EQ(imported("Item,Station 1,Station 2\n,(saw),(mill)\nV,9,3\nW,1,1\n"),
            reading_of("job,saw,mill\nV,9,3\nW,1,1\n"));
}

TEST(BenchmarkFiles, MayEndWithDueTimesAndWeights) {
  expect_readings("job,M1,M2,release,due,weight\n1,9,3,0,14,2\n2,2,8,5,30,1\n",
                  {"2 2\n0 9 1 3\n0 2 1 8\nReldue\n-1 14 -1 2\n5 30 -1 1\n"});
}

}  // namespace
}  // namespace shopc::test
