// The chart as the paper has it: exact, from left to right, and with every active edge.

import { contents } from '../engine/cell.js';
import { deref } from '../engine/heap.js';
import { Op } from '../engine/instructions.js';
import { Outcome } from '../engine/machine.js';
import { GrammarError } from '../errors.js';
import { typeText } from '../grammar/failure.js';
import type { Grammar } from '../grammar/grammar.js';
import type { Plan } from '../grammar/plans.js';
import type { Chart } from '../parser/chart.js';
import { Active, Edge, firstDaughters, type Item } from '../parser/edges.js';
import { Forest } from '../parser/forest.js';
import { Parser } from '../parser/parser.js';
import type { Sentence } from '../parser/tokens.js';
import { BOT } from '../signature/hierarchy.js';
import { expectNext } from './expectations.js';
import { canBeReading, inputOf, type TypedInput, unknownWords } from './input.js';
import { labelOf } from './labels.js';
import type { ChartEdge, ChartSnapshot, Solution, Trace } from './snapshots.js';
import { snapshot } from './structures.js';
import { Recorder } from './traces.js';

function plainChart(grammar: Grammar, sentence: Sentence): { chart: Chart; input: TypedInput } {
  const parser = Parser.of(grammar);
  const input = inputOf(grammar, sentence);
  const chart = parser.newChart(input, 'plain');
  const incomplete = parser.fill(chart, input);
  for (const { word } of unknownWords(grammar, input)) grammar.warn({ message: `unknown word "${word}"` });
  if (incomplete) grammar.warn(incomplete);
  return { chart, input };
}

/** The chart with no edge filtered out. */
export function chartOf(grammar: Grammar, sentence: Sentence): ChartSnapshot {
  const { chart, input } = plainChart(grammar, sentence);
  const { applier } = chart.rules;
  const { budget, dialect } = grammar.theory;
  const forest = new Forest(budget);
  const labels = new Map<Edge, string>();
  const label = (edge: Edge): string => {
    if (!labels.has(edge)) labels.set(edge, labelOf(grammar, applier.machine.unifier, edge.root));
    return labels.get(edge)!;
  };
  const describe = (item: Item): ChartEdge => {
    budget.poll();
    const { id, from, to, links } = item;
    const [{ lexeme, plan }] = links;
    const daughters = firstDaughters(links[0]);
    const seen = lexeme ? input.typed.slice(from, to) : daughters.map(label);
    const rest = item instanceof Edge ? [label(item)] : toSee(grammar, plan!, daughters.length);
    const spans = item instanceof Edge && from === 0 && to === chart.length && links.some(canBeReading(dialect));
    return {
      id,
      from,
      to,
      rule: lexeme?.name ?? grammar.titleOf(plan!.rule),
      complete: item instanceof Edge,
      dotted: [...seen, '•', ...rest.slice(0, -1), '⇒', rest.at(-1)].join(' '),
      daughters: daughters.map((daughter) => daughter.id),
      derivations: Number(forest.count(item)),
      reading: spans && Parser.of(grammar).accepts(applier, item, input.roots),
    };
  };
  return {
    words: input.typed,
    edges: chart.items.filter((item) => !(item instanceof Edge && item.withdrawn)).map(describe),
  };
}

/** The types that a rule gives its daughters after the dot, and then its head. */
function toSee({ theory: { signature } }: Grammar, { outline: { cells, roots }, rule }: Plan, dot: number): string[] {
  const types = roots.map((root) => typeText(signature, contents(cells[deref(cells, root)])));
  const rest = rule.arity === undefined ? ['…'] : [];
  return [...types.slice(dot, -1), ...rest, types.at(-1)!];
}

/** The edge with this id in `chartOf`; for an active edge, a root for each daughter and the head. */
export function edgeOf(grammar: Grammar, sentence: Sentence, id: number): Solution | undefined {
  const { theory } = grammar;
  const { chart } = plainChart(grammar, sentence);
  const { applier } = chart.rules;
  const { machine, heap } = applier;
  const item = chart.items.at(id - 1);
  if (item === undefined) return undefined;
  const [link] = item.links;
  const title = `Edge ${id}: ${link.lexeme?.name ?? grammar.titleOf(link.plan!.rule)}, from ${item.from} to ${item.to}`;
  if (!(item instanceof Active))
    return { title, structure: snapshot(theory, machine.unifier, [(item as Edge).root], item.pending) };
  return heap.tentatively(() => {
    const plan = link.plan!;
    const seen = firstDaughters(link).map((edge) => applier.use(edge));
    const roots = seen.map(({ root }) => root);
    const names = seen.map((_, i) => `seen ${i + 1}`);
    if (!plan.solved) {
      const next = expectNext(machine, plan, seen);
      if (next === undefined) throw new GrammarError({ message: `no daughter can follow in edge ${id}` });
      return {
        title,
        structure: snapshot(theory, machine.unifier, [...roots, next], machine.pending),
        names: [...names, 'to see'],
      };
    }
    const unseen = Array.from({ length: plan.rule.arity! - seen.length }, () => ({
      root: heap.newVar(BOT),
      pending: [],
    }));
    machine.start(plan.procedure, [...seen, ...unseen]);
    if (machine.run() !== Outcome.Solved) return undefined;
    const structure = snapshot(
      theory,
      machine.unifier,
      [...roots, ...unseen.map(({ root }) => root), machine.head],
      machine.pending,
    );
    return { title, structure, names: [...names, ...unseen.map((_, i) => `to see ${seen.length + i + 1}`), 'head'] };
  });
}

/** The trace is made with no filter, so that it shows the attempts that they would skip. */
export function traceOfParse(grammar: Grammar, sentence: Sentence): Trace {
  const parser = Parser.of(grammar);
  const input = inputOf(grammar, sentence);
  const [unknown] = unknownWords(grammar, input);
  if (unknown) grammar.warn({ message: `unknown word "${unknown.word}"` });
  const chart = parser.newChart(input, 'stepping');
  const { machine } = chart.rules.applier;
  const recorder = new Recorder(machine);
  recorder.context = ({ op, a }) => {
    const edge = machine.daughters.at(-1);
    if ((op !== Op.StartRule && op !== Op.NextItem) || a < 0 || !(edge instanceof Edge)) return undefined;
    return `That is edge ${edge.id}, over "${input.typed.slice(edge.from, edge.to).join(' ')}".`;
  };
  recorder.record(() => parser.fill(chart, input));
  return recorder.trace();
}
