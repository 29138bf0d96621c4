import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { loadProlog } from '../../../dist/kernel/session/swipl.js';
import { Interrupted } from '../../../dist/machine/errors.js';
import { defaultLimits } from '../../../dist/machine/limits.js';
import { Hooks, needsProlog } from '../../../dist/machine/prolog/hooks.js';
import { substitute, variable } from '../../../dist/machine/prolog/terms.js';
import { writeAtom, writeTerm } from '../../../dist/machine/syntax/ale/write.js';
import { read, termOf } from '../../support/ale.js';
import { budgetWith, errorOf } from '../../support/texts.js';

/** A term with its variables named A, B, …, so that variants are written alike. */
function written(term) {
  const names = new Map();
  const letter = (name) => names.get(name) ?? names.set(name, String.fromCharCode(65 + names.size)).get(name);
  return writeTerm(substitute(term, ({ name }) => variable(letter(name))));
}

function take(solutions, most = 5) {
  const found = [];
  for (let next; found.length < most && !(next = solutions.next()).done;) found.push(written(next.value));
  return found;
}

describe('Prolog hooks', () => {
  let stopped;
  let prolog;
  const budget = budgetWith({}, () => stopped());
  const hooksOf = async (text) => new Hooks((await read(text)).definitions, { budget, prolog });
  const solve = async (goal, text = '') => take((await hooksOf(text)).solve(termOf(goal)));
  const errorIn = (goal, text) => errorOf(() => solve(goal, text));

  before(async () => (prolog = await loadProlog(budget)));
  beforeEach(() => {
    stopped = () => false;
    Object.assign(budget.limits, defaultLimits);
    prolog.takeOutput();
  });

  it('only a hook that is not simple needs the embedded Prolog', async () => {
    const needs = async (text) => needsProlog((await read(text)).definitions);
    assert.equal(await needs('p if prolog((append(A,B,C), vowel(A))). vowel(a). unused(X) :- X is 1.'), false);
    assert.equal(await needs('p if prolog(X is 1+2).'), true);
    assert.equal(await needs('p if prolog(q(a)). q(X) :- q(f(X)).'), true);
    assert.equal(await needs('r lex_rule a **> b morphs [X] becomes [Y] when upcase_atom(X,Y).'), true);
  });

  it('the direct predicates give the answers of SWI-Prolog, in its order', () => {
    const terms = ['a', '1', '[]', 'X', 'Y', '[a,b]', '[X,b,a]', '[a|T]', '[Y,X|U]', 'f(X)', '[a|b]', '"s"'];
    const arities = { append: 3, select: 3, member: 2, '=': 2, '\\=': 2, '==': 2, '\\==': 2, var: 1, nonvar: 1 };
    const more = { atom: 1, atomic: 1, number: 1, compound: 1, ground: 1, memberchk: 2 };
    const call = fc
      .tuple(
        fc.constantFrom(...Object.entries({ ...arities, ...more })),
        fc.array(fc.constantFrom(...terms), { minLength: 3 }),
      )
      // Each argument has variables of its own, since cyclic terms are refused.
      .map(
        ([[name, arity], args]) => `${name}(${args.slice(0, arity).map((arg, i) => arg.replace(/[A-Z]/g, `$&${i}`))})`,
      )
      .filter((goal) => !/^memberchk.*,(a|1|f\(X1\)|\[a\|b\]|"s")\)$/.test(goal));
    const goals = fc.oneof(
      call,
      call.map((goal) => `\\+ ${goal}`),
      fc.tuple(call, call).map(([a, b]) => `${a} ; ${b}`),
      fc.tuple(call, call).map(([a, b]) => `${a} -> R = yes ; ${b}`),
    );
    const direct = new Hooks([], { budget });
    const clauses = [];
    const property = fc.property(goals, (text) => {
      const goal = termOf(text);
      assert.deepEqual(take(direct.solve(goal)), take(prolog.solve(clauses, goal)), text);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('=.. works in both directions', async () => {
    assert.deepEqual(await solve('f(a,X) =.. L, T =.. [g|L]'), ['f(a,A)=..[f,a,A],g(f,a,A)=..[g,f,a,A]']);
    assert.match(await errorIn('X =.. Y'), /^cell:1:1: Prolog: =\.\. needs a term on its left/);
  });

  it("a grammar's clauses, with cuts, recursion and grammar rules, come before the library's", async () => {
    const text = `size([],0) :- !. size([_|T],N) :- size(T,M), N is M+1. as --> [a], as. as --> [].
      last(_, mine). member(mine, _).`;
    assert.deepEqual(await solve('size([a,b],N)', text), ['size([a,b],2)']);
    assert.deepEqual(await solve('phrase(as,[a,b],R)', text), ['phrase(as,[a,b],[b])', 'phrase(as,[a,b],[a,b])']);
    assert.deepEqual(await solve('last([a],X), member(Y,[a])', text), ['last([a],mine),member(mine,[a])']);
  });

  it('terms come back as they went', async () => {
    const term = `f(A,A,B,'Kim',schläft,猫,"s",-1,- 1,1.5,{a,b},[a|C],(a:-b),'\\n',[],123456789012345678901234567890)`;
    const [answer] = await solve(`copy_term(${term},Copy), Copy = ${term}`);
    assert.equal(answer, written(termOf(`copy_term(${term},${term}), ${term} = ${term}`)));
  });

  it('a hook may ask about the signature', async () => {
    assert.deepEqual(await solve('sub_type(a,T)', 'a sub [b]. c sub [].'), ['sub_type(a,a)', 'sub_type(a,b)']);
  });

  it('searches may be interleaved, abandoned and released', async () => {
    const hooks = await hooksOf('');
    const [outer, inner] = ['between(1,inf,X)', 'between(7,9,X)'].map((goal) => hooks.solve(termOf(goal)));
    const next = (solutions) => take(solutions, 1)[0]?.at(-2);
    const seen = [outer, inner, outer, inner].map(next);
    prolog.release();
    await solve('succ(1,X)');
    assert.deepEqual([...seen, ...[outer, inner, inner].map(next)], ['1', '7', '2', '8', '3', '9', undefined]);
  });

  it('what a hook asserts lasts as long as its grammar', async () => {
    const text = ':- dynamic seen/1.';
    const hooks = await hooksOf(text);
    take(hooks.solve(termOf('assertz(seen(a))')));
    assert.deepEqual(take(hooks.solve(termOf('seen(X)'))), ['seen(a)']);
    assert.deepEqual(await solve('call(seen,X)', text), []);
  });

  it('what a hook prints is kept, also if it fails', async () => {
    assert.deepEqual(await solve('format("größe ~w~n",[1]), write(x), fail'), []);
    assert.equal(prolog.takeOutput(), 'größe 1\nx');
  });

  it("Prolog's errors have the place of the goal", async () => {
    assert.match(await errorIn(' X is Y+1'), /^cell:1:2: Prolog: .*not sufficiently instantiated/);
    assert.match(
      await errorIn('vowle(a)', 'vowel(a).'),
      /undefined Prolog predicate vowle\/1 \| Did you mean vowel\/1\?/,
    );
    assert.match(await errorIn('throw(oops)'), /nothing catches oops/);
    assert.match(await errorIn('true, call(true)', 'a.\nb :- 1.'), /^cell:2:1: Prolog: /);
  });

  it('an answer that a grammar cannot hold is an error', async () => {
    assert.match(await errorIn('X = f(X)'), /makes a Prolog term contain itself/);
    assert.match(await errorIn('call(X = f(X))'), /makes a Prolog term contain itself/);
    assert.match(await errorIn('dif(X,a)'), /a delayed Prolog goal/);
    assert.match(await errorIn('current_output(S)'), /such as a stream/);
  });

  it('a goal reaches no file, process or JavaScript', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'tfslab-'));
    const file = (name) => writeAtom(path.join(folder, name));
    try {
      writeFileSync(path.join(folder, 'there'), 'a.');
      assert.match(await errorIn(`open(${file('there')},read,_)`), /does not exist/);
      assert.match(await errorIn(`open(${file('new')},write,_)`), /No permission/);
      assert.match(await errorIn(`shell(${writeAtom(`mkdir ${path.join(folder, 'made')}`)})`), /No permission/);
      await solve('js_run_script("globalThis.reached = 1")');
      await solve('_ := eval("globalThis.reached = 2")');
      assert.equal(globalThis.reached, undefined);
      assert.deepEqual(await solve('read(X)'), ['read(end_of_file)']);
      assert.deepEqual(readdirSync(folder), ['there']);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('halt ends neither the process nor later goals', async () => {
    assert.match(await errorIn('halt(3)'), /Prolog ended while it ran this goal/);
    assert.equal(process.exitCode, undefined);
    assert.deepEqual(await solve('succ(1,X)'), ['succ(1,2)']);
  });

  const endless = ['repeat, fail', 'catch(loop, _, loop)', 'length(L,60), fork(L)', 'append(X,Y,Z), fail'];
  const loops = 'loop :- loop. fork([_|T]) :- fork(T). fork([_|T]) :- fork(T).';

  it('Stop ends any goal, and cannot be caught', async () => {
    const hooks = await hooksOf(loops);
    for (const goal of [...endless, 'sleep(1000)']) {
      let polls = 0;
      stopped = () => ++polls > 50;
      assert.throws(() => take(hooks.solve(termOf(goal))), Interrupted, goal);
      stopped = () => false;
      assert.deepEqual(take(hooks.solve(termOf('succ(1,X)'))), ['succ(1,2)']);
    }
  });

  it('an endless goal ends at a limit', async () => {
    Object.assign(budget.limits, { max_steps: 1_000_000, max_output: 1000 });
    for (const goal of endless)
      assert.match(await errorIn(goal, loops), /too many steps \(max_steps is 1000000\)/, goal);
    assert.match(await errorIn('repeat, write(again), fail'), /printed too much \(max_output is 1000\)/);
    assert.match(await errorIn('length(L, 100000000)'), /ran out of memory/);
  });
});
