#pragma once

#include <mpi.h>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "host/exchange.hpp"

namespace coopguard {

inline constexpr int coordinator_rank = 0;

/// The batches of a large round, as non-blocking collectives: the sizes and then the cells, down
/// and up. The coordinator writes the next batches while the hosts serve the last. Boost.MPI has no
/// such collectives. Each direction has its own communicator, as the ranks start them in different
/// orders.
class MpiStream {
 public:
  /// On all ranks together.
  explicit MpiStream(MPI_Comm ranks);
  MpiStream(const MpiStream&) = delete;
  MpiStream& operator=(const MpiStream&) = delete;
  ~MpiStream();

  /// The coordinator's part.
  void run(std::size_t batches, const Exchange::Writer& write, const Exchange::Reader& read);
  /// A host's part.
  void serve(std::size_t batches, Host& host);

  void poll();

 private:
  /// So many batches are sent before the first reply is waited for.
  static constexpr std::size_t window = 3;

  /// Cells on their way, with their number and their start for each rank.
  struct Transfer {
    Buffer cells;
    std::vector<int> sizes;
    std::vector<int> starts;
    std::array<MPI_Request, 2> requests{MPI_REQUEST_NULL, MPI_REQUEST_NULL};

    void wait();
  };

  void post(std::span<const Bundle> requests, Transfer& transfer);
  void collect();

  MPI_Comm down_ = MPI_COMM_NULL;
  MPI_Comm up_ = MPI_COMM_NULL;
  std::size_t ranks_ = 0;
  std::array<Transfer, window + 1> sent_;
  Transfer received_;
  std::vector<Bundle> replies_;
};

}  // namespace coopguard
