// A rule's code, for one order of its daughters and one choice of features to leave out.

import { compileRule } from '../compiler/terms.js';
import { contents, isStr } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import type { Procedure } from '../engine/instructions.js';
import type { Stored } from '../engine/store.js';
import type { Types } from '../compiler/fuse.js';
import type { Restriction } from './restriction.js';
import type { Rule } from './rules.js';
import type { Theory } from './theory.js';

export interface Plan {
  readonly rule: Rule;
  readonly procedure: Procedure;
  /** The rule has two daughters, and the second is matched first. */
  readonly reversed: boolean;
  /** The structure that the code is made from, if the rule is solved. */
  readonly solved: Stored | undefined;
  /** What the rule is sure to ask. Its roots are the first `outlined` daughters, and then the head. */
  readonly outline: Stored;
  readonly outlined: number;
}

/** What does not change while a rule is kept from one theory to the next. */
interface Lasting {
  readonly outline: Stored;
  readonly reversed: boolean;
  procedure: Procedure | undefined;
}

const lasting = new WeakMap<Rule, (Lasting | undefined)[]>();

/** With `keyFirst`, a binary rule starts with the daughter that it asks more of. */
export function planOf(theory: Theory, rule: Rule, restriction?: Restriction, keyFirst = false): Plan {
  const types = { signature: theory.signature, templates: (restriction ?? theory).templates };
  const mayReverse = keyFirst && rule.arity === 2 && rule.solved !== undefined;
  const variant = (restriction ? 2 : 0) + (mayReverse ? 1 : 0);
  if (!lasting.has(rule)) lasting.set(rule, []);
  const variants = lasting.get(rule)!;
  if (variants[variant] === undefined) {
    const outline = restriction?.restrict(rule.outline) ?? rule.outline;
    const reversed = mayReverse && demands(types, outline, 1) > demands(types, outline, 0);
    variants[variant] = { outline, reversed, procedure: rule.procedure };
  }
  return new LazyPlan(rule, types, variants[variant]);
}

/** The code is generated when it is first run, which for most rules of a large grammar is late or never. */
class LazyPlan implements Plan {
  readonly reversed: boolean;
  readonly solved: Stored | undefined;
  readonly outline: Stored;
  readonly outlined: number;

  constructor(
    readonly rule: Rule,
    private readonly types: Types,
    private readonly lasting: Lasting,
  ) {
    this.reversed = lasting.reversed;
    this.outline = lasting.outline;
    this.solved = rule.solved && lasting.outline;
    this.outlined = lasting.outline.roots.length - 1;
  }

  get procedure(): Procedure {
    return this.lasting.procedure ?? this.compile();
  }

  private compile(): Procedure {
    const order = this.reversed ? [1, 0] : [...Array(this.outlined).keys()];
    return (this.lasting.procedure = compileRule(this.types, `the rule ${this.rule.name}`, this.outline, order));
  }
}

/** How many values a rule narrows in one daughter. */
function demands({ signature, templates }: Types, { cells, roots }: Stored, daughter: number): number {
  const nodes = new Set([roots[daughter]]);
  let count = 0;
  for (const node of nodes) {
    const type = contents(cells[node]);
    for (let offset = isStr(cells[node]) ? signature.arity[type] : 0; offset > 0; offset--) {
      const value = deref(cells, node + offset);
      if (contents(cells[value]) !== templates.valueType(type, offset)) count++;
      if (isStr(cells[value])) nodes.add(value);
    }
  }
  return count;
}
