#include "algorithms/pram/machine.hpp"

#include <fmt/format.h>

namespace coopguard::pram {

MachineFault MachineFault::conflict(const Write& write) {
  return MachineFault{
      fmt::format("two PRAM writes to row {}, column {} in one step", write.row, write.column)};
}

Word Processor::read(Word row, Column column) {
  require_cell(row, column);
  if (++reads_ > most_reads) throw MachineFault("a PRAM processor read too many cells in one step");
  return memory_.load(row, column);
}

void Processor::write(Word row, Column column, Word value) {
  require_cell(row, column);
  if (++writes_ > most_writes)
    throw MachineFault("a PRAM processor wrote too many cells in one step");
  memory_.store({row, column, value});
}

void Processor::require_cell(Word row, Column column) const {
  if (row >= shape_.processors || column >= shape_.columns) {
    throw MachineFault(fmt::format("the PRAM has no row {}, column {}", row, column));
  }
}

Word steps_of(Code code, Word processors) {
  Word steps = 0;
  for (const Routine& routine : code) steps += routine.steps(processors);
  return steps;
}

void execute(Code code, Word step, Processor& processor) {
  for (const Routine& routine : code) {
    const Word steps = routine.steps(processor.count());
    if (step < steps) return routine.run(processor, step);
    step -= steps;
  }
}

}  // namespace coopguard::pram
