#include "algorithms/waves/crowd.hpp"

#include <memory>
#include <utility>

#include "algorithms/phases/fleet/messages.hpp"
#include "algorithms/waves/fork.hpp"
#include "algorithms/waves/merger.hpp"
#include "geometry/visibility/depth.hpp"

namespace coopguard::waves {

namespace {

void lead(const Here& here, const View& view, Action& action) {
  if (view.position() != here.vertex) action.move_to(here.vertex);
  if (here.size > 1) action.beckon();
}

Chief set_out(const Here& here, const View& view, Action& action) {
  lead(here, view, action);
  action.show(here);
  return {.here = here};
}

/// Number 0 takes the kept members with it. Any other goes alone.
Chief take_a_way(const Fork& fork, Word number, const View& view, Action& action) {
  const Split& split = *expected(fork.sign, "sign for its crowd").split;
  const Fork::Way& way = fork.draw(number, action.coins());
  Wave wave = split.wave;
  --wave.moves_left;
  Chief chief = set_out({way.vertex, number == 0 ? split.kept : 1, wave}, view, action);
  if (way.vacant) chief.vacant_seat = {way.vertex, view.position().floor(), fork.sign->depth + 1};
  return chief;
}

Member give_way(const Chief& chief, const Merger& merger, const View& view, Action& action) {
  const Member member{merger.chief, merger.offset_of(view.id())};
  if (chief.here.size == 1) return member;
  action.show(Join{view.id(), member.chief, member.number});
  // Its members will wake as the crowd moves on, and must be shown where to.
  if (merger.report != nullptr) lead({merger.report->parent, chief.here.size}, view, action);
  return member;
}

/// On a vacant vertex the chief speaks for the keeper, who is still asleep and a round behind.
Role settle(Chief chief, const View& view, Action& action) {
  const Seat seat = *std::exchange(chief.vacant_seat, std::nullopt);
  Keeper keeper = Keeper::settling(seat, view.vacancy_count());
  action.annotate({topics::link, {seat.vertex, seat.parent}});
  if (--chief.here.size == 0) {
    if (const Sign sign = keeper.sign(std::nullopt); sign.changed) action.show(sign);
    return role_of(keeper);
  }
  const Split split{
      .wave = expected(chief.here.wave, "wave"), .chief = view.id(), .size = chief.here.size};
  action.show(keeper.sign(keeper.direct(split, view.vacancy_count())));
  return chief;
}

Role land(Chief chief, const View& view, Action& action) {
  const std::shared_ptr<const Merger> merger = view.from_view(Merger::of);
  if (merger->chief != view.id()) return give_way(chief, *merger, view, action);
  chief.here.size = merger->size;
  if (merger->report != nullptr)
    return set_out({merger->report->parent, merger->size}, view, action);
  chief.stage = chief.here.asks_the_way() ? Chief::Stage::leaving : Chief::Stage::waiting;
  return chief.vacant_seat ? settle(chief, view, action) : chief;
}

void wait(const Chief& chief, State& state, const View& view, Action& action) {
  if (const auto* report = first_beside<Report>(view)) {
    state.role = set_out({report->parent, chief.here.size}, view, action);
  } else if (const auto* launch = first_beside<Launch>(view)) {
    state.role = set_out({launch->root, chief.here.size, launch->wave}, view, action);
  } else if (first_beside<Muster>(view) != nullptr) {
    show_holding(state, action);
  }
}

}  // namespace

void step(Starting /*starting*/, State& state, const View& view, Action& action) {
  action.begin_phase("start");
  const Point root = first_vertex(view.position(), view.look());
  Chief chief = set_out({root, 1, Wave{}}, view, action);
  chief.vacant_seat = {root, root, 0};
  state.role = chief;
}

void step(Chief chief, State& state, const View& view, Action& action) {
  switch (chief.stage) {
    case Chief::Stage::landing:
      state.role = land(chief, view, action);
      break;
    case Chief::Stage::leaving:
      state.role = take_a_way(*view.from_view(Fork::of), 0, view, action);
      break;
    case Chief::Stage::waiting:
      wait(chief, state, view, action);
  }
}

void step(Member member, State& state, const View& view, Action& action) {
  action.follow(view, member.chief);
  if (const auto* join = phases::message_from<Join>(member.chief, view))
    state.role = member = {join->chief, join->offset + member.number};

  const std::shared_ptr<const Fork> fork = view.from_view(Fork::of);
  if (fork->musters) return show_holding(state, action);
  if (fork->sign == nullptr) return;
  const Split& split = *fork->sign->split;
  if (split.chief != member.chief || member.number < split.kept) return;
  state.role = member.number == split.size ? role_of(Keeper::named_in(*fork->sign, view))
                                           : take_a_way(*fork, member.number, view, action);
}

Attention attention_of(const Chief& chief) {
  const LightFilter on_its_point{.own_point = true};
  switch (chief.stage) {
    case Chief::Stage::landing:
      return {.senses = {.vacancy_count = chief.vacant_seat.has_value()}, .lights = on_its_point};
    case Chief::Stage::leaving:
      return {.senses = {.vacancies = true},
              .lights = LightFilter{.own_point = true, .addressed = true}};
    case Chief::Stage::waiting:
      break;
  }
  return {.mode = Attention::Mode::asleep,
          .wake_on = {key_of(Topic::survey), key_at(Topic::leave, chief.here.vertex)},
          .lights = on_its_point};
}

Attention attention_of(const Member& member, const State& state) {
  const bool explores = !state.holding;
  return {.mode = Attention::Mode::asleep,
          .wake_on = Muster::keys(),
          .follows = member.chief,
          .senses = {.vacancies = explores},
          .number = NumberedKey{key_of(Topic::crowd, member.chief), member.number},
          .lights = LightFilter{.own_point = true, .addressed = explores}};
}

}  // namespace coopguard::waves
