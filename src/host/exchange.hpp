#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "host/bundle.hpp"
#include "host/host.hpp"

namespace coopguard {

/// The coordinator's line to the hosts. Requests and replies are lists with one for each host.
class Exchange {
 public:
  using Writer = std::function<std::span<const Bundle>(std::size_t batch)>;
  using Reader = std::function<void(std::span<const Bundle>)>;

  virtual ~Exchange() = default;

  virtual std::size_t hosts() const = 0;

  /// Gives each host its request, and waits for all the replies, which last until the next call.
  virtual std::span<const Bundle> round_trip(std::span<const Bundle> requests) = 0;

  /// The only host, if it is in this process, so that a parcel can be handed to it. Or else null.
  virtual Host* own_host() { return nullptr; }

  /// How many agents a batch of a large round should step.
  virtual std::size_t batch_size() const { return 8192; }

  /// Sends several batches. Later ones may be written before the replies to earlier ones are read.
  virtual void stream(std::size_t batches, const Writer& write, const Reader& read) {
    for (std::size_t batch = 0; batch < batches; ++batch) read(round_trip(write(batch)));
  }

  /// How many threads each host is to use in later runs; 0 leaves it to the host.
  std::size_t threads_of_hosts() const { return threads_of_hosts_; }
  void set_threads_of_hosts(std::size_t threads) { threads_of_hosts_ = threads; }

  /// Keeps the batches that are under way moving. It is for the main thread.
  virtual void poll() {}

  /// Whether a host has been asked to stop the run.
  virtual bool stop_requested() const { return false; }

  /// Puts one question to every host, between rounds, and visits each answer with its host. Spans
  /// in the answers last until the exchange is next used.
  template <class Question, class Answer, class Visitor>
  void ask_all(Visitor visit) {
    Bundle question;
    Requests::write(question[question.grow(1)], Question{});
    const std::span<const Bundle> answers = round_trip(std::vector(hosts(), question));
    for (std::size_t host = 0; host < answers.size(); ++host) {
      Replies().read(answers[host][0], [&]<class Record>(const Record& record) {
        if constexpr (std::is_same_v<Record, Answer>) visit(host, record);
      });
    }
  }

 private:
  std::size_t threads_of_hosts_ = 0;
};

/// Hosts in the coordinator's own process. They get the same messages as under MPI.
class LocalExchange final : public Exchange {
 public:
  explicit LocalExchange(const ProgramLookup& find_program, std::size_t hosts = 1)
      : replies_(hosts) {
    for (std::size_t i = 0; i < hosts; ++i) hosts_.emplace_back(find_program);
  }

  std::size_t hosts() const override { return hosts_.size(); }
  Host* own_host() override { return hosts() == 1 ? &hosts_.front() : nullptr; }

  std::span<const Bundle> round_trip(std::span<const Bundle> requests) override {
    for (std::size_t i = 0; i < hosts_.size(); ++i) hosts_[i].serve(requests[i], replies_[i]);
    return replies_;
  }

 private:
  std::vector<Host> hosts_;
  std::vector<Bundle> replies_;
};

}  // namespace coopguard
