import assert from 'node:assert/strict';
import { grammar } from '../support/colours.js';

describe('why, with the constructs of ALE and TRALE', () => {
  const words = 'a ---> n, val:red. b ---> v, val:blue. start s.\n';
  const why = async (text) => (await grammar(words + text)).ask('why "a b"');

  it('names a goal that fails', async () => {
    const rule = 'agree(X, X) if true. join rule s ===> cat> (n, val:X), cat> (v, val:Y), goal> agree(X, Y).';
    assert.match(await why(rule), /join[^]*agree\/2/);
  });

  it('names a constraint that fails', async () => {
    const rule = 's cons val:green. join rule (s, val:X) ===> cat> (n, val:X), cat> v.';
    assert.match(await why(rule), /join[^]*constraint on s/);
  });

  it('names an inequation that fails', async () => {
    assert.match(await why('ext([blue]). join rule s ===> cat> n, cat> (v, val: =\\= blue).'), /join[^]*inequation/);
  });

  it('names a hook that fails', async () => {
    assert.match(await why('join rule s ===> cat> n, cat> v, goal> prolog(1 > 2).'), /join[^]*prolog/i);
  });

  it('names the implication that kills an application', async () => {
    const cells = await grammar(`(s, val:red) *> val:green. a ---> n, val:red. b ---> v. root_symbol(s).
      join rule (s, val:X) ===> cat> (n, val:X), cat> v.`);
    assert.match(await cells.ask('why "a b"'), /join[^]*constraint on s/);
  });

  it('names a woken goal that fails', async () => {
    const cells = await grammar(`never(blue) if true. fun guard(-). guard(X) if when(X = red, never(X)).
      a ---> n, val:guard. b ---> v. join rule s ===> cat> (n, val:red), cat> v.`);
    assert.match(await cells.ask('why "a b"'), /join[^]*never\/1/);
  });
});
