// Rules, in all their notations. One that has a single solution is solved now, into the paper's multi-rooted structure.
// Any other keeps the code of its descriptions and goals.

import { Coder, isPure } from '../compiler/descriptions.js';
import type { Formula } from '../compiler/formula.js';
import { wordType } from '../compiler/literals.js';
import { type Address, contents, NO_ADDRESS, refCell, varCell } from '../engine/cell.js';
import { NO_REGISTER, Op, type Procedure } from '../engine/instructions.js';
import { follow } from '../engine/paths.js';
import type { Stored } from '../engine/store.js';
import { GrammarError, type Place } from '../errors.js';
import { BOT } from '../signature/hierarchy.js';
import type { Definition, Instance, LexicalRule, Rule as RuleDefinition, RuleItem } from '../syntax/form.js';
import type { Problem } from './host.js';
import { elementsOf, instanceJob } from './instances.js';
import { outlineOf } from './outline.js';
import type { Theory } from './theory.js';
import type { Bench } from './workshop.js';

export interface Rule {
  readonly name: string;
  readonly definition: Definition;
  /** The number of its daughters; undefined if a `cats>` decides it. */
  readonly arity: number | undefined;
  /** Its roots are the daughters and then the head. */
  readonly solved?: Stored;
  /** `solved`; or else what the rule is sure to ask of the daughters before any `cats>`, and then its head. */
  readonly outline: Stored;
  /** Nothing stands before or between its first two daughters. */
  readonly startsWithPair: boolean;
  readonly procedure?: Procedure;
  /** The head's register in `procedure`. */
  readonly head?: number;
  /** A TDL rule as it is written, with its daughters inside it. */
  readonly whole?: Stored;
}

/** The rules that compile. Each group is a definition with its addenda. The others' errors go to `problems`. */
export function compileEach<Part extends Definition>(
  theory: Theory,
  groups: readonly (readonly Part[])[],
  compile: (parts: readonly Part[]) => Rule,
  problems: Problem[],
): Rule[] {
  const structuresOf = ({ solved, whole }: Rule): Stored[] => [solved, whole].filter((stored) => !!stored);
  return groups.flatMap((parts) => {
    theory.budget.poll();
    return theory.attempt(parts[0], () => theory.compiled(parts, () => compile(parts), structuresOf), problems) ?? [];
  });
}

export interface Item {
  readonly kind: 'cat' | 'cats' | 'goal';
  readonly formula: Formula;
}

export function compileRule(theory: Theory, definition: RuleDefinition): Rule {
  const translator = theory.translator();
  const translate = (item: RuleItem): Item => {
    if (item.kind === 'goal') return { kind: 'goal', formula: translator.goal(item.goal) };
    if (item.kind !== 'word') return { kind: item.kind, formula: translator.description(item.description) };
    return { kind: 'cat', formula: { kind: 'type', type: wordType(theory.signature, item.word), place: item.place } };
  };
  return assemble(theory, definition, definition.body.map(translate), translator.description(definition.mother));
}

export function compileLexicalRule(theory: Theory, definition: LexicalRule): Rule {
  const translator = theory.translator();
  const items: Item[] = [{ kind: 'cat', formula: translator.description(definition.input) }];
  if (definition.goal) items.push({ kind: 'goal', formula: translator.goal(definition.goal) });
  return assemble(theory, definition, items, translator.description(definition.output));
}

/** The items run from left to right, and the mother's description last. */
export function assemble(
  theory: Theory,
  definition: Definition & { name: string },
  items: Item[],
  mother: Formula,
): Rule {
  const { name, place } = definition;
  const coder = new Coder(theory.signature, [...items.map(({ formula }) => formula), mother]);
  const daughters: number[] = [];
  const take = (list = NO_REGISTER): number => {
    const register = coder.newRegister();
    if (coder.code.length > 0) coder.emit(Op.MoveDot, register, list);
    coder.emit(coder.code.length > 0 ? Op.NextItem : Op.StartRule, register);
    daughters.push(register);
    return register;
  };
  if (items.at(0)?.kind !== 'cat') coder.emit(Op.StartRule, NO_REGISTER);
  for (const { kind, formula } of items) {
    if (kind === 'cats') takeEach(theory, coder, formula, take);
    else coder.get(formula, kind === 'cat' ? take() : NO_REGISTER);
  }
  coder.emit(Op.MoveDot, NO_REGISTER);
  coder.emit(Op.NextItem, NO_REGISTER);
  const head = coder.put(mother);
  coder.emit(Op.EndRule, head);
  const procedure = coder.finish(`the rule ${name}`);
  const arity = items.some(({ kind }) => kind === 'cats') ? undefined : daughters.length;
  const startsWithPair = items.length > 1 && items[0].kind === 'cat' && items[1].kind === 'cat';
  if (!isPure(procedure) || !theory.isStatic || arity === 0) {
    const formulasOf = (some: Item[]): Formula[] => some.map(({ formula }) => formula);
    const described = items.filter(({ kind }) => kind !== 'goal');
    const count = arity ?? described.findIndex(({ kind }) => kind === 'cats');
    const outline = outlineOf(
      theory,
      formulasOf(described),
      count,
      mother,
      formulasOf(items.filter(({ kind }) => kind === 'goal')),
    );
    return { name, definition, arity, outline, startsWithPair, procedure, head };
  }

  const prepare = ({ machine, heap }: Bench): void => {
    machine.daughters = daughters.map(() => ({ root: heap.newVar(BOT), pending: [] }));
  };
  const [solved] = theory.workshop.solve({
    what: procedure.title,
    place,
    procedure,
    roots: [...daughters, head],
    prepare,
  });
  return { name, definition, arity, solved, outline: solved, startsWithPair: daughters.length > 1 };
}

/** `cats>`: a loop that takes a daughter for each element of a list. */
function takeEach({ signature }: Theory, coder: Coder, formula: Formula, take: (list: number) => number): void {
  const { place } = formula;
  const { first, rest, empty, cons } = signature.notation.lists;
  for (const name of [empty, cons]) signature.typeNamed({ name, place });
  const [list, element, tail] = [coder.newRegister(), coder.newRegister(), coder.newRegister()];
  coder.emit(Op.Move, list, coder.put(formula));
  const loop = coder.code.length;
  const exit = coder.jump(Op.SwitchOnList, list, place);
  const daughter = take(list);
  coder.emit(Op.GetFeature, list, signature.featureNamed({ name: first, place }), element);
  coder.emit(Op.GetFeature, list, signature.featureNamed({ name: rest, place }), tail);
  coder.emit(Op.Move, list, tail);
  // Last, as it may leave a choice point, and of the loop's registers only `list` is then restored.
  coder.emit(Op.GetValue, element, daughter, 0, undefined, place);
  coder.emit(Op.Jump, loop - coder.code.length - 1);
  exit();
}

/** A TDL rule's daughters are the elements of its ARGS. Its head is the whole, less the deleted daughters. */
export function compileInstanceRule(theory: Theory, parts: readonly Instance[]): Rule {
  const [definition] = parts;
  const { name, place } = definition;
  let whole: Stored | undefined;
  const [solved] = theory.workshop.solve(instanceJob(theory, parts), (bench, [root]) => {
    const daughters = daughtersOf(theory, bench, root, definition);
    whole = bench.store.save([root]);
    return bench.store.save([...daughters, withoutDaughters(theory, bench, root)]);
  });
  const arity = solved.roots.length - 1;
  if (definition.status === 'lex-rule' && arity !== 1)
    throw badDaughters(`the lexical rule ${name} has ${arity} daughters`, place);
  return { name, definition, arity, solved, outline: solved, startsWithPair: arity > 1, whole };
}

function daughtersOf({ signature }: Theory, { machine }: Bench, root: Address, { name, place }: Instance): Address[] {
  const list = follow(machine.unifier, root, [signature.findFeature('ARGS')]);
  const daughters = list === NO_ADDRESS ? [] : elementsOf(machine.unifier, list);
  if (daughters.length === 0) throw badDaughters(`the rule ${name} has no daughters`, place);
  return daughters;
}

function badDaughters(message: string, place: Place): GrammarError {
  return new GrammarError({ message, place, fix: 'List its daughters in ARGS, as in [ ARGS < sign > ].' });
}

function withoutDaughters({ signature, settings }: Theory, { heap }: Bench, root: Address): Address {
  const node = heap.deref(root);
  const features = signature.features[contents(heap.cells[node])];
  const head = heap.allocate(features.length + 1);
  heap.write(head, heap.cells[node]);
  features.forEach((feature, i) => {
    const isDeleted = settings.deletedDaughters?.includes(signature.featureNames[feature]);
    heap.write(head + i + 1, isDeleted ? varCell(BOT) : refCell(node + i + 1));
  });
  return head;
}
