import { Heap } from '../engine/heap.js';
import { newMachine, Outcome } from '../engine/machine.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Description } from '../syntax/form.js';
import { experimentsOf, prepare } from './experiments.js';

/** For benchmarks: builds the query once. Each call of the result runs the program's code on it, and undoes that. */
export function prepareUnification(grammar: Grammar, program: Description, query: Description): () => boolean {
  const { theory } = grammar;
  const [experiment] = experimentsOf(grammar, { kind: 'unify', program, query });
  const heap = new Heap(theory.budget);
  const machine = newMachine(theory, heap, theory.host.options.executor === 'stepper');
  const roots = prepare(machine, experiment);
  const { top } = heap;
  return () => {
    heap.boundary = top;
    machine.start(experiment.procedure);
    for (let i = 0; i < roots.length; i++) machine.registers[i] = roots[i];
    const outcome = machine.run();
    heap.undo(0, top);
    return outcome === Outcome.Solved;
  };
}
