// A programme as a task list or a project file has it: tasks under summaries, linked by their places in it. Its
// times and dates are already written as the language writes them.
#pragma once

#include "base/index.hpp"
#include "base/quantity.hpp"
#include "diagnostics/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace shopc {

struct Outline {
  struct Resource {
    ast::Token name;
    /// How many there are, if the file says.
    std::optional<double> count{};
    std::vector<ast::Clause> properties{};
  };
  struct Need {
    int resource = 0;
    double amount = 1;
  };
  struct Link {
    int from = 0;
    bool is_from_start = false, is_to_finish = false;
    /// As in "+ 2 d elapsed", or empty.
    std::string lag{};
  };
  struct Task {
    ast::Token name;
    std::string id{};

    int parent = kNone;
    bool is_summary = false;
    /// Each is empty if there is none. A summary's dates hold for those of its tasks that have none of their own.
    std::string takes{}, calendar{}, release{}, due{}, deadline{};
    std::vector<Need> needs{};
    std::vector<Link> links{};
  };

  std::vector<Resource> resources;
  std::vector<Task> tasks;
};

/// A job's name gains its id if another has the same, and a summary's those of the summaries above it.
void make_names_unique(Outline& outline, ast::File& file);

/// Makes a job of each task that is no summary, and declares the resources that they need.
void write_outline(const Outline& outline, ast::File& file, ast::Table& table, Diagnostics& diagnostics);

}  // namespace shopc
