#include "algorithms/waves/descent.hpp"

#include <memory>

namespace coopguard::waves {

Walker Walker::setting_out(const View& view, Action& action) {
  const std::shared_ptr<const Itinerary> itinerary = view.from_view(Itinerary::of);
  const std::size_t light = view.lights_before(view.id());
  const bool has_duty = light < itinerary->duties.size() && itinerary->owners[light] == view.id();
  if (has_duty && light == 0) {
    action.begin_phase("deploy");
    itinerary->workings.tell(action);
  }

  // One without a duty has a number that is never called, and ends where the first guide does.
  const Itinerary::Duty& duty = itinerary->duties[has_duty ? light : 0];
  Walker walker{has_duty ? light : itinerary->duties.size(),
                itinerary->owners.front(),
                phases::widen(itinerary->posts[duty.post], view.word_bits()),
                {2 * Word{duty.depth} + 2}};
  for (std::size_t i = 0; has_duty && i < duty.stop_count; ++i) {
    const Itinerary::Stop& stop = itinerary->stops[duty.stops.at(i)];
    walker.legs.at(i) = {{2 * stop.depth - 1}, stop.branch};
  }
  return walker;
}

bool Walker::step(const View& view, Action& action) {
  if (!arrival.runs()) {
    action.move_to(phases::point_of(post, view.word_bits()));
    return true;
  }
  if (guide != view.id()) action.follow(view, guide);
  for (std::optional<Leg>& leg : legs) {
    if (!leg || leg->due.runs()) continue;
    action.show(leg->branch);
    leg.reset();
  }
  for (const Light& light : view.lights()) {
    const auto* branch = light.as<Branch>();
    if (branch == nullptr || number < branch->first || number > branch->last) continue;
    guide = branch->guide;
    if (guide != view.id()) continue;
    action.move_to(branch->vertex);
    action.beckon();
  }
  return false;
}

Attention Walker::attention(Word id) const {
  return {.mode = Attention::Mode::asleep,
          .follows = guide == id ? std::nullopt : std::optional(guide),
          .number = NumberedKey{key_of(Topic::ordinal), number},
          .lights = LightFilter{.keyed = LightFilter::Keyed::first}};
}

}  // namespace coopguard::waves
