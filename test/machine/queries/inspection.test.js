import assert from 'node:assert/strict';
import { cellsWith, owlGrammar, owlSignature, paperSignature } from '../../support/cells.js';

async function answerTo(cells, query) {
  const { results } = await cells.define(`?- ${query}.`);
  return results.find(({ kind }) => kind === 'answer').answer;
}

const answerIn = async (grammar, query) => answerTo(await cellsWith(grammar), query);

function typeAt({ nodes, roots }, ...features) {
  const arcAt = (node, feature) => nodes[node].arcs.find((arc) => arc.feature === feature).target;
  return nodes[features.reduce(arcAt, roots[0])].type;
}

const lists = '*list* := *top*. *null* := *list*. *cons* := *list* & [FIRST *top*, REST *list*]. string := *top*.';

describe('type and hierarchy', () => {
  it('say which type each value comes from', async () => {
    const { type } = await answerIn('%%tdl\nx := *top*. y := *top*. a := *top* & [F x]. b := a & [G y].', 'type b');
    assert.deepEqual(type.origins, [
      { path: ['F'], value: 'x', from: 'a' },
      { path: ['G'], value: 'y', from: 'b' },
    ]);
  });

  it("count ALE's constraints among the origins", async () => {
    const { type } = await answerIn(`${owlSignature} n cons num:sg.`, 'type n');
    assert.deepEqual(type.origins, [{ path: ['num'], value: 'sg', from: 'n' }]);
  });

  it('show an added join between its supertypes and its subtypes', async () => {
    const { hierarchy } = await answerIn('%%tdl\na := *top*. b := *top*. c := a & b. d := a & b.', 'hierarchy');
    const named = (name) => hierarchy.types.find((type) => type.name === name);
    const above = (name) => named(name).supertypes.map((index) => hierarchy.types[index].name);
    assert.deepEqual([above('a&b'), above('c'), above('d')], [['a', 'b'], ['a&b'], ['a&b']]);
    assert.deepEqual([named('a&b').added, named('c').added], [true, undefined]);
  });

  it('shorten the name of a join of many types in a message', async () => {
    const cells = await cellsWith(`%%tdl
      p := *top*. q := *top*. r := *top*. s := *top*. x := p & q & r & s. y := p & q & r & s. z := *top*.`);
    assert.match(await cells.ask('unify((p, q), z) as term'), /^no: p&q&… and z have no common subtype/);
  });
});

describe('trees', () => {
  it('show what the rest of the reading says of a node', async () => {
    const { trees } = await answerIn(owlGrammar, 'parse "owl slept"');
    assert.equal(typeAt(trees[0].daughters[1].structure, 'num'), 'sg');
  });

  it("pass values down through ALE's lexical rules", async () => {
    const grammar = `${owlGrammar} again lex_rule (v, num:N) **> (v, num:N) morphs X becomes (r, e, X).`;
    const { trees } = await answerIn(grammar, 'parse "owls reslept"');
    const [entry] = trees[0].daughters[1].daughters;
    assert.deepEqual([entry.rule, typeAt(entry.structure, 'num')], ['slept', 'pl']);
  });

  it('follow each solution of a goal', async () => {
    const grammar = `${owlSignature} pick(sg) if true. pick(pl) if true.
      guess rule s ===> cat> (v, num:N), goal> pick(N). slept ---> v. start s.`;
    const { trees } = await answerIn(grammar, 'parse "slept"');
    assert.deepEqual(trees.map(({ daughters }) => typeAt(daughters[0].structure, 'num')).sort(), ['pl', 'sg']);
  });

  it("have NLTK's meanings filled in", async () => {
    const grammar =
      "%%fcfg\n% start S\nS[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<ada>] -> 'Ada'\nV[SEM=<\\x.run(x)>] -> 'ran'";
    const { trees } = await answerIn(grammar, 'parse "Ada ran"');
    assert.match(typeAt(trees[0].structure, 'SEM'), /run\(ada\)/);
  });

  it("take a TDL grammar's labels, with the label of a gap after a slash", async () => {
    const grammar = `%%tdl\n${lists}
      pos := *top*. noun := pos. verb := pos. local := *top* & [POS pos].
      sign := *top* & [STEM *list*, ARGS *list*, LOCAL local, GAPS *list*]. word := sign. phrase := sign.
      label := sign & [LABEL-NAME string]. meta := sign & [META-PREFIX string, META-SUFFIX string].
      :begin :instance :status lex-entry. see := word & [STEM <"see">, LOCAL.POS verb, GAPS < >]. :end :instance.
      :begin :instance :status rule.
        gap := phrase & [LOCAL #l, GAPS <[POS noun]>, ARGS <word & [LOCAL #l]>]. :end :instance.
      :begin :instance.
        slash := meta & [GAPS <local>, META-PREFIX "/", META-SUFFIX ""].
        n := label & [LOCAL.POS noun, LABEL-NAME "N"]. v := label & [LOCAL.POS verb, LABEL-NAME "V"].
      :end :instance.`;
    const [tree] = (await answerIn(grammar, 'parse "see"')).trees;
    assert.deepEqual([tree.label, tree.daughters[0].label], ['V/N', 'V']);
  });
});

describe('charts', () => {
  it('tell active edges from complete ones, and mark the readings', async () => {
    const { chart } = await answerIn(owlGrammar, 'parse "Owl hoots" as chart');
    const rows = chart.edges.map(({ dotted, complete, reading }) => `${dotted} ${complete} ${reading}`);
    assert.deepEqual(rows.sort(), [
      'Owl • ⇒ n true false',
      'hoots • ⇒ v true false',
      'n v • ⇒ s true true',
      'n • v ⇒ s false false',
    ]);
  });

  it('show what an active edge has come to want of its next daughter', async () => {
    const cells = await cellsWith(owlGrammar);
    const { chart } = await answerTo(cells, 'parse "owl hoots" as chart');
    const { id } = chart.edges.find(({ complete }) => !complete);
    const [{ names, structure }] = (await answerTo(cells, `edge("owl hoots", ${id})`)).solutions;
    assert.deepEqual(names, ['seen 1', 'to see 2', 'head']);
    assert.equal(typeAt({ ...structure, roots: [structure.roots[1]] }, 'num'), 'sg');
  });
});

describe('traces', () => {
  it('give the lines of the unify_type routine that ran', async () => {
    const { trace } = await answerIn(paperSignature, 'unify(a(d1,d1), b(d2,d1)) as trace');
    const step = trace.steps.find(({ note }) => note.includes('unify_type[a,b]'));
    assert.match(step.note, /Its lines: build_str\(c\); build_self_ref_and_copy; build_ref\(1\);/);
  });

  it('end with the step that fails, and its reason', async () => {
    const { trace } = await answerIn(owlGrammar, 'apply(clause, [(n, num:sg), (v, num:pl)]) as trace');
    assert.equal(trace.steps.at(-1).failed, true);
    assert.match(trace.steps.at(-1).note, /at num, sg and pl have no common subtype/);
  });

  it('show the arguments of a relation, and its choice points', async () => {
    const { trace } = await answerIn(`${owlSignature} pick(sg) if true. pick(pl) if true.`, 'query pick(pl) as trace');
    const choice = trace.steps.find(({ choicePoints }) => choicePoints === 1);
    assert.deepEqual(
      choice.registers.map(({ name }) => name),
      ['X1'],
    );
    assert.equal(trace.steps.filter(({ failed }) => failed).length, 1);
  });

  it('stop at max_trace', async () => {
    const { trace } = await answerIn(`${owlGrammar} ?- set(max_trace, 5).`, 'parse "owl hoots" as trace');
    assert.deepEqual([trace.steps.length, trace.truncated], [5, true]);
  });
});

describe('snapshots', () => {
  const signature = 'bot sub [pair, atom, loop]. pair intro [l:bot, r:bot]. loop intro [next:loop]. p(atom) if true.';
  const structureOf = async (query, more = '') => (await answerIn(signature + more, query)).solutions[0].structure;

  it('keep inequations and waiting goals', async () => {
    const { nodes, inequations } = await structureOf('show (l:X, r:(=\\= X))');
    assert.deepEqual(
      inequations[0].toSorted(),
      nodes[0].arcs.map(({ target }) => target),
    );
    const { delays, roots } = await structureOf('query when(X = atom, p(X))');
    assert.deepEqual(delays, [{ goal: 'p/1', nodes: roots }]);
  });

  it('stop where an appropriateness loop comes round, however far it was unfolded', async () => {
    assert.deepEqual((await structureOf('show next:next:loop')).nodes, (await structureOf('show loop')).nodes);
    assert.equal((await structureOf('show loop')).nodes.length, 2);
  });

  it('mark what max_nodes has cut', async () => {
    const { nodes } = await structureOf('show l:l:l:l:l:l:l:l:atom', ' ?- set(max_nodes, 6).');
    assert.ok(nodes.length < 10 && nodes.some(({ cut }) => cut));
  });
});

describe('queries in the notation of ALE', () => {
  it('reach a TDL grammar', async () => {
    const cells = await cellsWith('%%tdl\nnum := *top*. sg := num. pl := num. n := *top* & [NUM num].');
    assert.equal(await cells.ask('unify(n, num:sg) as term'), 'n(sg)');
    assert.match(await cells.ask('subsumes(num:sg, n)'), /^no: at NUM, sg does not subsume num/);
  });

  it('reach an NLTK grammar', async () => {
    const cells = await cellsWith("%%fcfg\nS -> N[NUM=?n] V[NUM=?n]\nN[NUM=sg] -> 'owl'\nV[NUM=pl] -> 'hoot'");
    assert.match(await cells.ask("unify('NUM':sg, 'NUM':pl) as term"), /^no: at NUM, sg and pl do not unify/);
  });
});

describe('what is said of sharing', () => {
  it('writes a path as its grammar does', async () => {
    const cells = await cellsWith('%%tdl\np := *top* & [F *top*, G *top*].');
    const shared = 'compare("[F.F #1, G.G #1]", "[F.F *top*, G.G *top*]")';
    assert.match(await cells.ask(shared), /G\.G +shared with F\.F +not shared/);
  });

  it('names a repeated variable inside a Prolog term', async () => {
    const cells = await cellsWith('p intro [f:bot].');
    const reason = await cells.ask('subsumes(f:(a_ g(X,X)), f:(a_ g(a,b)))');
    assert.match(reason, /^no: at f, the first term repeats a variable/);
  });
});
