#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

#include "coopguard/model/word.hpp"

// A CREW PRAM, as its programs see it. Memory is a table of words, with a row for each processor
// and a constant number of columns. In a step every processor reads a few cells as they were before
// the step, and writes a few. It has no registers that outlive the step.

namespace coopguard::pram {

using Column = std::uint8_t;

inline constexpr std::size_t most_reads = 32;
inline constexpr std::size_t most_writes = 8;

/// A value for one cell.
struct Write {
  Word row = 0;
  Column column = 0;
  Word value = 0;
};

/// Two writes to one cell in one step, too many reads or writes, or a cell that does not exist.
class MachineFault : public std::logic_error {
 public:
  using std::logic_error::logic_error;

  static MachineFault conflict(const Write& write);
};

/// Whatever holds the cells.
class Memory {
 public:
  virtual ~Memory() = default;
  virtual Word load(Word row, Column column) const = 0;
  virtual void store(const Write& write) = 0;
};

/// The size of a machine's memory.
struct Dimensions {
  Word processors = 0;
  std::size_t columns = 0;
  unsigned word_bits = 0;
};

/// One processor, for one step.
class Processor {
 public:
  Processor(Word id, Dimensions shape, Memory& memory) : id_(id), shape_(shape), memory_(memory) {}

  Word id() const { return id_; }
  Word count() const { return shape_.processors; }
  unsigned word_bits() const { return shape_.word_bits; }

  Word read(Word row, Column column);
  void write(Word row, Column column, Word value);

  /// In its own row.
  Word get(Column column) { return read(id_, column); }
  void set(Column column, Word value) { write(id_, column, value); }

 private:
  void require_cell(Word row, Column column) const;

  Word id_;
  Dimensions shape_;
  Memory& memory_;
  std::size_t reads_ = 0;
  std::size_t writes_ = 0;
};

/// Some steps of a program. How many depends on the number of processors alone.
struct Routine {
  Word (*steps)(Word processors);
  void (*run)(Processor& processor, Word step);
};

using Code = std::span<const Routine>;

constexpr Word one_step(Word /*processors*/) { return 1; }

Word steps_of(Code code, Word processors);

/// Runs one processor's part of a step of the whole program.
void execute(Code code, Word step, Processor& processor);

}  // namespace coopguard::pram
