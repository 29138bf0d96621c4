// Faults to plant in a sentence that parses, or in the grammar that parses it. Each has a `plant` method, which calls
// its argument with the faulty grammar and words, and then takes the fault out again.

import { contents, isRef, varCell } from '../../dist/machine/engine/cell.js';

/** Model-written: forms that differ in agreement, case or verb form, but not just in their endings. */
const PARADIGMS = [
  ...['i me', 'he him', 'she her', 'we us', 'they them', 'he they', 'this these', 'that those', 'a these', 'the'],
  ...['am is are', 'was were', 'be been being is', 'has have', 'does do', 'man men', 'child children'],
  ...['ich mich mir', 'er ihn ihm', 'du dich dir', 'wir uns', 'der die das den dem des'],
].map((forms) => forms.split(' '));
const ENDINGS = ['', 's', 'es', 'ed', 'ing', 'e', 'en', 'n', 't', 'st'];
const SHORTEST_STEM = 3;

function formsOf(word, vocabulary) {
  const listed = PARADIGMS.filter((forms) => forms.includes(word)).flat();
  const stems = ENDINGS.filter((ending) => word.endsWith(ending))
    .map((ending) => word.slice(0, word.length - ending.length))
    .filter((stem) => stem.length >= SHORTEST_STEM);
  // In Matrix grammars a hyphen ends the stem.
  const attested = vocabulary.filter((other) => word.includes('-') && other.split('-')[0] === word.split('-')[0]);
  const forms =
    listed.length > 0 ? listed : [...stems.flatMap((stem) => ENDINGS.map((end) => stem + end)), ...attested];
  return [...new Set(forms)].filter((form) => form !== word);
}

function swaps(grammar, words, vocabulary) {
  return words.flatMap((word, position) =>
    formsOf(word.toLowerCase(), vocabulary)
      .filter((form) => grammar.lexicon.lookUp([form]).matches.length > 0)
      .map((form) => ({
        title: `${word} → ${form}`,
        position,
        plant: (work) => work(grammar, words.with(position, form)),
      })),
  );
}

/** Each fully specified value in a stored structure, with a sister type to put in its place. */
function flipsIn({ signature }, { cells }) {
  const { hierarchy } = signature;
  const flips = [];
  cells.forEach((cell, address) => {
    const type = contents(cell);
    if (isRef(cell) || signature.arity[type] !== 0 || hierarchy.subtypes[type].length > 0) return;
    if (signature.literals[type]) {
      if (signature.literals[type].kind !== 'atom') return;
      const opposite = { '+': '-', '-': '+', sg: 'pl', pl: 'sg' }[signature.name(type)];
      const other = signature.literals.findIndex((literal) => literal?.kind === 'atom' && literal.text === opposite);
      if (other >= 0) flips.push({ address, type, other });
      return;
    }
    const parents = hierarchy.supertypes[type].filter((parent) => hierarchy.supertypes[parent].length > 0);
    const sisters = parents.flatMap((parent) => hierarchy.subtypes[parent]);
    const other = sisters.find((sister) => signature.arity[sister] === 0 && signature.join(sister, type) < 0);
    if (other !== undefined && hierarchy.isDeclared(type)) flips.push({ address, type, other });
  });
  return flips;
}

function entryFlips(grammar, words, entry) {
  const { signature } = grammar.theory;
  const { cells } = entry.structure;
  const set = (address, cell) => {
    cells[address] = cell;
    grammar.lexicon.forget?.();
    entry.restricted = undefined;
  };
  return flipsIn(grammar.theory, entry.structure).map(({ address, type, other }) => ({
    title: `${entry.name}: ${signature.name(type)} → ${signature.name(other)}`,
    value: other,
    plant(work) {
      const cell = cells[address];
      set(address, varCell(other));
      try {
        // A new object, as what is learnt of a grammar is kept under it.
        return work(Object.create(grammar), words);
      } finally {
        set(address, cell);
      }
    },
  }));
}

function ruleFlips(grammar, words, rule) {
  const { signature } = grammar.theory;
  return flipsIn(grammar.theory, rule.solved).map(({ address, type, other }) => ({
    title: `${rule.name}: ${signature.name(type)} → ${signature.name(other)}`,
    value: other,
    plant(work) {
      const solved = { ...rule.solved, cells: rule.solved.cells.with(address, varCell(other)) };
      const rules = grammar.rules.map((each) => (each === rule ? { ...rule, solved, outline: solved } : each));
      return work(Object.create(grammar, { rules: { value: rules } }), words);
    },
  }));
}

/** The faults of each kind that bear on a derivation. Most of them do no harm. */
export function faultsIn(grammar, words, derivation, vocabulary) {
  const steps = [derivation];
  for (const { daughters } of steps) steps.push(...daughters);
  const entryOf = (lexeme) =>
    grammar.format === 'tdl' && lexeme.derivation ? entryOf(lexeme.derivation.input) : lexeme;
  const entries = steps.flatMap(({ link }) => (link.lexeme?.words.length ? [entryOf(link.lexeme)] : []));
  const rules = steps.flatMap(({ link }) => (link.plan?.rule.solved ? [link.plan.rule] : []));
  return {
    word: swaps(grammar, words, vocabulary),
    entry: [...new Set(entries)].flatMap((entry) => entryFlips(grammar, words, entry)),
    rule: [...new Set(rules)].flatMap((rule) => ruleFlips(grammar, words, rule)),
  };
}
