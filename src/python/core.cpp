// The library for Python. Numbers and options cross as text, so that they stay exact, and so that
// the tables of options need no second copy. The package's Python files make that pleasant.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <map>

#include "formats/numbers.hpp"
#include "library/floor_data.hpp"
#include "library/launched.hpp"
#include "library/pictures.hpp"
#include "library/reports.hpp"
#include "options/option.hpp"
#include "results/json_output.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

namespace py = pybind11;

using Keywords = std::map<std::string, std::string>;
using Numbers = std::vector<std::string>;  ///< x, y, x, y, ...

template <class Options>
Options options_from(const Keywords& keywords) {
  Options options;
  for (const auto& [key, text] : keywords) option_named<Options>(key).set_by_flag(options, text);
  return options;
}

/// For each key, what the help calls its value, and its help.
template <class Options>
py::dict table_of() {
  py::dict table;
  for (const OptionInfo& option : options_of<Options>())
    table[py::str(option.key)] = py::make_tuple(option.value, option.help);
  return table;
}

std::vector<RationalPoint> points_from(const Numbers& numbers) {
  std::vector<RationalPoint> points;
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
    points.push_back(parse_point(numbers[i], numbers[i + 1]));
  return points;
}

/// A file's name may be any bytes.
py::str text_from(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "backslashreplace"));
}

/// Makes a call without the GIL. The listener has `notice(text)` and `progress(share, text)`. Once
/// one of those raises, or a signal's handler does, the call is stopped, and that is raised.
template <class Call>
auto with_listener(const py::object& listener, Call call) {
  std::exception_ptr raised;
  const auto in_python = [&](auto work) {
    const py::gil_scoped_acquire gil;
    try {
      if (!raised) work();
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
    }
  };
  Stopwatch since_asked;
  const Context context{
      .on_notice =
          [&](std::string_view text) {
            in_python([&] { listener.attr("notice")(text_from(text)); });
          },
      .on_progress =
          [&](const Progress& progress) {
            in_python([&] { listener.attr("progress")(progress.share, text_from(progress.text)); });
          },
      .stop_requested =
          [&] {
            if (since_asked.seconds() < 0.05) return raised != nullptr;
            since_asked = {};
            in_python([] {
              if (PyErr_CheckSignals() != 0) throw py::error_already_set();
            });
            return raised != nullptr;
          }};
  auto result = [&] {
    const py::gil_scoped_release no_gil;
    return call(context);
  }();
  if (raised) std::rethrow_exception(raised);
  return result;
}

void raise_as_pythons(
    std::exception_ptr error) {  // NOLINT(performance-unnecessary-value-param): pybind11's type.
  const auto raise = [](const char* name, const char* what) {
    PyErr_SetObject(py::module_::import("coopguard._errors").attr(name).ptr(),
                    text_from(what).ptr());
  };
  try {
    if (error) std::rethrow_exception(error);
  } catch (const InputError& bad) {
    raise("InputError", bad.what());
  } catch (const RunFailure& failure) {
    raise("RunFailure", failure.what());
  }
}

using WithoutGil = py::call_guard<py::gil_scoped_release>;

void bind_floors(py::module_& core) {
  py::class_<Floor>(core, "Floor")
      .def("vertex_count", &Floor::vertex_count)
      .def("hole_count", &Floor::hole_count)
      .def("is_exact", &Floor::is_exact)
      .def("notices",
           [](const Floor& floor) {
             py::list notices;
             for (const std::string& notice : floor.notices()) notices.append(text_from(notice));
             return notices;
           })
      .def(
          "rings",
          [](const Floor& floor) {
            std::vector<std::vector<std::array<std::string, 2>>> rings;
            for (const Floor::Ring& ring : floor.rings())
              std::ranges::transform(ring, std::back_inserter(rings.emplace_back()), to_fractions);
            return rings;
          },
          WithoutGil())
      .def(
          "to_json", [](const Floor& floor) { return floor_json(floor.data()); }, WithoutGil());

  core.def(
      "read",
      [](const std::string& path, const Keywords& keywords) {
        return read_polygon(path, options_from<ReadOptions>(keywords));
      },
      WithoutGil());
  core.def(
      "parse",
      [](std::string text, const Keywords& keywords) {
        return floor_in_text(std::move(text), options_from<ReadOptions>(keywords));
      },
      WithoutGil());
  core.def(
      "build",
      [](const Numbers& outer, const std::vector<Numbers>& holes, const Keywords& keywords) {
        std::vector<Floor::Ring> rings;
        std::ranges::transform(holes, std::back_inserter(rings), points_from);
        return Floor(points_from(outer), std::move(rings), options_from<ReadOptions>(keywords));
      },
      WithoutGil());
  core.def(
      "generate",
      [](const std::string& family, const Keywords& keywords) {
        return generate(family, options_from<GenerateOptions>(keywords));
      },
      WithoutGil());
  core.def(
      "restore", [](const std::string& text) { return stored_floor(text); }, WithoutGil());
}

void bind_guards(py::module_& core) {
  py::class_<Result>(core, "Result")
      .def("verified", &Result::verified)
      .def(
          "to_json", [](const Result& result) { return to_json(result); }, WithoutGil());

  core.def("solve", [](const Floor& floor, const Keywords& keywords, const py::object& listener) {
    return with_listener(listener, [&](const Context& context) {
      return solve(floor, options_from<SolveOptions>(keywords), context);
    });
  });
  core.def("run", [](const Floor& floor, const Keywords& keywords, const py::object& listener) {
    return with_listener(
        listener, [&](const Context& context) -> std::variant<std::string, Result> {
          const auto options = options_from<RunOptions>(keywords);
          if (std::optional<std::string> text = run_on_launched_ranks(floor, options, context))
            return *text;
          return Result(run(floor, options, context));  // Its file has the rest.
        });
  });
  core.def("end_ranks", end_launched_ranks, WithoutGil());
  core.def("verify", [](const Floor& floor, const Numbers& guards, const Keywords& keywords,
                        const py::object& listener) {
    return with_listener(listener, [&](const Context& context) {
      return verdict_json(floor.data().frame,
                          report_of_verify(floor, points_from(guards),
                                           options_from<VerifyOptions>(keywords), context));
    });
  });
}

void bind_views(py::module_& core) {
  py::class_<LookResult>(core, "Look")
      .def("to_json", look_json)
      .def("xy", [](const LookResult& seen) {
        std::vector<std::pair<double, double>> corners;
        for (const Corner& corner : seen.visibility_polygon)
          corners.emplace_back(corner.point.approximate_x(), corner.point.approximate_y());
        return corners;
      });

  core.def("look", [](const Floor& floor, const Numbers& eyes, const Keywords& keywords,
                      const py::object& listener) {
    return with_listener(listener, [&](const Context& context) {
      const auto options = options_from<LookOptions>(keywords);
      std::vector<LookResult> looks;
      for (const RationalPoint& eye : points_from(eyes)) {
        if (context.stop_requested()) break;
        looks.push_back(look(floor, eye, options, context));
      }
      return looks;
    });
  });
  core.def(
      "figure_of_floor",
      [](const Floor& floor, const Numbers& guards, const Keywords& keywords) {
        return figure(floor, options_from<FigureOptions>(keywords), points_from(guards));
      },
      WithoutGil());
  core.def("picture_of_result", [](const std::string& result, bool is_a_replay,
                                   const Keywords& keywords, const py::object& listener) {
    return with_listener(listener, [&](const Context& context) {
      return Subject(result, context)
          .picture(is_a_replay ? PictureKind::html : PictureKind::svg,
                   options_from<FigureOptions>(keywords), std::nullopt);
    });
  });
}

}  // namespace
}  // namespace coopguard

PYBIND11_MODULE(_core, core) {
  using namespace coopguard;
  using namespace pybind11::literals;
  core.attr("version") = COOPGUARD_VERSION;
  core.attr("options") =
      py::dict("read"_a = table_of<ReadOptions>(), "generate"_a = table_of<GenerateOptions>(),
               "solve"_a = table_of<SolveOptions>(), "run"_a = table_of<RunOptions>(),
               "verify"_a = table_of<VerifyOptions>(), "look"_a = table_of<LookOptions>(),
               "figure"_a = table_of<FigureOptions>());
  py::register_local_exception_translator(raise_as_pythons);
  bind_floors(core);
  bind_guards(core);
  bind_views(core);
}
