#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/rerun.hpp"
#include "cli/shared_options.hpp"
#include "cli/tracing.hpp"
#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "formats/readers/detect.hpp"
#include "guarding/solve.hpp"
#include "render/figure.hpp"
#include "render/picture_file.hpp"
#include "render/replay_page.hpp"
#include "results/guards_file.hpp"
#include "results/stored_json.hpp"
#include "support/atomic_file.hpp"

namespace coopguard {
namespace {

constexpr const char* usual_layers = "polygon,triangulation,channels,guards,witness";
constexpr const char* bare_layers = "polygon,guards";

FigureOptions figure_options(const Arguments& arguments, bool is_bare) {
  std::string list = arguments.text(flag::layers).value_or(is_bare ? bare_layers : usual_layers);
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
  if (!arguments.has(flag::layers) && arguments.has(flag::round)) options.layers.emplace("work");
  if (!arguments.has(flag::layers) && arguments.has(flag::guards))
    options.layers.emplace("witness");
  constexpr std::uint64_t narrowest = 100;
  constexpr std::uint64_t widest = 30'000;
  options.width = arguments.count(flag::width, narrowest, widest).value_or(0);
  options.legend = arguments.has(flag::legend);
  options.viewer = arguments.count(flag::view).value_or(0);
  return options;
}

std::array<RationalPoint, 2> crop_in(std::string_view text, const Frame& frame) try {
  const std::vector<std::string_view> numbers = split_at(text, ',');
  if (numbers.size() != 4)
    throw InputError(fmt::format("expected X0,Y0,X1,Y1, found {}", excerpt(text)));
  const RationalPoint low = frame.to_grid(parse_point(numbers[0], numbers[1]));
  const RationalPoint high = frame.to_grid(parse_point(numbers[2], numbers[3]));
  const auto is_length = [](double length) { return length > 1e-9 && length < 1e30; };
  if (!is_length(high.approximate_x() - low.approximate_x()) ||
      !is_length(high.approximate_y() - low.approximate_y()))
    throw InputError("X0 must be less than X1, and Y0 less than Y1, on the scale of the polygon");
  return {low, high};
} catch (const InputError& error) {
  throw InputError(fmt::format("--crop: {}", error.what()));
}

Trace open_trace(std::string_view text, std::optional<std::uint64_t> round = {}) {
  Trace trace = read_trace(text, round);
  if (trace.cut_short) notify("the trace was cut short; it is shown up to where it ends");
  if (round > trace.rounds)
    throw InputError(fmt::format("--round: the run has {}", counted(trace.rounds, "round")));
  return trace;
}

/// What is to be drawn: a trace, a result, or else a bare polygon.
class Subject {
 public:
  explicit Subject(const Arguments& arguments)
      : arguments_(arguments), path_(arguments.required(operand::run)) {
    located([&] {
      text_ = read_bytes(path_);
      if (!detect_binary_format(text_).empty()) return;
      text_ = decode_text(std::move(text_));
      is_trace_ = looks_like_trace(text_);
      if (is_trace_ || text_.find(result_format.name) == text_.npos ||
          !trim(text_).starts_with('{'))
        return;
      result_.emplace(parse_possible_result(text_));
      if (!is_result(result_->root())) result_.reset();
    });
    for (const ReadOption& option : read_options) {
      if (!is_bare() && arguments.has(ParameterName(option.flag)))
        throw InputError(fmt::format(
            "{} is for a polygon file; a run keeps its polygon as it was read", option.flag));
    }
  }

  bool is_bare() const { return !is_trace_ && !result_; }

  Trace trace(std::optional<std::uint64_t> round) const {
    return located([&] {
      if (is_bare())
        throw InputError(
            "it is neither a result nor a trace, so it has no rounds; render it to .svg");
      if (is_trace_) return open_trace(text_, round);
      if (is_centralized(result_->root()))
        throw InputError("a centralized solution has no rounds to replay; render it to .svg");
      return open_trace(trace_of_result(result_->root(), scene_of_result(result_->root())), round);
    });
  }

  Scene scene(const FigureOptions& options) const {
    const std::optional<std::uint64_t> round = arguments_.count(flag::round);
    if (round || is_trace_ ||
        (result_ && options.layers.contains("work") && !is_centralized(result_->root())))
      return trace(round).scene;
    if (is_bare()) return bare_scene(options);
    return located([&] {
      Scene scene = scene_of_result(result_->root());
      if (needs_triangles(options)) scene.triangles = triangles_of_result(result_->root(), scene);
      return scene;
    });
  }

 private:
  template <class Work>
  std::invoke_result_t<Work> located(Work work) const {
    try {
      return work();
    } catch (const InputError& error) {
      throw InputError(path_ + ": " + error.what());
    }
  }

  Scene bare_scene(const FigureOptions& options) const {
    const ReadOptions reading =
        with_reading_flags(arguments_, hint_argument(arguments_, flag::start));
    Scene scene{located([&] { return parse_polygon(text_, reading, path_); }), ""};
    announce_reading(arguments_, path_, scene.file, {flag::out});
    scene.title = title_of(scene.file, path_);
    if (needs_triangles(options))
      scene.triangles = solve(scene.file.gallery, Channels::without).triangles;
    return scene;
  }

  const Arguments& arguments_;
  std::string path_;
  std::string text_;
  bool is_trace_ = false;
  std::optional<JsonDocument> result_;
};

std::string figure_from(const Arguments& arguments) {
  const Subject subject(arguments);
  FigureOptions options = figure_options(arguments, subject.is_bare());
  Scene scene = subject.scene(options);
  if (const auto crop = arguments.text(flag::crop)) options.crop = crop_in(*crop, scene.file.frame);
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
  const std::string kind = std::filesystem::path(path).extension();
  if (kind == ".html") {
    for (const ParameterName option : {flag::layers, flag::view, flag::guards, flag::round,
                                       flag::crop, flag::width, flag::legend}) {
      if (arguments.has(option))
        throw InputError(fmt::format("{} is for figures alone", option.text));
    }
    out.write(replay_page(Subject(arguments).trace(std::nullopt)));
  } else if (kind == ".svg" || out.is_standard_output()) {
    out.write(figure_from(arguments));
  } else if (kind == ".pdf" || kind == ".png") {
    out.write(converted_figure(figure_from(arguments), kind.substr(1)));
  } else {
    throw InputError(fmt::format(
        "cannot tell what to write to {}: its name must end in .svg, .pdf, .png or .html", path));
  }
  return Exit::done;
}

}  // namespace

Command render_command() {
  std::vector<Parameter> parameters = reading_a_polygon(
      {{flag::out, "FILE", "A name that ends in .svg, .pdf, .png or .html (required)", true},
       {flag::layers, "A,B,...",
        fmt::format("Any of {};\nby default {}", fmt::join(layer_names(), ","), usual_layers)},
       {flag::round, "N", "Draw the run as it stands after this round"},
       {flag::crop, "X0,Y0,X1,Y1", "Draw only this rectangle"},
       {flag::width, "PIXELS", "At 96 to the inch; by default the longer side has about 1000"},
       {flag::legend, "", "Say below the figure what its marks mean"},
       {flag::view, "N", "Show what guard N sees, counting from 0"},
       {flag::guards, "FILE", "Draw and verify these guards in place of the run's"},
       selecting_start_parameter()});
  parameters.front() = {operand::run, "", "A result, a trace, or a polygon file"};
  return {"render", "Draw a polygon or a run as a figure, or as a page that replays it", parameters,
          "Examples:\n  coopguard render result.json --layers polygon,triplets,guards --legend "
          "--out figure.pdf\n"
          "  coopguard render run.trace --out replay.html",
          render};
}

}  // namespace coopguard
