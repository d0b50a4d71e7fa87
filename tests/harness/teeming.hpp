#pragma once

#include <algorithm>
#include <optional>

#include "coopguard/geometry/number.hpp"
#include "coopguard/model/action.hpp"
#include "coopguard/model/attention.hpp"
#include "geometry/hash.hpp"

namespace coopguard::test {

/// Uses every shortcut of the engine at random. Whenever it wakes, it folds all that it may rely on
/// into its state, so a light or a waking too few, or one sense amiss, changes the digest.
struct Teeming {
  struct State {
    Word dice = 0;
    Word leader = 0;
    Countdown nap;
  };

  struct Message {
    Word topic = 0;
    Point address;
    std::optional<Word> first;
    Word last = 0;
  };

  static constexpr bool uses_coins = true;
  static constexpr Key numbers{1};

  static Keys keys(const Message& message) {
    return {make_key({message.topic}), address_of(message.address)};
  }
  static std::optional<KeyRange> range(const Message& message) {
    return message.first ? std::optional(KeyRange{numbers, *message.first, message.last})
                         : std::nullopt;
  }

  static Attention attention(const State& state, Word id) {
    const Word dice = scramble(state.dice);
    Attention attention{
        dice % 9 == 0 || !state.nap.runs() ? Attention::Mode::awake : Attention::Mode::asleep,
        {make_key({dice % 2}), make_key({2 + id % 40})},
        state.leader,
        {LookLimits{}, false, true, false, true, true, true},
        NumberedKey{numbers, dice / 2 % 50}};
    if (dice % 5 != 0)
      attention.lights = {(dice >> 8U) % 2 == 0, (dice >> 9U) % 2 == 0,
                          static_cast<LightFilter::Keyed>((dice >> 10U) % 3)};
    return attention;
  }

  static void step(State& state, const View<Message>& view, Action<Message>& action) {
    const Attention own = attention(state, view.id());
    const bool asleep = own.mode == Attention::Mode::asleep;
    if (asleep) action.follow(view, state.leader);

    // The definitions of waking and of filters, light by light.
    std::uint64_t seen = hash_combine(view.head_count(), view.vacancy_count().casting_shadows);
    bool is_woken = !asleep;
    std::array<int, 3> carriers{};
    for (const Light<Message>& light : view.lights()) {
      const Message& message = *light.message;
      const std::array carries{make_key({message.topic}) == own.wake_on.begin()[0],
                               make_key({message.topic}) == own.wake_on.begin()[1],
                               message.first && *message.first <= own.number->number &&
                                   own.number->number <= message.last};
      bool counts = !own.lights || (asleep && light.owner == state.leader) ||
                    (own.lights->own_point && light.position == view.position()) ||
                    (own.lights->addressed && view.position() == message.address);
      for (std::size_t i = 0; i < carries.size(); ++i) {
        if (!carries[i]) continue;
        const bool is_first = carriers[i]++ == 0;
        const auto keyed = own.lights ? own.lights->keyed : LightFilter::Keyed::all;
        counts |= keyed != LightFilter::Keyed::ignored &&
                  (is_first || (keyed == LightFilter::Keyed::all && i < 2));
        // A sleeper cannot tell that it was woken by a light that its filter keeps out.
        is_woken |= keyed != LightFilter::Keyed::ignored;
      }
      if (counts) seen = hash_combine(seen, light.owner);
    }
    if (!is_woken) return;
    for (const Vacancy& vacancy : view.vacancies())
      seen = hash_combine(seen, hash_point(vacancy.point));
    for (const Crowd& crowd : view.agents()) seen = hash_combine(seen, crowd.count);
    act(seen, state, view, action);
  }

  static void act(std::uint64_t seen, State& state, const View<Message>& view,
                  Action<Message>& action) {
    Coins& coins = action.coins();
    state = {(seen + coins.bits()) % 256,
             coins.below(3) == 0 ? 1 + coins.below(4) : 0,
             {1 + coins.below(12)}};
    const std::vector<SeenVertex>& vertices = view.look().vertices;
    const Point vertex = vertices[coins.below(vertices.size())].point;
    const Point here = view.position().floor();
    if (coins.below(3) == 0 && view.position().on_grid()) {
      action.move_to(RationalPoint(Homogeneous{here.x + vertex.x, here.y + vertex.y, 2}));
    } else if (coins.below(2) == 0) {
      action.move_to(vertex);
    }
    if (coins.below(3) == 0) return;
    if (coins.below(2) == 0) action.beckon();
    const Word first = coins.below(50);
    action.show(Message{coins.below(4) == 0 ? coins.below(2) : coins.below(200), vertex,
                        coins.below(8) == 0 ? std::optional(first) : std::nullopt,
                        first + coins.below(30)});
  }
};

}  // namespace coopguard::test
