#include "results/json_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/numbers.hpp"
#include "options/option.hpp"
#include "results/stored_json.hpp"

namespace coopguard {
namespace {

using Json = nlohmann::ordered_json;

std::string compact(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A line for each key, and for each element of an array under one.
std::string lay_out(const Json& document) {
  std::string text = "{";
  for (const auto& [key, value] : document.items()) {
    text += fmt::format("{}\n  \"{}\": ", text.size() > 1 ? "," : "", key);
    if (!value.is_array() || value.empty() || !value.front().is_structured()) {
      text += compact(value);
      continue;
    }
    for (const Json& element : value)
      text += (&element == &value.front() ? "[\n    " : ",\n    ") + compact(element);
    text += "\n  ]";
  }
  return text + "\n}\n";
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json exact(const Frame& frame, const RationalPoint& point) {
  return to_fractions(frame.to_file(point));
}

Json polygon_object(const PolygonFile& file) {
  const Polygon& polygon = file.gallery.polygon();
  return {{"vertices", vertex_count(polygon)},
          {"holes", hole_count(polygon)},
          {"exact", !file.displacement},
          {"displacement", file.displacement.value_or(0)}};
}

Json option_value(const OptionValue& value) {
  const auto convert = []<class T>(const T& held) -> Json {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return nullptr;
    } else if constexpr (std::is_same_v<T, RationalPoint>) {
      return to_fractions(held);
    } else {
      return held;
    }
  };
  return std::visit(convert, value);
}

template <class Options>
void add_options(Json& object, const Options& options, Stored place) {
  for (const Option<Options>& option : options_of<Options>()) {
    if (option.stored == place) object[option.key] = option_value(option.get(options));
  }
}

/// With what is needed to read the same polygon again.
template <class Options>
Json options_object(const Options& options, const PolygonFile& file) {
  Json object{{"polygon", file.path}};
  add_options(object, options, Stored::in_options);
  add_options(object, file.options, Stored::in_options);
  if (!file.options.select.empty()) object["select"] = file.selected + 1;
  return object;
}

Json geometry_object(const PolygonFile& file) {
  const Polygon& polygon = file.gallery.polygon();
  Json rings = Json::array();
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    Json& ring = rings.emplace_back(Json::array());
    for (const Point point : ring_of(polygon, i)) {
      ring.push_back(point.x);
      ring.push_back(point.y);
    }
  }
  Json geometry{{"origin", to_fractions(file.frame.origin())},
                {"unit", to_fractions(file.frame.cell())[0]}};
  const Pose& pose = file.frame.pose();
  if (pose.y_down) geometry["y_down"] = true;
  if (pose.yaw != 0) geometry.update({{"yaw", pose.yaw}, {"pivot", to_fractions(pose.pivot)}});
  if (pose.x_scale != 1) geometry["x_scale"] = pose.x_scale;
  if (pose.projection)
    geometry["projection"] = {{"origin", to_fractions(pose.projection->origin)},
                              {"degrees_a_metre", to_fractions(pose.projection->degrees_a_metre)}};
  if (!pose.crs.empty()) geometry["crs"] = pose.crs;
  geometry["rings"] = std::move(rings);
  return geometry;
}

Json guard_list(const Frame& frame, std::span<const RationalPoint> guards) {
  Json list = Json::array();
  for (const RationalPoint& guard : guards) {
    const RationalPoint point = frame.to_file(guard);
    Json& entry = list.emplace_back(Json::object());
    entry["x"] = point.on_grid() ? Json(point.floor().x) : Json(point.approximate_x());
    entry["y"] = point.on_grid() ? Json(point.floor().y) : Json(point.approximate_y());
    entry["exact"] = to_fractions(point);
    if (frame.pose().yaw != 0) entry["world"] = frame.pose().to_world(point);
  }
  return list;
}

void add_counts(Json& object, const Frame& frame, const RunRecord& record, const Counts& counts) {
  for_each_element(all_counts, [&]<class T>(const Counted<Counts, T>& count) {
    if constexpr (std::is_same_v<T, Distance>) {
      object[count.name] = record.length(counts.*count.field) * frame.cell().approximate_x();
    } else {
      object[count.name] = counts.*count.field;
    }
  });
}

Json with_split(Json object, const TimeSplit& seconds) {
  object["coordinator"] = seconds.coordinator;
  object["agents"] = seconds.agents;
  object["communication"] = seconds.communication;
  object["overlap"] = seconds.overlap;
  object["serial"] = seconds.serial;
  object["serial_agents"] = seconds.serial_agents;
  return object;
}

Json verdict_object(const Frame& frame, const Verdict& verdict, bool with_components) {
  Json object{{"verified", verdict.verified()},
              {"covered", verdict.covered()},
              {"connected", verdict.connected()},
              {"unseen", verdict.unseen ? exact(frame, *verdict.unseen) : Json()},
              {"outside", verdict.outside}};
  if (with_components) object["components"] = verdict.components;
  object["coverage"] = or_null(verdict.coverage);
  constexpr std::array reasons{"forbid", "margin", "mount"};
  for (const auto [guard, why] : verdict.misplaced)
    object["misplaced"].push_back(
        {{"guard", guard}, {"breaks", reasons.at(static_cast<std::size_t>(why))}});
  for (const auto& [guard, splits, unseen, coverage] : verdict.critical) {
    object["critical"].push_back({{"guard", guard},
                                  {"splits", splits},
                                  {"unseen", unseen ? exact(frame, *unseen) : Json()}});
    if (unseen) object["critical"].back()["coverage"] = coverage;
  }
  if (verdict.is_over_budget) object["over_budget"] = true;
  return object;
}

void add_unchanged_floor(Json& object, const std::optional<UnchangedFloor>& unchanged) {
  if (!unchanged) return;
  object["unchanged_floor"] = unchanged->verdict ? verdict_object(Frame(), *unchanged->verdict,
                                                                  !unchanged->verdict->connected())
                                                 : Json{{"error", unchanged->error}};
}

Json channel_list(const Frame& frame, std::span<const Channel> channels) {
  const auto points = [&](std::span<const RationalPoint> corners) {
    Json list = Json::array();
    for (const RationalPoint& corner : corners) list.push_back(exact(frame, corner));
    return list;
  };
  Json list = Json::array();
  for (const Channel& channel : channels) {
    Json& entry = list.emplace_back(Json::object());
    for (const char* key : {"kind", "piece", "witness"}) entry[key] = nullptr;
    entry["kind"] = channel.kind_name();
    entry["piece"] = points(channel.piece);
    entry["witness"] = points(channel.cover);
  }
  return list;
}

Json begin_result(const PolygonFile& file, std::string_view algorithm, const Verdict& verdict,
                  std::size_t guard_bound) {
  return {{"format", result_format.name},
          {"version", result_format.newest()},
          {"program_version", COOPGUARD_VERSION},
          {"polygon", polygon_object(file)},
          {"algorithm", algorithm},
          {"verified", verdict.verified()},
          {"verdict", verdict_object(file.frame, verdict, !verdict.connected())},
          {"coverage", or_null(verdict.coverage)},
          {"guard_bound", guard_bound}};
}

void add_lower_bound(Json& result, std::optional<std::size_t> bound, std::size_t guards,
                     const Verdict& verdict) {
  if (bound)
    result.update({{"lower_bound", *bound}, {"optimal", verdict.verified() && guards == *bound}});
}

std::string end_result(Json result, const PolygonFile& file, std::span<const RationalPoint> guards,
                       std::span<const Channel> channels) {
  // An ordered object copies its members when it grows, so make room before filling the large ones.
  for (const char* key : {"guards", "channels", "geometry"}) result[key] = nullptr;
  result["guards"] = guard_list(file.frame, guards);
  result["channels"] = channel_list(file.frame, channels);
  result["geometry"] = geometry_object(file);
  return lay_out(result);
}

}  // namespace

std::string result_json(const PolygonFile& file, const RunReport& report) {
  const RunRecord& record = report.record;
  Json result = begin_result(file, report.options.algorithm, report.verdict, report.guard_bound);
  add_lower_bound(result, report.lower_bound, record.guards.size(), report.verdict);
  add_unchanged_floor(result, report.unchanged);
  add_options(result, report.options, Stored::at_top_level);
  result.update({{"ranks", report.ranks},
                 {"threads", report.options.threads.value()},
                 {"options", options_object(report.options, file)},
                 {"finished", record.finished},
                 {"word_bits", record.word_bits}});
  add_counts(result, file.frame, record, record.total);
  result.update({{"epochs", record.epochs}, {"crashed", record.crashed}});
  if (record.distinct_lights) result["distinct_lights"] = *record.distinct_lights;
  result["phases"] = Json::array();
  for (const PhaseCounts& phase : record.phases) {
    add_counts(result["phases"].emplace_back(Json{{"name", phase.name}}), file.frame, record,
               phase);
  }
  result["digest"] = fmt::format("{:016x}", record.digest);
  if (const auto& metrics = report.metrics) {
    result["first_guarded"] = metrics->first_guarded ? Json(*metrics->first_guarded) : Json();
    result["rounds_disconnected"] = metrics->rounds_disconnected;
  }
  result["steps"] = record.steps;
  result["restarts"] = report.restarts;
  result["seconds"] = with_split({{"total", report.seconds.total}, {"read", report.seconds.read}},
                                 record.total.seconds);
  result["seconds"].update(
      {{"checkpoint", report.seconds.checkpoint}, {"verify", report.seconds.verify}});
  result["phase_seconds"] = Json::array();
  for (const PhaseCounts& phase : record.phases)
    result["phase_seconds"].push_back(with_split({{"name", phase.name}}, phase.seconds));
  result["peak_memory"] = {{"coordinator", report.coordinator_memory},
                           {"host", report.ranks > 1 ? Json(record.host_memory) : Json()}};
  return end_result(std::move(result), file, record.guards, report.channels);
}

std::string result_json(const PolygonFile& file, const SolveReport& report) {
  const auto [total, read, verify, checkpoint] = report.seconds;
  const char* const algorithm = report.options.fewest     ? "centralized-fewest"
                                : report.options.channels ? "centralized-channels"
                                : report.options.fans     ? "centralized-fans"
                                                          : "centralized";
  Json result = begin_result(file, algorithm, report.verdict, report.guard_bound);
  add_lower_bound(result, report.lower_bound, report.guards.size(), report.verdict);
  add_unchanged_floor(result, report.unchanged);
  if (report.unreachable) result["unreachable"] = exact(file.frame, *report.unreachable);
  for (const auto [guards, share] : report.yields)
    result["yields"].push_back({{"guards", guards}, {"share", share}});
  result["options"] = options_object(report.options, file);
  // Programs tell a search by the presence of these keys.
  for (const char* key : {"fewest", "effort", "exact", "time_limit"}) {
    if (!report.options.fewest) result["options"].erase(key);
  }
  if (!has_requirements(report.options)) {
    result["options"].erase("budget");
    for (const OptionInfo& option : options_of<VerifyOptions>())
      result["options"].erase(std::string(option.key));
  }
  result["seconds"] = {
      {"total", total}, {"read", read}, {"solve", total - read - verify}, {"verify", verify}};
  return end_result(std::move(result), file, report.guards, report.channels);
}

std::string trace_header_json(const PolygonFile& file, const TraceHeader& header) {
  Json line{{"format", trace_format.name},          {"version", trace_format.newest()},
            {"program_version", COOPGUARD_VERSION}, {"title", header.title},
            {"algorithm", header.algorithm},        {"perception", header.perception},
            {"round_bound", header.round_bound},    {"broadcast_bound", header.broadcast_bound},
            {"guard_bound", header.guard_bound},    {"word_bits", header.word_bits},
            {"start", to_fractions(header.start)},  {"ids", header.ids},
            {"geometry", geometry_object(file)}};
  if (header.lights_last) line["lights_last"] = true;
  if (!header.adversaries.empty()) line["adversaries"] = header.adversaries;
  return compact(line) + "\n";
}

std::string floor_json(const PolygonFile& file) {
  return compact({{"format", floor_format.name},
                  {"version", floor_format.newest()},
                  {"polygon", polygon_object(file)},
                  {"options", options_object(LookOptions{}, file)},
                  {"geometry", geometry_object(file)}});
}

std::string json_string(std::string_view text) {
  const bool plain =
      std::ranges::all_of(text, [](char letter) { return letter >= 'a' && letter <= 'z'; });
  return plain ? '"' + std::string(text) + '"' : compact(text);
}

std::string inspection_json(const PolygonFile& file, const Inspection& found) {
  const auto& [algorithm, agents, guard_bound, depth] = found;
  Json listings = Json::array();
  for (const Listing& listing : file.listings) {
    listings.push_back({{"number", listings.size() + 1},
                        {"name", listing.name},
                        {"vertices", listing.vertices},
                        {"holes", listing.holes},
                        {"area", listing.area}});
  }
  Json inspection{{"polygon", polygon_object(file)},
                  {"format", file.options.format},
                  {"selected", file.selected + 1},
                  {"triangles", triangle_count(file.gallery.polygon())},
                  {"algorithm", algorithm},
                  {"agents", agents},
                  {"ranks", agents + 1},
                  {"guard_bound", guard_bound},
                  {"polygons", listings}};
  inspection["properties"] = file.property_names;
  if (file.counts) inspection["by"] = *file.counts;
  if (depth) inspection["depth"] = *depth;
  return lay_out(inspection);
}

std::string counts_json(const std::map<std::string, std::size_t>& counts, std::string_view error) {
  return lay_out({{"by", counts}, {"error", error}});
}

std::string look_json(const LookResult& seen) {
  Json vertices = Json::array();
  if (seen.panorama) {
    for (const Sighting& sighting : seen.panorama->sightings)
      vertices.push_back({{"same_ray", sighting.same_ray}, {"wall_to", or_null(sighting.wall_to)}});
    return lay_out({{"perception", "proximity"},
                    {"at_vertex", seen.at_vertex},
                    {"on_boundary", seen.panorama->on_boundary},
                    {"vertices", vertices}});
  }
  for (const RationalPoint& vertex : seen.vertices) vertices.push_back(to_fractions(vertex));
  Json corners = Json::array();
  for (const Corner& corner : seen.visibility_polygon)
    corners.push_back({{"exact", to_fractions(corner.point)},
                       {"is_vertex", corner.is_vertex},
                       {"wall_follows", corner.wall_follows}});
  return lay_out({{"perception", "depth"},
                  {"from", to_fractions(seen.from)},
                  {"vertices", vertices},
                  {"visibility_polygon", corners}});
}

std::string verdict_json(const Frame& frame, const VerifyReport& report) {
  Json object = verdict_object(frame, report.verdict, true);
  add_unchanged_floor(object, report.unchanged);
  return lay_out(object);
}

}  // namespace coopguard
