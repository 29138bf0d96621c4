// Plants faults in a grammar and its sentences, and sees whether `why` names them.

import { BatchSession } from '../../dist/kernel/session/batch.js';
import { grammarOf } from '../../dist/kernel/session/ledger/state.js';
import { typeText } from '../../dist/machine/grammar/failure.js';
import { Parse } from '../../dist/machine/queries/readings.js';
import { explain } from '../../dist/machine/queries/why.js';
import { faultsIn } from './faults.js';

const MOST_READINGS = 50;
const MOST_TRIES = 25;

export async function load(path) {
  const session = new BatchSession();
  await session.change({ kind: 'load', path }, (result) => {
    if (result.kind === 'error') throw new Error(result.diagnostics[0].message);
  });
  const grammar = grammarOf(session.state);
  // A planted fault can send a goal round for ever.
  Object.assign(grammar.theory.budget.limits, { max_steps: 300_000, max_edges: 20_000 });
  return grammar;
}

function shuffled(items, seed) {
  const keyed = items.map((item) => ({ item, key: (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

const stepKey = (rule, spans) => `${rule} ${spans.map(({ from, to }) => `${from}-${to}`).join(' ')}`;

/** The rule applications, lexical ones too, in the readings that the sentence has without the fault. */
function stepsOf(grammar, derivations) {
  const steps = new Set();
  const all = [...derivations];
  for (const { edge, link, daughters } of all) {
    all.push(...daughters);
    const spans = daughters.map((daughter) => daughter.edge);
    if (link.plan) steps.add(stepKey(grammar.titleOf(link.plan.rule), spans));
    for (let step = link.lexeme?.derivation; step; step = step.input.derivation) {
      steps.add(stepKey(step.rule.name, [edge]));
    }
  }
  return steps;
}

/** For each kind, the first fault in a seeded order that leaves the sentence no reading. */
export function casesOf(grammar, sentence, vocabulary, seed) {
  const parse = new Parse(grammar, sentence);
  const derivations = parse.derivations(0, MOST_READINGS);
  if (derivations.length === 0) return [];
  const steps = stepsOf(grammar, derivations);
  // TRALE chooses its root by the mark at the end.
  const words = [...parse.count.words, ...(grammar.format === 'ale' ? (sentence.match(/[.?!]$/) ?? []) : [])];
  const isFatal = (fault) => {
    const { count, incomplete } = fault.plant((faulty, changed) => new Parse(faulty, changed).count);
    return count === '0' && !incomplete;
  };
  return Object.entries(faultsIn(grammar, words, derivations[0], vocabulary)).flatMap(([kind, faults]) => {
    const fault = shuffled(faults, seed).slice(0, MOST_TRIES).find(isFatal);
    return fault ? [{ kind, fault, steps }] : [];
  });
}

/** A miss is right if it is a step of a true reading, or the root, and it involves the planted word or value. */
function isRight({ signature }, { fault, steps }, cause, { rule, spans, clash }) {
  if (cause !== 'root' && !steps.has(stepKey(rule, spans))) return false;
  if (fault.position !== undefined) return spans.some(({ from, to }) => from <= fault.position && fault.position < to);
  // Other values may have made the planted one more specific.
  const names = [fault.value, ...signature.hierarchy.below(fault.value)].map((type) => typeText(signature, type));
  return names.some((name) => clash.reason.split(/,? |&/).includes(name));
}

/** `rank` counts from 1, and is 0 if no miss is right. */
export function judge(planted) {
  return planted.fault.plant((grammar, words) => {
    const start = process.cpuUsage();
    const explanation = explain(grammar, words);
    const { user, system } = process.cpuUsage(start);
    const { cause, misses = [] } = explanation;
    const rank = misses.findIndex((miss) => isRight(grammar.theory, planted, cause, miss)) + 1;
    return { rank, seconds: (user + system) / 1e6, explanation };
  });
}
