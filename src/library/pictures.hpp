#pragma once

#include <optional>
#include <string>
#include <vector>

#include "coopguard/coopguard.hpp"
#include "formats/json_value.hpp"
#include "render/figure.hpp"
#include "results/stored_json.hpp"
#include "results/trace_reader.hpp"

namespace coopguard {

inline constexpr const char* usual_layers = "polygon,triangulation,channels,guards,witness";

/// A figure in one of three formats, or the page that replays a run.
enum class PictureKind : std::uint8_t { svg, pdf, png, html };

/// By the ending of a file's name. Throws InputError.
PictureKind picture_kind(const std::string& path);

/// What a picture is of: a trace, a result, or else a bare polygon. Everything throws InputError.
class Subject {
 public:
  /// Whichever the file is. The context must outlive this.
  static Subject read(const std::string& path, const ReadOptions& options, const Context& context);
  Subject(const Floor& floor, const Context& context) : context_(context), floor_(floor) {}
  Subject(const Result& result, const Context& context)
      : context_(context), result_(to_json(result)) {}

  Subject(std::string_view result, const Context& context)
      : context_(context), result_(parse_stored(result, result_format)) {}

  /// Only of a bare polygon.
  const std::optional<Floor>& floor() const { return floor_; }

  /// The files that its polygon was read from, as far as it tells. Some may be gone.
  std::vector<std::string> sources() const;

  /// As SVG. `guards` are in the file's units, and replace those of the run.
  std::string figure(const FigureOptions& options,
                     const std::optional<std::vector<RationalPoint>>& guards = {}) const;
  /// The bytes of a file.
  std::string picture(PictureKind kind, const FigureOptions& options,
                      const std::optional<std::vector<RationalPoint>>& guards) const;

 private:
  Subject(const Context& context, std::string path) : context_(context), path_(std::move(path)) {}

  template <class Work>
  auto located(Work work) const;
  Trace trace(std::optional<std::uint64_t> round) const;
  std::shared_ptr<const Backdrop> backdrop_of(const JsonValue& result, const Scene& scene) const;
  Scene scene(const FigureSetup& setup, std::optional<std::uint64_t> round) const;

  const Context& context_;
  std::string path_;
  // It has one of these.
  std::optional<Floor> floor_;
  std::optional<JsonDocument> result_;
  std::optional<std::string> trace_;
};

}  // namespace coopguard
