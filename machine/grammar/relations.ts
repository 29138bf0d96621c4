// Definite clauses and functions. The clauses of a relation become the alternatives of one procedure.

import { Coder } from '../compiler/descriptions.js';
import type { Formula } from '../compiler/formula.js';
import { type Instruction, Op, type Relation } from '../engine/instructions.js';
import { didYouMean, GrammarError } from '../errors.js';
import type { Clause, FunctionClause } from '../syntax/form.js';
import { append, type Definitions } from './definitions.js';
import type { Theory } from './theory.js';

export class Relations {
  private readonly relations = new Map<string, Relation>();
  /** By the name and the number of arguments that a call has. */
  private readonly functions = new Map<string, { relation: Relation; result: number }>();
  private readonly clauses = new Map<Relation, (Clause | FunctionClause)[]>();

  private readonly formulas = new Map<Relation, Formula[][]>();

  constructor(definitions: Definitions) {
    for (const clause of definitions.of('clause'))
      append(this.clauses, this.get(clause.name, clause.args.length), clause);
    for (const { name, arity, result } of definitions.of('fun')) {
      this.functions.set(`${name}/${arity - 1}`, { relation: this.get(name, arity), result });
    }
    for (const clause of definitions.of('function')) {
      const { name, args } = clause;
      const key = `${name}/${args.length}`;
      const relation = { name, arity: args.length + 1, procedure: undefined };
      if (!this.functions.has(key)) this.functions.set(key, { relation, result: args.length });
      append(this.clauses, this.functions.get(key)!.relation, clause);
    }
  }

  get(name: string, arity: number): Relation {
    const key = `${name}/${arity}`;
    if (!this.relations.has(key)) this.relations.set(key, { name, arity, procedure: undefined });
    return this.relations.get(key)!;
  }

  findFunction(name: string, arity: number): { relation: Relation; result: number } | undefined {
    return this.functions.get(`${name}/${arity}`);
  }

  /** The relations and functions that have clauses. */
  defined(): Relation[] {
    return [...this.clauses.keys()];
  }

  /** For each clause: a formula for each argument, and then the body. */
  formulasOf(relation: Relation): readonly (readonly Formula[])[] {
    return this.formulas.get(relation) ?? [];
  }

  compile(theory: Theory): void {
    for (const [relation, clauses] of this.clauses) {
      theory.budget.poll();
      const bodies = clauses.flatMap((clause) => theory.attempt(clause, () => [translate(theory, clause)]) ?? []);
      this.formulas.set(relation, bodies);
      const coder = new Coder(theory.signature, bodies.flat(), relation.arity);
      coder.alternatives(bodies, (formulas) => {
        coder.narrowScope(formulas);
        formulas.forEach((formula, i) => coder.get(formula, i));
        coder.emit(Op.Proceed);
      });
      relation.procedure = coder.finish(`${relation.name}/${relation.arity}`);
    }
  }

  undefinedRelation({ data, place }: Instruction): GrammarError {
    const { name, arity } = data as Relation;
    const known = this.defined();
    const arities = known.filter((relation) => relation.name === name).map((relation) => relation.arity);
    const near = didYouMean(name, new Set(known.map((relation) => relation.name)));
    const fix = arities.length > 0 ? `${name} takes ${arities.join(' or ')} arguments.` : near;
    return new GrammarError({
      message: `undefined relation ${name}/${arity}`,
      place,
      fix: fix ?? `Define it: ${name}(…) if ….`,
    });
  }
}

function translate(theory: Theory, clause: Clause | FunctionClause): Formula[] {
  const translator = theory.translator();
  const head = clause.args.map((arg) => translator.description(arg));
  return [...head, clause.kind === 'clause' ? translator.goal(clause.body) : translator.description(clause.result)];
}
