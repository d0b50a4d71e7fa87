#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/distribution.hpp"
#include "engine/view_writer.hpp"
#include "host/exchange.hpp"

namespace coopguard {

/// Writes the hosts' requests. A request holds only what its host's due agents can see and asked
/// for, once for all of them on one point. A round is cut into parcels for the threads, and those
/// are grouped into batches for the exchange.
class RequestWriter {
 public:
  RequestWriter(const Distribution& distribution, const ViewWriter::Sources& sources,
                Exchange& exchange);

  /// Consecutive turns of one host.
  struct Parcel {
    std::size_t begin;
    std::size_t end;
    std::size_t batch = 0;
    std::size_t place = 0;  ///< In its request.

    bool is_crowded() const;
  };

  /// All agents start, or with a snapshot for each, are restored to what they were after that
  /// round.
  void plan_opening(std::uint64_t round, std::span<const AgentIndex> all,
                    std::span<const AgentSnapshot> snapshots);
  void plan_round(std::uint64_t round, std::span<const AgentIndex> due);

  /// Takes the parcels that are not crowded out of the plan, for write_parcel(). They are valid
  /// until the next plan.
  std::span<const Parcel> take_loose_parcels();
  void write_parcel(const Parcel& parcel, Buffer& request);

  /// Groups the parcels of the plan into batches, and returns their number.
  std::size_t make_batches();

  /// Valid until the next call.
  std::span<const Bundle> write_batch(std::size_t batch);

 private:
  /// A due agent, with what mostly decides whether it shares its view with another.
  struct Turn {
    std::uint32_t host;
    std::uint32_t vertex_key;
    std::uint32_t needs;
    AgentIndex follows;
    AgentIndex agent;
  };

  void plan(std::uint64_t round, std::span<const AgentIndex> due);
  void order_turns(std::span<const AgentIndex> due);
  bool share_lights(const Turn& a, const Turn& b) const;
  bool share_view(const Turn& a, const Turn& b) const;

  const Distribution& distribution_;
  const World& world_;
  const Roster& roster_;
  Exchange& exchange_;
  bool may_use_threads_;
  parallel::PerThread<ViewWriter> views_;

  std::uint64_t round_ = 0;
  bool is_opening_ = false;
  std::span<const AgentSnapshot> snapshots_;
  std::vector<Turn> turns_;
  std::vector<Parcel> parcels_;
  std::vector<Parcel> loose_;
  std::vector<Bundle> requests_;
};

}  // namespace coopguard
