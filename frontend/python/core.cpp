// The public C++ interface as shopc._core. Rows cross as plain tuples, and the Python package gives them names.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "shopc/shopc.hpp"

namespace {

namespace py = pybind11;
using shopc::Answer;
using shopc::Notice;
using shopc::Shop;

struct StopFlag {
  std::atomic<bool> is_set = false;
};

/// A message may name a file, and a file's name need not be UTF-8.
py::object lenient_text(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

py::tuple place_row(const Notice::Place& place) {
  return py::make_tuple(lenient_text(place.file), place.line, place.column, place.end_line, place.end_column);
}

py::list notice_rows(const std::vector<Notice>& notices) {
  py::list rows;
  for (const Notice& notice : notices) {
    py::object place = py::none(), fix = py::none();
    if (notice.place) place = place_row(*notice.place);
    if (notice.fix) fix = py::make_tuple(place_row(notice.fix->place), notice.fix->replacement);
    rows.append(py::make_tuple(static_cast<int>(notice.level), notice.code, lenient_text(notice.text), place, fix,
                               notice_rows(notice.notes)));
  }
  return rows;
}

py::tuple row_of(const Answer::Hire& hire) {
  return py::make_tuple(hire.machine, hire.copy, hire.hired, hire.returned, hire.cost, hire.hired_at,
                        hire.returned_at, hire.bill);
}
py::tuple row_of(const Answer::Activity& run) {
  return py::make_tuple(run.job, run.machine, run.copy, run.start, run.end, run.start_at, run.end_at);
}
py::tuple row_of(const Answer::Alternative& plan) {
  return py::make_tuple(plan.method, plan.route, plan.sequence, plan.rental_cost, plan.makespan, plan.value,
                        plan.finish_at, plan.is_feasible);
}
py::list row_of(const std::vector<Answer::Held>& things) {
  py::list rows;
  for (const auto& [name, amount, copies] : things) rows.append(py::make_tuple(name, amount, copies));
  return rows;
}
py::tuple row_of(const Answer::Overtime& shift) {
  return py::make_tuple(shift.machine, shift.start, shift.end, shift.cost, shift.start_at, shift.end_at);
}
py::tuple row_of(const Answer::Spread& spread) {
  return py::make_tuple(spread.mean, spread.p50, spread.p90, spread.p99);
}

py::tuple row_of(const Answer::Metrics& all) {
  return py::make_tuple(all.rental_cost, all.makespan, all.waiting, all.flow_time, all.tardiness, all.late_jobs,
                        all.max_tardiness, all.operating_cost);
}

py::tuple row_of(const Answer::Scenario& row) {
  return py::make_tuple(row.name, row.statement, static_cast<int>(row.outcome), row.objective, row.value,
                        row.lower_bound, row_of(row.metrics));
}

py::tuple row_of(const Answer::Cause& cause) {
  return py::make_tuple(static_cast<int>(cause.kind), row_of(cause.span), cause.text);
}

py::tuple row_of(const Answer::Float& slack) { return py::make_tuple(slack.time, slack.decides_finish); }

py::object row_of(const std::optional<Answer::Activity>& span) {
  return span ? py::object(row_of(*span)) : py::none();
}

py::object changes_row(const Answer& answer) {
  const std::optional<Answer::Changes> changes = answer.changes();
  if (!changes) return py::none();
  py::list bookings, moved;
  for (const auto& [kind, is_overtime, was, is] : changes->bookings)
    bookings.append(py::make_tuple(static_cast<int>(kind), is_overtime, row_of(was), row_of(is)));
  for (const auto& [was, is] : changes->moved) moved.append(py::make_tuple(row_of(was), row_of(is)));
  return py::make_tuple(bookings, moved, changes->newly_late);
}

py::object promise_row(const Answer& answer) {
  const std::optional<Answer::Promise> promise = answer.promise();
  if (!promise) return py::none();
  return py::make_tuple(promise->job, promise->end, promise->lower_bound, promise->end_at,
                        promise->rests_on_replan);
}

template <auto kItems>
py::list rows_of(const Answer& answer) {
  py::list rows;
  for (const auto& item : (answer.*kItems)()) rows.append(row_of(item));
  return rows;
}

/// A large plan takes long to write, so other threads run meanwhile.
template <auto kWrite, class... Arguments>
py::bytes written(const Answer& answer, const Arguments&... arguments) {
  std::string bytes;
  {
    const py::gil_scoped_release released;
    bytes = (answer.*kWrite)(arguments...);
  }
  return bytes;
}

template <class... Arguments>
void raise_error(const char* name, const py::object& text, const Arguments&... arguments) {
  const py::object type = py::module_::import("shopc._errors").attr(name);
  PyErr_SetObject(type.ptr(),
                  type(py::module_::import("shopc._spelling").attr("in_python")(text), arguments...).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr error) {
  try {
    if (error) std::rethrow_exception(error);
  } catch (const shopc::DetailedInputError& input) {
    const py::object notices =
        py::module_::import("shopc._errors").attr("diagnostics_of")(notice_rows(input.notices()));
    raise_error("InputError", lenient_text(input.what()).attr("rstrip")(), notices);
  } catch (const shopc::UsageError& usage) {
    raise_error("UsageError", lenient_text(usage.what()));
  }
}

void bind_answer(py::module_& module) {
  py::class_<Answer>(module, "Answer")
      .def("outcome", [](const Answer& answer) { return static_cast<int>(answer.outcome()); })
      .def("reason", &Answer::reason)
      .def("route", &Answer::route)
      .def("sequence", &Answer::sequence)
      .def("objective", &Answer::objective)
      .def("objective_value", &Answer::objective_value)
      .def("lower_bound", &Answer::lower_bound)
      .def("grid", &Answer::grid)
      .def("scope",
           [](const Answer& answer) { return std::pair(answer.scope().chosen_times, answer.scope().overtaking); })
      .def("metrics", [](const Answer& answer) { return row_of(answer.metrics()); })
      .def("scenarios", rows_of<&Answer::scenarios>)
      .def("why", rows_of<&Answer::why>)
      .def("floats", rows_of<&Answer::floats>)
      .def("changes", changes_row)
      .def("promise", promise_row)
      .def("risk",
           [](const Answer& answer) -> py::object {
             const std::optional<Answer::Risk> risk = answer.risk();
             if (!risk) return py::none();
             return py::make_tuple(risk->runs, row_of(risk->rental_cost), row_of(risk->makespan), risk->on_time);
           })
      .def("notices", [](const Answer& answer) { return notice_rows(answer.notices()); })
      .def("hires", rows_of<&Answer::hires>)
      .def("activities", rows_of<&Answer::activities>)
      .def("setups", rows_of<&Answer::setups>)
      .def("held_by_activities", rows_of<&Answer::held_by_activities>)
      .def("held_by_setups", rows_of<&Answer::held_by_setups>)
      .def("overtime", rows_of<&Answer::overtime>)
      .def("bill",
           [](const Answer& answer) {
             const Answer::Bill bill = answer.bill();
             return py::make_tuple(bill.rent, bill.delivery, bill.running, bill.overtime, bill.overhead,
                                   bill.penalties);
           })
      .def("front", rows_of<&Answer::front>)
      .def("comparison", rows_of<&Answer::comparison>)
      .def("summary", written<&Answer::summary>)
      .def("report", written<&Answer::report>)
      .def("json", written<&Answer::json>)
      .def("html", written<&Answer::html>)
      .def("svg", written<&Answer::svg>)
      .def("csv", written<&Answer::csv>)
      .def("ics", written<&Answer::revised_ics, std::string>)
      .def("xlsx", written<&Answer::xlsx>)
      .def("msproject", written<&Answer::msproject>)
      .def("without_prices", &Answer::without_prices);
}

void bind_shop(py::module_& module) {
  using Text = std::optional<std::string>;
  const py::call_guard<py::gil_scoped_release> unlocked;
  py::class_<StopFlag>(module, "StopFlag").def(py::init()).def("set", [](StopFlag& flag) { flag.is_set = true; });
  py::class_<Shop>(module, "Shop")
      .def("notices", [](const Shop& shop) { return notice_rows(shop.notices()); })
      .def("title", [](const Shop& shop) { return lenient_text(shop.title()); })
      .def("jobs", &Shop::jobs)
      .def("machines", &Shop::machines)
      .def("crews", &Shop::crews)
      .def("text", &Shop::text, unlocked)
      .def(
          "solve",
          [](const Shop& shop, const Shop::Arguments& arguments, const StopFlag& stop) {
            return shop.solve_with(arguments, &stop.is_set);
          },
          unlocked);
  module.def(
      "read",
      [](const std::string& name, const Text& text, const Text& jobs, const Shop::Arguments& arguments) {
        return Shop::read({name, text, jobs, arguments});
      },
      unlocked);
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(translate_error);
  bind_answer(module);
  bind_shop(module);
  module.attr("version") = SHOPC_VERSION;
}
