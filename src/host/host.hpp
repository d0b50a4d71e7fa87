#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "host/protocol.hpp"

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
  void handle(const request::Briefing& briefing);
  void handle(const request::Restore& restore);
  void handle(request::Round round) { interpreter_->set_round(round.number); }
  void handle(const request::DepthViewpoint& viewpoint);
  void handle(const request::ProximityViewpoint& viewpoint);
  void handle(const request::VisibleLight<RationalPoint>& light);
  void handle(const request::VisibleLight<Bearing>& light);
  void handle(request::ResetSenses reset);
  void handle(const Look& look) { observation_.depth.look = &look; }
  void handle(const Outline& outline) { observation_.depth.visibility_polygon = &outline; }
  void handle(const std::vector<Crowd>& agents) { observation_.depth.agents = &agents; }
  void handle(const Panorama& panorama) { observation_.proximity.panorama = &panorama; }
  void handle(const HeadCount& count) {
    observation_.depth.head_count = observation_.proximity.head_count = &count;
  }
  void handle(const VacancyCount& count) { observation_.depth.vacancy_count = &count; }
  void handle(const std::vector<Vacancy>& all) { observation_.depth.vacancies = &all; }
  void handle(request::Step step);
  void handle(request::AskMemories ask);
  void handle(request::AskPeakMemory ask);

  void forget_lights();
  StepResult step_in_isolation(std::size_t agent);
  template <class Turn>
  void run(std::size_t agent, Turn turn);
  void report(std::size_t agent, StepResult&& result);
  void send(const auto& record) { Replies::write(*reply_, record); }
  std::span<Limb> state(std::size_t agent);
  Notebook* notebook(std::size_t agent) {
    return notebooks_.empty() ? nullptr : &notebooks_[agent];
  }

  ProgramLookup find_program_;
  std::unique_ptr<Interpreter> interpreter_;
  bool shares_views_ = true;

  std::vector<Word> ids_;
  std::vector<Limb> states_;
  std::vector<Notebook> notebooks_;  ///< One for each agent, or none at all.

  // These are for the request that is being served.
  Requests requests_;
  Buffer* reply_ = nullptr;
  Observation observation_;  ///< Points into `requests_`.
  std::vector<PackedLight> lights_;
  bool lights_are_new_ = false;
  bool used_coins_ = false;
  /// Only the lowest ID is heard, so the others need not be sent.
  std::optional<std::size_t> first_to_name_a_phase_;
};

}  // namespace coopguard
