#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <optional>

#include "algorithms/phases/fleet/topics.hpp"
#include "algorithms/phases/store/block_distribution.hpp"
#include "algorithms/pram/machine.hpp"
#include "coopguard/model/action.hpp"
#include "coopguard/model/attention.hpp"

// Lemma 4.3: agents in sight of each other are a CREW PRAM.
//
// Ordinal 0 is processors 0 to 4, and ordinal r is 2r + 3 and 2r + 4, with their rows. So K agents
// are up to 2K + 3 processors. A step takes two rounds: all show their rows; then each processor
// reads the few cells that it needs from those lights, and its agent shows the writes. An
// algorithm's Message must be a variant with Rows and Writes.

namespace coopguard::pram {

using Blocks = phases::BlockDistribution<3>;

/// The cells of one agent's processors.
template <std::size_t Columns>
struct Rows {
  std::array<std::optional<std::array<Word, Columns>>, Blocks::slots> slots;
};

/// What one agent's processors write in a step.
struct Writes {
  std::array<std::optional<Write>, Blocks::slots * most_writes> entries;

  /// Those of the agents that it writes to, unless they are too many.
  Keys keys() const {
    Keys keys;
    for (const std::optional<Write>& write : entries) {
      if (!write) break;
      const Key key = key_of(phases::Topic::rows, Blocks::ordinal_of(write->row));
      if (std::ranges::find(keys, key) != keys.end()) continue;
      if (keys.size() == Keys::capacity) return {key_of(phases::Topic::rows)};
      keys.add(key);
    }
    return keys;
  }
};

/// One agent's part of the machine. While it runs, no other agent in sight may be lit.
template <std::size_t Columns>
struct Bank {
  Rows<Columns> rows;
  Word processors = 0;
  Word step = 0;
  bool shown = false;  ///< Whether the rows are lit for this step.

  /// With its rows all zero. It has none if its ordinal is not needed.
  static Bank of(Word ordinal, Word processors) {
    Bank bank{.rows = {}, .processors = processors};
    for (std::size_t slot = 0; slot < Blocks::slots; ++slot) {
      const Word row = Blocks::number_in(ordinal, slot);
      if (row < processors && Blocks::ordinal_of(row) == ordinal) bank.rows.slots[slot].emplace();
    }
    return bank;
  }

  /// It may read any row, but of the writes it needs only those to its own.
  Attention attention(Word ordinal) const {
    if (shown) return {};
    return {.wake_on = {key_of(phases::Topic::rows), key_of(phases::Topic::rows, ordinal)},
            .lights = LightFilter{.keyed = LightFilter::Keyed::all}};
  }

  /// One round. Returns true, and shows nothing, once the program has ended.
  template <class Message>
  bool run(Code code, Word ordinal, const View<Message>& view, Action<Message>& action) {
    if (shown) {
      compute(code, ordinal, view, action);
      ++step;
    } else {
      if (step > 0) receive(ordinal, view);
      if (step == steps_of(code, processors)) return true;
      action.show(rows);
    }
    shown = !shown;
    return false;
  }

 private:
  /// All agents with rows are lit, and they have the lowest IDs. So an ordinal is an index into the
  /// lights.
  template <class Message>
  struct LitMemory final : Memory {
    explicit LitMemory(const View<Message>& seen) : view(seen) {}

    Word load(Word row, Column column) const override {
      const auto* lit = Blocks::ordinal_of(row) < view.light_count()
                            ? view.light_at(Blocks::ordinal_of(row)).template as<Rows<Columns>>()
                            : nullptr;
      if (lit == nullptr) throw MachineFault("the PRAM has too few agents");
      return lit->slots[Blocks::slot_of(row)].value()[column];
    }
    void store(const Write& write) override { writes.entries[count++] = write; }

    const View<Message>& view;
    Writes writes;
    std::size_t count = 0;
  };

  template <class Message>
  void compute(Code code, Word ordinal, const View<Message>& view, Action<Message>& action) const {
    LitMemory<Message> memory(view);
    for (std::size_t slot = 0; slot < Blocks::slots; ++slot) {
      if (!rows.slots[slot]) continue;
      Processor processor(Blocks::number_in(ordinal, slot), {processors, Columns, view.word_bits()},
                          memory);
      execute(code, step, processor);
    }
    if (memory.count > 0) action.show(memory.writes);
  }

  template <class Message>
  void receive(Word ordinal, const View<Message>& view) {
    std::array<std::bitset<Columns>, Blocks::slots> written;
    for (const Light<Message>& light : view.lights()) {
      for (const std::optional<Write>& write : std::get<Writes>(light.message.value()).entries) {
        if (!write) break;
        if (Blocks::ordinal_of(write->row) != ordinal) continue;
        const std::size_t slot = Blocks::slot_of(write->row);
        if (written[slot][write->column]) throw MachineFault::conflict(*write);
        written[slot].set(write->column);
        rows.slots[slot].value()[write->column] = write->value;
      }
    }
  }
};

}  // namespace coopguard::pram
