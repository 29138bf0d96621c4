import assert from 'node:assert/strict';
import { cellsWith } from '../../support/cells.js';

describe('two leaves of one type', () => {
  it('are not one node in TDL, so packing keeps the tags of each reading', async () => {
    const cells = await cellsWith(`%%tdl
      list := *top*. null := list. cons := list & [FIRST *top*, REST list]. string := *top*. x := *top*.
      sign := *top* & [STEM list, ARGS list, F *top*, G *top*].
      :begin :instance :status lex-entry. a := sign & [STEM <"a">, F null]. :end :instance.
      :begin :instance :status rule.
      one := sign & [ARGS <[F null]>, F #1 & x, G #1]. two := sign & [ARGS <[F null]>, F x, G x].
      :end :instance.`);
    assert.equal(new Set((await cells.ask('parse "a" as term')).split('\n')).size, 2);
    assert.match(await cells.ask('subsumes((f:(X,x), g:X), (f:x, g:x))'), /^no: F and G are one node/);
  });

  it('are one value in NLTK, and take no tag', async () => {
    const cells = await cellsWith("%%fcfg\nS[F=?x,G=?x] -> A[F=?x]\nS[F=u,G=u] -> A\nA[F=u] -> 'a'");
    assert.equal(await cells.ask('parse "a" as term'), 'S[F=u,G=u]\nS[F=u,G=u]');
  });
});

describe("NLTK's 1 and 0", () => {
  it('unify with its booleans, and are shown as written whichever word is looked up first', async () => {
    const grammar = `%%fcfg
      S[N=?n,B=?b] -> W[N=?n,B=?b] | W[N=?n] W[B=?b] | W[N=?n] W[B=?n] 'too'
      W[N=1] -> 'one'
      W[N=0] -> 'none'
      W[+B] -> 'yes'`;
    const readings = { one: 'S[N=1]', yes: 'S[B=+]', 'one yes': 'S[B=+,N=1]', 'one yes too': 'S[N=1]' };
    for (const order of [Object.entries(readings), Object.entries(readings).reverse()]) {
      const cells = await cellsWith(grammar);
      for (const [sentence, term] of order) assert.equal(await cells.ask(`parse "${sentence}" as term`), term);
      assert.equal(await cells.count('none yes too'), '0');
    }
  });

  it('still unify with them once the quick check has learnt the feature', async () => {
    const cells = await cellsWith("%%fcfg\nS -> W[F=1]\nW[+F] -> 'yes'\nW[-F] -> 'no'");
    for (let i = 0; i < 20; i++) assert.equal(await cells.count('no no no no no'), '0');
    assert.equal(await cells.count('yes'), '1');
  });
});
