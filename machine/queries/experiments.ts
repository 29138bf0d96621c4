// A question as work for the machine: structures to build by query code, and then code to run on them.

import { Coder } from '../compiler/descriptions.js';
import { type Formula, occurrences } from '../compiler/formula.js';
import { compileProgram, runQuery } from '../compiler/terms.js';
import type { Address } from '../engine/cell.js';
import { Instruction, Op, type Procedure } from '../engine/instructions.js';
import { type Machine, NOTHING } from '../engine/machine.js';
import type { Stored } from '../engine/store.js';
import { didYouMean, GrammarError } from '../errors.js';
import type { Grammar } from '../grammar/grammar.js';
import { structureOfInstance } from '../grammar/instances.js';
import { planOf } from '../grammar/plans.js';
import type { Rule } from '../grammar/rules.js';
import type { Theory } from '../grammar/theory.js';
import { jobOf } from '../grammar/workshop.js';
import type { Description, Goal, Name } from '../syntax/form.js';
import { skeletonsOf } from './skeletons.js';

/** A query whose answers are structures. Macros are expanded here, not by the caller. */
export type Question =
  | { readonly kind: 'show'; readonly description: Description }
  | { readonly kind: 'unify'; readonly program: Description; readonly query: Description }
  | { readonly kind: 'apply'; readonly rule: Name; readonly daughters: readonly Description[] }
  | { readonly kind: 'lex' | 'rule'; readonly name: Name }
  | { readonly kind: 'query'; readonly goal: Goal };

/** A multi-rooted structure. Its roots after the first `count` are pending delays. */
export interface Resident {
  readonly structure: Stored;
  readonly count: number;
  readonly title: string;
}

export interface Experiment {
  readonly title?: string;
  readonly names?: readonly string[];
  readonly residents: readonly Resident[];
  /** A rule takes the residents' roots as its daughters. Any other procedure has them in its first registers. */
  readonly procedure: Procedure;
  readonly rule?: Rule;
  /** The term that the procedure is the program code of. */
  readonly program?: Resident;
  /** The registers that hold the answer. For a rule it is the head. */
  readonly results: readonly number[];
}

function procedureOf(title: string, registers: number, ...body: Instruction[]): Procedure {
  const code = [...body, new Instruction(Op.Proceed)];
  return { title, code, fast: code, registers };
}

/** One for each solution of the descriptions, which share their variables. */
export function residentsOf(theory: Theory, descriptions: readonly Description[], title: string): Resident[] {
  if (descriptions.length === 0) return [{ structure: { cells: new Int32Array(), roots: [] }, count: 0, title }];
  const translator = theory.translator();
  const job = jobOf(
    theory.signature,
    descriptions.map((each) => translator.description(each)),
    title,
    descriptions[0].place,
  );
  return theory.workshop.solve(job).map((structure) => ({ structure, count: descriptions.length, title }));
}

export function showing(resident: Resident, labels: Pick<Experiment, 'title' | 'names'> = {}): Experiment {
  const results = [...Array(resident.count).keys()];
  return { ...labels, residents: [resident], procedure: procedureOf('the answer', resident.count), results };
}

export function experimentsOf(grammar: Grammar, question: Question): Experiment[] {
  const { theory } = grammar;
  switch (question.kind) {
    case 'show': {
      const { description } = question;
      const { procedure, roots } = jobOf(
        theory.signature,
        [theory.translator().description(description)],
        'the description',
        description.place,
      );
      return [{ residents: [], procedure, results: roots }];
    }
    case 'unify': {
      const queries = residentsOf(theory, [question.query], 'the query');
      const programs = residentsOf(theory, [question.program], 'the program');
      return programs.flatMap((program) => queries.map((query) => unifying(theory, program, query)));
    }
    case 'apply': {
      const rules = rulesTaking(grammar, question.rule, question.daughters.length);
      const queries = residentsOf(theory, question.daughters, 'the daughters');
      return rules.flatMap((rule) => {
        const { procedure } = planOf(theory, rule);
        return queries.map((query) => ({ residents: [query], procedure, rule, results: [] }));
      });
    }
    case 'lex':
      return entriesOf(grammar, question.name);
    case 'rule':
      return grammar.rulesNamed(question.name).flatMap((rule) => {
        const title = grammar.titleOf(rule);
        if (rule.whole) return [showing({ structure: rule.whole, count: 1, title }, { title })];
        return skeletonsOf(theory, rule).map(({ structure, names }) =>
          showing({ structure, count: names.length, title }, { title, names }),
        );
      });
    case 'query':
      return [proving(theory, question.goal)];
  }
}

export function rulesTaking(grammar: Grammar, name: Name, daughters: number): Rule[] {
  const named = grammar.rulesNamed(name);
  const rules = named.filter(({ arity }) => (arity ?? daughters) === daughters);
  if (rules.length > 0) return rules;
  const { arity } = named[0];
  const message = `the rule ${name.name} takes ${arity} daughter${arity === 1 ? '' : 's'}, not ${daughters}`;
  throw new GrammarError({ message, place: name.place, fix: `See it with ?- rule ${name.name}.` });
}

/** A program whose constraints have been run is built like the query, as its code would run them again. */
function unifying(theory: Theory, program: Resident, query: Resident): Experiment {
  if (theory.isStatic && program.structure.roots.length === 1) {
    return { residents: [query], procedure: compileProgram(theory, program.structure), program, results: [0] };
  }
  const procedure = procedureOf('the unification', 2, new Instruction(Op.GetValue, 0, 1));
  return { residents: [program, query], procedure, results: [1] };
}

function entriesOf({ theory, lexicon, instances }: Grammar, { name, place }: Name): Experiment[] {
  const lexemes = [name, name.toLowerCase()].map((form) => lexicon.entries(form)).find((found) => found.length > 0);
  if (lexemes) {
    return lexemes.map((lexeme) => {
      const steps = [lexeme.name];
      for (let step = lexeme.derivation; step; step = step.input.derivation) steps.unshift(step.input.name);
      const title = steps.join(' + ');
      return showing({ structure: lexeme.structure, count: 1, title }, { title });
    });
  }
  // A root or a label, or an entry that has been left out because nothing satisfies it.
  const parts = instances.get(name.toLowerCase());
  if (parts)
    return [showing({ structure: structureOfInstance(theory, parts), count: 1, title: name }, { title: name })];
  const fix = didYouMean(name, lexicon.words()) ?? 'Run the cell that gives it an entry.';
  throw new GrammarError({ message: `there is no entry for ${name}`, place, fix });
}

function proving(theory: Theory, goal: Goal): Experiment {
  const formula = theory.translator().goal(goal);
  const names = [...occurrences([formula]).keys()].filter((name) => /^\p{Lu}/u.test(name));
  const answers = names.map((name): Formula => ({ kind: 'variable', name, place: goal.place }));
  // The answers count as occurrences, so that a variable inside one branch has a node outside it.
  const coder = new Coder(theory.signature, [formula, ...answers]);
  coder.get(formula);
  const results = names.map((name) => coder.variable(name));
  coder.emit(Op.Proceed);
  return { names, residents: [], procedure: coder.finish('the goal'), results };
}

/** Builds the residents on an empty heap, starts the procedure, and returns their roots. */
export function prepare(machine: Machine, { residents, procedure, rule }: Experiment): Address[] {
  const roots: Address[] = [];
  const pending: Address[] = [];
  machine.heap.clear();
  for (const { structure, count, title } of residents) {
    runQuery(machine, structure, rule ? count : 0, title).forEach((root, i) =>
      (i < count ? roots : pending).push(root),
    );
  }
  machine.start(procedure, rule ? roots.map((root) => ({ root, pending: NOTHING })) : NOTHING);
  machine.registers.fill(0);
  if (!rule) machine.registers.set(roots);
  machine.pending = pending;
  return roots;
}

export function resultsOf(machine: Machine, { rule, results }: Experiment): Address[] {
  return rule ? [machine.head] : results.map((register) => machine.registers[register]);
}
