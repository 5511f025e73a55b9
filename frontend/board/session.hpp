// All that the board knows: the plan that stands, how it came about, and the search that is under way. One thread
// does what the planner asks, in order, and any other may look.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

#include "board/input_files.hpp"
#include "shopc/shopc.hpp"

namespace shopc::board {

class Session {
 public:
  struct Plan {
    /// Each plan that is shown has a higher one.
    int number = 0;
    Answer answer;
    std::string page;
  };
  struct View {
    /// Null until there is one.
    std::shared_ptr<const Plan> plan;
    bool is_searching = false, can_undo = false, has_edits = false;
    /// What came of the last thing that was asked, and whether that was refused.
    std::string news;
    bool is_refusal = false;
    /// As the command line prints them. While there are errors, the plan is the last good one.
    std::string errors, warnings;
    Shop::Survey survey;
    /// The page of the last scenario that was tried on this plan, and how many have been on any.
    std::shared_ptr<const std::string> scenario;
    int scenario_count = 0;
  };

  /// The arguments are the command's, each with its value after "=". It begins to plan at once.
  Session(std::string file, Shop::Arguments arguments);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  [[nodiscard]] View view() const;
  /// A page may show one that has since been bettered. Null if it is too old.
  [[nodiscard]] std::shared_ptr<const Plan> plan_numbered(int number) const;

  /// It is made to the plan that stands when its turn comes. `deed` describes it.
  void edit(const Answer::Edit& edit, const std::string& deed);
  void set_now(const std::string& now);
  void set_columns(const std::string& columns);
  void try_scenario(const std::string& statements);
  void close_scenario();
  void search_longer();
  /// Drops all pins and progress.
  void start_afresh();
  void undo();
  void stop();
  void look_at_files();

 private:
  /// What the planner has said on the board, beside the command line.
  struct Wishes {
    /// Whether the plan is replanned, and not only started from.
    bool has_edits = false;
    std::optional<std::string> now{}, columns{};
  };
  struct Attempt {
    /// If going on fails, the input has errors. A move or an undo that fails is refused, and changes nothing.
    enum class Kind { kGoingOn, kMove, kUndo };

    Wishes wishes;
    /// To go on from, if there is one.
    std::optional<std::string> table;
    std::string deed{};
    Kind kind = Kind::kGoingOn;
    std::optional<std::string> time_limit{};
  };
  struct Before {
    Wishes wishes;
    Answer answer;
    int saves = 0;
  };

  void post(std::function<void()> task);
  void work();
  void change(const std::function<void(View&)>& how);
  [[nodiscard]] Attempt going_on(std::string deed) const;
  [[nodiscard]] Shop::Input input_for(const Wishes& wishes) const;
  /// What a file now says itself takes the place of what was said on the board. Returns sentences that say so.
  std::string yield_to_files();
  /// It brings the view's survey and the watched files up to date.
  Shop::Input surveyed_input(const Wishes& wishes);
  [[nodiscard]] Shop read(const Attempt& attempt, const MemoryFile& table, const Shop::Arguments& further);
  [[nodiscard]] Shop::Arguments solving_arguments(const Attempt& attempt, const MemoryFile& table) const;
  void make(const Attempt& attempt);
  void search(const Attempt& attempt);
  void show(const Answer& answer, std::string news);
  void refuse(const std::string& why);
  void fail(const Attempt& attempt, const std::string& why);

  const std::string file_;
  const Shop::Arguments arguments_;

  /// Only the working thread uses these.
  Wishes wishes_;
  /// Of the input alone, without the wishes.
  Shop::Survey own_survey_;
  /// The pins that were dropped while the input had no plan: it may take several to give it one.
  std::vector<Answer::Edit> dropped_pins_;
  std::vector<Before> undos_;
  int saves_ = 0;

  mutable std::mutex mutex_;
  std::condition_variable has_task_;
  std::deque<std::function<void()>> tasks_;
  View view_;
  std::deque<std::shared_ptr<const Plan>> recent_;
  FileWatcher watcher_;
  /// A search gives way to the next task only once it has a plan, or the planner's move would be lost.
  bool may_give_way_ = false, is_closing_ = false;
  std::atomic<bool> stops_ = false;
  std::thread worker_;
};

}  // namespace shopc::board
