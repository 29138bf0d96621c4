import { GrammarError } from '../errors.js';
import type { Budget } from '../limits.js';
import { goalsOf, visiting } from '../syntax/ale/parts.js';
import type { Definition, Goal } from '../syntax/form.js';
import type { Term } from '../syntax/term.js';
import { controls, isDirect, Search } from './direct.js';
import { signatureFacts, signatureNames } from './facts.js';
import type { Prolog } from './prolog.js';
import { argsOf, childrenOf, headOf, indicator, namesIn } from './terms.js';

/** The direct search recurses on the goals inside one another, so deeper ones go to the embedded Prolog. */
const deepestDirect = 50;

/** A grammar's Prolog clauses. */
class Program {
  readonly clauses: readonly Term[];
  readonly predicates = new Map<string, Term[]>();
  private readonly direct = new Map<string, boolean>();

  constructor(definitions: readonly Definition[]) {
    this.clauses = definitions.flatMap((definition) => (definition.kind === 'prolog' ? [definition.clause] : []));
    for (const clause of this.clauses) {
      const [rule] = argsOf(clause, '-->', 2) ?? [];
      // A grammar rule's predicate is left to the embedded Prolog, which translates it.
      if (rule)
        this.direct.set(
          indicator(rule).replace(/\d+$/, (arity) => String(Number(arity) + 2)),
          false,
        );
      const key = indicator(headOf(clause));
      const alternatives = this.predicates.get(key);
      if (alternatives) alternatives.push(clause);
      else this.predicates.set(key, [clause]);
    }
  }

  /** Whether `goal` calls only direct predicates, and clauses that do so without recursion. */
  runsDirectly(goal: Term, depth = 0): boolean {
    if (depth > deepestDirect) return false;
    const key = indicator(goal);
    if (controls.has(key)) return childrenOf(goal).every((part) => this.runsDirectly(part, depth + 1));
    const known = this.direct.get(key);
    const clauses = this.predicates.get(key);
    if (known !== undefined || !clauses) return known ?? isDirect(key);
    this.direct.set(key, false);
    const bodies = clauses.flatMap((clause) => argsOf(clause, ':-', 2)?.[1] ?? []);
    const answer = bodies.every((body) => this.runsDirectly(body, depth + 1));
    this.direct.set(key, answer);
    return answer;
  }
}

/** Runs a grammar's Prolog goals: directly where that is simple, and otherwise on the embedded Prolog. */
export class Hooks {
  private readonly program: Program;
  /** What the embedded Prolog is given: the program, and facts about the signature once a goal may ask for them. */
  private clauses: readonly Term[];
  private readonly mentioned = new Set<string>();
  private isFirst = true;

  constructor(
    private readonly definitions: readonly Definition[],
    private readonly host: { readonly budget: Budget; readonly prolog?: Prolog },
  ) {
    this.program = new Program(definitions);
    this.clauses = this.program.clauses;
  }

  /** The instances of `goal`, in Prolog's order. */
  solve(goal: Term): Iterator<Term> {
    const { program, host } = this;
    if (program.runsDirectly(goal)) return new Search(program.predicates, host.budget, goal).instances();
    if (host.prolog) return host.prolog.solve(this.clausesFor(goal), goal);
    throw new GrammarError({ message: 'this goal needs the embedded Prolog, which is not running', place: goal.place });
  }

  private clausesFor(goal: Term): readonly Term[] {
    const { program, definitions, mentioned } = this;
    // All that the grammar mentions is taken in at once, since a new program loses what hooks have asserted.
    const names = namesIn(this.isFirst ? [goal, ...program.clauses, ...hooksOf(definitions)] : [goal]);
    this.isFirst = false;
    const added = signatureNames.filter((name) => names.has(name) && !mentioned.has(name));
    for (const name of added) mentioned.add(name);
    if (added.length > 0)
      this.clauses = program.clauses.concat(signatureFacts(definitions, mentioned, program.clauses));
    return this.clauses;
  }
}

function hooksOf(definitions: readonly Definition[], goal?: Goal): Term[] {
  const called: Term[] = [];
  const collector = visiting((part) => part.kind === 'prolog' && called.push(part.term));
  if (goal) collector.goal(goal);
  for (const definition of definitions) {
    for (const body of goalsOf(definition)) collector.goal(body);
    if (definition.kind === 'lexical-rule') for (const { when } of definition.morphs) if (when) called.push(when);
  }
  return called;
}

/** Whether running these definitions, or this goal with them, may need the embedded Prolog. */
export function needsProlog(definitions: readonly Definition[], goal?: Goal): boolean {
  const program = new Program(definitions);
  return !hooksOf(definitions, goal).every((term) => program.runsDirectly(term));
}
