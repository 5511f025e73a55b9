// One run of OR-Tools' CP-SAT, through its C interface. The library is loaded by the first run, since that takes
// longer than most models do.
#pragma once

#include <chrono>
#include <future>
#include <string>
#include <vector>

namespace shopc {

/// Loads the library if it can: from SHOPC_CP_SAT, or from beside this code, or from where it is installed.
bool has_cp_sat();
/// What the system said of a library that is there, or is named, and could not be loaded. Empty if there is none.
const std::string& cp_sat_load_failure();

struct CpSettings {
  /// In CP-SAT's deterministic seconds, so a run that ends by it repeats exactly.
  double effort = 0;
  int seed = 0;
  bool uses_linear_relaxation = true;
  /// It branches on which of two tasks comes first, and not on when one starts.
  bool branches_on_orders = false;
  /// Some sum in the model may pass 32 bits.
  bool has_large_numbers = false;
};

struct CpAnswer {
  /// In the order of CpSolverStatus.
  enum class Status { kUnknown, kInvalid, kFeasible, kInfeasible, kOptimal };
  Status status = Status::kUnknown;
  /// By variable, if it found a solution.
  std::vector<std::int64_t> solution;
  double bound = 0, effort = 0;
};

/// It runs on one thread of its own, and is stopped by its destructor.
class CpSolve {
 public:
  /// has_cp_sat() must be true.
  CpSolve(std::string model, const CpSettings& settings);
  ~CpSolve();
  CpSolve(const CpSolve&) = delete;
  CpSolve& operator=(const CpSolve&) = delete;

  [[nodiscard]] bool ends_within(std::chrono::milliseconds wait) const {
    return answer_.wait_for(wait) == std::future_status::ready;
  }
  void stop();
  /// Waits for the end. Only once.
  CpAnswer take_answer() { return answer_.get(); }

 private:
  void* environment_;
  std::future<CpAnswer> answer_;
};

}  // namespace shopc
