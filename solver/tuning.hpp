// The constants that trade time against memory or quality. None of them bears on whether a result is right, but
// nearly all bear on which plan a search that is cut short has reached.
#pragma once

#include <chrono>
#include <cstdint>

namespace shopc::tuning {

/// What each kind of work is reckoned to take, in the steps that a Meter counts. A task is one job on one resource.
namespace steps {
inline constexpr std::int64_t kPerWorkUnit = 100;
/// A Meter reports to its Budget, and so reads the clock, once in this many.
inline constexpr std::int64_t kPerReport = 50'000;
/// A Watchdog waits longer, so that a small model has a plan under any limit.
inline constexpr std::int64_t kPerWatch = 2'000'000;

inline constexpr std::int64_t kPrepareRoutePerTask = 300, kPriceRoutePerTask = 50, kMethodPerTask = 500;
inline constexpr std::int64_t kOpenSubtreePerMachine = 100, kLeafPerTask = 10, kTwoMachinesPerJob = 20;
inline constexpr std::int64_t kChild = 100, kChildPerResource = 10;
inline constexpr std::int64_t kBound = 100, kBoundPerTask = 25, kBoundPerPairedJob = 3, kAnticipatePerTask = 10;
/// Comparisons of families or of remembered prefixes that the figures above already allow for.
inline constexpr std::int64_t kFreeComparisons = 1024;
inline constexpr std::int64_t kGreedyMove = 50, kGreedyMovePerJob = 2, kEstimatePerTask = 5, kEvaluatePerTask = 20;
inline constexpr std::int64_t kTrial = 30, kTrialPerTask = 8;
inline constexpr std::int64_t kBeamTurn = 100'000, kBeamNodeFactor = 3, kFirstOptimumTurn = 1000;
inline constexpr std::int64_t kSumRoundPerTask = 4, kOutlookPerPair = 6, kTryLeg = 2, kJoinPerPair = 4;

inline constexpr std::int64_t kHoldPerResource = 20, kHoldPerTask = 5, kHoldPerTaskWithWindows = 15,
                              kRelaxPerTask = 10, kRelaxPerTaskWithWindows = 30, kBox = 100, kTasksPerRehire = 8;
inline constexpr std::int64_t kTimeFreeTask = 8, kSumFreeJob = 5, kBill = 40, kOfferFreeTask = 400,
                              kSortFreeTask = 30, kFreeMove = 100;
inline constexpr std::int64_t kTryResource = 12, kPassGap = 2, kTakeSeat = 30, kQueueTask = 25;
inline constexpr std::int64_t kTabuTurn = 100, kTabuPathPerTask = 15, kTabuEstimatePerTask = 5,
                              kTabuTimePerTask = 4;
inline constexpr std::int64_t kPassingTimePerTask = 2, kPassingWaysPerTask = 15, kDenseChoicePerTask = 4;
/// One second of CP-SAT's deterministic time.
inline constexpr std::int64_t kPerCpSatSecond = 3'000'000'000, kPerCpSatTurn = 2'000'000;

constexpr std::int64_t serve(std::int64_t jobs, int copies) { return 10 + jobs * (2 + copies / 2); }
constexpr std::int64_t transport(int arcs) { return 500 + 80 * arcs; }
constexpr std::int64_t matrix_node(int machines, int open_jobs) {
  return 50 + std::int64_t{open_jobs} * machines * machines * (machines + 6) / 2;
}
constexpr std::int64_t makespan_node(int machines, int open_jobs) { return 20 + machines * (2 + open_jobs / 16); }
constexpr std::int64_t rental_node(int cells, int open_jobs) {
  return 40 + 6 * open_jobs + cells * (2 + open_jobs / 16);
}
constexpr std::int64_t replay(std::int64_t machines, int fixed_jobs, int open_jobs) {
  return 50 + machines * (3 * open_jobs + (fixed_jobs + 6) * (1 + open_jobs / 16));
}
constexpr std::int64_t sum_node(std::int64_t machines, int jobs, int open_jobs, bool is_linear) {
  return 50 + machines * (2 * jobs + open_jobs * (is_linear ? 8 : 8 + open_jobs));
}
constexpr std::int64_t stretch_places(std::int64_t machines, int retimed, int length, int places) {
  return 100 + 3 * length + machines * (3 * retimed + (1 + places / 16) * (2 * length - places));
}
constexpr std::int64_t next_jobs(std::int64_t machines, int jobs) { return 200 + jobs + machines * (8 + jobs / 6); }
constexpr std::int64_t lane_moves(std::int64_t jobs, int machines) { return 100 + 2 * (jobs + 8) * machines; }
constexpr std::int64_t rental_places(std::int64_t jobs, int machines, int returns) {
  return 100 + jobs * (10 + machines * (4 + returns / 16 * 3));
}
}  // namespace steps

/// How a thread shares its time between the proof and the heuristics.
namespace pacing {
inline constexpr std::chrono::milliseconds kRound{100};
/// Most models are done before more threads would pay for their start.
inline constexpr std::chrono::milliseconds kFirstRoundAlone{2};
inline constexpr std::int64_t kShortestTurn = 20'000, kLongestTurn = 200'000, kTurnsInWarmUp = 4;

/// The heuristics lead for a warm-up that doubles with every two jobs, and then until they have gone without a gain
/// for half as long as the last gain took.
inline constexpr double kWarmUpPerMachine = 100, kLongestWarmUp = 6e10, kPatience = 1.5;
inline constexpr int kJobsPerDoubling = 2, kMostDoublings = 30;

/// A proof that has covered less of its tree than this is taken to be hopeless.
inline constexpr double kHopefulVectorProgress = 1e-9, kHopefulPrefixProgress = 1e-5;
/// The heuristics' share of the time: while they lead, and afterwards.
inline constexpr double kLeadingShare = 0.25, kLeadingShareIfHopeless = 0.92, kTrailingShare = 0.04;
/// Between hopeless and promising, a proof mostly never ends, and the plan is all that its time could have gained.
inline constexpr double kPromisingProgress = 1e-3, kLeadingShareIfDoubtful = 0.6;
/// These trees rarely finish beyond so many jobs, nor the replay tree with changeovers beyond the first, so there
/// the heuristics never step back far.
inline constexpr int kMostJobsForQuickPrefixTree = 14, kMostJobsForQuickSumTree = 24;
inline constexpr double kTrailingShareIfSlow = 0.4, kTrailingShareIfSlowAndHopeless = 0.9;
/// With chosen times a better plan prunes far more, and the heuristics are slower to find it.
inline constexpr int kMostJobsForQuickChosenTree = 25, kChosenWarmUpFactor = 20;
inline constexpr double kChosenTrailingShare = 0.12;
}  // namespace pacing

namespace ranks {
/// A rank answers its mail between rounds. Starting threads costs more, so their rounds are longer.
inline constexpr std::chrono::milliseconds kRoundOnOneThread{1}, kRound{10}, kMeetingInterval{250};
inline constexpr int kIdleTurnsInRound = 4, kFewestRoundsBetweenMeetings = 10;
}  // namespace ranks

namespace routes {
/// Up to these sizes every route gets its own bound before the search, and two routes always do.
inline constexpr int kMostMachinesToList = 4, kMostJobsToList = 20'000;
/// More routes than these make could never be searched, so the heuristics have all the time.
inline constexpr int kMostMachinesToSearch = 20;
inline constexpr std::int64_t kMostKept = 24, kMostKeptTasks = 2'000'000;
/// A trial of another route gets this part of all the steps spent on such trials so far.
inline constexpr std::int64_t kTrialDivisor = 100;
/// One trial in this many starts from the route's own first order, and not from the best plan's.
inline constexpr int kFreshStartOdds = 4;
}  // namespace routes

namespace trees {

/// Beyond this a tree's stack alone would fill the memory, so only the root bound can give a proof.
inline constexpr int kMostJobs = 2000;
/// Up to this many children, the library's sort costs as much as their bounds did.
inline constexpr std::size_t kMostChildrenToInsertionSort = 8;
inline constexpr double kLeastShareOfProgress = 1e-30;
inline constexpr std::size_t kMostDominanceBytes = std::size_t{96} << 20U, kBytesPerDominanceKey = 128;
/// The open jobs are packed anew once they fit in this percentage of their vectors.
inline constexpr int kRepackPercent = 80, kFewestLanesToPackFor = 8;
}  // namespace trees

namespace bounds {
/// All pairs of stages cost more than they prune on long lines, and on huge models even their sorting does.
inline constexpr int kMostStagesForAllPairs = 4, kMostTasksForPairs = 300'000;
inline constexpr int kMostWindowsToTry = 6;
}  // namespace bounds

namespace vectors {
inline constexpr std::int64_t kMostJobs = 30'000, kMostTasks = 2'000'000, kMostRentalCells = 40'000'000;
/// 16-bit lanes are taken if they hold a fair plan and this part of it again.
inline constexpr std::int64_t kHeadroomDivisor = 16;
/// Calendars are tabled for this many times a fair plan's makespan.
inline constexpr std::int64_t kCalendarHeadroom = 2, kMostCalendarCells = 2'000'000;
inline constexpr std::int64_t kMostChangeovers = 6'000'000;
/// Smaller lines beyond the plain case are done before these searches have built their tables.
inline constexpr int kFewestJobs = 11;
/// Larger ones under `route any` would spend too long on the tables of routes that are only tried.
inline constexpr int kMostJobsOnManyRoutes = 30;
/// The replay tree takes changeovers on so many machines, if a mean task is this many times the longest.
inline constexpr int kFewestMachinesWithChangeovers = 4, kWorkPerChangeover = 3;
}  // namespace vectors

namespace greedy {
inline constexpr int kFewestRemoved = 3, kMostRemoved = 6, kRemovedFromLanes = 2;
/// With changeovers or blocking. A mean changeover then heats the search as much as so many mean tasks.
inline constexpr int kFewestRemovedIfLinked = 2, kMostRemovedIfLinked = 6;
inline constexpr double kChangeoverHeat = 1.5;
/// The temperature is the mean task over a coolness. Small models are searched so often that they need more heat.
inline constexpr double kCoolnessPerJob = 0.5, kLeastCoolness = 6, kMostCoolness = 40, kLaneCoolness = 20;
/// The share of the jobs that a delay is taken to reach, for each objective that adds up over jobs.
inline constexpr double kShareDelayed = 0.5, kShareMadeLate = 0.25;
inline constexpr double kLateJobsLetThrough = 0.2;
inline constexpr std::int64_t kMostTasksPerInsertion = 400'000, kShortestReach = 4;
inline constexpr std::int64_t kMostTasksForNeh = 30'000'000, kMostTasksForLaneNeh = 1'000'000'000;
/// Without estimates, a place costs about this part of a whole evaluation.
inline constexpr std::int64_t kTrialDivisor = 8;
/// The best-estimated places that are priced exactly, on models with more jobs than the second figure.
inline constexpr int kShortlist = 6, kMostJobsWithoutShortlist = 24;
/// Trials are compared with the best one after every so many jobs.
inline constexpr int kComparisonStride = 4;
inline constexpr std::int64_t kMostTabledSetups = 2'000'000;
/// A heuristic that finds a better plan gets this weight, and the others' weights fade towards 1.
inline constexpr double kWinnerWeight = 2, kWeightFading = 0.8;
}  // namespace greedy

namespace beam {
/// Below this, iterated greedy finds the optimum sooner.
inline constexpr int kFewestJobs = 26;
inline constexpr std::int64_t kMostBytes = 100'000'000;
inline constexpr double kFadingIdleWeight = 1.4, kSteadyIdleWeight = 1.8;
inline constexpr int kMostLeavesOffered = 8, kDepthsPerRepack = 8, kRepackPercent = 90;
}  // namespace beam

/// Flow time and tardiness, and the forward beam.
namespace sums {
/// The search for a mix of machines.
inline constexpr std::int64_t kMostMixRounds = 30, kMostEffortToMix = 20'000'000, kEffortPerMixedTask = 8;
inline constexpr double kFirstMixStride = 3, kMixStrideFading = 0.2;
/// The search for prices on time.
inline constexpr int kMostPriceSlots = 100, kPriceRounds = 24;
inline constexpr double kFirstPriceStride = 0.6, kPriceMomentum = 0.5;
/// In the tree: the layers of weight, and the first size of its table of prefixes, a power of two.
inline constexpr int kMostLayers = 8;
inline constexpr std::size_t kFirstSlots = 1024;

/// The greedy search. Its temperature is a delay of one mean operation to a stretch's late jobs, over the coolness.
inline constexpr int kLongestStretch = 48, kJobsAfterStretch = 12, kFewestTakenOut = 3, kMostTakenOut = 8;
inline constexpr double kCoolness = 15;
inline constexpr float kLeastGain = 1e-6F;

inline constexpr int kMostJobsForBeam = 2000;
inline constexpr double kWidthGrowth = 1.6;
/// The beam's first taste, and how far a rival strays from the favourite.
inline constexpr double kFirstTilt = 3, kFirstBlur = 3, kFirstSlack = 0.2, kTasteStride = 0.6;
/// Time is never cheaper than this share of a mean weight.
inline constexpr double kLeastPrice = 0.5;
}  // namespace sums

namespace chosen {
/// A hire that is still too long after this effort is taken up again later.
inline constexpr std::int64_t kMostStepsToHold = 300'000;
inline constexpr int kFewestRaisesOfAHire = 2, kMostRaisesOfARehire = 30, kMostRoundsInABox = 3,
                     kMostStartsToTry = 8;
inline constexpr int kMostBoxesAtANode = 12, kMostBoxesKept = 400, kMostBoxesAtALeaf = 10'000;
inline constexpr std::int64_t kStepsForRootBound = 2'000'000;
inline constexpr int kMostBoxesForRootBound = 100;
/// Work that no meter interrupts.
inline constexpr std::int64_t kMostStepsToShorten = 3'000'000, kMostTasksForFirstTransport = 20'000'000,
                              kMostStepsToBringForward = 5'000'000;
inline constexpr int kMostHalvings = 10, kStretchHalvings = 7;
inline constexpr int kMostHiresForTransport = 100, kFlowsKept = 12;
inline constexpr std::int64_t kMostMatrixCells = 2'000'000;
}  // namespace chosen

namespace fluid {
inline constexpr int kFewestJobs = 15;
/// Times are rounded to about this part of the mean task, and rents to this part of the dearest.
inline constexpr std::int64_t kStepsInATask = 200, kStepsInARent = 1000;
/// The search in the fluid line gets this many times the steps that timing its orders in the real one takes.
inline constexpr std::int64_t kSearchPerTiming = 2;
}  // namespace fluid

namespace annealing {
/// In the temperatures of iterated greedy. A cycle starts from the hottest, halved a few times at random.
inline constexpr double kHottest = 2, kColdest = 0.02, kWeightOfTimeInHand = 0.1, kLongestStretch = 64;
inline constexpr int kHeatHalvings = 3, kStretchSizes = 7;
inline constexpr std::int64_t kFirstCyclePerJob = 20, kCycleGrowthDivisor = 3;
inline constexpr int kMostJobsCounted = 50;
inline constexpr int kOrderMovePercent = 80, kWaitMoveOdds = 20, kLeapOdds = 10, kSwapOdds = 3,
                     kRehireMovePercent = 25;
inline constexpr int kEndOdds = 4, kPlacesAtAnEnd = 3, kNearPlaces = 4;
inline constexpr int kMovesPerPenalty = 20;
inline constexpr double kPenaltyGrowth = 1.05, kLeastPenalty = 0.05, kMostPenalty = 1e4;
/// Between cycles, the best order's times are searched for about this part of a cycle.
inline constexpr std::int64_t kMovesPerExamination = 8, kMostTasksToRetime = 1'000'000;
}  // namespace annealing

namespace free_shop {
inline constexpr double kShareBesideLineSearches = 0.01;
inline constexpr int kSlicesPerStretch = 4, kMostStretches = 200'000;
/// The timer gives up after timing every task this often and once more for each machine, or so many tasks in all.
inline constexpr std::int64_t kLeastPasses = 10, kMostRetimed = 5'000'000;
inline constexpr std::int64_t kMostTasksToBringForward = 200'000;
/// The gaps that a dispatcher looks through on a resource. For a first plan the figure is for all tasks together.
inline constexpr int kGapsInSearch = 64, kLeastGaps = 16, kGapsForFirstPlan = 100'000'000;
inline constexpr int kSeatsTriedPerTask = 40, kTasksDrawnForNoIdle = 5000, kMostJobsInQueues = 2000;
inline constexpr int kSeasonMoveOdds = 5, kOptionMoveOdds = 10, kFloorMoveOdds = 12, kExchangeOdds = 3,
                     kReachDoublings = 5, kMovesPerSort = 30;
/// A first cycle over job orders places about so many tasks for each job.
inline constexpr int kFirstTasksPerJob = 100'000, kFewestFirstMovesPerJob = 20, kMostFirstMovesPerJob = 300;
inline constexpr int kFirstMovesPerTask = 20;
/// After the search, a plan is brought forward and checked.
inline constexpr double kSecondsToFinishPerOperation = 4e-6;
/// The time that a search gets, where most get 1.
inline constexpr double kLineShare = 1, kQueueShare = 3, kShareBesideQueues = 0.3, kStageShare = 3,
                        kDenseShare = 0.5, kShareBesideTabu = 0.03;
/// A search that finds a better plan gets this weight, and the others' weights fade towards 1.
inline constexpr double kWinnerWeight = 4, kWeightFading = 0.7;
}  // namespace free_shop

namespace free_annealing {
inline constexpr int kMostItemsCounted = 500, kLaterRankOdds = 3, kTieBreakOdds = 8;
inline constexpr std::int64_t kCycleGrowthDivisor = 2, kLearningDivisor = 10, kSearchPerOffer = 8;
/// The heat is a small rise of those first met, times the hottest, halved a few times at random.
inline constexpr int kRisesToLearnFrom = 100, kSmallRiseDivisor = 5, kHeatHalvings = 2;
inline constexpr double kHottest = 0.4, kColdest = 0.1, kSlope = 0.03;
inline constexpr int kMovesPerPenalty = 50;
inline constexpr double kFirstPenalty = 2, kPenaltyGrowth = 1.03, kLeastPenalty = 0.02, kMostPenalty = 1e4,
                        kEndlessFault = 1e15;
}  // namespace free_annealing

namespace tabu {
inline constexpr unsigned kBanBits = 15;
inline constexpr int kLeastTenure = 3, kPathPerTenure = 15, kLongestShift = 30;
inline constexpr std::int64_t kFirstPatience = 2000, kMostPatience = 50'000, kMostIdleTurns = 10;
inline constexpr int kFirstElites = 6, kMostElites = 30, kFruitlessSearchesPerElite = 3;
inline constexpr double kLeastDistance = 0.1;
}  // namespace tabu

namespace stage_annealing {
inline constexpr int kMostCopiesInRegisters = 6, kMovesPerDraft = 4000, kFirstMovesPerJob = 40,
                     kCycleGrowthDivisor = 3;
inline constexpr int kEndPlacesPerCopy = 4, kEndOdds = 8, kNearPlaces = 8, kFarOdds = 3;
/// The heat is in tasks of mean length.
inline constexpr double kSlope = 0.5, kHottest = 0.03, kColdest = 0.005;
}  // namespace stage_annealing

namespace passing {
inline constexpr int kFewestTakenOut = 2, kMostTakenOut = 6, kWaysTimed = 3;
/// In tasks of mean length.
inline constexpr double kHeat = 0.04;
}  // namespace passing

namespace dense_dispatch {
/// In tasks of mean length, halved a few times at random.
inline constexpr int kMostNoise = 4, kNoiseHalvings = 5;
}  // namespace dense_dispatch

namespace cp_sat {
/// It has its first turn after this many steps, or after the second figure if our own proof can go no further.
inline constexpr std::int64_t kFirstTurnAfter = 400'000'000, kFirstTurnIfStalled = 3'000'000;
/// In its deterministic seconds. Each turn starts afresh, so turns must grow quickly.
inline constexpr double kFirstTurn = 0.1, kFirstTurnAlone = 0.5, kTurnGrowth = 3;
/// The steps that our own search gets for each of its steps.
inline constexpr double kOwnShare = 4, kOwnShareIfStalled = 0.3;
inline constexpr std::chrono::milliseconds kWait{5};
/// Beyond these it proves nothing, and is slow to stop. Pairs are of jobs on a machine.
inline constexpr std::int64_t kMostPairs = 1500, kMostWindowLiterals = 60'000;
inline constexpr int kMostMachinesForAnyRoute = 4;
}  // namespace cp_sat

namespace trips {
/// Beyond these the table of legs takes too long to make.
inline constexpr std::int64_t kMostJobs = 2000, kMostLegTasks = 100'000'000;
}  // namespace trips

namespace free_turns {
/// Beyond these CP-SAT proves nothing, and is slow to stop.
inline constexpr std::int64_t kMostOptions = 3000, kMostPairs = 30'000, kMostWindowLiterals = 30'000;
inline constexpr int kMostMachinesForAnyRoute = 5, kMostJobsForAnyRoute = 100, kMostOperationsToProve = 230;
inline constexpr std::int64_t kStepsPerOperationBeforeTurns = 50'000, kStepsPerOption = 20'000, kCostFactor = 3;
/// In a longer line with searches of its own, it is unlikely to add anything, and so waits far longer.
inline constexpr int kMostJobsToProveInALine = 14;
inline constexpr std::int64_t kStepsPerOperationBesideLineSearches = 20'000'000;
/// Its steps for each of our own on its thread.
inline constexpr double kProofShareIfSmall = 2, kProofShare = 0.05, kNearShare = 0.02, kNearWinnerWeight = 10,
                        kShareFactorIfNotAlone = 5;
/// In its deterministic seconds.
inline constexpr double kFirstProof = 0.005, kFirstProofIfSmallAndNotAlone = 1, kNearEffort = 0.007;
inline constexpr int kFirstFreed = 40, kLeastFreed = 10, kFreedGrowthDivisor = 8, kByJobsOdds = 4;
}  // namespace free_turns

namespace conflict {
inline constexpr double kShareForOneQuestion = 0.2;
/// In the search for a smaller conflict than the first.
inline constexpr int kMostQuestions = 300;
inline constexpr std::int64_t kMostEffortToMeet = 200'000'000;
}  // namespace conflict

namespace advice {
/// A ruled result is set beside a whole search for chosen times, if that is this small and this quick.
inline constexpr int kMostJobsToSearch = 8;
inline constexpr std::int64_t kSearchSteps = 3'000'000, kRetimeSteps = 300'000, kMostTasks = 50'000;
/// The time that the search leaves for it, and at most this part of all.
inline constexpr std::chrono::microseconds kLeastTime{20'000}, kTimePerTask{5};
inline constexpr int kMostShareDivisor = 10;
}  // namespace advice

namespace risk {
/// So many parts of operations are timed under any limit, and so many between two looks at the clock.
inline constexpr std::int64_t kLeastParts = 2'000'000, kPartsPerLook = 20'000;
/// What the search leaves for each operation and each estimate in each run, up to half of its time.
inline constexpr std::chrono::nanoseconds kTimePerOperation{100};
inline constexpr int kOperationsToSortARun = 3;
inline constexpr std::size_t kMostDrivers = 5;
/// A driver explains at least this share, and this many times what chance would.
inline constexpr double kLeastShare = 0.01, kChanceFactor = 16;
}  // namespace risk

namespace front {
/// A front is first sketched by this many quick searches, each with a share of what is left of the budget.
inline constexpr int kSketchPoints = 8;
inline constexpr double kSketchShare = 0.06;
inline constexpr std::int64_t kSketchStepsPerTaskAndJob = 2000, kMostSketchSteps = 2'000'000'000;
/// A shorter straight piece is walked step by step.
inline constexpr std::int64_t kFewestStepsToLeap = 4;
}  // namespace front

namespace comparison {
inline constexpr double kShareForNamedPlan = 0.5, kShareForEachMethod = 0.15;
/// On so small a model a sorting rule takes no time worth saving.
inline constexpr int kMostOperationsToTryAnyway = 10'000;
}  // namespace comparison

namespace rehire {
/// With more gaps than make this many pairs, a hire is only tried from nearby ones, and from the last hire's own.
inline constexpr int kMostPairs = 250'000, kLeastReach = 8;
}  // namespace rehire

namespace split {
/// Network simplex cannot be interrupted, and slows down with many jobs. It takes only problems that are quick.
inline constexpr std::int64_t kMostJobsForSimplex = 2000, kMostArcsForSimplex = 200'000;
}  // namespace split

namespace checker {
/// Past either count of listed windows, in one stretch or in all, a stretch is only checked to be long enough.
inline constexpr std::int64_t kMostWindowsInStretch = 1000, kMostWindowsInAll = 5'000'000;
inline constexpr std::int64_t kMostLengthsToCover = 20'000;
}  // namespace checker

}  // namespace shopc::tuning
