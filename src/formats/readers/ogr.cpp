#include "formats/readers/ogr.hpp"

#include <fmt/format.h>

#include <cmath>
#include <complex>
#include <filesystem>
#include <numbers>

#include "formats/lines.hpp"
#include "formats/readers/formats.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// From the WKT that ogrinfo prints, whose last member is the system's own code, if it has one.
std::optional<ReferenceSystem> system_in(const std::string& wkt) {
  if (!wkt.ends_with(']') || wkt.starts_with("ENGCRS") || wkt.find("\"Undefined") != wkt.npos)
    return std::nullopt;
  if (wkt.starts_with("GEOGCRS") || wkt.starts_with("GEODCRS"))
    return ReferenceSystem{.is_in_degrees = true};
  constexpr std::string_view mark = "ID[\"EPSG\",";
  const std::size_t code = wkt.rfind(mark) + mark.size();
  if (code < mark.size() || wkt.find(']', code) != wkt.size() - 2)
    return ReferenceSystem{.name = wkt};
  return ReferenceSystem::named("EPSG:" + wkt.substr(code, wkt.size() - 2 - code));
}

/// How far the curve through a ring's points may be from it, where it turns gently.
double flattening_of(const FileRing& ring, bool is_curved) {
  const double sharpest = (is_curved ? 30 : 4.01) * std::numbers::pi / 180;
  const auto side = [&](std::size_t i) {
    return std::complex(ring[i + 1].approximate_x() - ring[i].approximate_x(),
                        ring[i + 1].approximate_y() - ring[i].approximate_y());
  };
  double farthest = 0;
  for (std::size_t i = 0; i + 2 < ring.size(); ++i) {
    const double length = std::abs(side(i));
    const double turn = std::abs(std::arg(side(i + 1) / side(i)));
    if (turn > 1e-2 && turn <= sharpest &&
        (is_curved || std::abs(std::abs(side(i + 1)) - length) < 1e-6 * length))
      farthest = std::max(farthest, length * std::tan(turn / 4) / 2);
  }
  return farthest;
}

}  // namespace

OgrFile::OgrFile(std::string_view driver, Source& source) : driver_(driver), source_(source) {
  std::error_code ignored;
  if (source.path == "-" || !std::filesystem::is_regular_file(source.path, ignored))
    throw InputError(fmt::format("{} must be read from a file", driver));
  // Before version 3.7 or so, a driver can be chosen only by leaving out the others.
  const std::string list = run("ogr2ogr", {"--formats"});
  for (Lines lines(list); lines.next();) {
    const std::size_t end = lines.line().find(" -");
    const std::string_view name = lines.line().substr(0, end);
    if (end != list.npos && name != driver && name != "CSV" && name != "Memory" && name != "MEM")
      other_drivers_ += fmt::format("{},", name);
  }
}

/// Returns what it prints.
std::string OgrFile::run(const char* tool, std::vector<std::string> arguments) const {
  if (!other_drivers_.empty())
    arguments.insert(arguments.begin(), {"--config", "GDAL_SKIP", other_drivers_, "--config",
                                         "CPL_TMPDIR", scratch()});
  arguments.insert(arguments.begin(), tool);
  const Printed printed = run_tool(arguments);
  if (printed.is_missing)
    throw InputError(
        fmt::format("{} files are read by {}, which is missing: install gdal-bin", driver_, tool));
  Lines complaints(printed.errors);
  const std::string_view first = complaints.next() ? complaints.line().substr(0, 300) : "";
  if (!printed.succeeded || printed.errors.find("ERROR") != std::string::npos)
    throw InputError(
        fmt::format("{} cannot read it as {}: {}", tool, driver_,
                    first == "FAILURE:" ? "it is damaged, or of another format" : first));
  if (!first.empty()) source_.notices.push_back(fmt::format("{} says: {}", tool, first));
  return printed.output;
}

std::vector<OgrFile::Layer> OgrFile::layers() const {
  const std::string report = run("ogrinfo", {"-ro", "-so", "-al", "-nomd", "-nocount", "-noextent",
                                             std::filesystem::absolute(source_.path)});
  std::vector<Layer> layers;
  constexpr std::string_view head = "\nLayer name: ";
  for (std::size_t at = report.find(head); at != report.npos;) {
    const std::size_t next = report.find(head, at + 1);
    Lines lines(std::string_view(report).substr(at + head.size(), next - at - head.size()));
    Layer layer{lines.next() ? std::string(lines.line()) : ""};
    bool has_geometry = true;
    while (lines.next() && lines.line() != "Layer SRS WKT:")
      has_geometry = has_geometry && lines.line() != "Geometry: None";
    std::string wkt;
    while (lines.next() && (wkt.empty() || wkt.ends_with(',') || wkt.ends_with('[')))
      wkt += lines.line();
    layer.system = system_in(wkt);
    if (has_geometry) layers.push_back(std::move(layer));
    at = next;
  }
  return layers;
}

void OgrFile::read(const std::vector<std::string>& arguments, const FeatureFilter& filter) const {
  std::vector<std::string> all{"-f",          "CSV",
                               "-lco",        "GEOMETRY=AS_WKT",
                               "-nlt",        "CONVERT_TO_LINEAR",
                               "/vsistdout/", std::filesystem::absolute(source_.path)};
  all.insert(all.end(), arguments.begin(), arguments.end());
  // The geometry comes first, but from version 3.10 on, under the name that it has in the file.
  std::string table = decode_text(run("ogr2ogr", all));
  if (!table.empty()) table.replace(0, table.find_first_of(",\n"), "WKT");
  read_feature_table(table, source_, filter);
}

void note_flattened_curves(Source& source, const std::function<bool(const Shape&)>& is_curved) {
  for (Shapes* features : source.features()) {
    for (Shape& shape : *features) {
      double farthest = 0;
      for (const FileRing& ring : shape.rings)
        farthest = std::max(farthest, flattening_of(ring, is_curved && is_curved(shape)));
      if (farthest > 0)
        shape.changes.push_back(
            {farthest, fmt::format("its curves were flattened, to within {:.3g}", farthest)});
    }
  }
}

void read_shapefile(Source& source) {
  const OgrFile file("ESRI Shapefile", source);
  for (const char* ending : {".shx", ".dbf", ".prj", ".cpg", ".SHX", ".DBF", ".PRJ", ".CPG"})
    source.companions.push_back(std::filesystem::path(source.path).replace_extension(ending));
  file.read({});
  for (const OgrFile::Layer& layer : file.layers()) {
    if (layer.system) source.systems[""] = *layer.system;
  }
}

void read_geopackage(Source& source) {
  const OgrFile file("GPKG", source);
  for (const auto& [name, system] : file.layers()) {
    // As SQL, since a bare name could be taken for a flag.
    std::string quoted;
    for (const char letter : name) quoted.append(letter == '"' ? 2 : 1, letter);
    file.read({"-sql", fmt::format(R"(SELECT * FROM "{}")", quoted)},
              [&, &layer = name](Properties& properties) {
                properties.try_emplace("layer", layer);
                return true;
              });
    if (system) source.systems[name] = *system;
  }
  note_flattened_curves(source);
}

}  // namespace coopguard
