#include "results/schedule_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/lines.hpp"
#include "formats/numbers.hpp"
#include "options/option.hpp"
#include "results/stored_json.hpp"
#include "results/stored_options.hpp"

namespace coopguard {

namespace {

/// Those of the first line. The others of an adversary are spelt out in the lines after it.
constexpr auto header_keys =
    std::to_array<std::string_view>({"format", "version", "scheduler", "non_rigid", "frames",
                                     "adversary_seed", "agents", "id_seed"});
constexpr auto option_keys = std::span(header_keys).subspan(2);
constexpr auto agent_keys = std::to_array<std::string_view>({"agent", "start", "axes", "mirrored"});
/// In the order of Turn::Kind.
constexpr auto round_keys =
    std::to_array<std::string_view>({"look", "light", "pass", "stop", "act", "crash", "round"});

constexpr bool has_parts(Turn::Kind kind) {
  return kind == Turn::Kind::pass || kind == Turn::Kind::stop;
}

/// Reads the lines after the first.
class ScheduleReader {
 public:
  ScheduleReader(const PolygonFile& file, RunSetup& setup)
      : file_(file),
        setup_(setup),
        adversary_(setup.adversary),
        ids_(setup.fleet_in(file.gallery.polygon()).ids),
        has_crashed_(ids_.size()) {}

  void read(const JsonValue& line) { line.find("agent") ? read_agent(line) : read_round(line); }
  Schedule take_schedule() { return std::move(schedule_); }

 private:
  std::uint32_t agent(const JsonValue& id) const {
    const auto found = std::ranges::lower_bound(ids_, id.count());
    if (found == ids_.end() || *found != id.count())
      id.fail(fmt::format("no agent has the ID {}", id.text()));
    return static_cast<std::uint32_t>(found - ids_.begin());
  }

  void read_agent(const JsonValue& line) {
    line.allow_only(agent_keys);
    const std::uint32_t index = agent(line.at("agent"));
    if (const std::optional<JsonValue> start = line.find("start")) {
      adversary_.starts.resize(ids_.size(), setup_.start);
      adversary_.starts[index] = file_.frame.to_grid(start->point());
      if (!file_.gallery.contains(adversary_.starts[index]))
        start->fail("it is outside the polygon");
    }
    if (!line.find("axes") && !line.find("mirrored")) return;
    if (adversary_.frames.empty()) line.fail(R"(axes need "frames":"private" in the first line)");
    Axes& axes = adversary_.frames[index];
    if (const std::optional<JsonValue> factor = line.find("axes")) {
      const Coordinate most = Axes::most_stretch_in(file_.gallery.polygon());
      const auto [a, b] = factor->point().floor();
      if (!factor->point().on_grid() || (a == 0 && b == 0) || std::abs(a) + std::abs(b) > most)
        factor->fail(
            fmt::format("expected whole numbers a and b, with |a| + |b| from 1 to {}", most));
      axes = {a, b};
    }
    if (const std::optional<JsonValue> mirrored = line.find("mirrored")) {
      axes.mirrored = mirrored->text() == "true";
      if (!axes.mirrored && mirrored->text() != "false") mirrored->fail("expected true or false");
    }
  }

  void read_round(const JsonValue& line) {
    line.allow_only(round_keys);
    const std::uint64_t round = line.at("round").count();
    if (round <= (schedule_.empty() ? 0 : schedule_.rbegin()->first))
      line.at("round").fail("rounds begin with 1, and each must be later than the last");
    Turns& turns = schedule_[round];
    turns.others_act = !line.find("act");
    for (std::size_t kind = 0; kind + 1 < round_keys.size(); ++kind) {
      if (const std::optional<JsonValue> list = line.find(round_keys[kind])) {
        require_allowed(static_cast<Turn::Kind>(kind), *list);
        for (const JsonValue& item : list->elements())
          turns.listed.push_back(turn(static_cast<Turn::Kind>(kind), item));
      }
    }
    std::ranges::sort(turns.listed, {}, &Turn::agent);
    const auto twice = std::ranges::adjacent_find(turns.listed, {}, &Turn::agent);
    if (twice != turns.listed.end())
      line.fail(fmt::format("agent {} has two turns", ids_[twice->agent]));
  }

  void require_allowed(Turn::Kind kind, const JsonValue& list) const {
    if (kind == Turn::Kind::stop && !adversary_.least_move)
      list.fail(R"(a move can be stopped only with "non_rigid" in the first line)");
    if (kind == Turn::Kind::act && adversary_.scheduler == Scheduler::fsync)
      list.fail("under the scheduler fsync all agents act");
    if (kind <= Turn::Kind::pass && adversary_.scheduler != Scheduler::async)
      list.fail("only the scheduler async divides a cycle");
  }

  Turn turn(Turn::Kind kind, const JsonValue& item) {
    Turn turn{agent(has_parts(kind) ? item.element(0) : item), kind};
    if (has_parts(kind)) {
      const std::size_t parts = item.element(1).count();
      if (parts == 0 || parts >= parts_of_a_move)
        item.element(1).fail("expected sixteenths of the way, from 1 to 15");
      turn.parts = static_cast<std::uint8_t>(parts);
    }
    if (kind != Turn::Kind::crash) return turn;
    if (has_crashed_[turn.agent]) item.fail("that agent has crashed already");
    has_crashed_[turn.agent] = true;
    if (++crashes_ == ids_.size()) item.fail("no agent would be left");
    return turn;
  }

  const PolygonFile& file_;
  const RunSetup& setup_;
  Adversary& adversary_;
  std::vector<Word> ids_;
  std::vector<bool> has_crashed_;
  std::size_t crashes_ = 0;
  Schedule schedule_;
};

/// Visits each line that is not empty, and whether it is the first.
template <class Visitor>
void for_each_line(std::string_view text, bool only_the_first, Visitor visit) {
  bool is_first = true;
  for (Lines lines(text); (is_first || !only_the_first) && lines.next();) {
    if (!lines.line().empty())
      lines.located(
          [&] { visit(JsonDocument(lines.line()).root(), std::exchange(is_first, false)); });
  }
  if (is_first) throw InputError("the schedule is empty");
}

}  // namespace

ScheduleWriter::ScheduleWriter(const PolygonFile& file, const RunOptions& options,
                               const RunSetup& setup)
    : ids_(setup.fleet_in(file.gallery.polygon()).ids) {
  using nlohmann::ordered_json;
  ordered_json header{{"format", schedule_format.name}, {"version", schedule_format.newest()}};
  for (const std::string_view key : option_keys) {
    const Option<RunOptions>& option = option_named<RunOptions>(key);
    if (!option.is_set(options)) continue;
    const std::string text = text_of(option.get(options));
    header[std::string(key)] = looks_numeric(text) ? ordered_json::parse(text) : ordered_json(text);
  }
  text_ = header.dump() + '\n';

  const Adversary& adversary = setup.adversary;
  for (std::size_t agent = 0; agent < ids_.size(); ++agent) {
    ordered_json line{{"agent", ids_[agent]}};
    if (!adversary.starts.empty())
      line["start"] = to_fractions(file.frame.to_file(adversary.starts[agent]));
    if (!adversary.frames.empty() && adversary.frames[agent] != Axes{}) {
      const auto [a, b, mirrored] = adversary.frames[agent];
      line.update({{"axes", {a, b}}, {"mirrored", mirrored}});
    }
    if (line.size() > 1) text_ += line.dump() + '\n';
  }
}

void ScheduleWriter::add(std::uint64_t round, const Turns& turns) {
  std::string lists;
  for (std::size_t index = 0; index + 1 < round_keys.size(); ++index) {
    const auto kind = static_cast<Turn::Kind>(index);
    std::vector<std::string> items;
    for (const Turn& turn : turns.listed) {
      if (turn.kind != kind) continue;
      items.push_back(has_parts(kind) ? fmt::format("[{},{}]", ids_[turn.agent], turn.parts)
                                      : std::to_string(ids_[turn.agent]));
    }

    if (kind == Turn::Kind::act ? !turns.others_act : !items.empty())
      lists += fmt::format(R"(,"{}":[{}])", round_keys[index], fmt::join(items, ","));
  }
  if (!lists.empty()) text_ += fmt::format("{{\"round\":{}{}}}\n", round, lists);
}

RunOptions with_options_of_schedule(RunOptions given, std::string_view text) {
  for_each_line(text, /*only_the_first=*/true, [&](const JsonValue& header, bool /*is_first*/) {
    if (const auto format = header.find("format");
        !format || format->text() != schedule_format.name)
      throw InputError("this is no schedule; --save-schedule writes one");
    version_in(header, schedule_format.newest());
    header.allow_only(header_keys);
    for (const std::string_view key : option_keys) {
      const Option<RunOptions>& option = option_named<RunOptions>(key);
      const std::optional<JsonValue> stored = header.find(key);
      if (!stored) continue;
      const std::optional<OptionValue> own =
          option.is_set(given) ? std::optional(option.get(given)) : std::nullopt;
      set_stored(given, option, *stored);
      if (own && *own != option.get(given))
        stored->fail(
            fmt::format("it is {}, but {} is {}", stored->text(), option.flag(), text_of(*own)));
    }
  });
  return given;
}

void read_schedule(std::string_view text, const PolygonFile& file, RunSetup& setup) {
  setup.adversary.starts.clear();
  std::ranges::fill(setup.adversary.frames, Axes{});
  ScheduleReader reader(file, setup);
  for_each_line(text, /*only_the_first=*/false, [&](const JsonValue& line, bool is_first) {
    if (!is_first) reader.read(line);
  });
  setup.adversary.follow(reader.take_schedule());
}

}  // namespace coopguard
