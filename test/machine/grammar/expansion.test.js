import assert from 'node:assert/strict';
import { cellsWith } from '../../support/cells.js';

describe('a TDL type that nothing satisfies', () => {
  const VOID = 'x := *top*. y := *top*. p := *top* & [G x]. q := *top*. void := p & q & [G y].';

  for (const [where, text] of [
    ['before', `t := *top* & [F void]. ${VOID}`],
    ['after', `${VOID} t := *top* & [F void].`],
  ]) {
    it(`is no value for a type that is defined ${where} it`, async () => {
      const cells = await cellsWith(`%%tdl\n${text}`);
      assert.match(await cells.ask('show t as term'), /^no:/);
      assert.match(await cells.ask('unify(p, q) as term'), /^no:/);
    });
  }
});

describe('a TDL type', () => {
  it('can need the last of a chain of 10,000 types before any of them is built', async () => {
    const chain = Array.from({ length: 10_000 }, (_, i) => `t${i + 1} := t${i}.`);
    const first = 'u := *top* & [G t10000 & [F u]]. t0 := *top* & [F *top*].';
    const cells = await cellsWith(['%%tdl', first, ...chain].join('\n'));
    assert.equal(await cells.ask('show u as term'), 'u');
  });
});
