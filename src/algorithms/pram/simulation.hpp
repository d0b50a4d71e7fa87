#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "algorithms/phases/store/block_distribution.hpp"
#include "algorithms/pram/machine.hpp"
#include "coopguard/model/action.hpp"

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
    explicit LitMemory(std::span<const Light<Message>> seen) : lights(seen) {}

    Word load(Word row, Column column) const override {
      const auto* lit = Blocks::ordinal_of(row) < lights.size()
                            ? lights[Blocks::ordinal_of(row)].template as<Rows<Columns>>()
                            : nullptr;
      if (lit == nullptr) throw MachineFault("the PRAM has too few agents");
      return lit->slots[Blocks::slot_of(row)].value()[column];
    }
    void store(const Write& write) override { writes.entries[count++] = write; }

    std::span<const Light<Message>> lights;
    Writes writes;
    std::size_t count = 0;
  };

  template <class Message>
  void compute(Code code, Word ordinal, const View<Message>& view, Action<Message>& action) const {
    LitMemory<Message> memory(view.lights());
    for (std::size_t slot = 0; slot < Blocks::slots; ++slot) {
      if (!rows.slots[slot]) continue;
      Processor processor(Blocks::number_in(ordinal, slot), {processors, Columns, view.word_bits()},
                          memory);
      execute(code, step, processor);
    }
    if (memory.count > 0) action.show(memory.writes);
  }

  /// An index of the lights, so that finding one's own writes does not cost K agents K lights each.
  template <class Message>
  static std::vector<const Write*> by_cell(std::span<const Light<Message>> lights) {
    std::vector<const Write*> index;
    for (const Light<Message>& light : lights) {
      for (const std::optional<Write>& write : std::get<Writes>(light.message.value()).entries) {
        if (!write) break;
        index.push_back(&*write);
      }
    }
    std::ranges::sort(index, {},
                      [](const Write* write) { return std::tuple(write->row, write->column); });
    return index;
  }

  template <class Message>
  void receive(Word ordinal, const View<Message>& view) {
    const auto index = view.from_lights(by_cell<Message>);
    const Write* last = nullptr;
    for (const Write* write : std::ranges::equal_range(
             *index, ordinal, {}, [](const Write* any) { return Blocks::ordinal_of(any->row); })) {
      if (last != nullptr && last->row == write->row && last->column == write->column)
        throw MachineFault::conflict(*write);
      rows.slots[Blocks::slot_of(write->row)].value()[write->column] = write->value;
      last = write;
    }
  }
};

}  // namespace coopguard::pram
