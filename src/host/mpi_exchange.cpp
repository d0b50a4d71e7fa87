// A small round is one scatter and one gather of fixed-size slots, so no rank must first be told a
// size. A slot is a header and the start of the message, padded with zeros. The tail of a message
// that is too long for its slot goes point to point, since the other ranks need not know of it. For
// a large round the scatter only announces an MpiStream.

#include "host/mpi_exchange.hpp"

#include <algorithm>
#include <boost/mpi/collectives.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/numeric/conversion/cast.hpp>
#include <cassert>
#include <optional>

#include "host/mpi_stream.hpp"
#include "support/long_step.hpp"

namespace coopguard {
namespace {

namespace mpi = boost::mpi;

constexpr int tail_tag = 0;

// A header is the message's length, and these flags.
constexpr Cell streams = Cell{1} << 61U;  ///< The message is the number of batches.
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
  message.resize(slot[0] & (streams - 1));
  const std::size_t head = std::min(message.size(), slot.size() - 1);
  std::copy_n(slot.begin() + 1, head, message.begin());
  if (head < message.size())
    world.recv(rank, tail_tag, &message[head], count_of(message.size() - head));
}

/// The coordinator's end of the scatters and gathers. It dismisses the hosts when it is destroyed.
class MpiExchange final : public Exchange {
 public:
  explicit MpiExchange(MPI_Comm ranks) : world_(ranks, mpi::comm_attach) {}
  MpiExchange(const MpiExchange&) = delete;
  MpiExchange& operator=(const MpiExchange&) = delete;

  // If MPI fails here, ending the process is the only way left to end the other ranks.
  // NOLINTNEXTLINE(bugprone-exception-escape)
  ~MpiExchange() override {
    for (std::size_t host = 0; host < ranks_ - 1; ++host) fill_slot(slot_of(host), {}, dismissed);
    scatter_slots();
  }

  std::size_t hosts() const override { return ranks_ - 1; }

  std::span<const Bundle> round_trip(std::span<const Bundle> requests) override {
    assert(requests.size() == hosts());
    for (std::size_t host = 0; host < hosts(); ++host) {
      recycle(messages_[host]);
      requests[host].flatten(messages_[host]);
      fill_slot(slot_of(host), messages_[host], 0);
    }
    scatter_slots();
    for (std::size_t host = 0; host < hosts(); ++host)
      send_tail(world_, count_of(host + 1), messages_[host]);
    gather_slots();
    return replies_;
  }

  /// Small, so that the hosts soon have work, but with several parcels for each thread.
  std::size_t batch_size() const override { return 768 * std::max(parallel::threads(), hosts()); }

  void stream(std::size_t batches, const Writer& write, const Reader& read) override {
    const Cell count = batches;
    for (std::size_t host = 0; host < hosts(); ++host)
      fill_slot(slot_of(host), {&count, 1}, streams);
    scatter_slots();
    gather_slots();
    if (!stream_) stream_.emplace(world_);
    stream_->run(batches, write, read);
  }

  bool stop_requested() const override { return stop_requested_; }

  void poll() override {
    if (stream_) stream_->poll();
  }

 private:
  std::span<Cell> slot_of(std::size_t host) {
    return std::span(slots_).subspan((host + 1) * slot_size, slot_size);
  }

  void scatter_slots() {
    mpi::scatter(world_, slots_.data(), own_slot_.data(), count_of(slot_size), coordinator_rank);
  }

  void gather_slots() {
    mpi::gather(world_, own_slot_.data(), count_of(slot_size), slots_.data(), coordinator_rank);
    for (std::size_t host = 0; host < hosts(); ++host) {
      stop_requested_ |= (slot_of(host)[0] & asks_to_stop) != 0;
      receive(world_, count_of(host + 1), slot_of(host), messages_[host]);
      replies_[host].assign(messages_[host]);
    }
  }

  mpi::communicator world_;
  std::size_t ranks_ = static_cast<std::size_t>(world_.size());
  Buffer slots_ = Buffer(ranks_ * slot_size);
  Buffer own_slot_ = Buffer(slot_size);
  std::vector<Buffer> messages_ = std::vector<Buffer>(ranks_ - 1);
  std::vector<Bundle> replies_ = std::vector<Bundle>(ranks_ - 1);
  bool stop_requested_ = false;
  std::optional<MpiStream> stream_;  ///< From the first large round on.
};

}  // namespace

std::unique_ptr<Exchange> connect_to_hosts(MPI_Comm ranks) {
  return std::make_unique<MpiExchange>(ranks);
}

void serve_coordinator(MPI_Comm ranks, const ProgramLookup& find_program,
                       const std::function<bool()>& stop_requested) {
  const mpi::communicator world(ranks, mpi::comm_attach);
  std::optional<MpiStream> stream;
  Host host(find_program, [&] {
    if (stream) stream->poll();
  });
  StopRequest stop(stop_requested);
  Buffer slot(slot_size);
  Buffer message;
  Bundle request;
  Bundle reply;
  while (true) {
    mpi::scatter(world, slot.data(), count_of(slot.size()), coordinator_rank);
    if ((slot[0] & dismissed) != 0) return;
    receive(world, coordinator_rank, slot, message);
    const std::size_t batches = (slot[0] & streams) != 0 ? message.front() : 0;
    request.assign(batches > 0 ? std::span<const Cell>() : message);
    host.serve(request, reply);
    recycle(message);
    reply.flatten(message);
    fill_slot(slot, message, stop.is_made() ? asks_to_stop : 0);
    mpi::gather(world, slot.data(), count_of(slot.size()), coordinator_rank);
    send_tail(world, coordinator_rank, message);
    if (batches > 0) (stream ? *stream : stream.emplace(ranks)).serve(batches, host);
  }
}

}  // namespace coopguard
