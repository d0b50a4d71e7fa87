// A round is one scatter and one gather of fixed-size slots, so no rank must first be told a size.
// A slot is a header and the start of the message, padded with zeros. The tail of a message that is
// too long for its slot goes point to point, since the other ranks need not know of it.

#include "host/mpi_exchange.hpp"

#include <algorithm>
#include <boost/mpi/collectives.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/numeric/conversion/cast.hpp>
#include <cassert>

#include "support/signals.hpp"

namespace coopguard {
namespace {

namespace mpi = boost::mpi;

constexpr int coordinator = 0;
constexpr int tail_tag = 0;

// A header is the message's length, and these flags.
constexpr Cell asks_to_stop = Cell{1} << 62U;
constexpr Cell dismissed = Cell{1} << 63U;

/// 256 bytes are the most that Open MPI sends without waiting for the receiver to have a turn on a
/// core. Larger slots make a round on shared cores several times slower.
constexpr std::size_t slot_size = 32;

int count_of(std::size_t size) { return boost::numeric_cast<int>(size); }

/// Writes the message's start into the slot.
void fill_slot(std::span<Cell> slot, std::span<const Cell> message, Cell flags) {
  slot[0] = message.size() | flags;
  std::fill(
      std::copy_n(message.begin(), std::min(message.size(), slot.size() - 1), slot.begin() + 1),
      slot.end(), 0);
}

void send_tail(const mpi::communicator& world, int rank, std::span<const Cell> message) {
  if (message.size() < slot_size) return;
  const std::span<const Cell> tail = message.subspan(slot_size - 1);
  world.send(rank, tail_tag, tail.data(), count_of(tail.size()));
}

/// Reads the message that starts in the slot, and waits for its tail if it has one.
void receive(const mpi::communicator& world, int rank, std::span<const Cell> slot,
             Buffer& message) {
  message.resize(slot[0] & ~(asks_to_stop | dismissed));
  const std::size_t head = std::min(message.size(), slot.size() - 1);
  std::copy_n(slot.begin() + 1, head, message.begin());
  if (head < message.size())
    world.recv(rank, tail_tag, &message[head], count_of(message.size() - head));
}

/// The coordinator's end of the scatters and gathers. It dismisses the hosts when it is destroyed.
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
    assert(requests.size() == hosts() && replies.size() == hosts());
    for (std::size_t host = 0; host < hosts(); ++host) fill_slot(slot_of(host), requests[host], 0);
    scatter_slots();
    for (std::size_t host = 0; host < hosts(); ++host)
      send_tail(world_, count_of(host + 1), requests[host]);

    mpi::gather(world_, own_slot_.data(), count_of(slot_size), slots_.data(), coordinator);
    for (std::size_t host = 0; host < hosts(); ++host) {
      if ((slot_of(host)[0] & asks_to_stop) != 0) request_stop();
      receive(world_, count_of(host + 1), slot_of(host), replies[host]);
    }
  }

 private:
  std::span<Cell> slot_of(std::size_t host) {
    return std::span(slots_).subspan((host + 1) * slot_size, slot_size);
  }

  void scatter_slots() {
    mpi::scatter(world_, slots_.data(), own_slot_.data(), count_of(slot_size), coordinator);
  }

  mpi::communicator world_;
  std::size_t ranks_ = static_cast<std::size_t>(world_.size());
  Buffer slots_ = Buffer(ranks_ * slot_size);
  Buffer own_slot_ = Buffer(slot_size);
};

}  // namespace

std::unique_ptr<Exchange> connect_to_hosts() { return std::make_unique<MpiExchange>(); }

void serve_coordinator(ProgramLookup find_program) {
  const mpi::communicator world;
  Host host(find_program);
  Buffer slot(slot_size);
  Buffer request;
  Buffer reply;
  while (true) {
    mpi::scatter(world, slot.data(), count_of(slot.size()), coordinator);
    if ((slot[0] & dismissed) != 0) return;
    receive(world, coordinator, slot, request);
    host.serve(request, reply);
    fill_slot(slot, reply, stop_requested() ? asks_to_stop : 0);
    mpi::gather(world, slot.data(), count_of(slot.size()), coordinator);
    send_tail(world, coordinator, reply);
  }
}

}  // namespace coopguard
