#include "algorithms/proximity/explorer.hpp"
#include "algorithms/phases/fleet/expected.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

namespace coopguard::proximity {
namespace {

/// The numbers of the nearest vertices on their rays, in order.
std::vector<Word> nearest_vertices(const Panorama& panorama) {
  std::vector<Word> vertices;
  bool ray_has_one = false;
  for (const coopguard::Sighting& sighting : panorama.sightings) {
    ray_has_one = ray_has_one && sighting.same_ray;
    if (sighting.vertex && !ray_has_one) vertices.push_back(*sighting.vertex);
    ray_has_one = ray_has_one || sighting.vertex;
  }
  return vertices;
}

/// One round of the explorer: a function for each of its steps.
class Turn {
 public:
  Turn(Explorer& self, const View& view, Action& action)
      : self_(self), draft_(self.draft), view_(view), action_(action) {}

  void operator()(Explorer::Landing /*step*/) {
    action_.begin_phase("explore");
    if (view_.at_vertex())
      return (*this)(Explorer::Calling{});  // The root stands on the wall ahead.
    action_.move_to_vertex(0);
    action_.beckon();
  }

  void operator()(Explorer::Fetching step) {
    action_.begin_phase("explore");
    ask(Fetch{step.number}, Explorer::Reading{});
  }

  void operator()(Explorer::Reading /*step*/) {
    const auto& [tile, side] =
        *phases::expected(light_with<Directions>(view_), "directions").as<Directions>();
    if (!side) {
      const Corner exit = self_.at == Corner::w ? Corner::u : self_.at;
      hop(tile, self_.at, exit, action_);
      self_.at = tile.in_parent(exit);
      return (*this)(Explorer::Fetching{tile.parent});
    }
    const auto [u, v] = doorway(*side);
    draft_ = {self_.tiles, tile.number, tile.depth + 1, *side};
    draft_.learn(Corner::u, Corner::v, tile.way(u, v));
    draft_.learn(Corner::u, Corner::w, tile.way(u, v));  // The last that was tried.
    draft_.learn(Corner::v, Corner::u, tile.way(v, u));
    hop(tile, self_.at, v, action_);
    self_.at = Corner::v;
    action_.show(Trace{});
    self_.step = Explorer::Tracing{};
  }

  void operator()(Explorer::Tracing /*step*/) {
    go_to(Corner::u);
    ask(Trace{true}, Explorer::Checking{});
  }

  void operator()(Explorer::Checking /*step*/) {
    if (light_with<Taken>(view_) == nullptr) return (*this)(Explorer::Calling{});
    self_.at = draft_.in_parent(self_.at);
    (*this)(Explorer::Fetching{draft_.parent});
  }

  void operator()(Explorer::Calling /*step*/) {
    action_.begin_phase("explore");
    go_to(Corner::u);
    action_.show(draft_.number == root ? Stand{}
                                       : Stand{draft_.parent, draft_.in_parent(Corner::v)});
    self_.step = Explorer::Choosing{};
  }

  void operator()(Explorer::Choosing /*step*/) {
    const std::vector<Word> candidates = nearest_vertices(view_.panorama());
    const auto next = std::ranges::upper_bound(candidates, draft_.way(Corner::u, Corner::w));
    if (next == candidates.end()) throw std::logic_error("no triangle fits beyond an open side");
    draft_.learn(Corner::u, Corner::w, *next);
    go_to(Corner::w);
    self_.step = Explorer::Sighting{};
  }

  void operator()(Explorer::Sighting /*step*/) {
    draft_.learn(Corner::w, Corner::u,
                 phases::expected(view_.panorama().came_from, "way back").vertex);
    const Light* beacon = light_with<Beacon>(view_);
    if (beacon == nullptr || beacon->position.behind_previous) {
      go_to(Corner::u);
      self_.step = Explorer::Choosing{};
      return;
    }
    draft_.learn(Corner::w, Corner::v, beacon->position.vertex);
    go_to(Corner::v);
    action_.show(Release{});
    self_.step = Explorer::Measuring{};
  }

  void operator()(Explorer::Measuring /*step*/) {
    const Panorama& panorama = view_.panorama();
    draft_.learn(Corner::v, Corner::w, phases::expected(panorama.came_from, "way back").vertex);
    if (draft_.number == root)
      draft_.learn(Corner::v, Corner::u, nearest_vertices(panorama).back());
    // From any vertex, number 0 is the end of the wall ahead.
    draft_.open = {draft_.way(Corner::w, Corner::u) != 0, draft_.way(Corner::v, Corner::w) != 0};
    self_.unvalidated = draft_.open;
    action_.begin_phase("validate");
    action_.annotate({.topic = topics::candidate,
                      .vertices = {draft_.way(Corner::v, Corner::u), std::nullopt,
                                   draft_.way(Corner::v, Corner::w)}});
    ask(Propose{draft_.from(self_.at)}, Explorer::Proposing{});
  }

  void operator()(Explorer::Proposing /*step*/) {
    if (objection()) return (*this)(Explorer::Calling{});
    // An edge that is built crosses nothing, and the guards at its ends would object to a walk
    // along it.
    for (const Light& light : view_.lights()) {
      const auto* reply = light.as<Reply>();
      for (std::size_t i = 0; reply != nullptr && i < 2; ++i) {
        if (reply->built[i]) note_built(draft_.from(self_.at)[i]);
      }
    }
    if (self_.at == Corner::u) return set_out(0);
    go_to(self_.at == Corner::v ? Corner::w : Corner::u);
    ask(Propose{draft_.from(self_.at)}, Explorer::Proposing{});
  }

  void operator()(Explorer::Walking step) {
    if (objection()) {
      self_.step = Explorer::Escaping{};
    } else if (!view_.at_vertex()) {
      action_.walk_on();
      ask(Tread{}, step);
    } else if (step.side == 0) {
      set_out(1);
    } else {
      announce();
    }
  }

  void operator()(Explorer::Escaping /*step*/) {
    action_.move_to_vertex(view_.panorama().heading.value());
    self_.step = Explorer::Calling{};
  }

 private:
  /// The guards read a light in the next round, and their answers come in the one after.
  template <class Step>
  void ask(const Message& question, Step then) {
    action_.show(question);
    self_.wait = 1;
    self_.step = then;
  }

  void go_to(Corner corner) { hop(draft_, std::exchange(self_.at, corner), corner, action_); }

  bool objection() const {
    return std::ranges::any_of(view_.lights(), [](const Light& light) {
      return light.as<Reply>() != nullptr && light.as<Reply>()->objects;
    });
  }

  void note_built(Word vertex) {
    for (const Side side : both_sides) {
      const auto [from, to] = doorway(side);
      if ((self_.at == from && draft_.way(from, to) == vertex) ||
          (self_.at == to && draft_.way(to, from) == vertex)) {
        self_.unvalidated[side] = false;
      }
    }
  }

  void set_out(Side side) {
    const auto [from, to] = doorway(side);
    if (self_.unvalidated[side]) {
      action_.walk_toward(draft_.way(from, to));
      self_.at = to;
      ask(Tread{}, Explorer::Walking{side});
    } else {
      go_to(to);
      self_.step = Explorer::Walking{side};
    }
  }

  /// The word takes at most a round for each level of the tree, so the explorer needs no answer.
  void announce() {
    action_.begin_phase("update");
    const Word u = draft_.way(Corner::v, Corner::u);
    const Word w = draft_.way(Corner::v, Corner::w);
    action_.annotate({.topic = topics::triangle, .vertices = {u, std::nullopt, w}});
    if (draft_.number == root)
      action_.annotate({.topic = topics::wall, .vertices = {u, std::nullopt}});
    if (!draft_.open[0]) action_.annotate({.topic = topics::wall, .vertices = {w, u}});
    if (!draft_.open[1]) action_.annotate({.topic = topics::wall, .vertices = {std::nullopt, w}});
    ++self_.tiles;
    if (draft_.number == root) {
      action_.show(Recruit{first_guard, draft_, Corner::v});
    } else {
      action_.show(Offer{draft_, self_.tiles / 2});
    }
    self_.wait = draft_.depth;
    self_.step = Explorer::Fetching{draft_.number};
  }

  Explorer& self_;
  Tile& draft_;
  const View& view_;
  Action& action_;
};

}  // namespace

bool Explorer::explore(const View& view, Action& action) {
  if (const Light* finish = light_with<phases::Finish>(view)) {
    action.move_to_light(finish->owner);
    return true;
  }
  // One agent is enough only for a triangle, which it guards from anywhere.
  if (const auto* landing = std::get_if<Landing>(&step); landing != nullptr && landing->alone)
    return true;
  if (wait > 0) {
    --wait;
  } else {
    std::visit(Turn(*this, view, action), step);
  }
  return false;
}

Attention Explorer::attention() const {
  const bool looks =
      std::holds_alternative<Choosing>(step) || std::holds_alternative<Sighting>(step) ||
      std::holds_alternative<Measuring>(step) || std::holds_alternative<Escaping>(step);
  return {.senses = {.panorama = looks}};
}

}  // namespace coopguard::proximity
