#include "harness/adversaries.hpp"

#include <cmath>

#include "families/samples.hpp"
#include "geometry/box_index.hpp"
#include "harness/test_agents.hpp"
#include "library/adversary_plan.hpp"

namespace coopguard::test {

RunSetup setup_under(std::size_t mix, const std::string& algorithm, const Gallery& gallery,
                     Random& random) {
  const Box box = Box::of(gallery.polygon().outer());
  const auto extent = static_cast<double>(std::max(box.high.x - box.low.x, box.high.y - box.low.y));
  RunOptions options{.scheduler = static_cast<Scheduler>(mix % mixes / 16),
                     .adversary_seed = random.next()};
  if (mix & 1U) options.non_rigid = std::ldexp(extent, -static_cast<int>(1 + random.below(7)));
  if (mix & 2U) options.crashes = 1 + random.below(4);
  if (mix & 4U) options.frames = Frames::private_;
  if (mix & 8U) options.starts = "scattered";

  const PolygonFile file{gallery, Frame()};
  const AdversaryPlan plan(file, options);
  RunSetup setup{
      .algorithm = algorithm,
      .start = sample_points(gallery, 1, random).front(),
      .agents = plan.agents_for(agents_for(algorithm, gallery)) + random.below(2) * random.below(4),
      .id_seed = random.next(),
      .seed = random.next()};
  setup.suit(*find_test_program(algorithm));
  plan.apply_to(setup);
  return setup;
}

}  // namespace coopguard::test
