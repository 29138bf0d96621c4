import assert from 'node:assert/strict';
import { Speller } from '../../../dist/machine/parser/spelling.js';
import { readTdl } from '../../../dist/machine/syntax/tdl/read.js';
import { budgetWith, cell, contextOf, errorOf } from '../../support/texts.js';

function speller(text, settings = {}) {
  const { definitions } = readTdl(cell(text), contextOf());
  const sets = definitions.filter(({ kind }) => kind === 'letter-set');
  const letterSets = new Map(sets.map(({ name, letters }) => [name, letters]));
  const rules = definitions.filter(({ affix }) => affix);
  return new Speller({ rules, letterSets, irregularForms: [], maxSpellingRules: 7, ...settings }, budgetWith());
}

/** Each analysis as its stem and then its rules, innermost first. */
function analyses(rules, token, stems, canFeed) {
  const found = rules.analyse(token, (stem) => stems.includes(stem), canFeed);
  return found.map(({ stem, steps }) => [stem, ...steps.map(({ rule }) => rule)].join('+')).sort();
}

describe('undoing spelling rules', () => {
  const affixes = 'un := %prefix (* un) r. pl := %suffix (* s) r.';

  it('finds a stem as it stands and under affixes, whatever the case', () => {
    assert.deepEqual(analyses(speller(affixes), 'NEWS', ['news', 'new']), ['new+pl', 'news']);
    assert.deepEqual(analyses(speller('pl := %suffix (* Ы) r.'), 'СОВы', ['сов']), ['сов+pl']);
  });

  it('gives the form that each rule makes', () => {
    const [{ steps }] = speller(affixes).analyse('doss', (stem) => stem === 'do');
    assert.deepEqual(steps, [
      { rule: 'pl', form: 'dos' },
      { rule: 'pl', form: 'doss' },
    ]);
  });

  it('counts both orders of a prefix and a suffix, unless one rule cannot feed the other', () => {
    assert.deepEqual(analyses(speller(affixes), 'undos', ['do']), ['do+pl+un', 'do+un+pl']);
    assert.deepEqual(
      analyses(speller(affixes), 'undos', ['do'], (inner) => inner !== 'pl'),
      ['do+un+pl'],
    );
  });

  it('tries every pair of a rule, and counts two that give one stem once', () => {
    const rules = speller('pl := %suffix (* s) (y ies) (e es) r.');
    assert.deepEqual(analyses(rules, 'flies', ['fly', 'flie']), ['flie+pl', 'fly+pl']);
  });

  it('holds a letter set to one letter throughout a pair, but not a wild card', () => {
    const sets = '%(letter-set (!c pt)) %(wild-card (?c pt))';
    const stems = ['stop', 'stot'];
    assert.deepEqual(analyses(speller(`${sets} ed := %suffix (!c !c!ced) r.`), 'stopped', stems), ['stop+ed']);
    assert.deepEqual(analyses(speller(`${sets} ed := %suffix (!c !c!ced) r.`), 'stopted', stems), []);
    assert.deepEqual(analyses(speller(`${sets} ed := %suffix (?c ?c?ced) r.`), 'stopted', stems), [
      'stop+ed',
      'stot+ed',
    ]);
  });

  it('lets an irregular form block the regular one for its rule and stem alone', () => {
    const irregularForms = [{ form: 'Mice', rule: 'pl', stem: 'mouse' }];
    const rules = speller(`${affixes} third := %suffix (* s) r.`, { irregularForms });
    assert.deepEqual(analyses(rules, 'mouses', ['mouse']), ['mouse+third']);
    assert.deepEqual(analyses(rules, 'unmice', ['mouse']), ['mouse+pl+un']);
  });

  it('uses each rule that changes nothing at most once in a row, as ACE does', () => {
    const rules = speller('a := %suffix (* *) r. b := %suffix (* y) r.', {
      irregularForms: [{ form: 'put', rule: 'b', stem: 'put' }],
    });
    assert.deepEqual(analyses(rules, 'put', ['put']), ['put', 'put+a', 'put+a+b', 'put+b', 'put+b+a']);
  });

  it('keeps a chain shorter than ortho-max-rules', () => {
    const rules = speller(affixes, { maxSpellingRules: 3 });
    assert.deepEqual(analyses(rules, 'asss', ['a', 'as']), ['as+pl+pl']);
  });

  it('undoes a suffix that is a combining mark', () => {
    assert.deepEqual(analyses(speller('high := %suffix (* \u0301) r.'), 'bá', ['ba']), ['ba+high']);
  });

  describe('with many rules that have the same affix', () => {
    const text = Array.from({ length: 30 }, (_, n) => `r${n} := %suffix (* a) r.`).join('\n');
    const token = `b${'a'.repeat(18)}`;

    it('does not walk every chain that reaches no stem', () => {
      assert.deepEqual(analyses(speller(text, { maxSpellingRules: 20 }), token, ['c']), []);
    });

    it('stops at max_solutions when they do reach one', () => {
      assert.match(
        errorOf(() => analyses(speller(text, { maxSpellingRules: 20 }), token, ['b'])),
        /in too many ways \(max_solutions/,
      );
    });
  });
});
