import assert from 'node:assert/strict';
import path from 'node:path';
import { Cells, cellsWith, owlGrammar, owlSignature, projectRoot } from '../../support/cells.js';

async function explanationOf(cells, query) {
  const { results } = await cells.define(`?- ${query}.`);
  return results.find(({ kind }) => kind === 'answer').answer.explanation;
}

const why = (cells, sentence) => explanationOf(cells, `why "${sentence}"`);
const whyIn = async (grammar, sentence) => why(await cellsWith(grammar), sentence);
const spansOf = ({ spans }) => spans.map(({ from, to }) => `${from}-${to}`).join(' ');

function typeAt({ nodes, roots }, features) {
  const arcAt = (node, feature) => nodes[node]?.arcs.find((arc) => arc.feature === feature)?.target;
  return nodes[features.reduce(arcAt, roots[0])]?.type;
}

const english = `%%fcfg
S -> NP[NUM=?n, CASE=nom] VP[NUM=?n, FORM=fin]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n]
NP[NUM=?n, CASE=?c] -> NP[NUM=?n, CASE=?c] PP
N[NUM=?n] -> N[NUM=sg] N[NUM=?n]
PP -> P NP[CASE=acc]
VP[NUM=?n, FORM=?f] -> V[NUM=?n, FORM=?f, SUB=none]
VP[NUM=?n, FORM=?f] -> V[NUM=?n, FORM=?f, SUB=np] NP[CASE=acc]
VP[NUM=?n, FORM=fin] -> Aux VP[FORM=base, TENSE=none, MOOD=none]
Det[NUM=sg] -> 'an'
Det -> 'the'
N[NUM=sg] -> 'owl' | 'barn'
N[NUM=pl] -> 'owls' | 'hoots'
NP[NUM=sg, CASE=nom] -> 'she'
NP[NUM=sg, CASE=acc] -> 'her'
P -> 'near'
Aux -> 'will'
V[NUM=sg, FORM=fin, SUB=none] -> 'hoots'
V[NUM=pl, FORM=fin, SUB=none] -> 'hoot'
V[NUM=sg, FORM=fin, SUB=np] -> 'sees'`;

describe('why', () => {
  describe('names the rule, the daughter, the path and the types', () => {
    let cells;
    before(async () => (cells = await cellsWith(english)));
    const cases = [
      ['the owls hoots', 'S -> NP VP', '0-2 2-3', 'NUM', ['pl', 'sg']],
      ['an owls hoot', 'NP -> Det N', '0-1 1-2', 'NUM', ['pl', 'sg']],
      ['her hoots', 'S -> NP VP', '0-1 1-2', 'CASE', ['acc', 'nom']],
      ['the owl near the barn sees she', 'VP -> V NP', '5-6 6-7', 'CASE', ['acc', 'nom']],
      ['the owl near she sees the barn owl', 'PP -> P NP', '2-3 3-4', 'CASE', ['acc', 'nom']],
      ['the owl will hoots', 'VP -> Aux VP', '2-3 3-4', 'FORM', ['base', 'fin']],
    ];
    for (const [sentence, rule, spans, feature, types] of cases) {
      it(`in "${sentence}"`, async () => {
        const [miss] = (await why(cells, sentence)).misses;
        assert.deepEqual([miss.rule, spansOf(miss), miss.clash.path], [rule, spans, [feature]]);
        assert.deepEqual(miss.clash.types.toSorted(), types);
        assert.deepEqual([typeAt(miss.expected, [feature]), typeAt(miss.found, [feature])], miss.clash.types);
      });
    }

    it('and, of two faults, one of them', async () => {
      const [miss] = (await why(cells, 'an owls near the barn sees she')).misses;
      assert.match(`${miss.rule} ${spansOf(miss)}`, /^(NP -> Det N 0-1 1-2|VP -> V NP 5-6 6-7)$/);
    });

    it('alike, whatever has been asked before and whatever the options', async () => {
      const other = await cellsWith(`${english}\nZ[NUM=pl, CASE=acc] -> 'z'`);
      await other.define('?- set(quick_check, false). ?- set(key_daughter, false). ?- set(rule_filter, false).');
      for (const [sentence] of cases.toReversed()) {
        assert.equal((await why(other, sentence)).summary, (await why(cells, sentence)).summary);
      }
    });
  });

  it('says when two words are in the wrong order', async () => {
    const { summary } = await whyIn(english, 'owl the hoots');
    assert.match(summary, /^NP -> Det N does not join "owl" and "the": .*it would join them in the other order$/);
  });

  it('says which earlier daughter fixed the value', async () => {
    const { misses } = await whyIn("%%fcfg\nS -> A[G=?x] B[F=?x]\nA[G=1] -> 'a'\nB[F=2] -> 'b'", 'a b');
    assert.deepEqual([misses[0].daughter, misses[0].fixedBy], [2, { daughter: 1, path: ['G'] }]);
  });

  it('shows the edge that the root rejects', async () => {
    const { cause, misses } = await whyIn("%%fcfg\n% start S[+FIN]\nS[-FIN] -> 'hooting'", 'hooting');
    assert.deepEqual([cause, misses[0].clash.path, misses[0].clash.types], ['root', ['FIN'], ['+', '-']]);
  });

  it('prefers a near miss to a spanning edge of another category', async () => {
    const { cause, summary } = await whyIn(`${owlGrammar} compound rule n ===> cat> n, cat> word.`, 'owl hoot');
    assert.equal(cause, 'fragments');
    assert.match(summary, /^clause does not join "owl" and "hoot"/);
  });

  it('counts one fault once, though it shows at several paths', async () => {
    const grammar = `%%fcfg
      S -> N[A=?a, B=?b, C=?c, D=?d] V[A=?a, B=?b, C=?c, D=?d]
      S -> N[K=x] V[L=x]
      N[A=sg, B=sg, C=sg, D=sg, K=y] -> 'owl'
      V[A=pl, B=pl, C=pl, D=pl, L=z] -> 'hoot'`;
    assert.deepEqual((await whyIn(grammar, 'owl hoot')).misses[0].clash.types, ['sg', 'pl']);
  });

  it('finds a wrong form that clashes in many ways, by way of the right one', async () => {
    const grammar = `%%fcfg
      S -> Aux V[FORM=base, TENSE=none, MOOD=no, PER=0]
      S -> Aux[K=x, L=u] V
      Aux[K=y, L=w] -> 'will'
      V[FORM=base] -> 'hoot'
      V[FORM=fin, TENSE=now, MOOD=ind, PER=3] -> 'hoots'`;
    const [miss] = (await whyIn(grammar, 'will hoots')).misses;
    assert.deepEqual([miss.rule, miss.daughter], ['S -> Aux V (1)', 2]);
  });

  it('tells of a missing full stop as well as the fault before it', async () => {
    const grammar = `%%fcfg
      % start S[END=stop]
      S[END=?e] -> N[NUM=?n] V[NUM=?n, END=?e]
      N[NUM=sg] -> 'owl'
      V[NUM=pl, END=none] -> 'hoot'`;
    assert.match((await whyIn(grammar, 'owl hoot')).summary, /NUM, sg and pl .*; and the root would then .* END/);
  });

  it('tells the clash inside a goal, not that of a clause that was never meant', async () => {
    const grammar = `bot sub [cat, num, list]. cat sub [s, word]. word sub [n, v] intro [num:num]. num sub [sg, pl].
      list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
      all([], _) if true. all([num:N|Rest], N) if all(Rest, N).
      clause rule s ===> cat> (A, n), cat> (B, v), goal> all([A, B], _).
      owl ---> (n, num:sg). hoot ---> (v, num:pl). start s.`;
    assert.match((await whyIn(grammar, 'owl hoot')).summary, /the goal all\/2 fails: at num, (sg and pl|pl and sg)/);
  });

  it('ends, though a forgiven clash sends a goal round for ever', async () => {
    const grammar = `${owlSignature} spin(X) if spin(X).
      clause rule s ===> cat> (n, num:N), cat> (v, num:N), goal> spin(N).
      owl ---> (n, num:sg). hoot ---> (v, num:pl). start s.`;
    assert.match((await whyIn(grammar, 'owl hoot')).summary, /"owl" and "hoot"/);
  });

  it('gives the path of a cycle that the grammar refuses', async () => {
    const grammar = `%%tdl
      *list* := *top*. *null* := *list*. *cons* := *list* & [FIRST *top*, REST *list*]. string := *top*.
      box := *top* & [H *top*]. sign := *top* & [STEM *list*, ARGS *list*, F *top*, G *top*].
      word := sign. phrase := sign.
      :begin :instance :status lex-entry. owl := word & [STEM <"owl">, F #1, G box & [H #1]]. :end :instance.
      :begin :instance :status rule. tie := phrase & [ARGS <word & [F #2, G #2]>]. :end :instance.`;
    const [{ rule, clash }] = (await whyIn(grammar, 'owl')).misses;
    assert.deepEqual([rule, clash.kind, clash.path.at(-1)], ['tie', 'cycle', 'H']);
  });

  it('lists unknown words, with near entries', async () => {
    const { cause, unknown } = await whyIn(owlGrammar, 'owl hotos xyzzy');
    assert.equal(cause, 'unknown-words');
    assert.deepEqual(
      unknown.map(({ word, position }) => `${position} ${word}`),
      ['1 hotos', '2 xyzzy'],
    );
    assert.ok(unknown[0].suggestions.includes('hoots'));
  });

  it('names the ALE lexical rule that would spell an unknown word', async () => {
    const grammar = `${owlSignature} third lex_rule (v, num:pl) **> (v, num:sg) morphs X becomes (X, s).
      sleep ---> (v, num:sg).`;
    const { summary, misses } = await whyIn(grammar, 'sleeps');
    assert.match(summary, /^unknown word "sleeps".*the lexical rule third would spell it.*at num, pl and sg/);
    assert.equal(misses[0].rule, 'third');
  });

  it('names the TDL spelling rule that does not apply to a stem', async () => {
    const grammar = `%%tdl
      *list* := *top*. *null* := *list*. *cons* := *list* & [FIRST *top*, REST *list*]. string := *top*.
      pos := *top*. noun := pos. verb := pos. sign := *top* & [STEM *list*, ARGS *list*, POS pos].
      :begin :instance :status lex-entry. owl := sign & [STEM <"owl">, POS noun]. :end :instance.
      :begin :instance :status lex-rule. past := %suffix (* ed) sign & [ARGS <[POS verb]>]. :end :instance.`;
    const { summary } = await whyIn(grammar, 'owled');
    assert.equal(summary, 'past does not apply to "owled": at POS, verb and noun have no common subtype');
  });

  it('shows a TDL miss with the features that packing leaves out', async () => {
    const cells = new Cells();
    await cells.define(`?- load "${path.join(projectRoot, 'test/formats/grammars/owls/ace/config.tdl')}".`);
    const [miss] = (await why(cells, 'owls hoots')).misses;
    assert.deepEqual(miss.clash.types.toSorted(), ['pl', 'sg']);
    assert.deepEqual([typeAt(miss.expected, miss.clash.path), typeAt(miss.found, miss.clash.path)], miss.clash.types);
    assert.ok(miss.found.nodes.some(({ type }) => type === 'hoots'));
  });

  it('quotes words with the capitals that they were typed with', async () => {
    assert.match((await whyIn(owlGrammar, 'Owl hoot.')).summary, /"Owl" and "hoot"/);
  });

  it('gives parse its one line', async () => {
    const cells = await cellsWith(owlGrammar);
    assert.equal(await cells.ask('parse "owl hoot"'), `no: ${(await why(cells, 'owl hoot')).summary}`);
  });

  describe('replaying an application', () => {
    it('says why it fails, or that it does not', async () => {
      const cells = await cellsWith(owlGrammar);
      const failed = await explanationOf(cells, 'why("owl hoot", clause, [0-1, 1-2])');
      assert.deepEqual(failed.misses[0].clash.types, ['sg', 'pl']);
      const applied = await explanationOf(cells, 'why("sheep hoot", clause, [0-1, 1-2])');
      assert.equal(applied.summary, 'clause does apply to "sheep" and "hoot"');
    });

    it('refuses a span that has no edge, and a wrong number of spans', async () => {
      const cells = await cellsWith(owlGrammar);
      assert.match(await cells.error('?- why("owl hoot", clause, [0-2, 2-9]).'), /no complete edge spans 0 to 2/);
      assert.match(await cells.error('?- why("owl hoot", clause, [0-1]).'), /takes 2 daughters, not 1/);
    });
  });

  describe('with several readings', () => {
    it('shows the smallest subtrees that differ', async () => {
      const { count, contrasts } = await whyIn(english, 'she sees the owl near the barn near the owl');
      assert.equal(count, '2');
      assert.deepEqual([contrasts[0].first.from, contrasts[0].first.to], [2, 10]);
    });

    it('finds the daughter in which the solutions of a goal differ', async () => {
      const grammar = `${owlSignature} pick(sg) if true. pick(pl) if true.
        guess rule s ===> cat> (v, num:N), goal> pick(N). slept ---> v. start s.`;
      const [{ differences }] = (await whyIn(grammar, 'slept')).contrasts;
      assert.deepEqual(differences, [{ path: ['num'], left: 'sg', right: 'pl' }]);
    });

    it('says so if they are alike', async () => {
      const grammar = `${owlSignature} twice if true. twice if sg = sg.
        clause rule s ===> cat> v, goal> twice. slept ---> v. start s.`;
      assert.match((await whyIn(grammar, 'slept')).summary, /readings 1 and 2 are alike, as clause gives/);
    });
  });
});
