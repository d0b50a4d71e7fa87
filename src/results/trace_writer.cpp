#include "results/trace_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "results/json_output.hpp"

namespace coopguard {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 16U;
constexpr std::uint32_t alone = RoundRecord::no_convoy;

}  // namespace

TraceWriter::TraceWriter(Sink sink, KindOfMessage kind_of, const PolygonFile& file,
                         const TraceHeader& header, bool continues)
    : sink_(std::move(sink)),
      kind_of_(std::move(kind_of)),
      skips_round_(continues),
      lights_last_(header.lights_last),
      convoy_of_(header.ids.size(), alone),
      bits_of_(header.ids.size()),
      next_convoy_of_(convoy_of_) {
  if (!continues) sink_(trace_header_json(file, header));
}

void TraceWriter::add(const RoundRecord& round) {
  const std::size_t line_start = text_.size();
  text_ += R"({"r":)";
  number(round.number);
  const std::size_t bare = text_.size();
  if (round.phase != phase_) {
    phase_ = round.phase;
    text_ += R"(,"phase":)";
    text_ += json_string(phase_);
  }
  add_moves(round);
  add_turns(round);
  for (const auto& [agent, message] : round.lights) {
    item("lights");
    number(agent);
    text_ += ",\"";
    text_ += message ? kind_of_(*message) : "Come";
    text_ += "\"]";
  }
  for (const auto& [agent, bits] : round.states) {
    if (std::exchange(bits_of_[agent], bits) == bits) continue;
    item("bits");
    number(agent);
    text_ += ',';
    number(bits);
    text_ += ']';
  }
  for (const Annotation& note : round.notes) add_note(note);
  add_fields("states", round, &RoundRecord::Fields::state);
  add_fields("messages", round, &RoundRecord::Fields::message);
  add_fields("notebooks", round, &RoundRecord::Fields::notebook);

  const bool has_list = !std::exchange(open_list_, {}).empty();
  if (std::exchange(skips_round_, false) || text_.size() == bare) return text_.resize(line_start);
  text_ += has_list ? "]}\n" : "}\n";
  if (text_.size() >= block_size) flush();
}

void TraceWriter::flush() {
  sink_(text_);
  text_.clear();
}

/// A follower that is woken leaves its convoy, makes the same move, and joins again. None of that
/// is written.
void TraceWriter::add_moves(const RoundRecord& round) {
  const auto pair = [&](std::string_view key, std::uint32_t agent, std::uint32_t convoy) {
    item(key);
    number(agent);
    text_ += ',';
    number(convoy);
    text_ += ']';
  };
  for (const auto& [agent, convoy] : round.convoys) next_convoy_of_[agent] = convoy;
  const auto stays_in_convoy = [&](const RoundRecord::Step& step) {
    const std::uint32_t convoy = convoy_of_[step.who];
    if (convoy == alone || convoy != next_convoy_of_[step.who]) return false;
    const auto its =
        std::ranges::lower_bound(round.convoy_moves, convoy, {}, &RoundRecord::Step::who);
    return its != round.convoy_moves.end() && its->who == convoy && its->to == step.to;
  };
  const auto leave = [&](std::uint32_t agent) {
    if (convoy_of_[agent] != alone) pair("leave", agent, std::exchange(convoy_of_[agent], alone));
  };

  for (const RoundRecord::Step& step : round.moves) {
    if (!stays_in_convoy(step)) leave(step.who);
  }
  for (const auto& [agent, convoy] : round.convoys) {
    if (convoy != convoy_of_[agent]) leave(agent);
  }
  for (const RoundRecord::Step& step : round.convoy_moves) add_step("convoys", step);
  for (const RoundRecord::Step& step : round.moves) {
    if (convoy_of_[step.who] == alone) add_step("moves", step);
  }
  for (const auto& [agent, convoy] : round.convoys) {
    if (std::exchange(convoy_of_[agent], convoy) != convoy) pair("join", agent, convoy);
  }
}

void TraceWriter::add_turns(const RoundRecord& round) {
  using Kind = Turn::Kind;
  const auto add_those = [&](std::string_view key, Kind first, Kind last) {
    for (const Turn& turn : round.turns) {
      if (turn.kind >= first && turn.kind <= last) add_agent(key, turn.agent);
    }
  };
  add_those("midway", Kind::look, Kind::pass);
  add_those("cycles", Kind::stop, Kind::act);
  add_those("crashes", Kind::crash, Kind::crash);
  for (const RoundRecord::Step& step : round.departures) add_step("bound_for", step);
  if (!lights_last_) return;
  for (const std::uint32_t agent : round.darkened) add_agent("dark", agent);
}

void TraceWriter::add_step(std::string_view key, const RoundRecord::Step& step) {
  item(key);
  number(step.who);
  text_ += ',';
  point(step.to);
  text_ += ']';
}

void TraceWriter::add_agent(std::string_view key, std::uint32_t agent) {
  item(key);
  number(agent);
  text_ += ']';
}

void TraceWriter::add_note(const Annotation& note) {
  item("notes");
  text_ += json_string(note.topic);
  text_ += ',';
  text_ += json_string(note.detail);
  for (const RationalPoint& position : note.points) {
    text_ += ',';
    point(position);
  }
  text_ += ']';
}

void TraceWriter::add_fields(std::string_view key, const RoundRecord& round,
                             std::string RoundRecord::Fields::*part) {
  for (const auto& [agent, fields] : round.watched) {
    if ((fields.*part).empty()) continue;
    item(key);
    text_ += fmt::format("{},{}]", agent, fields.*part);
  }
}

void TraceWriter::close(const RunRecord& record) {
  text_ += fmt::format(R"({{"end":{{"rounds":{},"finished":{},"digest":"{:016x}"}}}})"
                       "\n",
                       record.total.rounds, record.finished, record.digest);
  flush();
}

void TraceWriter::fail(FailurePlace place, std::string_view what) {
  text_ += fmt::format(R"({{"failure":{{"round":{},"id":{},"what":{}}}}})"
                       "\n",
                       place.round, place.agent ? std::to_string(*place.agent) : "null",
                       json_string(what));
  flush();
}

/// Opens an item of the list of that name.
void TraceWriter::item(std::string_view key) {
  if (key == open_list_) {
    text_ += ",[";
    return;
  }
  text_ += open_list_.empty() ? ",\"" : "],\"";
  text_ += key;
  text_ += "\":[[";
  open_list_ = key;
}

void TraceWriter::number(std::uint64_t value) {
  const fmt::format_int digits(value);
  text_.append(digits.data(), digits.size());
}

void TraceWriter::point(const RationalPoint& position) {
  if (position.on_grid() && std::min(position.floor().x, position.floor().y) >= 0) {
    number(static_cast<std::uint64_t>(position.floor().x));
    text_ += ',';
    number(static_cast<std::uint64_t>(position.floor().y));
    return;
  }
  const Homogeneous exact = position.homogeneous();
  fmt::format_to(std::back_inserter(text_), R"("{0}/{2}","{1}/{2}")", exact.x.str(), exact.y.str(),
                 exact.w.str());
}

}  // namespace coopguard
