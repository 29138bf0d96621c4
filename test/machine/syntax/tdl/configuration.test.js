import assert from 'node:assert/strict';
import { readGrammar } from '../../../../dist/machine/syntax/read.js';
import { contextOf, errorOf, located } from '../../../support/texts.js';

const TOP = ':begin :instance :status lex-rule. Past := %suffix (* ed) r. :end :instance.';

function read(settings, texts = {}) {
  const all = { 'ace/config.tdl': `grammar-top := "../top.tdl".\n${settings}`, 'top.tdl': TOP, ...texts };
  return readGrammar('ace/config.tdl', contextOf(all));
}
const settingsOf = async (...given) => (await read(...given)).definitions[0].settings;
const namesOf = async (...given) => (await read(...given)).definitions.slice(1).map(({ name }) => name);

describe('reading an ACE configuration', () => {
  it('reads the settings that bear on parsing, and passes over the rest', async () => {
    const { definitions, warnings } = await read(`
      orth-path := morph.Stem.  ; a comment
      parsing-roots := Root root_frag.
      deleted-daughters :=
        ARGS ; one
        HEAD-DTR.
      parsing-packing-restrictor := RELS HCONS.
      spanning-only-rules := .
      list-type := *List*. cons-type := cons. null-type := null. diff-list-type := "diff-list".
      label-path := LABEL-NAME.
      semantics-path := SYNSEM LOCAL CONT.
      ortho-max-rules := 20.`);
    assert.deepEqual(definitions[0].settings, {
      orthPath: ['MORPH', 'STEM'],
      roots: ['root', 'root_frag'],
      deletedDaughters: ['ARGS', 'HEAD-DTR'],
      restrictor: ['RELS', 'HCONS'],
      spanningOnly: [],
      listType: '*list*',
      consType: 'cons',
      nullType: 'null',
      diffListType: 'diff-list',
      labelPath: ['LABEL-NAME'],
      maxSpellingRules: 20,
    });
    assert.deepEqual(warnings, []);
  });

  it('takes paths that are bare, with dots, or quoted, with spaces', async () => {
    assert.deepEqual(await namesOf('grammar-top := ../v1.2/g.tdl.', { 'v1.2/g.tdl': 'a := b.' }), ['a']);
    assert.deepEqual(await namesOf('grammar-top := "my grammar".', { 'ace/my grammar.tdl': 'c := d.' }), ['c']);
  });

  it('follows includes of other settings, and lets a later setting win', async () => {
    const texts = { 'ace/shared.tdl': 'orth-path := ORTH. parsing-roots := a.' };
    for (const include of [':include "shared".', 'include "shared.tdl".']) {
      assert.deepEqual(await settingsOf(`${include} parsing-roots := b.`, texts), { orthPath: ['ORTH'], roots: ['b'] });
    }
  });

  it('reads the node labels once, whether or not the grammar includes them', async () => {
    const texts = { 'labels.tdl': 'np := label.' };
    const setting = 'parse-node-labels := "../labels.tdl".';
    const top = ':begin :instance. :include "labels". :end :instance.';
    assert.deepEqual(await namesOf(setting, texts), ['past', 'np']);
    assert.deepEqual(await namesOf(setting, { ...texts, 'top.tdl': top }), ['np']);
  });

  it('leaves out quick-check tables', async () => {
    const text = 'quickcheck-instance := paths. :begin :instance. paths := x. root := y. :end :instance.';
    assert.deepEqual(await namesOf(text), ['root', 'past']);
  });

  it('reads irregular forms, and warns once of each rule that is missing', async () => {
    const table = '"\n; verbs\nwent PAST go\nsang\tpast sing ; strong\n\ngone PSAT go\nsung PSAT sing\nodd line\n"\n';
    const { definitions, warnings } = await read('irregular-forms := ../irregs.tab.', { 'irregs.tab': table });
    assert.deepEqual(definitions[0].settings.irregularForms, [
      { form: 'went', rule: 'past', stem: 'go' },
      { form: 'sang', rule: 'past', stem: 'sing' },
    ]);
    assert.deepEqual(warnings.map(located), [
      'irregs.tab:6:1: there is no lexical rule psat, so its irregular forms are left out | Did you mean past?',
      'irregs.tab:8:1: this line is not an irregular form, and is left out | Write: form RULE stem',
    ]);
  });

  it('finds ../irregs.tab without being told, as ACE does', async () => {
    const { irregularForms } = await settingsOf('', { 'irregs.tab': 'went PAST go' });
    assert.deepEqual(irregularForms, [{ form: 'went', rule: 'past', stem: 'go' }]);
  });

  it('adds irregular-form-rule-suffix to the rules of the table', async () => {
    const { irregularForms } = await settingsOf('irregular-form-rule-suffix := st.', { 'irregs.tab': 'went PA go' });
    assert.equal(irregularForms[0].rule, 'past');
  });

  it('reads on, with a warning, after a setting that has no full stop', async () => {
    const { definitions, warnings } = await read('orth-path := ORTH\nparsing-roots := root');
    assert.deepEqual(definitions[0].settings, { orthPath: ['ORTH'], roots: ['root'] });
    assert.deepEqual(warnings.map(located), [
      'ace/config.tdl:2:1: the setting orth-path has no full stop | End it with ".".',
      'ace/config.tdl:3:1: the setting parsing-roots has no full stop | End it with ".".',
    ]);
  });

  it('warns of a misspelt setting, but not of one that is switched off', async () => {
    const { warnings } = await read('parsing-root := root.\nxorth-path := STEM.');
    assert.deepEqual(warnings.map(located), [
      'ace/config.tdl:2:1: the setting parsing-root has no effect | Did you mean parsing-roots?',
    ]);
  });

  it('accepts token mapping that is switched off', async () => {
    assert.deepEqual(await namesOf('token-mapping := disabled.'), ['past']);
  });

  for (const [text, expected] of [
    ['token-mapping := enabled.', /:2:1: this grammar needs token mapping/],
    ['idiom-rules := "idioms.mtr".', /:2:1: this grammar needs idiom checking/],
    ['ortho-max-rules := many.', /:2:20: ortho-max-rules takes a whole number/],
    ['grammar-top := my grammar.tdl.', /:2:19: grammar-top takes one value \| Put .* in double quotes/],
    ['preprocessor := "none.rpp".', /:2:17: cannot find the file none.rpp/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, async () => assert.match(await errorOf(() => read(text)), expected));
  }

  it('refuses a configuration that names no grammar', async () => {
    const work = () => read('', { 'ace/config.tdl': 'orth-path := STEM.' });
    assert.match(await errorOf(work), /this configuration names no grammar/);
  });
});
