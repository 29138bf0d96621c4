import { tfslab } from '../measure.js';
import { nltkTask } from '../peers/peers.js';
import { seconds } from '../report.js';

const DEPTH = 4;
const BRANCHES = [0, 1, 2];
const VALUES = ['v0', 'v1', 'v2', 'v3', 'v4'];
const LEAVES = BRANCHES.length ** DEPTH;
const DURATION = 1;

const NOTATIONS = {
  ale: { arc: (feature, value) => `${feature}:${value}`, node: (arcs) => `(${arcs})` },
  nltk: { arc: (feature, value) => `${feature}=${value}`, node: (arcs) => `[${arcs}]` },
};

/** A full tree, whose leaves have the values that `leaf` gives for their numbers, if it gives one. */
function tree(notation, leaf, level = 0, number = 0) {
  if (level === DEPTH) return leaf(number);
  const arcs = BRANCHES.flatMap((branch) => {
    const value = tree(notation, leaf, level + 1, number * BRANCHES.length + branch);
    return value === undefined ? [] : [notation.arc(`f${level}${branch}`, value)];
  });
  return notation.node(arcs);
}

/** Of a tree's 121 nodes, each structure lacks 20 leaves that the other has. The third clashes at the last leaf. */
function structures(notation) {
  const without = (gap) => (number) => (number % 4 === gap ? undefined : VALUES[number % VALUES.length]);
  const clash = (number) => without(2)(number === LEAVES - 1 ? number + 1 : number);
  return [without(1), without(2), clash].map((leaf) => tree(notation, leaf));
}

function aleText() {
  const types = Array.from({ length: DEPTH + 1 }, (_, level) => `t${level}`);
  const features = (level) => BRANCHES.map((branch) => `f${level}${branch}:${types[level + 1]}`);
  return [
    `bot sub [${types}].`,
    ...types.slice(0, -1).map((type, level) => `${type} sub [] intro [${features(level)}].`),
    `${types.at(-1)} sub [${VALUES}].`,
    ...structures(NOTATIONS.ale).map((description, index) => `w${index} ---> ${description}.`),
  ].join('\n');
}

export const unify = {
  title: 'unifying two structures of 101 nodes again and again, against NLTK',
  run(setting, report) {
    const timeOf = ({ name, time, right }) => {
      if (!right) throw new Error(`${name} is wrong about whether the structures unify`);
      report.note(`${name.padEnd(16)}${seconds(time)} each`);
      return time;
    };
    const ours = timeOf(tfslab('unify', { text: aleText(), duration: DURATION }));
    const python = setting.find('nltk');
    if (!python) return;
    const theirs = timeOf(nltkTask(python, 'unify', { structures: structures(NOTATIONS.nltk), duration: DURATION }));
    report.note('tfslab unifies in place and undoes it; NLTK unifies copies');
    report.ratio('times as fast as NLTK', theirs / ours, { must: 100, atLeast: true });
  },
};
