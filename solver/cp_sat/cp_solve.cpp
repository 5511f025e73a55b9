#include "cp_sat/cp_solve.hpp"

#include <dlfcn.h>
#include <link.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <protozero/pbf_reader.hpp>
#include <protozero/pbf_writer.hpp>

#include "cp_sat/fields.hpp"

namespace shopc {
namespace {

struct Library {
  void* (*new_environment)();
  void (*destroy_environment)(void*);
  void (*stop)(void*);
  void (*solve)(void*, const void* model, int model_size, const void* parameters, int parameters_size,
                void** answer, int* answer_size);
};

/// The program or shared library that holds this code.
std::filesystem::path own_file() {
  Dl_info info{};
  link_map* module = nullptr;
  dladdr1(reinterpret_cast<void*>(&has_cp_sat), &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP);
  const bool is_program = module == nullptr || *module->l_name == '\0';
  std::error_code ignored;
  return std::filesystem::canonical(is_program ? "/proc/self/exe" : module->l_name, ignored);
}

std::vector<std::filesystem::path> places_to_look() {
  if (const char* named = std::getenv("SHOPC_CP_SAT"); named != nullptr && *named != '\0') {
    if (std::string_view(named) == "none") return {};
    return {named};
  }
  const std::filesystem::path file = own_file();
  if (file.empty()) return {};
  std::vector<std::filesystem::path> places;
  std::error_code ignored;
  for (const char* folder : {"cp-sat", "shopc", SHOPC_CP_SAT_FROM_PROGRAM})
    if (const auto place = file.parent_path() / folder / "libortools.so.9"; std::filesystem::exists(place, ignored))
      places.push_back(place);
  return places;
}

/// If it fails, dlerror() says why.
std::optional<Library> load_from(const std::filesystem::path& path) {
  void* handle = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  Library library{};
  const auto find = [&]<class Function>(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(dlsym(handle, name));
    return function != nullptr;
  };
  const bool is_whole = handle != nullptr && find(library.new_environment, "SolveCpNewEnv") &&
                        find(library.destroy_environment, "SolveCpDestroyEnv") &&
                        find(library.stop, "SolveCpStopSearch") && find(library.solve, "SolveCpInterruptible");
  return is_whole ? std::optional(library) : std::nullopt;
}

/// The reason goes into reports, which hold no absolute paths.
std::string without_folders(std::string text) {
  for (std::size_t first = text.find('/'); first != std::string::npos; first = text.find('/', first))
    text.erase(first, text.rfind('/', text.find_first_of(":)", first)) + 1 - first);
  return text;
}

struct Loading {
  std::optional<Library> library;
  std::string first_failure;
};

Loading load() {
  Loading loading;
  for (const std::filesystem::path& path : places_to_look()) {
    if ((loading.library = load_from(path))) return {loading.library, {}};
    if (const char* reason = dlerror(); reason != nullptr && loading.first_failure.empty())
      loading.first_failure = without_folders(reason);
  }
  return loading;
}

const Loading& loading() {
  static const Loading kLoading = load();
  return kLoading;
}

const std::optional<Library>& library() { return loading().library; }

std::string parameter_bytes(const CpSettings& settings) {
  namespace of = field::SatParameters;
  std::string bytes;
  protozero::pbf_writer writer(bytes);
  writer.add_int32(of::kNumWorkers, 1);
  writer.add_bool(of::kCatchSigintSignal, false);
  writer.add_int32(of::kRandomSeed, settings.seed);
  writer.add_double(of::kMaxDeterministicTime, settings.effort);
  writer.add_int32(of::kLinearizationLevel, settings.uses_linear_relaxation ? 1 : 0);
  writer.add_int32(of::kCpModelProbingLevel, 0);
  // In 9.15, the presolve's rules on inclusion add up coefficients in 32 bits, and can so cut off the optimum
  // (google/or-tools#5293). The search checks its own sums beforehand, so large numbers go to it unchanged.
  writer.add_int64(of::kPresolveInclusionWorkLimit, 0);
  writer.add_bool(of::kCpModelPresolve, !settings.has_large_numbers);
  if (settings.branches_on_orders) {
    writer.add_bool(of::kUseSatInprocessing, false);
    writer.add_bool(of::kUseStrongPropagationInDisjunctive, true);
    writer.add_bool(of::kUseDynamicPrecedenceInDisjunctive, true);
    writer.add_bool(of::kUsePrecedencesInDisjunctiveConstraint, false);
  }
  return bytes;
}

CpAnswer read_answer(const char* bytes, int size) {
  namespace of = field::CpSolverResponse;
  CpAnswer answer;
  for (protozero::pbf_reader reader(bytes, size); reader.next();) {
    switch (reader.tag()) {
      case of::kStatus:
        answer.status = static_cast<CpAnswer::Status>(reader.get_enum());
        break;
      case of::kSolution:
        for (const std::int64_t value : reader.get_packed_int64()) answer.solution.push_back(value);
        break;
      case of::kBestObjectiveBound:
        answer.bound = reader.get_double();
        break;
      case of::kDeterministicTime:
        answer.effort = reader.get_double();
        break;
      default:
        reader.skip();
    }
  }
  return answer;
}

CpAnswer run_solver(void* environment, const std::string& model, const std::string& parameters) {
  void* bytes = nullptr;
  int size = 0;
  library()->solve(environment, model.data(), static_cast<int>(model.size()), parameters.data(),
                   static_cast<int>(parameters.size()), &bytes, &size);
  const std::unique_ptr<void, decltype(&std::free)> owner(bytes, &std::free);
  return read_answer(static_cast<const char*>(bytes), size);
}

}  // namespace

bool has_cp_sat() { return library().has_value(); }
const std::string& cp_sat_load_failure() { return loading().first_failure; }

CpSolve::CpSolve(std::string model, const CpSettings& settings)
    : environment_(library()->new_environment()),
      answer_(
          std::async(std::launch::async, run_solver, environment_, std::move(model), parameter_bytes(settings))) {}

CpSolve::~CpSolve() {
  if (answer_.valid()) {
    stop();
    answer_.wait();
  }
  library()->destroy_environment(environment_);
}

void CpSolve::stop() { library()->stop(environment_); }

}  // namespace shopc
