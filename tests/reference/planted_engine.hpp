#pragma once

// The top of the program that planted_engine.cmake makes.

#include "algorithms/waves/waves.hpp"
#include "coopguard/cli/main.hpp"
#include "support/environment.hpp"

namespace coopguard {

inline bool is_planted(std::string_view fault) {
  static const std::string planted = variable("FAULT");
  return planted == fault;
}

/// `waves`, whose agents also remember how many lights they see, and so never sleep.
struct CountsLights : waves::Agent {
  struct State {
    waves::State inner;
    Word lights = 0;
  };

  static constexpr Description description{
      "counts-lights", [](std::size_t vertices, std::size_t /*holes*/) { return vertices; }};

  static Attention attention(const State& self, Word id) {
    const Attention inner = waves::Agent::attention(self.inner, id);
    return inner.mode == Attention::Mode::halted ? inner : Attention{.senses = inner.senses};
  }

  static void step(State& self, const waves::View& view, waves::Action& action) {
    if (attention(self, view.id()).mode == Attention::Mode::halted) return;
    self.lights = view.light_count();
    waves::Agent::step(self.inner, view, action);
  }
};

}  // namespace coopguard

// NOLINTNEXTLINE(misc-definitions-in-headers): it is included once.
int main(int argc, char** argv) { return coopguard::run_main<coopguard::CountsLights>(argc, argv); }
