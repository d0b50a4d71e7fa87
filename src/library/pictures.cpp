#include "library/pictures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <iterator>

#include "formats/readers/detect.hpp"
#include "guarding/solve.hpp"
#include "library/caller.hpp"
#include "library/floor_data.hpp"
#include "library/rerun.hpp"
#include "library/tracing.hpp"
#include "options/option.hpp"
#include "render/picture_file.hpp"
#include "render/replay_page.hpp"
#include "results/stored_json.hpp"
#include "results/stored_options.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

std::set<std::string, std::less<>> layers_for(const FigureOptions& options, std::string_view usual,
                                              bool has_guards) {
  std::set<std::string, std::less<>> layers;
  if (options.view) layers.emplace("view");
  if (!options.layers) {
    for (const std::string_view layer : split_at(usual, ',')) layers.emplace(layer);
    if (options.round) layers.emplace("work");
    if (has_guards) layers.emplace("witness");
    return layers;
  }
  const std::vector<std::string_view> known = layer_names();
  for (const std::string& layer : *options.layers) {
    if (std::ranges::count(known, layer) == 0)
      throw InputError(
          fmt::format("--layers: {} is none of {}", excerpt(layer), fmt::join(known, ", ")));
    layers.insert(layer);
  }
  return layers;
}

std::array<RationalPoint, 2> crop_on_grid(const std::array<RationalPoint, 2>& corners,
                                          const Frame& frame) {
  const RationalPoint low = frame.to_grid(corners[0]);
  const RationalPoint high = frame.to_grid(corners[1]);
  const auto is_length = [](double length) { return length > 1e-9 && length < 1e30; };
  if (!is_length(high.approximate_x() - low.approximate_x()) ||
      !is_length(high.approximate_y() - low.approximate_y()))
    throw InputError(
        "--crop: X0 must be less than X1, and Y0 less than Y1, on the scale of the polygon");
  return {low, high};
}

}  // namespace

template <class Work>
auto Subject::located(Work work) const {
  try {
    return work();
  } catch (const InputError& error) {
    if (path_.empty()) throw;
    throw InputError(path_ + ": " + error.what());
  }
}

Subject Subject::read(const std::string& path, const ReadOptions& options, const Context& context) {
  Subject subject(context, path);
  subject.located([&] {
    std::string text = read_bytes(path);
    if (detect_binary_format(text).empty()) {
      text = decode_text(std::move(text));
      if (looks_like_trace(text)) return static_cast<void>(subject.trace_ = std::move(text));
      if (text.find(result_format.name) != text.npos && trim(text).starts_with('{') &&
          is_result(subject.result_.emplace(parse_possible_result(text)).root()))
        return;
      subject.result_.reset();
    }
    subject.floor_ = checked_floor(parse_polygon(std::move(text), options, path));
  });
  for (const Option<ReadOptions>& option : options_of<ReadOptions>()) {
    if (!subject.floor_ && option.stored != Stored::nowhere && option.is_set(options))
      throw InputError(fmt::format(
          "{} is for a polygon file; a run keeps its polygon as it was read", option.flag()));
  }
  return subject;
}

std::vector<std::string> Subject::sources() const {
  if (floor_) return floor_->data().companions;
  const std::filesystem::path folder = std::filesystem::path(path_).parent_path();
  const std::string name = located([&] {
    if (result_) return std::string(result_->root().at("options").at("polygon").text());
    const std::string_view header = std::string_view(*trace_).substr(0, trace_->find('\n') + 1);
    const std::string title = read_trace(header).scene.title;
    return title.substr(0, title.find(": "));
  });
  std::vector<std::string> paths{name, folder / name};
  for (const std::string& path : std::vector(paths)) {
    try {
      if (path.ends_with(".yaml") || path.ends_with(".yml"))
        std::ranges::copy(read_polygon_file(path).companions, std::back_inserter(paths));
    } catch (const InputError&) {
      continue;
    }
  }
  return paths;
}

Trace Subject::trace(std::optional<std::uint64_t> round) const {
  return located([&] {
    if (floor_)
      throw InputError(
          "it is neither a result nor a trace, so it has no rounds; render it to .svg");
    if (result_ && is_centralized(result_->root()))
      throw InputError("a centralized solution has no rounds to replay; render it to .svg");
    Trace trace = trace_ ? read_trace(*trace_, round)
                         : read_trace(trace_of_result(result_->root(),
                                                      scene_of_result(result_->root()), context_),
                                      round);
    if (trace.cut_short)
      notify(context_, "the trace was cut short; it is shown up to where it ends");
    if (round > trace.rounds)
      throw InputError(fmt::format("--round: the run has {}", counted(trace.rounds, "round")));
    return trace;
  });
}

/// From the file that the result was read from, if that is still there and gives the same floor.
std::shared_ptr<const Backdrop> Subject::backdrop_of(const JsonValue& result,
                                                     const Scene& scene) const {
  const std::filesystem::path name = result.at("options").at("polygon").text();
  for (const std::filesystem::path& path :
       {name, std::filesystem::path(path_).parent_path() / name}) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
    try {
      const PolygonFile file = read_polygon_file(path, options_in<ReadOptions>(result));
      if (file.gallery.polygon().outer() == scene.file.gallery.polygon().outer())
        return file.backdrop;
    } catch (const InputError&) {
      continue;
    }
  }
  return nullptr;
}

Scene Subject::scene(const FigureSetup& setup, std::optional<std::uint64_t> round) const {
  if (round || trace_ ||
      (result_ && setup.layers.contains("work") && !is_centralized(result_->root())))
    return trace(round).scene;
  if (floor_) {
    const PolygonFile& file = floor_->data();
    Scene scene{file, title_of(file, file.path)};
    if (needs_triangles(setup))
      scene.triangles = solve(file.gallery, Construction::triplets).triangles;
    return scene;
  }
  return located([&] {
    Scene scene = scene_of_result(result_->root());
    if (setup.layers.contains("source")) scene.file.backdrop = backdrop_of(result_->root(), scene);
    if (needs_triangles(setup))
      scene.triangles = triangles_of_result(result_->root(), scene, context_);
    return scene;
  });
}

std::string Subject::figure(const FigureOptions& options,
                            const std::optional<std::vector<RationalPoint>>& guards) const {
  require_valid(options);
  const bool has_devices = result_ && located([&] { return is_of_devices(result_->root()); });
  const char* const usual =
      floor_        ? "source,polygon,guards"
      : has_devices ? "source,unseen,forbidden,links,polygon,guards,numbers,witness,scale,yields"
                    : usual_layers;
  FigureSetup setup{.layers = layers_for(options, usual, guards.has_value()),
                    .viewer = options.view.value_or(0),
                    .width = options.width.value_or(0),
                    .legend = options.legend};
  Scene drawn = scene(setup, options.round);
  if (options.crop) setup.crop = crop_on_grid(*options.crop, drawn.file.frame);
  if (guards) drawn.guards = to_grid(drawn.file.frame, *guards);
  if (setup.layers.contains("view") && setup.viewer >= drawn.guards.size())
    throw InputError(fmt::format("--view: there are {}, numbered from 0",
                                 counted(drawn.guards.size(), "guard")));
  return figure_svg(drawn, setup);
}

std::string Subject::picture(PictureKind kind, const FigureOptions& options,
                             const std::optional<std::vector<RationalPoint>>& guards) const {
  if (kind == PictureKind::svg) return figure(options, guards);
  if (kind != PictureKind::html)
    return converted_figure(figure(options, guards), kind == PictureKind::pdf ? "pdf" : "png");
  const std::vector<std::string> flags = flags_of(options);
  if (guards || !flags.empty())
    throw InputError((guards ? "--guards" : flags.front()) + " is for figures alone");
  return replay_page(trace(std::nullopt));
}

PictureKind picture_kind(const std::string& path) {
  constexpr std::array endings{".svg", ".pdf", ".png", ".html"};
  const auto* ending =
      std::ranges::find(endings, path == "-" ? ".svg" : std::filesystem::path(path).extension());
  if (ending == endings.end())
    throw InputError(fmt::format(
        "cannot tell what to write to {}: its name must end in .svg, .pdf, .png or .html", path));
  return static_cast<PictureKind>(ending - endings.begin());
}

std::string figure(const Floor& floor, const FigureOptions& options,
                   std::span<const RationalPoint> guards) {
  return Subject(floor, {}).figure(
      options,
      guards.empty() ? std::nullopt : std::optional(std::vector(guards.begin(), guards.end())));
}

std::string figure(const Result& result, const FigureOptions& options, const Context& context) {
  return Subject(result, context).figure(options);
}

}  // namespace coopguard
