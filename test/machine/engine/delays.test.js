// Inequations, `when`, extensional types and Prolog terms.

import assert from 'node:assert/strict';
import { cellsWith } from '../../support/cells.js';
import { EXECUTORS } from '../../support/grammars.js';

const SIGNATURE = `bot sub [list,x,y,s,t,u,e1,e2,p]. list sub [e_list,ne_list]. ne_list intro [hd:bot,tl:list].
  p intro [l:bot,r:bot]. ext([e1,e2,p]). t sub [c] intro [f:bot]. u sub [c].`;

/** Each goal, with the number of its solutions. */
const GOALS = {
  'an inequation fails once its nodes are one, or are equal and extensional': {
    'X = (=\\= Y), X = Y': 0,
    'X = (=\\= Y), X = x, Y = x': 1,
    'X = (=\\= Y), X = e1, Y = e1': 0,
    'X = (=\\= Y), X = p(e1,A), Y = p(e1,A)': 0,
    'X = (=\\= Y), X = p(e1,A), Y = p(e1,B)': 1,
    'X = (=\\= Y), X = p(e1,A), Y = p(e1,B), A = B': 0,
    'X = (=\\= Y), (X = Y ; true)': 1,
  },
  '=@ compares cyclic extensional nodes': {
    'X = p(X,e1), Y = p(p(Y,e1),e1), X =@ Y': 1,
    'X = p(X,e1), Y = p(p(Y,e2),e1), X =@ Y': 0,
  },
  'a delayed goal runs once, when its condition is known to hold': {
    'when(X = t, fail), X = u': 1,
    'when(X = t, fail), X = u, X = f:x': 0,
    'when((X = x ; Z = y), Y = (x;y)), Z = y, X = x': 2,
    'when(X = (l:V, r:V), fail), X = p(A,B)': 1,
    'when(X = (l:V, r:V), fail), X = p(A,B), A = B': 0,
    'when(X = x, when(Y = y, fail)), Y = y, X = x': 0,
  },
  "a condition's new variables are bound for the goal": {
    'when(X = f:V, V = y), X = f:x': 0,
    '(V = x ; when(X = l:V, fail)), X = p': 1,
    '(when(X = l:V, fail) ; V = x), X = p': 1,
    'when((X = l:V ; X = f:V), Y = V), X = f:Z, Y =@ Z': 1,
  },
  'a goal that is due runs before a cut, a negation or a test': {
    'when(X = x, (Y = x ; Y = y)), X = x, !': 1,
    'when(X = x, fail), \\+ X = x': 1,
    'when(X = x, fail), (X = x -> fail ; true)': 1,
    'when(X = x, !), (X = x ; X = y)': 2,
  },
  'backtracking takes a delay back, and restores one that has run': {
    '(when(X = x, fail) ; true), X = x': 1,
    'when(X = x, Y = y), (X = x ; X = x), Y = x': 0,
  },
  'Prolog terms unify as in Prolog, with no occurs check': {
    'X = (a_ f(A,A)), X = (a_ f(g(B),g(b))), X =@ (a_ f(g(b),g(b)))': 1,
    'X = (a_ f(A,A)), X = (a_ f(B,g(B)))': 1,
    'X = (a_ f(A,A)), X = (a_ f(a,b))': 0,
    'X = (a_ 1), X = (a_ 1.0)': 0,
  },
};

for (const executor of EXECUTORS) {
  describe(`with the executor ${executor},`, () => {
    let cells;
    before(async () => (cells = await cellsWith(`?- set(executor, ${executor}). ${SIGNATURE}`)));

    for (const [behaviour, goals] of Object.entries(GOALS)) {
      it(behaviour, async () => {
        for (const [goal, count] of Object.entries(goals)) {
          assert.equal(await cells.ask(`query (${goal}) as count`), `${count}`, goal);
        }
      });
    }

    it('a clash tells a number from an atom', async () => {
      assert.equal(await cells.ask("unify(a_ 1, a_ '1') as term"), "no: a_ 1 and a_ '1' do not unify");
    });

    it('a shared node subsumes two equal ones just if they are extensional', async () => {
      for (const specific of ['p(e1,e1)', 'p(p(e1,A),p(e1,A))', 'p(a_ g(a),a_ g(a))']) {
        assert.equal(await cells.ask(`subsumes(p(X,X), ${specific})`), 'yes', specific);
      }
      for (const specific of ['p(x,x)', 'p(e1,e2)', 'p(p(e1,A),p(e1,B))', 'p(a_ g(a),a_ g(b))']) {
        assert.match(await cells.ask(`subsumes(p(X,X), ${specific})`), /^no: l and r are one node/, specific);
      }
      assert.equal(await cells.ask('subsumes(a_ f(X,X), a_ f(g(a),g(a)))'), 'yes');
    });

    it('cats> goes on from the right element when a constraint on an earlier daughter has another solution', async () => {
      const own = await cellsWith(`?- set(executor, ${executor}). ${SIGNATURE}
        c cons f:(x;y). three rule s ===> cats> [t,t,x]. w ---> u. z ---> x.`);
      assert.equal(await own.ask('apply(three, [u,u,x]) as count'), '4');
      assert.equal(await own.count('w w z'), '4');
    });
  });
}
