#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/model/failure.hpp"
#include "emulation/record.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard {

/// What a trace says before its first round.
struct TraceHeader {
  std::string title;
  std::string algorithm;
  std::string perception;
  std::string round_bound;
  std::string broadcast_bound;
  std::size_t guard_bound = 0;
  unsigned word_bits = 0;
  std::vector<std::uint64_t> ids;
  RationalPoint start;
  bool lights_last = false;  ///< Until the next of the same agent, or until it is dark.
  std::string adversaries = {};
};

/// Writes a run as lines of JSON; see docs/pictures.md. The sink gets whole lines, some at a time.
class TraceWriter {
 public:
  using Sink = std::function<void(std::string_view)>;
  using KindOfMessage = std::function<std::string_view(std::span<const std::uint64_t>)>;

  /// If it `continues` a trace, the header and the first round that it is given are there already.
  TraceWriter(Sink sink, KindOfMessage kind_of, const PolygonFile& file, const TraceHeader& header,
              bool continues = false);

  void add(const RoundRecord& round);

  /// Hands over all rounds so far.
  void flush();

  void close(const RunRecord& record);
  void fail(FailurePlace place, std::string_view what);

 private:
  void add_moves(const RoundRecord& round);
  void add_turns(const RoundRecord& round);
  void add_step(std::string_view key, const RoundRecord::Step& step);
  void add_agent(std::string_view key, std::uint32_t agent);
  void add_fields(std::string_view key, const RoundRecord& round,
                  std::string RoundRecord::Fields::*part);
  void add_note(const Annotation& note);
  void item(std::string_view key);
  void number(std::uint64_t value);
  void point(const RationalPoint& position);

  Sink sink_;
  KindOfMessage kind_of_;
  bool skips_round_;
  bool lights_last_;
  std::string text_;
  std::string_view open_list_;
  std::string phase_;
  // What a reader knows of each agent by now.
  std::vector<std::uint32_t> convoy_of_;
  std::vector<std::size_t> bits_of_;
  std::vector<std::uint32_t> next_convoy_of_;
};

}  // namespace coopguard
