#include "engine/request_writer.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <tuple>

#include "support/parallel_sort.hpp"

namespace coopguard {

namespace {

/// A parcel ends after so many turns, as soon as that does not mean sending the same lights again.
constexpr std::size_t turns_a_parcel = 48;
/// From so many turns on, its host shares out the steps.
constexpr std::size_t crowded = 384;
/// The least needs of a filter that picks lights by their keys.
constexpr std::uint32_t picks_by_keys = 8U << CompactSenses::flag_count;

/// The flags of an agent's filter, and below them those of its senses.
std::uint32_t needs_of(const Roster::Entry& entry) {
  const LightFilter filter = entry.lights.value_or(LightFilter{});
  auto needs = static_cast<std::uint32_t>(filter.keyed);
  for (const bool flag : {entry.lights.has_value(), filter.own_point, filter.addressed})
    needs = 2 * needs + (flag ? 1 : 0);
  return needs << CompactSenses::flag_count | entry.senses.flags();
}

}  // namespace

bool RequestWriter::Parcel::is_crowded() const { return end - begin >= crowded; }

RequestWriter::RequestWriter(const Distribution& distribution, const ViewWriter::Sources& sources,
                             Exchange& exchange)
    : distribution_(distribution),
      world_(sources.world),
      roster_(sources.roster),
      exchange_(exchange),
      may_use_threads_(sources.perceiver.is_sharable()),
      views_(sources),
      requests_(distribution.hosts()) {}

void RequestWriter::plan_opening(std::uint64_t round, std::span<const AgentIndex> all,
                                 std::span<const AgentSnapshot> snapshots) {
  assert(snapshots.empty() || snapshots.size() == all.size());
  is_opening_ = true;
  snapshots_ = snapshots;
  plan(round, all);
}

void RequestWriter::plan_round(std::uint64_t round, std::span<const AgentIndex> due) {
  is_opening_ = false;
  plan(round, due);
}

/// Puts agents with the same view next to each other.
void RequestWriter::order_turns(std::span<const AgentIndex> due) {
  recycle(turns_);
  turns_.resize(due.size());
  const auto prefetch = [&](AgentIndex agent) {
    roster_.prefetch_entry(agent);
    world_.prefetch(agent);
  };
  parallel::for_each(due, grain, prefetch, [&](const AgentIndex& agent) {
    const Roster::Entry& entry = roster_.entry(agent);
    turns_[static_cast<std::size_t>(&agent - due.data())] = {
        distribution_.host_of(agent), world_.location(agent).vertex_key(), needs_of(entry),
        entry.lights ? entry.follows : none, agent};
  });
  // With one added, `none` differs from an agent in no more bits than another agent does.
  parallel::sort(turns_,
                 [](const Turn& turn) { return parallel::key_of(turn.needs, turn.follows + 1); });
  parallel::sort(turns_,
                 [](const Turn& turn) { return parallel::key_of(turn.host, turn.vertex_key); });
  for (std::span<Turn> rest = turns_; !rest.empty();) {
    const std::span<Turn> of_host =
        std::ranges::equal_range(rest, rest.front().host, {}, &Turn::host);
    world_.sort_off_the_vertices(of_host, &Turn::vertex_key, &Turn::agent);
    rest = rest.subspan(of_host.size());
  }
}

bool RequestWriter::share_lights(const Turn& a, const Turn& b) const {
  return !is_opening_ && a.vertex_key == b.vertex_key &&
         a.needs >> CompactSenses::flag_count == b.needs >> CompactSenses::flag_count &&
         a.needs < picks_by_keys &&
         (a.vertex_key != 0 || world_.location(a.agent).point == world_.location(b.agent).point);
}

/// For most members of a crowd, this spares the ViewWriter from finding that out.
bool RequestWriter::share_view(const Turn& a, const Turn& b) const {
  return a.needs == b.needs && a.follows == b.follows &&
         (a.needs & CompactSenses::look_flag) == 0 && may_use_threads_ && share_lights(a, b);
}

void RequestWriter::plan(std::uint64_t round, std::span<const AgentIndex> due) {
  round_ = round;
  order_turns(due);
  parcels_.clear();
  for (std::size_t begin = 0; begin < turns_.size(); begin = parcels_.back().end) {
    const Turn& first = turns_[begin];
    const auto is_on_host = [&](const Turn& turn) { return turn.host == first.host; };
    const Turn* const last = turns_.data() + turns_.size();
    const Turn* end = std::partition_point(
        &first, &first + std::min(turns_a_parcel, turns_.size() - begin), is_on_host);
    const Turn& border = end[-1];
    const auto goes_with_it = [&](const Turn& turn) {
      return is_on_host(turn) && share_lights(border, turn);
    };
    if (end != last && goes_with_it(*end)) end = std::partition_point(end, last, goes_with_it);
    parcels_.push_back({begin, static_cast<std::size_t>(end - turns_.data())});
  }
}

std::span<const RequestWriter::Parcel> RequestWriter::take_loose_parcels() {
  loose_.clear();
  if (!may_use_threads_ && parcels_.size() > 1) return loose_;
  std::erase_if(parcels_, [&](const Parcel& parcel) {
    if (parcel.is_crowded()) return false;
    loose_.push_back(parcel);
    return true;
  });
  return loose_;
}

std::size_t RequestWriter::make_batches() {
  if (parcels_.size() < 2 || turns_.size() <= turns_a_parcel)
    return std::min<std::size_t>(parcels_.size(), 1);
  const std::size_t turns_a_request = exchange_.batch_size() / requests_.size();
  std::size_t turns = 0;
  for (std::size_t i = 1; i < parcels_.size(); ++i) {
    const Parcel& before = parcels_[i - 1];
    turns += before.end - before.begin;
    const bool is_new_host = turns_[parcels_[i].begin].host != turns_[before.begin].host;
    const bool is_full = turns >= turns_a_request;
    parcels_[i].batch = is_new_host ? 0 : before.batch + (is_full ? 1 : 0);
    if (is_new_host || is_full) turns = 0;
  }
  if (!std::ranges::is_sorted(parcels_, {}, &Parcel::batch))
    std::ranges::stable_sort(parcels_, {}, &Parcel::batch);
  return parcels_.back().batch + 1;
}

std::span<const Bundle> RequestWriter::write_batch(std::size_t batch) {
  for (Bundle& request : requests_) request.clear();
  const std::span<Parcel> parcels = std::ranges::equal_range(parcels_, batch, {}, &Parcel::batch);
  for (Parcel& parcel : parcels) parcel.place = requests_[turns_[parcel.begin].host].grow(1);
  const bool is_small = !may_use_threads_ || turns_.size() <= turns_a_parcel;
  parallel::for_each(parcels, is_small ? parcels.size() : 1, [&](const Parcel& parcel) {
    write_parcel(parcel, requests_[turns_[parcel.begin].host][parcel.place]);
    if (!is_small && parallel::is_main_thread()) exchange_.poll();
  });
  return requests_;
}

void RequestWriter::write_parcel(const Parcel& parcel, Buffer& request) {
  const std::span<const Turn> turns =
      std::span(turns_).subspan(parcel.begin, parcel.end - parcel.begin);

  const bool is_crowded = parcel.is_crowded();
  std::array<Word, crowded> numbers;  // NOLINT(*-member-init): most rounds need none of them.
  const std::size_t announced = is_crowded || turns_.size() <= turns_a_parcel ? 0 : turns.size();
  for (std::size_t i = 0; i < announced; ++i) numbers[i] = distribution_.number_of(turns[i].agent);
  Requests::write(request, request::Round{round_, is_crowded, std::span(numbers).first(announced)});
  ViewWriter& views = views_.local();
  views.restart();
  // In a large round the agents lie all over memory, so their data is fetched together.
  for (const Turn& turn : turns.first(announced)) views.prefetch(turn.agent);
  for (const Turn& turn : turns.first(announced)) roster_.waker().prefetch_keys(turn.agent);
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const Turn& turn = turns[i];
    const std::size_t number = distribution_.number_of(turn.agent);
    if (!is_opening_) {
      if (i == 0 || !share_view(turns[i - 1], turn)) views.write(request, turn.agent);
      Requests::write(request, request::Step{number});
    } else if (snapshots_.empty()) {
      Requests::write(request, request::Start{number});
    } else {
      Requests::write(request, request::Restore{number, snapshots_[turn.agent]});
    }
  }
}

}  // namespace coopguard
