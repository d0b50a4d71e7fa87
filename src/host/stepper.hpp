#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "host/bundle.hpp"
#include "host/protocol.hpp"
#include "support/parallel.hpp"
#include "support/prefetch.hpp"

namespace coopguard {

/// All that lasts of a host's agents.
class Memories {
 public:
  Memories(const Program& program, const RunSettings& settings, std::span<const Word> ids);

  std::size_t size() const { return ids_.size(); }
  Word id(std::size_t agent) const { return ids_[agent]; }
  std::span<Limb> state(std::size_t agent) {
    return std::span(states_).subspan(agent * limbs_, limbs_);
  }
  void prefetch(std::size_t agent) {
    prefetch_memory(&ids_[agent]);
    for (std::size_t limb = 0; limb < limbs_ + 7; limb += 8)
      prefetch_memory(state(agent).data() + std::min(limb, limbs_));
  }

  /// Null unless the program keeps one.
  Notebook* notebook(std::size_t agent) {
    return notebooks_.empty() ? nullptr : &notebooks_[agent];
  }

  /// What a watched agent has written in its notebook since the last call, as in reply::Fields.
  std::string describe_new_words(std::size_t agent);

 private:
  std::vector<Word> ids_;
  std::size_t limbs_;
  std::vector<Limb> states_;
  std::vector<Notebook> notebooks_;
  std::vector<std::vector<Word>> described_;  ///< What the observer knows of each.
};

/// One thread of a host. It reads a parcel of a request, and passes each view only to the agents
/// that the parcel names for it. An agent's failure goes into the reply, and is not thrown.
class Stepper {
 public:
  Stepper(const Program& program, const request::Briefing& briefing, Memories& memories);

  void serve(std::span<const Cell> parcel, Buffer& reply);

  /// The same, with the steps of each view shared out among `helpers`, which must not include this.
  void serve_crowded(std::span<const Cell> parcel, Bundle& reply,
                     parallel::PerThread<Stepper>& helpers);

  /// Whether an agent has used coins since the last call.
  bool take_used_coins() { return std::exchange(used_coins_, false); }

 private:
  void handle(const request::Round& round);
  void handle(const request::Briefing& /*briefing*/) {}
  void handle(request::Start start);
  void handle(const request::Restore& restore);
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

  void begin_reply(Buffer& reply);
  void announce(std::span<const Word> agents);
  void expect_lights(std::size_t count);
  void share_out(std::span<const Word> agents, Bundle& reply,
                 parallel::PerThread<Stepper>& helpers);
  void help(const Stepper& lead);
  StepResult step_in_isolation(std::size_t agent);
  template <class Turn>
  void run(std::size_t agent, Turn turn);
  void report(std::size_t agent, StepResult&& result);
  void send(const auto& record) { Replies::write(*reply_, record); }

  const Program* program_;
  RunSettings settings_;
  Memories* memories_;
  std::unique_ptr<Interpreter> interpreter_;
  bool shares_views_;
  std::vector<Word> watched_;
  bool used_coins_ = false;

  // These are for the parcel that is being served.
  Requests requests_;
  Buffer scratch_;
  std::uint64_t round_ = 0;
  Buffer* reply_ = nullptr;
  Observation
      observation_;  ///< Points into the `requests_` of this stepper, or of the one that it helps.
  std::vector<PackedLight> own_lights_;
  std::span<const PackedLight> lights_;
  bool lights_are_new_ = false;
  /// Counts the views that a lead has shared out. A helper keeps the count of the one that it has.
  std::uint64_t shared_view_ = 0;
  /// Only the lowest ID is heard, so the others need not be sent.
  std::optional<std::size_t> first_to_name_a_phase_;
};

}  // namespace coopguard
