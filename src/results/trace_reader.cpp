#include "results/trace_reader.hpp"

#include <map>
#include <optional>
#include <set>

#include "coopguard/model/annotation.hpp"
#include "formats/lines.hpp"
#include "results/positions.hpp"
#include "results/stored_json.hpp"

namespace coopguard {
namespace {

/// Applies the rounds of a trace, to find where the agents end and what they reported.
class Replayer {
 public:
  explicit Replayer(const JsonValue& header)
      : scene_{stored_polygon(header), std::string(header.at("title").text())},
        agents_(header.at("ids").elements().size(), header.at("start").point()),
        lights_last_(header.find("lights_last").has_value()) {}

  void play(const JsonValue& round) {
    const auto each = [&](std::string_view key, auto handle) {
      const std::optional<JsonValue> list = round.find(key);
      if (!list) return;
      for (const JsonValue& item : list->elements()) handle(item);
    };
    if (const std::optional<JsonValue> phase = round.find("phase")) scene_.phase = phase->text();
    each("leave", [&](const JsonValue& item) { agents_.leave(agent(item)); });
    each("convoys", [&](const JsonValue& item) {
      agents_.move_convoy(item.element(0).count(), destination(item));
    });
    each("moves", [&](const JsonValue& item) { agents_.move(agent(item), destination(item)); });
    each("join",
         [&](const JsonValue& item) { agents_.join(agent(item), item.element(1).count()); });
    lit_in_ = round.at("r").count();
    if (!lights_last_) lit_.clear();
    each("lights", [&](const JsonValue& item) { lit_.insert(agent(item)); });
    each("dark", [&](const JsonValue& item) { lit_.erase(agent(item)); });
    each("crashes", [&](const JsonValue& item) { agents_.crash(agent(item)); });
    each("bound_for", [&](const JsonValue& item) { destination(item); });
    for (const char* key :
         {"bits", "states", "messages", "notebooks", "midway", "cycles", "bound_for"})
      each(key, [&](const JsonValue& item) { agent(item); });
    each("notes", [&](const JsonValue& item) { take_note(item); });
  }

  /// With the round after which the run goes on, if it does.
  Scene finish(std::optional<std::uint64_t> round) {
    const std::map<RationalPoint, std::size_t> occupied = agents_.occupied();
    // Among many marks, the sizes of small crowds would hide the polygon.
    const std::size_t least_crowd = occupied.size() > 30 ? 5 : 2;
    for (const auto& [point, size] : occupied) {
      scene_.guards.push_back(point);
      if (round && size >= least_crowd) scene_.crowds.emplace(point, size);
    }
    scene_.is_unfinished = round.has_value();
    if (round && (lights_last_ || round == lit_in_)) {
      for (const std::size_t lit : lit_) scene_.lights.push_back(agents_.of(lit));
    }
    for (const std::size_t crashed : agents_.crashed())
      scene_.crashed.push_back(agents_.of(crashed));
    return std::move(scene_);
  }

 private:
  std::size_t agent(const JsonValue& item) const {
    const std::size_t index = item.element(0).count();
    if (index >= agents_.size()) item.fail("there is no such agent");
    return index;
  }

  static RationalPoint destination(const JsonValue& item) {
    const FileRing points = item.flat_points(1);
    if (points.size() != 1) item.fail("expected one point");
    return points.front();
  }

  void take_note(const JsonValue& item) {
    const std::string_view topic = item.element(0).text();
    const FileRing points = item.flat_points(2);
    if (topic == topics::triangle && points.size() == 3)
      scene_.triangles.push_back({points[0], points[1], points[2]});
    if (topic == topics::channel && points.size() >= 5)
      scene_.channels.push_back(Channel::from_points(item.element(1).text(), points));
    if (topic != topics::triangle && topic != topics::channel && topic != topics::wall &&
        topic != topics::triplet)
      scene_.notes.push_back({std::string(topic), points, std::string(item.element(1).text())});
  }

  Scene scene_;
  std::uint64_t lit_in_ = 0;
  std::set<std::size_t> lit_;
  Positions agents_;
  bool lights_last_;
};

template <class Reader>
auto read_header(std::string_view text, Reader read) {
  Lines lines(text);
  if (!lines.next()) throw InputError("the trace ends within its first line");
  return lines.located([&] { return read(JsonDocument(lines.line()).root()); });
}

}  // namespace

bool looks_like_trace(std::string_view text) {
  // The keys may come in any order, and the line may be torn, so it is searched and not parsed.
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::string value = '"' + std::string(trace_format.name) + '"';
  for (auto at = line.find(value); at != line.npos; at = line.find(value, at + 1)) {
    const std::string_view before = line.substr(0, at);
    if (before.substr(0, before.find_last_not_of(": \t") + 1).ends_with("\"format\"")) return true;
  }
  return false;
}

Trace read_trace(std::string_view text, std::optional<std::uint64_t> round) {
  // A writer ends each line, so one that is not ended is torn.
  std::string whole(text.substr(0, text.rfind('\n') + 1));
  const std::size_t version = read_header(
      whole, [](const JsonValue& header) { return version_in(header, trace_format.newest()); });
  trace_format.upgrade(whole, version);
  Replayer replayer = read_header(whole, [](const JsonValue& header) { return Replayer(header); });
  Lines lines(whole);
  lines.next();
  bool ended = false;
  bool has_finished = false;
  std::uint64_t rounds = 0;
  while (lines.next()) {
    if (lines.line().empty()) continue;
    lines.located([&] {
      const JsonDocument document(lines.line());
      const JsonValue line = document.root();
      const std::optional<JsonValue> end = line.find("end");
      ended = end || line.find("failure");
      if (end) has_finished = end->at("finished").text() == "true";
      if (end || !ended) rounds = (end ? end->at("rounds") : line.at("r")).count();
      if (!ended && rounds <= round.value_or(rounds)) replayer.play(line);
    });
  }
  Scene scene = replayer.finish(has_finished && round >= rounds ? std::nullopt : round);
  scene.builds_triangles = whole.find(R"(["triangle",)") != whole.npos;
  return {std::move(scene), std::move(whole), !ended, rounds};
}

}  // namespace coopguard
