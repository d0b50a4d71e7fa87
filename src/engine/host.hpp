#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/protocol.hpp"
#include "engine/wire.hpp"
#include "model/program.hpp"

namespace coopguard {

/// The program of an algorithm, or null.
using ProgramLookup = const Program* (*)(std::string_view name);

/// The agents' side of the engine. It keeps their packed states, and knows nothing of the world but
/// what a request shows, which it passes only to the agents that the request names.
class Host {
 public:
  explicit Host(ProgramLookup find_program) : find_program_(find_program) {}

  /// An agent's failure goes into the reply, and is not thrown.
  void serve(std::span<const Cell> request, Buffer& reply);

 private:
  void brief(WireReader& request, WireWriter& reply);
  Deed recall(std::size_t agent, const Recollection& past);
  void write_memories(WireWriter& reply);
  void read_senses(WireReader& request);
  template <class Turn>
  void run(std::size_t agent, WireWriter& reply, Turn turn);
  void report(std::size_t agent, const Deed& deed, WireWriter& reply);
  std::span<Limb> state(std::size_t agent);
  Notebook* notebook(std::size_t agent) {
    return notebooks_.empty() ? nullptr : &notebooks_[agent];
  }

  ProgramLookup find_program_;
  std::unique_ptr<Interpreter> interpreter_;
  std::vector<Word> ids_;
  std::vector<Limb> states_;
  std::vector<Notebook> notebooks_;  ///< One for each agent, or none at all.

  /// In this round. Only the lowest ID is heard, so the others need not be sent.
  std::optional<std::size_t> first_to_name_a_phase_;

  bool has_depth_ = true;
  Surroundings surroundings_;
  std::vector<PackedLight> lights_;
  Look look_;
  Outline visibility_polygon_;
  std::vector<Crowd> agents_;
  Panorama panorama_;
};

}  // namespace coopguard
