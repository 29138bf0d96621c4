// What a rule with goals is sure to ask of its daughters, for the filters to work from. Unification only adds, so each
// part that has just one way to hold can be taken to hold, in any order. The rest is left out.

import type { Formula } from '../compiler/formula.js';
import { type Address, NO_ADDRESS } from '../engine/cell.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import { BOT } from '../signature/hierarchy.js';
import type { Theory } from './theory.js';

/** The most calls that are followed, in all and inside one another. */
const MOST_CALLS = 400;
const DEEPEST_CALL = 8;

type Variables = Map<string, Address>;

/** The roots are those of the first `count` descriptions, and then the mother. */
export function outlineOf(
  theory: Theory,
  descriptions: readonly Formula[],
  count: number,
  mother: Formula,
  goals: readonly Formula[],
): Stored {
  return theory.workshop.use(({ machine: { unifier }, heap, store }) => {
    const formulas = [...descriptions, mother];
    const nodes = formulas.map(() => heap.newVar(BOT));
    const roots = [...nodes.slice(0, count), nodes.at(-1)!];
    const unknown = store.save(roots);
    const outliner = new Outliner(theory, unifier);
    const variables: Variables = new Map();
    const holds = [...formulas, ...goals].every((formula, i) =>
      outliner.add(formula, nodes.at(i) ?? NO_ADDRESS, variables, 0),
    );
    return holds ? store.save(roots) : unknown;
  });
}

class Outliner {
  private calls = 0;

  constructor(
    private readonly theory: Theory,
    private readonly unifier: Unifier,
  ) {}

  /** False if the formula cannot hold. Calls are followed only while `depth` is below the deepest. */
  add(formula: Formula, node: Address, variables: Variables, depth: number): boolean {
    const { unifier } = this;
    const { heap, signature } = unifier;
    switch (formula.kind) {
      case 'type':
        return unifier.constrain(node, formula.type);
      case 'feature': {
        const owner = unifier.unfold(node, signature.introducers[formula.feature]);
        const offset = owner === NO_ADDRESS ? 0 : signature.offset(heap.typeAt(owner), formula.feature);
        return offset > 0 && this.add(formula.value, owner + offset, variables, depth);
      }
      case 'variable':
      case 'at':
        if (!variables.has(formula.name)) variables.set(formula.name, heap.newVar(BOT));
        if (formula.kind === 'variable') return unifier.unify(variables.get(formula.name)!, node);
        return this.add(formula.value, variables.get(formula.name)!, variables, depth);
      case 'and':
        return formula.parts.every((part) => this.add(part, node, variables, depth));
      case 'call':
        return depth >= DEEPEST_CALL || ++this.calls > MOST_CALLS || this.call(formula, variables, depth + 1);
      default:
        return true;
    }
  }

  private call({ relation, parts }: Formula & { kind: 'call' }, variables: Variables, depth: number): boolean {
    const { heap } = this.unifier;
    const args = parts.map(() => heap.newVar(BOT));
    if (!parts.every((part, i) => this.add(part, args[i], variables, depth))) return false;
    const enter = (clause: readonly Formula[], limit: number): boolean => {
      const own: Variables = new Map();
      return clause.every((formula, i) => this.add(formula, args.at(i) ?? NO_ADDRESS, own, limit));
    };
    const clauses = this.theory.relations.formulasOf(relation);
    const possible = clauses.filter((clause) => heap.tentatively(() => enter(clause, DEEPEST_CALL)));
    return possible.length !== 1 || enter(possible[0], depth);
  }
}
