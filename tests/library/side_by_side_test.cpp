#include <gmock/gmock.h>

#include <future>

#include "coopguard/coopguard.hpp"
#include "library/stayer.hpp"

namespace coopguard::test {
namespace {

TEST(Library, TakesCallsSideBySideEachWithItsOwnThreadsAndAlgorithms) {
  const Floor floor = generate("random", {.vertices = 1500});
  const auto waves_on = [&](std::uint64_t threads) {
    return run(floor, {.algorithm = "waves", .threads = threads});
  };
  auto one = std::async(std::launch::async, waves_on, 1);
  auto three = std::async(std::launch::async, waves_on, 3);
  auto own = std::async(std::launch::async,
                        [&] { return run(floor, {}, {.algorithms = {own_algorithm<Stayer>()}}); });
  const Result few = solve(floor, {.fewest = true, .effort = 0, .threads = 2});
  EXPECT_THROW(run(floor, {.algorithm = "stayer"}), InputError);

  const RunResult first = one.get();
  const RunResult second = three.get();
  EXPECT_TRUE(first.verified() && few.verified());
  EXPECT_EQ(first.digest, second.digest);
  EXPECT_THAT(to_json(first), testing::HasSubstr(R"("threads": 1)"));
  EXPECT_THAT(to_json(second), testing::HasSubstr(R"("threads": 3)"));
  EXPECT_EQ(own.get().algorithm, "stayer");
}

}  // namespace
}  // namespace coopguard::test
