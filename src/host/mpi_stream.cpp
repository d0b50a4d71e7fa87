#include "host/mpi_stream.hpp"

#include <boost/numeric/conversion/cast.hpp>
#include <exception>

namespace coopguard {

// MPI's default error handler ends the job, so no call here returns an error.

MpiStream::MpiStream(MPI_Comm ranks) {
  MPI_Comm_dup(ranks, &down_);
  MPI_Comm_dup(ranks, &up_);
  int count = 0;
  MPI_Comm_size(ranks, &count);
  ranks_ = static_cast<std::size_t>(count);
}

MpiStream::~MpiStream() {
  MPI_Comm_free(&down_);
  MPI_Comm_free(&up_);
}

void MpiStream::Transfer::wait() { MPI_Waitall(2, requests.data(), MPI_STATUSES_IGNORE); }

void MpiStream::poll() {
  int done = 0;
  for (Transfer& transfer : sent_)
    MPI_Testall(2, transfer.requests.data(), &done, MPI_STATUSES_IGNORE);
}

void MpiStream::run(std::size_t batches, const Exchange::Writer& write,
                    const Exchange::Reader& read) {
  // Every batch must go out and come back, or the hosts would wait for ever. So an error waits too.
  std::exception_ptr error;
  const auto attempt = [&](auto work) {
    try {
      if (!error) work();
    } catch (...) {
      error = std::current_exception();
    }
  };
  for (std::size_t posted = 0, collected = 0; collected < batches;) {
    if (posted < batches && posted < collected + window) {
      std::span<const Bundle> requests;
      attempt([&] { requests = write(posted); });
      post(requests, sent_.at(posted++ % sent_.size()));
    } else {
      collect();
      ++collected;
      attempt([&] { read(replies_); });
    }
  }
  for (Transfer& transfer : sent_) transfer.wait();
  if (error) std::rethrow_exception(error);
}

void MpiStream::post(std::span<const Bundle> requests, Transfer& transfer) {
  transfer.wait();
  auto& [cells, sizes, starts, pending] = transfer;
  recycle(cells);
  sizes.assign(ranks_, 0);
  starts.assign(ranks_, 0);
  for (std::size_t host = 0; host < requests.size(); ++host) {
    starts[host + 1] = boost::numeric_cast<int>(cells.size());
    requests[host].flatten(cells);
    sizes[host + 1] = boost::numeric_cast<int>(cells.size()) - starts[host + 1];
  }
  MPI_Iscatter(sizes.data(), 1, MPI_INT, MPI_IN_PLACE, 1, MPI_INT, coordinator_rank, down_,
               pending.data());
  MPI_Iscatterv(cells.data(), sizes.data(), starts.data(), MPI_UINT64_T, MPI_IN_PLACE, 0,
                MPI_UINT64_T, coordinator_rank, down_, &pending[1]);
}

void MpiStream::collect() {
  auto& [cells, sizes, starts, pending] = received_;
  sizes.assign(ranks_, 0);
  MPI_Igather(MPI_IN_PLACE, 1, MPI_INT, sizes.data(), 1, MPI_INT, coordinator_rank, up_,
              pending.data());
  received_.wait();
  starts.resize(ranks_);
  std::size_t total = 0;
  for (std::size_t rank = 0; rank < ranks_; ++rank) {
    starts[rank] = boost::numeric_cast<int>(total);
    total += static_cast<std::size_t>(sizes[rank]);
  }
  cells.resize(total);
  MPI_Igatherv(MPI_IN_PLACE, 0, MPI_UINT64_T, cells.data(), sizes.data(), starts.data(),
               MPI_UINT64_T, coordinator_rank, up_, &pending[1]);
  received_.wait();
  replies_.resize(ranks_ - 1);
  for (std::size_t rank = 1; rank < ranks_; ++rank)
    replies_[rank - 1].assign(std::span(cells).subspan(static_cast<std::size_t>(starts[rank]),
                                                       static_cast<std::size_t>(sizes[rank])));
}

void MpiStream::serve(std::size_t batches, Host& host) {
  Bundle request;
  Bundle reply;
  for (std::size_t batch = 0; batch < batches; ++batch) {
    int size = 0;
    MPI_Iscatter(nullptr, 1, MPI_INT, &size, 1, MPI_INT, coordinator_rank, down_,
                 received_.requests.data());
    received_.wait();
    received_.cells.resize(static_cast<std::size_t>(size));
    MPI_Iscatterv(nullptr, nullptr, nullptr, MPI_UINT64_T, received_.cells.data(), size,
                  MPI_UINT64_T, coordinator_rank, down_, &received_.requests[1]);
    received_.wait();
    request.assign(received_.cells);
    host.serve(request, reply);

    Transfer& transfer = sent_.at(batch % sent_.size());
    transfer.wait();
    recycle(transfer.cells);
    reply.flatten(transfer.cells);
    transfer.sizes.assign(1, boost::numeric_cast<int>(transfer.cells.size()));
    MPI_Igather(transfer.sizes.data(), 1, MPI_INT, nullptr, 1, MPI_INT, coordinator_rank, up_,
                transfer.requests.data());
    MPI_Igatherv(transfer.cells.data(), transfer.sizes.front(), MPI_UINT64_T, nullptr, nullptr,
                 nullptr, MPI_UINT64_T, coordinator_rank, up_, &transfer.requests[1]);
  }
  for (Transfer& transfer : sent_) transfer.wait();
}

}  // namespace coopguard
