// A round is one scatter and one gather of fixed-size slots, so no rank must first be told a size.
// A slot is a header and the start of the message, padded with zeros. If some request is too long
// for its slot, one scatterv carries all the tails. The tail of a long reply is sent on its own,
// since the other hosts cannot know of it.

#include "engine/mpi_exchange.hpp"

#include <algorithm>
#include <boost/mpi/collectives.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/numeric/conversion/cast.hpp>

#include "engine/signals.hpp"

namespace coopguard {
namespace {

namespace mpi = boost::mpi;

constexpr int coordinator = 0;
constexpr int tail_tag = 0;

// A header is the message's length, and these flags.
constexpr Cell asks_to_stop = Cell{1} << 61U;
constexpr Cell tails_follow = Cell{1} << 62U;
constexpr Cell dismissed = Cell{1} << 63U;

/// Few ranks can afford slots that hold a whole look; many mostly get empty ones.
std::size_t slot_size(const mpi::communicator& world) {
  return std::clamp<std::size_t>(512 / static_cast<std::size_t>(world.size()), 16, 96);
}

int count_of(std::size_t size) { return boost::numeric_cast<int>(size); }

/// Writes the message's start into the slot, and returns its tail.
std::span<const Cell> fill_slot(std::span<Cell> slot, std::span<const Cell> message, Cell flags) {
  const std::size_t head = std::min(message.size(), slot.size() - 1);
  slot[0] = message.size() | flags;
  std::fill(std::copy_n(message.begin(), head, slot.begin() + 1), slot.end(), 0);
  return message.subspan(head);
}

/// Reads the message's start from the slot, and returns the room for its tail.
std::span<Cell> empty_slot(std::span<const Cell> slot, Buffer& message) {
  message.resize(slot[0] & ~(asks_to_stop | tails_follow | dismissed));
  const std::size_t head = std::min(message.size(), slot.size() - 1);
  std::copy_n(slot.begin() + 1, head, message.begin());
  return std::span(message).subspan(head);
}

class MpiExchange final : public Exchange {
 public:
  MpiExchange() = default;
  MpiExchange(const MpiExchange&) = delete;
  MpiExchange& operator=(const MpiExchange&) = delete;

  // If MPI fails here, ending the process is the only way left to end the other ranks.
  // NOLINTNEXTLINE(bugprone-exception-escape)
  ~MpiExchange() override {
    for (std::size_t host = 0; host < ranks_ - 1; ++host) fill_slot(slot_of(host), {}, dismissed);
    scatter_slots();
  }

  std::size_t hosts() const override { return ranks_ - 1; }

  void round_trip(std::span<const Buffer> requests, std::span<Buffer> replies) override {
    const bool overflow = std::ranges::any_of(
        requests, [&](const Buffer& request) { return request.size() >= slot_size_; });
    tails_.assign(1, 0);  // Boost wants a buffer even for the coordinator's empty share.
    for (std::size_t host = 0; host < hosts(); ++host) {
      const auto tail = fill_slot(slot_of(host), requests[host], overflow ? tails_follow : 0);
      tail_starts_[host + 1] = count_of(tails_.size());
      tail_sizes_[host + 1] = count_of(tail.size());
      tails_.insert(tails_.end(), tail.begin(), tail.end());
    }
    scatter_slots();
    if (overflow) {
      mpi::scatterv(world_, tails_.data(), tail_sizes_, tail_starts_, own_slot_.data(), 0,
                    coordinator);
    }

    mpi::gather(world_, own_slot_.data(), count_of(slot_size_), slots_.data(), coordinator);
    for (std::size_t host = 0; host < hosts(); ++host) {
      if ((slot_of(host)[0] & asks_to_stop) != 0) request_stop();
      const std::span<Cell> tail = empty_slot(slot_of(host), replies[host]);
      if (!tail.empty())
        world_.recv(count_of(host + 1), tail_tag, tail.data(), count_of(tail.size()));
    }
  }

 private:
  std::span<Cell> slot_of(std::size_t host) {
    return std::span(slots_).subspan((host + 1) * slot_size_, slot_size_);
  }

  void scatter_slots() {
    mpi::scatter(world_, slots_.data(), own_slot_.data(), count_of(slot_size_), coordinator);
  }

  mpi::communicator world_;
  std::size_t ranks_ = static_cast<std::size_t>(world_.size());
  std::size_t slot_size_ = slot_size(world_);
  Buffer slots_ = Buffer(ranks_ * slot_size_);
  Buffer own_slot_ = Buffer(slot_size_);
  Buffer tails_;
  std::vector<int> tail_sizes_ = std::vector<int>(ranks_);
  std::vector<int> tail_starts_ = std::vector<int>(ranks_);
};

}  // namespace

std::unique_ptr<Exchange> connect_to_hosts() { return std::make_unique<MpiExchange>(); }

void serve_coordinator(ProgramLookup find_program) {
  const mpi::communicator world;
  Host host(find_program);
  Buffer slot(slot_size(world));
  Buffer request;
  Buffer reply;
  std::vector<int> sizes(static_cast<std::size_t>(world.size()));
  while (true) {
    mpi::scatter(world, slot.data(), count_of(slot.size()), coordinator);
    if ((slot[0] & dismissed) != 0) return;
    const std::span<Cell> room = empty_slot(slot, request);
    if ((slot[0] & tails_follow) != 0) {
      // Boost's overload for receivers dereferences a null pointer, so give the sender's arguments
      // too. MPI ignores them.
      sizes[static_cast<std::size_t>(world.rank())] = count_of(room.size());
      mpi::scatterv(world, slot.data(), sizes, sizes, room.data(), count_of(room.size()),
                    coordinator);
    }

    host.serve(request, reply);

    const std::span<const Cell> tail = fill_slot(slot, reply, stop_requested() ? asks_to_stop : 0);
    mpi::gather(world, slot.data(), count_of(slot.size()), coordinator);
    if (!tail.empty()) world.send(coordinator, tail_tag, tail.data(), count_of(tail.size()));
  }
}

}  // namespace coopguard
