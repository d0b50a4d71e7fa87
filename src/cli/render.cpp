#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/rerun.hpp"
#include "formats/lines.hpp"
#include "render/figure.hpp"
#include "render/replay_page.hpp"
#include "results/guards_file.hpp"
#include "results/stored_json.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {
namespace {

constexpr const char* usual_layers = "polygon,triangulation,channels,guards,witness";

FigureOptions figure_options(const Arguments& arguments) {
  std::string list = arguments.text(flag::layers).value_or(usual_layers);
  std::ranges::replace(list, ',', ' ');
  const std::vector<std::string_view> known = layer_names();
  FigureOptions options;
  for (const std::string_view layer : words_of(list, list.size())) {
    if (std::ranges::count(known, layer) == 0)
      throw InputError(
          fmt::format("--layers: {} is none of {}", excerpt(layer), fmt::join(known, ", ")));
    options.layers.emplace(layer);
  }
  if (arguments.has(flag::view)) options.layers.emplace("view");
  options.viewer = arguments.count(flag::view).value_or(0);
  return options;
}

Trace open_trace(std::string_view text) {
  Trace trace = read_trace(text);
  if (trace.cut_short) notify("the trace was cut short; it is shown up to where it ends");
  return trace;
}

JsonValue result_in(const JsonDocument& document) {
  if (!is_result(document.root())) throw InputError("it is neither a result nor a trace");
  return document.root();
}

std::string page_from(std::string_view text) {
  if (looks_like_trace(text)) return replay_page(open_trace(text));
  const JsonDocument document = parse_possible_result(text);
  const JsonValue result = result_in(document);
  if (is_centralized(result))
    throw InputError("a centralized solution has no rounds to replay; render it to .svg");
  return replay_page(read_trace(trace_of_result(result, scene_of_result(result))));
}

Scene scene_from(std::string_view text, const FigureOptions& options) {
  if (looks_like_trace(text)) return open_trace(text).scene;
  const JsonDocument document = parse_possible_result(text);
  const JsonValue result = result_in(document);
  Scene scene = scene_of_result(result);
  if (needs_triangles(options)) scene.triangles = triangles_of_result(result, scene);
  return scene;
}

std::string figure_from(const Arguments& arguments) {
  const FigureOptions options = figure_options(arguments);
  Scene scene = parse_file(arguments.required(operand::run),
                           [&](std::string_view text) { return scene_from(text, options); });
  if (arguments.has(flag::guards)) {
    scene.guards = parse_file(arguments.required(flag::guards), parse_guards).points;
    for (RationalPoint& guard : scene.guards) guard = scene.file.frame.to_grid(guard);
  }
  if (options.layers.contains("view") && options.viewer >= scene.guards.size()) {
    throw InputError(fmt::format("--view: there are {}, numbered from 0",
                                 counted(scene.guards.size(), "guard")));
  }
  return figure_svg(scene, options);
}

Exit render(const Arguments& arguments, const Launch& /*launch*/) {
  const std::string& path = arguments.required(flag::out);
  const AtomicFile out(path, arguments.required(operand::run));
  if (path.ends_with(".html")) {
    for (const ParameterName option : {flag::layers, flag::view, flag::guards}) {
      if (arguments.has(option))
        throw InputError(fmt::format("{} is for .svg figures alone", option.text));
    }
    out.write(parse_file(arguments.required(operand::run), page_from));
  } else if (path.ends_with(".svg") || out.is_standard_output()) {
    out.write(figure_from(arguments));
  } else {
    throw InputError(
        fmt::format("cannot tell what to write to {}: its name must end in .svg or .html", path));
  }
  return Exit::done;
}

}  // namespace

Command render_command() {
  return {"render",
          "Draw a run as a figure, or as a page that replays it",
          {{operand::run, "", "A result file or a trace"},
           {flag::out, "FILE", "A name that ends in .svg or .html (required)", true},
           {flag::layers, "A,B,...",
            fmt::format("Any of {};\nby default {}", fmt::join(layer_names(), ","), usual_layers)},
           {flag::view, "N", "Show what guard N sees, counting from 0"},
           {flag::guards, "FILE", "Draw and verify these guards in place of the run's"}},
          "Examples:\n  coopguard render result.json --layers polygon,triplets,guards --out "
          "figure.svg\n"
          "  coopguard render run.trace --out replay.html",
          render};
}

}  // namespace coopguard
