// Wintner and Francez, "Abstract Machine for Typed Feature Structures": its worked examples, and the gaps in its
// pseudo-code, numbered as in docs/machine.md.

import assert from 'node:assert/strict';
import { cellsWith, paperSignature } from '../support/cells.js';
import { EXECUTORS } from '../support/grammars.js';

const QUERY = 'b(b([1]d,[1]),d)';
const PROGRAM = 'a([3]d1,[3])';
const RHO = 'rho rule a(bot,[3]d), d => a(d2,[3]).';
const LOOPS = `bot sub [t, v]. t sub [p, q] intro [f:t, g:v]. p sub [r]. q sub [r]. v sub [v1, v2].`;

const withoutComments = (text) => text.split('\n').map((line) => line.replace(/\s*%.*/, ''));

for (const executor of EXECUTORS) {
  const cellsFor = (text) => cellsWith(`?- set(executor, ${executor}).\n${text}`);
  const term = (cells, query) => cells.ask(`${query} as term`);

  async function assertUnifies(cells, a, b, result) {
    assert.equal(await term(cells, `unify(${a}, ${b})`), result);
    assert.equal(await term(cells, `unify(${b}, ${a})`), result);
  }

  /** The steps of a trace that run this instruction, each with the text of its instruction. */
  async function stepsOf(cells, query, name) {
    const { results } = await cells.define(`?- ${query} as trace.`);
    const { code, steps } = results.find(({ kind }) => kind === 'answer').answer.trace;
    const all = steps.map((step) => ({ ...step, text: code[step.block].lines[step.line].text }));
    return all.filter(({ text }) => text.startsWith(name));
  }

  describe(`the paper's examples, with the executor ${executor}:`, () => {
    let cells;
    const lines = async (query) => withoutComments(await cells.ask(query));
    before(async () => (cells = await cellsFor(`${paperSignature}\n${RHO}`)));

    it('the matrix and the linear term are one structure', async () => {
      assert.equal(await term(cells, 'show (b, f2:(b, f2:(X,d), f3:X), f3:d)'), QUERY);
    });

    it('the heap', async () => {
      const figure = ['1 STR b', '2 REF 4', '3 REF 8', '4 STR b', '5 REF 7', '6 REF 7', '7 STR d', '8 STR d'];
      assert.deepEqual(await lines(`show ${QUERY} as heap`), figure);
    });

    it('both sets of equations', async () => {
      assert.deepEqual(await lines(`show ${PROGRAM} as equations`), ['X1 = a(X2,X2)', 'X2 = d1']);
      const equations = ['X1 = b(X2,X3)', 'X2 = b(X4,X4)', 'X4 = d', 'X3 = d'];
      assert.deepEqual(await lines(`show ${QUERY} as equations`), equations);
    });

    it('the query code', async () => {
      assert.deepEqual(await lines(`show ${QUERY} as query_code`), [
        ...['put_node b/2,X1', 'put_arc X1,1,X2', 'put_arc X1,2,X3'],
        ...['put_node b/2,X2', 'put_arc X2,1,X4', 'put_arc X2,2,X4'],
        ...['put_node d/0,X4', 'put_node d/0,X3'],
      ]);
    });

    it('query code runs in two streams, nodes first', async () => {
      const steps = await stepsOf(cells, `show ${QUERY}`, 'put_');
      assert.equal(steps.map(({ text }) => text[4]).join(''), 'nnnnaaaa');
    });

    it('the program code', async () => {
      const code = ['get_structure a/2,X1', 'unify_variable X2', 'unify_value X2', 'get_structure d1/0,X2'];
      assert.deepEqual(await lines(`show ${PROGRAM} as program_code`), code);
    });

    it('unify_type[a,b]', async () => {
      assert.deepEqual(await lines('unify_type(a,b)'), [
        ...['a ⊔ b = c', 'unify_type[a,b] (b_addr)', 'build_str(c);', 'build_self_ref_and_copy;', 'build_ref(1);'],
        ...['build_ref_and_unify(2);', 'build_var(bot);', 'bind(b_addr,H);', 'H ← H + 5;', 'return true;'],
      ]);
    });

    it('the program unifies with the query, and leaves S empty', async () => {
      await assertUnifies(cells, PROGRAM, QUERY, 'c([1]d1,b([2]d,[2]),[1],bot)');
      assert.deepEqual((await stepsOf(cells, `unify(${PROGRAM}, ${QUERY})`, '')).at(-1).stack, []);
    });

    it('the feature that the join introduces is a VAR cell', async () => {
      assert.equal((await lines(`unify(${PROGRAM}, ${QUERY}) as heap`)).at(-1), '13 VAR bot');
    });

    it('the rule ρ changes its head through its body', async () => {
      assert.equal(await term(cells, 'apply(rho, [a(d2,d1), d2])'), 'a(d2,d1)');
    });

    it('the rule ρ is program code for its body and query code for its head', async () => {
      assert.deepEqual(await lines('rule rho as code'), [
        ...['start_rule', 'get_structure a/2,X1', 'unify_variable X2', 'unify_variable X3'],
        ...['get_structure bot/0,X2', 'get_structure d/0,X3', 'move_dot', 'next_item'],
        ...['get_structure d/0,X4', 'move_dot', 'next_item'],
        ...['put_node a/2,X5', 'put_arc X5,1,X6', 'put_arc X5,2,X3', 'put_node d2/0,X6', 'end_rule'],
      ]);
    });

    it('a reading is subsumed by the start structure, and not merely consistent with it', async () => {
      const own = await cellsFor(`${paperSignature}\n${RHO} x ---> a(d2,d1). y ---> d2. z ---> a. start a(d2,d1).`);
      assert.equal(await term(own, 'parse "x y"'), 'a(d2,d1)');
      assert.equal(await own.count('z y'), '0');
      assert.equal((await stepsOf(own, 'parse "x y"', 'advance')).length, 2);
    });
  });

  describe(`the gaps in the paper, with the executor ${executor}:`, () => {
    let cells;
    before(async () => (cells = await cellsFor(`${paperSignature}\n${RHO}`)));

    it('1. two cyclic structures unify, and so do two nodes for which unify_type builds nothing', async () => {
      await assertUnifies(cells, '[1]a([1],d1)', '[1]a(a([1],d),d)', '[1]a([1],d1)');
      await assertUnifies(cells, '[1]a(a([1],d),d)', '[1]a(a(a([1],d),d2),d)', '[1]a([1],d2)');
      // Here both cycles are on the heap, so that `unify` itself meets them.
      const cycles = 'c([1]a([1],d1),[2]b([2],d),d,bot)';
      await assertUnifies(cells, 'c([1],[1],d,bot)', cycles, 'c([1]c([1],[1],d1,bot),[1],d,bot)');
      await assertUnifies(cells, 'c([1],[1],d,bot)', 'c(a(d1,d),a(bot,d2),d,bot)', 'c([1]a(d1,d2),[1],d,bot)');
    });

    it('2. the items on S are popped in the order of the features', async () => {
      await assertUnifies(cells, 'a(d1,d2)', 'b(e,d)', 'c(d1,e,d2,bot)');
      const [{ stack }] = await stepsOf(cells, 'unify(a(d1,d2), b(e,d))', 'get_structure a');
      assert.deepEqual(stack.map(({ action }) => action).reverse(), ['copy', 'unify']);
    });

    it("3. a unify_type with nothing to build still pushes an item for each of the program's features", async () => {
      await assertUnifies(cells, 'a(d1,d2)', 'c(d,e,d,bot)', 'c(d1,e,d2,bot)');
      const [{ stack, changes }] = await stepsOf(cells, 'unify(a(d1,d2), c(d,e,d,bot))', 'get_structure a');
      assert.deepEqual(changes, []);
      assert.deepEqual(stack.map(({ address }) => address).reverse(), [2, 4]);
    });

    it('4. unify_value in copy mode shares the node', async () => {
      await assertUnifies(cells, 'c([1]d,[1],[1],[1])', 'g(d2)', 'c([1]d2,[1],[1],[1])');
      await assertUnifies(cells, 'c([1]b(d1,d),[1],d,[1])', 'a(a,d)', 'c([1]c(bot,d1,d,bot),[1],d,[1])');
      const [{ changes }] = await stepsOf(cells, 'unify(c([1]b(d1,d),[1],d,bot), a(a,d))', 'unify_value');
      assert.deepEqual(
        changes.map(({ tag }) => tag),
        ['REF'],
      );
    });

    it('5. a join narrows the value of a feature that only one side has, and that can fail', async () => {
      const own = await cellsFor('bot sub [p,q,v]. v sub [v1,v2]. p sub [r] intro [f:v]. q sub [r]. r intro [f:v1].');
      await assertUnifies(own, 'p(v)', 'q', 'r');
      assert.equal(await term(own, 'query (X = p(v), X = q, X = f:V)'), 'X=r([1]v1),V=[1]');
      assert.match(await term(own, 'unify(p(v2), q)'), /^no: at f, v[12] and v[12] have no common subtype$/);
      assert.match(await term(own, 'unify(q, p(v2))'), /^no: at f, v[12] and v[12] have no common subtype$/);
    });

    it('6. two VAR cells join without unfolding, and a VAR is like its unfolding', async () => {
      const own = await cellsFor(LOOPS);
      await assertUnifies(own, 't([1],v)', 't', 't');
      await assertUnifies(own, 't(p,v)', 't(q,v1)', 't(r,v1)');
      assert.deepEqual(withoutComments(await own.ask('unify(p, q) as heap')), ['1 VAR r']);
      const unfolded = 't(t(t(t,v),v),v)';
      assert.equal(await term(own, `show ${unfolded}`), 't');
      assert.equal(await own.ask(`show ${unfolded}`), await own.ask('show t'));
      assert.equal(await own.ask(`subsumes(${unfolded}, t)`), 'yes');
      assert.equal(await own.ask(`subsumes(t, ${unfolded})`), 'yes');
      assert.equal(await own.ask('subsumes(t, [1]t([1],v))'), 'yes');
      assert.match(await own.ask('subsumes([1]t([1],v), t)'), /^no:/);
    });

    it('7. neither a rule that fails nor one that succeeds changes the edge that it tries', async () => {
      const own = await cellsFor(`${paperSignature}
        fails rule a(d1,d1), d1 => b(d,d).
        one rule a([1]d1,[1]), d2 => b([1],d).
        two rule a([1]d2,[1]), d2 => b([1],d).
        same rule [1]a, d2 => b([1],d).
        x ---> a. y ---> d2.`);
      assert.deepEqual((await term(own, 'parse "x y"')).split('\n').sort(), ['b(a,d)', 'b(d1,d)', 'b(d2,d)']);
      assert.equal(await term(own, 'lex x'), 'a');
    });

    it('8. a type that is never characterized is a leaf', async () => {
      await assertUnifies(cells, 'e', 'b(d1,d2)', 'e(d1,d2)');
      assert.match(await term(cells, 'unify(e, a)'), /^no: e and a have no common subtype$/);
    });

    it('9. words are ambiguous, categories empty, and each derivation is found once', async () => {
      const grammar = `${paperSignature}\n${RHO} x ---> a(d2,d1). x ---> a(d2,d2). y ---> d2.`;
      for (const agenda of ['breadth_first', 'depth_first']) {
        const own = await cellsFor(`?- set(agenda, ${agenda}).\n${grammar}`);
        assert.deepEqual((await term(own, 'parse "x y y"')).split('\n').sort(), ['a(d2,d1)', 'a(d2,d2)']);
        await own.define('gap rule e, d2, e => d1. empty e.');
        assert.equal(await own.count('x y'), '4');
        // Both derivations of each reading are in one edge.
        assert.equal((await own.ask('parse "x y" as chart')).match(/ reading /g).length, 2);
      }
    });
  });
}
