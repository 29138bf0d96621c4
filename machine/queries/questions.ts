// The queries whose answers are structures, in each of their views.

import { Flattening } from '../compiler/flatten.js';
import { inEquationOrder, Listing } from '../compiler/listing.js';
import { programCode, queryCode } from '../compiler/terms.js';
import { Heap } from '../engine/heap.js';
import { type Machine, newMachine, Outcome } from '../engine/machine.js';
import { pathToCycle } from '../engine/paths.js';
import { Store } from '../engine/store.js';
import type { Diagnostic } from '../errors.js';
import { cycleClash, findFailure, Unsatisfiable } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import { planOf } from '../grammar/plans.js';
import type { Theory } from '../grammar/theory.js';
import { Values } from '../grammar/values.js';
import { LimitError } from '../limits.js';
import {
  type Experiment,
  experimentsOf,
  prepare,
  type Question,
  type Resident,
  resultsOf,
  showing,
} from './experiments.js';
import type { Clash, CodeLine, Failure, HeapCell, Solution, Trace } from './snapshots.js';
import { snapshot, snapshotOf } from './structures.js';
import { heapCells, Recorder } from './traces.js';

export type { Question };
export { subsumes, unifyType } from './comparisons.js';

export interface Solutions {
  readonly solutions: readonly Solution[];
  readonly more: boolean;
}

/** At most `most` solutions, after the first `skip`. */
export function solve(grammar: Grammar, question: Question, skip: number, most: number): Solutions | Failure {
  return orFailure(() => {
    const { theory } = grammar;
    const machine = machineFor(theory);
    const experiments = experimentsOf(grammar, question);
    const solutions: Solution[] = [];
    let count = 0;
    try {
      for (const experiment of search(theory, machine, experiments)) {
        if (++count > skip + most) break;
        if (count <= skip) continue;
        const { title, names } = experiment;
        const structure = snapshot(theory, machine.unifier, resultsOf(machine, experiment), machine.pending);
        solutions.push({ ...(title && { title }), structure, ...(names && { names }) });
      }
    } catch (error) {
      // What has been found stands. Asking for more meets the limit again, and reports it.
      if (!(error instanceof LimitError) || solutions.length === 0) throw error;
      return { solutions, more: true };
    }
    return count === 0 ? failureOf(theory, experiments) : { solutions, more: count > skip + most };
  });
}

/** How many solutions there are. A limit does not throw: it sets `incomplete`. */
export function countOf(grammar: Grammar, question: Question): { count: number; incomplete?: Diagnostic } {
  const { theory } = grammar;
  const most = theory.budget.limits.max_solutions;
  let count = 0;
  try {
    const solutions = search(theory, machineFor(theory), experimentsOf(grammar, question));
    for (; !solutions.next().done; count++) {
      if (count === most) throw new LimitError('max_solutions', most, 'the count is incomplete');
    }
  } catch (error) {
    if (error instanceof LimitError) return { count, incomplete: error.diagnostics[0] };
    if (!(error instanceof Unsatisfiable)) throw error;
  }
  return { count };
}

/** The heap at the first solution, as the paper's instructions leave it. */
export function heapOf(grammar: Grammar, question: Question): { cells: HeapCell[]; root: number } | Failure {
  return orFailure(() => {
    const { theory } = grammar;
    const machine = machineFor(theory, true);
    const experiments = asInThePaper(grammar, question);
    for (const experiment of search(theory, machine, experiments)) {
      return { cells: heapCells(machine.unifier), root: machine.heap.deref(resultsOf(machine, experiment).at(0) ?? 1) };
    }
    return failureOf(theory, experiments);
  });
}

export function listingOf(
  grammar: Grammar,
  question: Question,
  view: 'equations' | 'query_code' | 'program_code' | 'code',
): { lines: CodeLine[] } | Failure {
  return orFailure(() => {
    const { theory } = grammar;
    const { signature } = theory;
    const listing = new Listing(signature);
    if (view === 'code' && (question.kind === 'rule' || question.kind === 'apply')) {
      const rules = grammar.rulesNamed(question.kind === 'apply' ? question.rule : question.name);
      return { lines: rules.flatMap((rule) => listing.withCallees(planOf(theory, rule).procedure)) };
    }
    const experiments =
      question.kind === 'query' && view === 'code'
        ? experimentsOf(grammar, question)
        : asInThePaper(grammar, question, true);
    const [{ residents, program, procedure }] = experiments;
    if (residents.length === 0)
      return view === 'code' ? { lines: listing.withCallees(procedure) } : failureOf(theory, experiments);
    const linesOf = ({ structure, count }: Resident, form: typeof view): CodeLine[] => {
      const flattening = new Flattening(signature, structure);
      const equations = structure.roots.slice(0, count).flatMap((_, root) => flattening.equations(root));
      if (form === 'equations') return equations.map((equation) => ({ text: listing.equation(equation) }));
      return listing.lines(form === 'program_code' ? programCode(equations) : inEquationOrder(queryCode(equations)));
    };
    const [first, query] = [program ?? residents[0], residents.at(-1)!];
    if (view === 'equations') return { lines: [...new Set([first, query])].flatMap((term) => linesOf(term, view)) };
    if (view === 'code' && first !== query)
      return { lines: [...linesOf(query, 'query_code'), ...linesOf(first, 'program_code')] };
    return { lines: linesOf(view === 'program_code' ? first : query, view) };
  });
}

export function traceOf(grammar: Grammar, question: Question): Trace {
  const { theory } = grammar;
  const machine = machineFor(theory, true);
  const experiments = asInThePaper(grammar, question);
  const recorder = new Recorder(machine);
  recorder.record(() => search(theory, machine, experiments).next());
  return recorder.trace();
}

function machineFor(theory: Theory, stepping = theory.host.options.executor === 'stepper'): Machine {
  return newMachine(theory, new Heap(theory.budget), stepping);
}

/** Yields each experiment once for each of its solutions, which is then on the machine's heap. */
function* search(theory: Theory, machine: Machine, experiments: readonly Experiment[]): Generator<Experiment> {
  for (const experiment of experiments) {
    theory.budget.poll();
    const roots = prepare(machine, experiment);
    for (let outcome = machine.run(); outcome !== Outcome.Failed; outcome = machine.retry()) {
      if (outcome !== Outcome.Solved) continue;
      if (theory.evaluates && experiment.rule) new Values(machine.unifier, theory.budget).fillBelow(machine.head);
      if (!cycleIn(theory, machine, [...roots, ...resultsOf(machine, experiment)])) yield experiment;
    }
  }
}

function cycleIn(theory: Theory, { unifier }: Machine, roots: readonly number[]): Clash | undefined {
  const path = theory.dialect.refusesCycles ? roots.map((root) => pathToCycle(unifier, root)).find(Boolean) : undefined;
  return path && cycleClash(theory.signature, path);
}

/** `show` builds its first solution by query code, and so does `query` with `always`. */
function asInThePaper(grammar: Grammar, question: Question, always = false): Experiment[] {
  const { theory } = grammar;
  const experiments = experimentsOf(grammar, question);
  if (question.kind !== 'show' && !(question.kind === 'query' && always)) return experiments;
  const machine = machineFor(theory, false);
  for (const experiment of search(theory, machine, experiments)) {
    const roots = resultsOf(machine, experiment);
    const structure = new Store(machine.heap, theory.signature).save(roots);
    return [showing({ structure, count: roots.length, title: 'the query' })];
  }
  return experiments;
}

function orFailure<Result>(work: () => Result): Result | Failure {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsatisfiable) return { clash: error.clash };
    throw error;
  }
}

/** Why the first experiment has no solution. */
function failureOf(theory: Theory, [experiment]: readonly Experiment[]): Failure {
  const machine = machineFor(theory, false);
  const { rule, program, residents, results } = experiment;
  const roots = prepare(machine, experiment);
  const finding = findFailure(machine, () =>
    rule
      ? [...roots.slice(0, machine.consumed).reverse(), machine.registers[rule.head ?? 0]]
      : [...roots, ...results.map((register) => machine.registers[register])],
  );
  const cycle = finding ? undefined : cycleIn(theory, machine, [...roots, ...resultsOf(machine, experiment)]);
  const clash = finding?.clash ?? cycle ?? { kind: 'goal', path: [], reason: 'the rule takes more daughters' };
  if (rule) {
    const isInDaughter =
      finding !== undefined && finding.root >= 0 && finding.root < finding.consumed && roots.length > 1;
    return {
      clash: isInDaughter
        ? { ...clash, reason: `in daughter ${finding.consumed - finding.root}, ${clash.reason}` }
        : clash,
    };
  }
  const sides = program ? [program, ...residents] : residents;
  const structures = sides.map(({ title, structure, count }) => ({
    title,
    structure: snapshotOf(theory, structure, count),
  }));
  return structures.length > 0 ? { clash, structures } : { clash };
}
