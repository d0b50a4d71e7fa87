#include "harness/test_agents.hpp"

#include <map>
#include <sstream>
#include <stdexcept>

#include "algorithms/catalog.hpp"
#include "algorithms/waves/waves.hpp"
#include "coopguard/geometry/number.hpp"
#include "coopguard/model/detail/make_program.hpp"
#include "geometry/hash.hpp"
#include "harness/polygons.hpp"
#include "harness/teeming.hpp"

namespace coopguard::test {
namespace {

using detail::make_program;

using Mode = Attention::Mode;
using Sight = View<Word>;
using Act = Action<Word>;

struct Memory {
  Word round = 0;  ///< How many it has finished.
  Word note = 0;
};

/// An agent that stays awake and plays a script for four rounds.
template <void (*Script)(Memory&, const Sight&, Act&), bool WithSenses = false>
struct Scripted {
  using State = Memory;
  using Message = Word;

  static void step(State& state, const Sight& view, Act& action) {
    if (state.round == 4) return;
    Script(state, view, action);
    ++state.round;
  }
  static Attention attention(const State& state, Word /*id*/) {
    return {.mode = state.round == 4 ? Mode::halted : Mode::awake,
            .senses = WithSenses ? Senses{LookLimits{}, true, true} : Senses{}};
  }
};

void require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(what);
}

/// Agent 2 goes round the hole to the far corner, where it is hidden from the start. Agent 3 stops
/// half way, where it sees both.
void spread_out(const Memory& memory, const Sight& view, Act& action) {
  if (memory.round == 0 && view.id() > 1) action.move_to(Point{10, 0});
  if (memory.round == 1 && view.id() == 2) action.move_to(Point{10, 10});
}

void fills_its_words(Memory& memory, const Sight& view, Act& action) {
  memory.note = (Word{1} << view.word_bits()) - 1;
  action.show(memory.note);
}

void hoards(Memory& memory, const Sight& view, Act& /*action*/) {
  if (memory.round == 2 && view.id() >= 2) memory.note = Word{1} << view.word_bits();
}

void dazzles(Memory& /*memory*/, const Sight& view, Act& action) {
  action.show(Word{1} << view.word_bits());
}

void chatters(Memory& /*memory*/, const Sight& /*view*/, Act& action) {
  action.show(1);
  action.show(2);
}

void walks_through_wall(Memory& memory, const Sight& view, Act& action) {
  if (memory.round == 1 && view.id() == 3) action.move_to(Point{10, 10});
}

void leaves(Memory& /*memory*/, const Sight& /*view*/, Act& action) {
  action.move_to(Point{-1, 0});
}

void grazes(Memory& memory, const Sight& /*view*/, Act& action) {
  if (memory.round == 0)
    action.move_to(make_point(10, Rational(30, 7)));  // Past the corner (7, 3).
}

void eavesdrops(Memory& memory, const Sight& view, Act& action) {
  spread_out(memory, view, action);
  if (memory.round == 1 && view.id() == 2) action.show(171);
  if (memory.round == 2 && view.id() != 2) memory.note = view.light_of(2).message.value_or(0);
}

void listens(Memory& memory, const Sight& view, Act& action) {
  spread_out(memory, view, action);
  if (memory.round == 1 && view.id() == 2) action.show(171);
  const Light<Word>* light = view.find_light(2);
  require((light != nullptr) == (memory.round == 2 && view.id() != 1),
          "the light is seen in the wrong place or round");
  if (light != nullptr)
    require(light->message == 171U && light->position == Point{10, 10}, "the light is garbled");
}

void peeks(Memory& memory, const Sight& view, Act& /*action*/) {
  memory.note = view.look().vertices.size();
}

void surveys(Memory& memory, const Sight& view, Act& action) {
  spread_out(memory, view, action);
  if (memory.round == 1 && view.id() == 4)
    action.move_to(make_point(Rational(1, 3), Rational(1, 2)));
  if (memory.round != 2 || view.id() != 1) return;
  require(view.look().vertices.size() == 5, "wrong vertices");
  require(view.visibility_polygon().size() == 8, "wrong visibility polygon");
  require(view.visibility_polygon()[2].point == make_point(10, Rational(30, 7)), "wrong corner");
  const std::vector<Crowd>& crowds = view.agents();
  require(crowds.size() == 3 && crowds[0].position == view.position() && crowds[0].count == 1 &&
              crowds[1].position == make_point(Rational(1, 3), Rational(1, 2)) &&
              crowds[2].position == Point{10, 0} && crowds[2].count == 2,
          "wrong agents");
}

/// Agent 1 lights up twice, and the others once; agent 2 walks 10 and then 5.
void is_counted(Memory& memory, const Sight& view, Act& action) {
  if (memory.round == 0) action.begin_phase("first");
  if (memory.round == 3 && view.id() == 2) action.begin_phase("second");
  if (memory.round == 0) action.show(7);
  if (memory.round == 3 && view.id() == 1) action.beckon();
  if (memory.round == 1 && view.id() == 2) action.move_to(Point{10, 0});
  if (memory.round == 3 && view.id() == 2) action.move_to(Point{7, 4});
}

template <void (*Script)(Memory&, const Sight&, Act&)>
struct WithNotebook : Scripted<Script> {
  static constexpr bool keeps_notebook = true;
};

/// Agent 1 notes its ID in each round, and the others join in from the round of that number.
template <Word Others>
void takes_notes(Memory& memory, const Sight& view, Act& action) {
  if (view.id() == 1 || memory.round + 1 >= Others) action.notebook().append(view.id());
}

void scribbles(Memory& /*memory*/, const Sight& view, Act& action) {
  action.notebook().append(Word{1} << view.word_bits());
}

std::size_t count_lights(std::span<const Light<Word>> lights) { return lights.size(); }

void deduces(Memory& memory, const Sight& view, Act& action) {
  spread_out(memory, view, action);
  if (memory.round != 0 || view.id() == 1) action.beckon();
  require(*view.from_lights(count_lights) == view.lights().size(),
          "a deduction came from other lights");
}

/// Agent 1 writes a number into the denominator of its position, which then takes this many bits
/// in all. Agent 2 reads it there, though no light was shown.
template <unsigned Bits>
void signs_by_position(Memory& memory, const Sight& view, Act& action) {
  const Integer secret = (Integer(1) << (Bits - 2)) + 12345;
  if (memory.round == 0 && view.id() == 1) action.move_to(RationalPoint(Homogeneous{1, 0, secret}));
  if (memory.round == 1 && view.id() == 2)
    require(view.agents().back().position.homogeneous().w == secret, "the number was lost");
}

/// Every agent walks to a vertex, and then back to the start, where agent 1 has stayed.
void returns(Memory& memory, const Sight& view, Act& action) {
  if (view.id() == 1) return action.beckon();
  memory.round == 0 ? action.move_to(Point{10, 0}) : action.follow(view, 1);
}

// Each of these hands out tickets through an object that is const. If the agents on a point shared
// it, they would tell each other apart without a light.
struct MutableTickets {
  mutable Word next = 0;
  Word take() const { return next++; }
};
struct PointedTickets {
  std::shared_ptr<Word> next = std::make_shared<Word>();
  Word take() const { return (*next)++; }
};

template <class Tickets>
void takes_a_ticket(Memory& /*memory*/, const Sight& view, Act& /*action*/) {
  Tickets (*const make)(std::span<const Light<Word>>) = [](auto /*lights*/) { return Tickets{}; };
  require(view.from_lights(make)->take() == 0, "it shares memory with another agent");
}

/// The same, through the lights themselves.
struct TakesATicketFromALight {
  using State = Word;
  using Message = MutableTickets;

  static void step(State& round, const View<Message>& view, Action<Message>& action) {
    if (round == 2) return;
    if (round++ == 0) return action.show({});
    require(view.light_of(1).message->take() == 0, "it shares memory with another agent");
  }
  static Attention attention(const State& round, Word /*id*/) {
    return {round == 2 ? Mode::halted : Mode::awake};
  }
};

/// No type stops this, so only the reference can show it.
void casts_const_away(Memory& memory, const Sight& view, Act& action) {
  if (memory.round == 0) return action.show(0);
  if (memory.round != 1) return;
  memory.note = const_cast<std::size_t&>(*view.from_lights(count_lights))++ +
                (*const_cast<Light<Word>&>(view.light_of(1)).message)++ +
                const_cast<Crowd&>(view.agents().front()).count++;
}

void throws_a_number(Memory& /*memory*/, const Sight& /*view*/, Act& /*action*/) { throw 7; }

void gives_up(Memory& /*memory*/, const Sight& view, Act& /*action*/) {
  require(view.id() == 1, "out of ideas");
}

/// Under proximity perception, it makes one symbolic move or asks for one sense, and halts.
template <void (*Script)(const ProximityView<Word>&, ProximityAction<Word>&),
          bool WantsALook = false>
struct Groping {
  using State = bool;
  using Message = Word;

  static void step(State& done, const ProximityView<Word>& view, ProximityAction<Word>& action) {
    if (!std::exchange(done, true)) Script(view, action);
  }
  static Attention attention(const State& done, Word /*id*/) {
    return {.mode = done ? Mode::halted : Mode::awake,
            .senses = {.visibility_polygon = WantsALook}};
  }
};

/// (0, 0) sees five vertices.
template <Word Vertex>
void steps_to(const ProximityView<Word>& /*view*/, ProximityAction<Word>& action) {
  action.move_to_vertex(Vertex);
}
template <Word Index>
void steps_to_sighting(const ProximityView<Word>& /*view*/, ProximityAction<Word>& action) {
  action.move_to_sighting(Index);
}
void seeks_the_dark(const ProximityView<Word>& /*view*/, ProximityAction<Word>& action) {
  action.move_to_light(2);
}

/// Has no attention(). It walks one wall in each round, and halts after as many as its ID.
struct WalksWalls {
  struct State {
    Word walls = 0;
    bool halted = false;
  };
  using Message = Word;

  static void step(State& state, const ProximityView<Word>& view, ProximityAction<Word>& action) {
    action.move_to_vertex(*view.panorama().sightings.front().vertex);
    state.halted = ++state.walls == view.id();
  }
};

/// Counts round a cycle for ever.
template <Word Period, Mode Sleep>
struct Idler {
  using State = Memory;
  using Message = Word;
  static void step(State& state, const Sight& /*view*/, Act& /*action*/) {
    state.round = (state.round + 1) % Period;
  }
  static Attention attention(const State& /*state*/, Word /*id*/) { return {Sleep}; }
};

/// Agent 1 roams and calls out at random. Each other agent wakes at one of the calls, and then
/// picks anew whether to follow, whom, and where to go. The convoys split, lose their leaders and
/// meet again.
struct Milling {
  using State = Memory;
  using Message = Word;

  static constexpr Word rounds = 250;
  static constexpr Word calls = 5;

  static void step(State& state, const Sight& view, Act& action) {
    if (view.id() == 1) {
      if (state.round < rounds)
        stir(hash_combine(++state.round, view.lights().size()), view, action);
      return;
    }
    action.follow(view, state.note);
    const auto is_my_call = [&](const Light<Word>& light) {
      return light.message == state.round % calls;
    };
    if (std::ranges::none_of(view.lights(), is_my_call)) return;
    const std::uint64_t dice =
        hash_combine(hash_combine(view.id(), state.round), hash_point(view.position().floor()));
    state = {dice % 251, dice % 4};
    if (dice % 3 == 0) stir(scramble(dice), view, action);
  }

  static void stir(std::uint64_t dice, const Sight& view, Act& action) {
    const std::vector<SeenVertex>& vertices = view.look().vertices;
    action.move_to(vertices[dice % vertices.size()].point);
    if (dice % 7 != 0) action.beckon();
    action.show((dice >> 8U) % calls);
  }

  static Attention attention(const State& state, Word id) {
    const Senses senses{LookLimits{}};
    if (id == 1) return {.senses = senses};
    return {Mode::asleep, keys(state.round % calls), state.note, senses};
  }

  static Keys keys(const Message& call) { return {make_key({call})}; }
};

void flips_a_coin(Memory& memory, const Sight& /*view*/, Act& action) {
  memory.note = action.coins().below(2);
}

/// Naps for three times its ID in rounds, and then flips coins until six in a row are heads.
struct Napping {
  struct State {
    bool has_begun = false;
    Countdown nap;
    bool halted = false;
  };
  using Message = Word;

  static constexpr bool uses_coins = true;

  static void step(State& state, const Sight& view, Act& action) {
    if (!std::exchange(state.has_begun, true)) state.nap = {3 * view.id()};
    if (state.nap.runs() || state.halted) return;
    action.begin_phase("awake");
    state.halted = view.id() > 1 || action.coins().below(64) == 0;
  }
  static Attention attention(const State& state, Word /*id*/) {
    return {state.halted ? Mode::halted : state.nap.runs() ? Mode::asleep : Mode::awake};
  }
};

/// Would learn its coordinates by guessing the address of its point.
struct GuessesItsAddress : Groping<steps_to<0>> {
  static Attention attention(const State& /*state*/, Word /*id*/) {
    return {.lights = LightFilter{.addressed = true}};
  }
};

/// Walks at random, under any adversary, and folds all that it sees into its state.
struct Drifts {
  struct State {
    Word seen = 0;
    Countdown rest;
    bool halted = false;
  };
  using Message = Word;

  static constexpr bool uses_coins = true;

  static void step(State& self, const View<Word>& view, Action<Word>& action) {
    Word seen = self.seen + view.vacancies().size() + view.head_count();
    for (const Crowd& crowd : view.agents()) seen = 3 * seen + hash_point(crowd.position.floor());
    for (const Light<Word>& light : view.lights()) seen = 3 * seen + *light.message;
    self.seen = seen % 251;
    if (self.rest.runs()) return;
    self.rest = {action.coins().below(3)};
    action.show(self.seen);
    action.move_to(view.look().vertices[seen % view.look().vertices.size()].point);
  }
};

const std::map<std::string_view, Program> programs{
    {"flips a coin", make_program<Scripted<flips_a_coin>>()},
    {"naps", make_program<Napping>()},
    {"guesses its address", make_program<GuessesItsAddress>()},
    {"teems", make_program<Teeming>()},
    {"impatient waves", make_program<waves::PatientAgent<0>>()},
    {"fills its words", make_program<Scripted<fills_its_words>>()},
    {"hoards", make_program<Scripted<hoards>>()},
    {"dazzles", make_program<Scripted<dazzles>>()},
    {"chatters", make_program<Scripted<chatters>>()},
    {"walks through wall", make_program<Scripted<walks_through_wall>>()},
    {"leaves", make_program<Scripted<leaves>>()},
    {"grazes", make_program<Scripted<grazes>>()},
    {"eavesdrops", make_program<Scripted<eavesdrops>>()},
    {"listens", make_program<Scripted<listens>>()},
    {"peeks", make_program<Scripted<peeks>>()},
    {"surveys", make_program<Scripted<surveys, true>>()},
    {"is counted", make_program<Scripted<is_counted>>()},
    {"takes notes", make_program<WithNotebook<takes_notes<9>>>()},
    {"all take notes", make_program<WithNotebook<takes_notes<3>>>()},
    {"has no notebook", make_program<Scripted<takes_notes<9>>>()},
    {"scribbles", make_program<WithNotebook<scribbles>>()},
    {"deduces", make_program<Scripted<deduces>>()},
    {"steps to the last vertex", make_program<Groping<steps_to<4>>>()},
    {"steps past the last vertex", make_program<Groping<steps_to<5>>>()},
    {"steps to the second sighting", make_program<Groping<steps_to_sighting<1>>>()},
    {"steps past the last sighting", make_program<Groping<steps_to_sighting<5>>>()},
    {"seeks the dark", make_program<Groping<seeks_the_dark>>()},
    {"wants coordinates", make_program<Groping<steps_to<0>, true>>()},
    {"walks walls", make_program<WalksWalls>()},
    {"signs by the largest position", make_program<Scripted<signs_by_position<2048>, true>>()},
    {"signs by a larger position", make_program<Scripted<signs_by_position<2049>, true>>()},
    {"returns", make_program<Scripted<returns>>()},
    {"counts in a mutable field", make_program<Scripted<takes_a_ticket<MutableTickets>>>()},
    {"counts behind a pointer", make_program<Scripted<takes_a_ticket<PointedTickets>>>()},
    {"counts in a light", make_program<TakesATicketFromALight>()},
    {"casts const away", make_program<Scripted<casts_const_away, true>>()},
    {"throws a number", make_program<Scripted<throws_a_number>>()},
    {"gives up", make_program<Scripted<gives_up>>()},
    {"waits", make_program<Idler<1, Mode::awake>>()},
    {"sleeps", make_program<Idler<1, Mode::asleep>>()},
    {"circles", make_program<Idler<7, Mode::awake>>()},
    {"sleepwalks", make_program<Idler<7, Mode::asleep>>()},
    {"drifts", detail::make_program<Drifts>()},
    {"mills", make_program<Milling>()},
};

}  // namespace

std::vector<std::string> algorithm_names(const std::vector<std::string>& more) {
  std::vector<std::string> names;
  for (const CatalogEntry& entry : catalog()) names.emplace_back(entry.name);
  names.insert(names.end(), more.begin(), more.end());
  return names;
}

std::vector<std::string> fast_algorithm_names(const std::vector<std::string>& more) {
  std::vector<std::string> names = algorithm_names(more);
  std::erase_if(names,
                [](const std::string& name) { return find_test_program(name)->ends_in_silence; });
  return names;
}

std::size_t agents_for(std::string_view algorithm, const Gallery& gallery) {
  const Polygon& polygon = gallery.polygon();
  const CatalogEntry* entry = find_algorithm(algorithm);
  return entry == nullptr ? 2 + triangle_count(polygon) / 2 : entry->default_agents(polygon);
}

const Program* find_test_program(std::string_view name) {
  const auto entry = programs.find(name);
  return entry == programs.end() ? find_algorithm(name)->program : &entry->second;
}

const Gallery& square_with_hole() {
  static const Gallery gallery(corpus_polygon("square-hole"));
  return gallery;
}

std::string failure_of(const std::string& algorithm, std::size_t agents, Exchange& exchange,
                       Engine engine) {
  try {
    run(square_with_hole(), {.algorithm = algorithm, .start = {}, .agents = agents}, exchange,
        engine);
    return "no failure";
  } catch (const RunFailure& failure) {
    return failure.what();
  } catch (const TooFewAgents& failure) {
    return failure.what();
  }
}

RunRecord run(const Gallery& gallery, RunSetup options, Exchange& exchange, Engine engine) {
  options.suit(*find_test_program(options.algorithm));
  return emulate_in(engine, gallery, options, exchange);
}

RunRecord run(const Gallery& gallery, const RunSetup& options, std::size_t hosts) {
  LocalExchange exchange(find_test_program, hosts);
  return run(gallery, options, exchange);
}

std::string observables(const RunRecord& record) {
  std::ostringstream text;
  text << std::hexfloat << "digest " << record.digest << ", finished " << record.finished;
  for (const PhaseCounts& phase : record.phases) {
    text << "; " << phase.name;
    for_each_element(all_counts, [&](const auto& count) {
      text << ' ' << static_cast<long double>(phase.*count.field);
    });
  }
  for (const RationalPoint& guard : record.guards) text << ' ' << guard;
  for (const Annotation& note : record.channels) text << ' ' << note.detail << note.points.back();
  return text.str();
}

}  // namespace coopguard::test
