#include "emulation/setup.hpp"

#include "coopguard/support/input_error.hpp"

namespace coopguard {

void brief_hosts(Exchange& exchange, const RunSetup& setup, unsigned word_bits,
                 std::span<const std::vector<Word>> ids, bool is_traced) {
  std::vector<Bundle> requests(exchange.hosts());
  for (std::size_t host = 0; host < requests.size(); ++host) {
    Requests::write(requests[host][requests[host].grow(1)],
                    request::Briefing{
                        .algorithm = setup.algorithm,
                        .perception = setup.perception,
                        .settings = {.word_bits = word_bits,
                                     .seed = setup.seed,
                                     .is_traced = is_traced,
                                     .parameters = setup.parameters},
                        .ids = ids[host],
                        .shares_views = setup.sleep,
                        .threads = exchange.threads_of_hosts(),
                        .watched = is_traced ? std::span(setup.watched) : std::span<const Word>()});
  }
  for (const Bundle& answer : exchange.round_trip(requests)) {
    if (!answer.empty())
      throw InputError(Replies::first_if<reply::Failure>(answer[0]).value().what);
  }
}

}  // namespace coopguard
