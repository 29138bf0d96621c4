// What a rule with goals is sure to ask of its daughters, for the filters to work from. Unification only adds, so each
// part that has just one way to hold can be taken to hold, in any order. So can the constraints of the types that this
// brings in, and the delayed goals that it makes due. The rest is left out.

import type { Formula } from '../compiler/formula.js';
import { type Address, NO_ADDRESS } from '../engine/cell.js';
import type { Stored } from '../engine/store.js';
import type { Unifier } from '../engine/unify.js';
import { BOT, type Type } from '../signature/hierarchy.js';
import type { Theory } from './theory.js';

/** The most calls that are followed, in all and inside one another, and the most constraints. */
const MOST_CALLS = 400;
const DEEPEST_CALL = 8;
const MOST_CONSTRAINTS = 1000;

type Variables = Map<string, Address>;

/** A disjunction or a `when`, which may be settled once more is known. */
interface Open {
  readonly formula: Formula & { parts: readonly Formula[] };
  readonly node: Address;
  readonly variables: Variables;
  readonly depth: number;
}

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
    return holds && outliner.settle() ? store.save(roots) : unknown;
  });
}

class Outliner {
  private calls = 0;
  private constraints = 0;
  private open: Open[] = [];

  constructor(
    private readonly theory: Theory,
    private readonly unifier: Unifier,
  ) {
    unifier.woken.length = 0;
  }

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
      case 'or':
      case 'when':
        this.open.push({ formula, node, variables, depth });
        return true;
      default:
        return true;
    }
  }

  /** Adds what has become sure, until nothing more does. */
  settle(): boolean {
    for (let hasGrown = true; hasGrown;) {
      this.theory.budget.poll();
      hasGrown = false;
      if (!this.constrain()) return false;
      const { open } = this;
      this.open = [];
      for (const item of open) {
        const sure = this.surePart(item);
        if (sure && !this.add(sure, item.node, item.variables, item.depth)) return false;
        if (sure) hasGrown = true;
        else this.open.push(item);
      }
    }
    return true;
  }

  private constrain(): boolean {
    const { woken } = this.unifier;
    for (let i = 0; i < woken.length && this.constraints < MOST_CONSTRAINTS; i += 4) {
      for (const { formula } of this.theory.typeConstraints.unmet(woken[i + 1], woken[i + 2], woken[i + 3])) {
        this.constraints++;
        if (!this.add(formula, woken[i], new Map(), 0)) return false;
      }
    }
    woken.length = 0;
    return true;
  }

  private surePart({ formula: { kind, parts }, node, variables }: Open): Formula | undefined {
    if (kind === 'when') return this.holds(parts[0], node, variables) ? parts[1] : undefined;
    const possible = parts.filter((part) => this.could(() => this.add(part, node, new Map(variables), DEEPEST_CALL)));
    return possible.length === 1 ? possible[0] : undefined;
  }

  /** Whether a condition is sure to hold. One that names a value is taken not to be. */
  private holds(condition: Formula, node: Address, variables: Variables): boolean {
    const { heap, signature } = this.unifier;
    switch (condition.kind) {
      case 'type':
        return signature.hierarchy.subsumes(condition.type, heap.typeAt(node));
      case 'feature': {
        if (!signature.hierarchy.subsumes(signature.introducers[condition.feature], heap.typeAt(node))) return false;
        const owner = this.unifier.unfold(node, BOT);
        return this.holds(condition.value, owner + signature.offset(heap.typeAt(owner), condition.feature), variables);
      }
      case 'at':
        return variables.has(condition.name) && this.holds(condition.value, variables.get(condition.name)!, variables);
      case 'and':
        return condition.parts.every((part) => this.holds(part, node, variables));
      case 'or':
        return condition.parts.some((part) => this.holds(part, node, variables));
      default:
        return false;
    }
  }

  /** Runs `work`, and takes back all that it did. */
  private could(work: () => boolean): boolean {
    const { woken, heap } = this.unifier;
    const [opened, woke] = [this.open.length, woken.length];
    const result = heap.tentatively(work);
    this.open.length = opened;
    woken.length = woke;
    return result;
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
    const outcomes: Type[][] = [];
    const possible = clauses.filter((clause) =>
      this.could(() => enter(clause, DEEPEST_CALL) && outcomes.push(args.map((arg) => heap.typeAt(arg))) > 0),
    );
    if (possible.length < 2) return possible.length === 0 || enter(possible[0], depth);
    // Whichever clause it is, an argument has at least the type that they all give it.
    const { hierarchy } = this.unifier.signature;
    return args.every((arg, i) => this.unifier.constrain(arg, hierarchy.generalise(outcomes.map((types) => types[i]))));
  }
}
