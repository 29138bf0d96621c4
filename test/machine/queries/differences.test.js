import assert from 'node:assert/strict';
import { differences } from '../../../dist/machine/queries/differences.js';

/** Each node is its type, and then its features with their targets. The first is the root. */
function structure(...nodes) {
  const node = ([type, arcs = {}]) => ({
    type,
    general: false,
    arcs: Object.entries(arcs).map(([feature, target]) => ({ feature, target })),
  });
  return { nodes: nodes.map(node), roots: [0], inequations: [], delays: [], list: { first: 'hd', rest: 'tl' } };
}

describe('differences', () => {
  it('finds none between equal cyclic structures whose nodes are numbered differently', () => {
    const left = structure(['a', { f: 1, g: 2 }], ['b', { f: 0 }], ['c']);
    const right = structure(['a', { f: 2, g: 1 }], ['c'], ['b', { f: 0 }]);
    assert.deepEqual(differences(left, right), []);
  });

  it('gives types that differ, shortest paths first', () => {
    const left = structure(['a', { f: 1, g: 3 }], ['b', { h: 2 }], ['sg'], ['c']);
    const right = structure(['a', { f: 1, g: 3 }], ['b', { h: 2 }], ['pl'], ['d']);
    assert.deepEqual(differences(left, right), [
      { path: ['g'], left: 'c', right: 'd' },
      { path: ['f', 'h'], left: 'sg', right: 'pl' },
    ]);
  });

  it('gives a path that only one side has', () => {
    assert.deepEqual(differences(structure(['a', { f: 1 }], ['b']), structure(['a', { g: 1 }], ['c'])), [
      { path: ['f'], left: 'b' },
      { path: ['g'], right: 'c' },
    ]);
  });

  it('tells a shared value from two equal ones', () => {
    const shared = structure(['a', { f: 1, g: 1 }], ['b']);
    const apart = structure(['a', { f: 1, g: 2 }], ['b'], ['b']);
    assert.deepEqual(differences(shared, apart), [{ path: ['g'], left: 'shared with f', right: 'not shared' }]);
  });

  it('ends on cycles of different lengths', () => {
    const found = differences(structure(['a', { f: 0 }]), structure(['a', { f: 1 }], ['a', { f: 0 }]));
    assert.deepEqual(found[0], { path: ['f'], left: 'shared with the root', right: 'not shared' });
  });

  it('follows a path of 50,000 features', () => {
    const chain = (end) => {
      const { nodes, ...rest } = structure([end]);
      const link = (_, i) => ({ type: 'a', general: false, arcs: [{ feature: 'f', target: i + 1 }] });
      return { ...rest, nodes: [...Array.from({ length: 50_000 }, link), ...nodes] };
    };
    assert.deepEqual(
      differences(chain('x'), chain('y')).map(({ path, left, right }) => [path.length, left, right]),
      [[50_000, 'x', 'y']],
    );
  });
});
