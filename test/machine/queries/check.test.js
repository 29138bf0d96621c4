import assert from 'node:assert/strict';
import { Cells, owlGrammar, owlSignature } from '../../support/cells.js';

async function findings(grammar) {
  const cells = new Cells();
  await cells.define(grammar);
  const { results } = await cells.define('?- check.');
  return results.find(({ kind }) => kind === 'answer').answer.findings.map(({ message }) => message);
}

describe('check', () => {
  it('finds nothing in a sound grammar', async () => {
    assert.deepEqual(await findings(owlGrammar), []);
  });

  it('finds unused types, features, macros and relations', async () => {
    const grammar = owlGrammar.replace('[sg, pl]', '[sg, pl, dual]').replace('[num:num]', '[num:num, spare:bot]');
    assert.deepEqual(await findings(`${grammar} noun macro n. idle(n) if true.`), [
      'the type dual is never used',
      'the feature spare is never used',
      'the macro noun is never used',
      'the relation idle is never used',
    ]);
  });

  it('does not call a type unused if it is the join of two others', async () => {
    assert.deepEqual(await findings('bot sub [a, b]. a sub [both]. b sub [both]. x ---> (a, b).'), []);
  });

  it('finds a relation that is called and not defined, and a variable that occurs once', async () => {
    const found = await findings(`${owlGrammar} odd rule s ===> cat> (v, num:N), goal> agre(M).`);
    assert.equal(found.filter((message) => /agre\/1/.test(message)).length, 1);
    assert.deepEqual(found.slice(-2), ['the variable N occurs only once', 'the variable M occurs only once']);
  });

  it('finds undefined categories and lone features in an NLTK grammar', async () => {
    const found = (await findings("%%fcfg\nS -> A[NUM=sg] | B\nA[NUM=sg, NMU=pl] -> 'a'")).join('\n');
    assert.match(found, /no production has .*B/);
    assert.match(found, /NMU/);
  });

  it('finds a rule that can never apply, and sets apart those that only wait on it', async () => {
    const found = await findings("%%fcfg\nS -> A | B\nB -> A[F=2]\nA[F=1] -> 'a'");
    assert.deepEqual(found, [
      'the rule B -> A can never apply: no entry or rule gives its daughter 1',
      'this rule can never apply either: S -> B',
    ]);
  });

  it('finds a rule that feeds itself, and rules that feed one another', async () => {
    assert.deepEqual(await findings("%%fcfg\nS[F=[G=?x]] -> S[F=?x]\nS[F=[G=z]] -> 'a'"), [
      'the rule S -> S feeds itself',
    ]);
    assert.deepEqual(await findings("%%fcfg\nS -> A\nA -> S\nA -> 'a'"), [
      'the rules S -> A and A -> S feed one another',
    ]);
  });

  it('runs the goals of a rule before saying that it feeds itself', async () => {
    const grammar = (clause) => `${owlSignature} ${clause} owl ---> (n, num:sg). hoot ---> (v, num:pl). start s.
      again rule (n, num:M) ===> cat> (n, num:N), goal> next(N, M).`;
    assert.deepEqual(await findings(grammar('next(sg, pl) if true.')), []);
    assert.deepEqual(await findings(grammar('next(X, X) if true.')), ['the rule again feeds itself']);
  });
});
