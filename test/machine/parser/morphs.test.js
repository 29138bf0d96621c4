import assert from 'node:assert/strict';
import { applyMorphs } from '../../../dist/machine/parser/morphs.js';
import { Hooks } from '../../../dist/machine/prolog/hooks.js';
import { read } from '../../support/ale.js';
import { budgetWith, errorOf } from '../../support/texts.js';

/** The spellings that `patterns` give each of `words`. */
async function spell(patterns, words, poll) {
  const { definitions } = await read(
    `r lex_rule a **> a morphs ${patterns}. vowel(a). vowel(o). pair(a,ä). pair(a,e).`,
  );
  const hooks = new Hooks(definitions, { budget: budgetWith() });
  return words.map((word) => applyMorphs(definitions[0].morphs, word, (goal) => hooks.solve(goal), poll).join(' '));
}

describe('morphs', () => {
  it('the first pattern that matches wins', async () => {
    const patterns =
      'ox becomes oxen, (X,[V],y) becomes (X,[V],ys) when vowel(V), (X,y) becomes (X,ies), X becomes (X,s)';
    assert.deepEqual(await spell(patterns, ['ox', 'toy', 'fly', 'box']), ['oxen', 'toys', 'flies', 'boxs']);
  });

  it('a word that no pattern matches has no spelling', async () => {
    assert.deepEqual(await spell('(un,X) becomes X', ['undo', 'do']), ['do', '']);
  });

  it('the last pattern matches in every way, shortest first, and any other in one', async () => {
    assert.deepEqual(await spell('(X,a,Y) becomes (X,o,Y)', ['banana']), ['bonana banona banano']);
    assert.deepEqual(await spell('(X,a,Y) becomes (X,o,Y), X becomes X', ['banana']), ['bonana']);
  });

  it('a repeated variable matches the same letters', async () => {
    assert.deepEqual(await spell('(X,X) becomes X', ['murmur', 'murder']), ['mur', '']);
    assert.deepEqual(await spell('([C,V],X) becomes ([C,V,C,V],X)', ['sulat']), ['susulat']);
  });

  it('each solution of a when goal is a spelling', async () => {
    assert.deepEqual(await spell('(X,[V],n) becomes (X,[W],n) when pair(V,W)', ['man']), ['män men']);
  });

  it('letters are code points, and digits are letters too', async () => {
    assert.deepEqual(await spell('(X,[C]) becomes ([C],X,2)', ['a𐐨', 'b1']), ['𐐨a2', '1b2']);
  });

  it('a variable that gets no letters is located', async () => {
    assert.match(await errorOf(() => spell('X becomes (X,Y)', ['a'])), /^cell:1:40: this part of the new spelling/);
  });

  it('a pattern that backtracks at length can be stopped', async () => {
    const stop = () => assert.fail('stopped');
    await assert.rejects(spell('(A,B,C,D,E,F,G,H,z) becomes A', ['a'.repeat(100)], stop), /stopped/);
  });
});
