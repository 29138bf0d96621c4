// Snapshots built by hand, with an answer of every kind.

export const display = {
  ...{ hidden: [], first: [], last: [], before: [], depth: 0, path: [] },
  ...{ unfold: false, maxOutput: 2_000_000 },
};

/**
 * A structure from literals: a type's name, an array for a list, or `{ type, ...features }`. An object that occurs
 * twice is one node, and `node` in it sets the node's other fields.
 */
export function structure(...roots) {
  const nodes = [];
  const known = new Map();
  const add = (literal) => {
    if (known.has(literal)) return known.get(literal);
    if (typeof literal === 'string') return add({ type: literal });
    if (Array.isArray(literal)) {
      if (literal.length === 0) return add({ type: 'e_list', node: { list: 'empty' } });
      return add({ type: 'ne_list', hd: literal[0], tl: literal.slice(1), node: { list: 'cons' } });
    }
    const { type, node, ...features } = literal;
    const arcs = [];
    const index = nodes.push({ type, arcs, general: Object.keys(features).length === 0, ...node }) - 1;
    known.set(literal, index);
    for (const feature of Object.keys(features).sort()) arcs.push({ feature, target: add(features[feature]) });
    return index;
  };
  return { roots: roots.map(add), nodes, inequations: [], delays: [], list: { first: 'hd', rest: 'tl' } };
}

export const showing = (shown, view = 'avm') => ({ kind: 'structures', view, solutions: [{ structure: shown }] });

/** `length` nodes, each the value of the one before; as a list, each has the same first element. */
export function chain(length, asList = false) {
  const nodes = Array.from({ length }, (_, index) => {
    const arcs = [{ feature: 'tl', target: index + 1 }];
    if (asList) arcs.unshift({ feature: 'hd', target: length + 1 + index });
    return { type: 't', arcs, general: false, list: asList ? 'cons' : undefined };
  });
  nodes.push({ type: 'end', arcs: [], general: true, list: asList ? 'empty' : undefined });
  for (let index = 0; asList && index < length; index++) nodes.push({ type: 'x', arcs: [], general: true });
  return { ...structure(), nodes, roots: [0] };
}

const string = (type) => ({ type, node: { kind: 'string' } });
const agr = (num) => ({ type: 'agr', num, per: 'third' });
const np = (index) => ({ type: 'sign', head: { type: 'noun', agr: index, case: 'nom' }, subj: [] });

export function verb(num = 'sg') {
  const index = agr(num);
  return {
    type: 'head_phrase',
    head: { type: 'verb', agr: index, vform: 'fin' },
    phon: [string('sleeps'), string('soundly')],
    subj: [np(index)],
    comps: [],
  };
}

/** Over 300 nodes. */
export function large() {
  const phrase = (depth) => {
    const sign = verb();
    if (depth === 0) return sign;
    const dtrs = {
      type: 'headed',
      head_dtr: phrase(depth - 1),
      non_head_dtr: depth > 1 ? phrase(depth - 1) : verb('pl'),
    };
    return { ...sign, head: dtrs.head_dtr.head, dtrs };
  };
  return structure({ ...phrase(3), args: [verb(), verb('pl')] });
}

/** From `[label, rule, ...daughters]`, where a leaf's one daughter is its word. */
export function tree([label, rule, ...daughters], from = 0) {
  const own = { label, rule, from, structure: structure({ ...verb(), type: label }) };
  if (typeof daughters[0] === 'string') return { ...own, to: from + 1, daughters: [], words: daughters[0] };
  let to = from;
  const built = daughters.map((daughter) => {
    const subtree = tree(daughter, to);
    to = subtree.to;
    return subtree;
  });
  return { ...own, to, daughters: built };
}

const leaf = (label, word) => [label, word, word];
const nominal = (det, noun) => ['np', 'det_noun', leaf('det', det), leaf('n', noun)];
const pp = ['pp', 'prep_obj', leaf('p', 'with'), nominal('a', 'telescope')];
const high = ['vp', 'vp_adjunct', ['vp', 'verb_obj', leaf('v', 'saw'), nominal('the', 'owl')], pp];
const low = ['vp', 'verb_obj', leaf('v', 'saw'), ['np', 'np_adjunct', nominal('the', 'owl'), pp]];
const telescope = 'Kim saw the owl with a telescope'.split(' ');

export function readings(words, literals, count = String(literals.length)) {
  return { kind: 'readings', view: 'tree', count: { words, count, unknown: [] }, trees: literals.map((t) => tree(t)) };
}

export function chart(words) {
  const edges = [];
  const add = (from, to, rule, dotted, complete) => {
    const reading = complete && to - from === words.length;
    edges.push({ id: edges.length + 1, from, to, rule, complete, dotted, daughters: [], derivations: 1, reading });
  };
  for (let from = 0; from < words.length; from++) {
    const category = ['det', 'n', 'v'][from % 3];
    add(from, from + 1, words[from], `• ⇒ ${category}`, true);
    for (let to = from + 1; to <= words.length; to++) {
      if (from % 3 === 0 && to % 3 === 2) add(from, to, 'det_noun', 'det n • ⇒ np', true);
      if (from % 3 !== 1 && to % 3 !== 1) add(from, to, 'clause', 'np • vp ⇒ s', false);
      if (from % 3 === 0 && to % 3 === 0) add(from, to, 'clause', 'np vp • ⇒ s', true);
    }
  }
  return { kind: 'chart', chart: { words, edges } };
}

const cell = (address, tag, contents) => ({ address, tag, contents: String(contents) });
const code = [
  { text: 'get_structure a/2,X1', label: 'L1', comment: 'X1 = a(' },
  { text: 'unify_variable X2', comment: '   X2,' },
  { text: 'unify_value X2', comment: '   X2)' },
];

export function trace(name = 'c') {
  const [x1, x2] = [1, 5].map((address, index) => ({ name: `X${index + 1}`, address }));
  const step = (line, note, rest) => ({ block: 0, line, note, changes: [], top: 7, choicePoints: 0, ...rest });
  const stack = [
    { action: 'unify', address: 2 },
    { action: 'copy', address: 5 },
  ];
  const built = [cell(1, 'REF', 4), cell(4, 'STR', name), cell(5, 'REF', 5), cell(6, 'REF', 2)];
  const steps = [
    step(0, `The join of a and b is ${name}.`, { changes: built, registers: [x1], stack }),
    step(1, 'X2 now holds the new arc.', { registers: [x1, x2], stack: stack.slice(0, 1) }),
    step(2, 'The values clash, and the heap is restored.', {
      ...{ changes: [cell(1, 'STR', 'b')], top: 4, registers: [x1, x2], stack: [], failed: true },
    }),
  ];
  const heap = [cell(1, 'STR', 'b'), cell(2, 'REF', 3), cell(3, 'VAR', 'd')];
  return { kind: 'trace', trace: { code: [{ title: 'Program', lines: code }], heap, steps, truncated: false } };
}

const type = (name, supertypes, features = {}) => ({
  ...{ name, supertypes, features: Object.entries(features).map(([name, value]) => ({ name, value })) },
});
const types = [
  ...[type('bot', []), type('g', [0], { f3: 'd' }), type('d', [0]), type('a', [1], { f1: 'bot' })],
  ...[type('b', [1], { f2: 'bot' }), type('c', [3, 4], { f4: 'bot' }), type('e', [4])],
  ...[type('d1', [2]), type('d2', [2]), { ...type('d1_and_d2', [7, 8]), added: true }],
];

const clash = {
  kind: 'types',
  path: ['head', 'agr', 'num'],
  reason: 'at head:agr:num, sg and pl have no common subtype',
};
const fragments = [
  { from: 0, to: 1, label: 'np' },
  { from: 1, to: 2, label: 'vp' },
];
const miss = {
  ...{ rule: 'subject_head', spans: fragments, daughter: 2, clash, fixedBy: { daughter: 1, path: ['head', 'agr'] } },
  ...{ expected: structure(verb('sg')), found: structure(verb('pl')) },
};
const differences = [{ path: clash.path, left: 'sg', right: 'pl' }];
const item = (sentence, expected, found, note) => ({ sentence, expected, found, passed: expected === found, note });
const hebrew = ['הילדה', 'הקטנה', 'ישנה'];

const loop = { type: 'c', f2: 'd' };
loop.f1 = { type: 'b', f2: loop, f3: (loop.f3 = { type: 'd1' }) };
const shared = { type: 'd' };
const conditions = structure({
  type: 'pair',
  left: 'x',
  right: 'x',
  rest: { type: 'ne_list', hd: 'x', tl: 'list', node: { list: 'cons' } },
});

export const samples = {
  avm: showing(structure(verb())),
  large: showing(large()),
  conditions: showing({ ...conditions, inequations: [[1, 5]], delays: [{ goal: 'append/3', nodes: [4] }] }),
  rule: {
    ...showing(),
    solutions: [
      {
        title: 'rule rho',
        names: ['1', '2', 'head'],
        structure: structure({ type: 'a', f1: 'bot', f3: shared }, 'd', { type: 'a', f1: 'd2', f3: shared }),
      },
    ],
  },
  graph: showing(structure(verb()), 'graph'),
  cycle: showing(structure(loop), 'graph'),
  clash: {
    ...{ kind: 'no', clash },
    structures: [
      { title: 'program', structure: miss.expected },
      { title: 'query', structure: miss.found },
    ],
  },
  heap: { kind: 'heap', root: 1, cells: trace().trace.heap },
  code: { kind: 'code', title: 'Program', lines: code, comments: true },
  trace: trace(),
  readings: readings(
    telescope,
    [high, low].map((vp) => ['s', 'subject_head', leaf('np', 'Kim'), vp]),
  ),
  hebrew: readings(hebrew, [
    ['s', 'subject_head', ['np', 'noun_adj', leaf('n', hebrew[0]), leaf('adj', hebrew[1])], leaf('v', hebrew[2])],
  ]),
  chart: chart('the owl saw a mouse near the barn behind an orchard beside that farmhouse yesterday'.split(' ')),
  hebrewChart: chart(hebrew),
  edges: { ...chart(hebrew), kind: 'edges', from: 0, to: 2 },
  why: {
    kind: 'explanation',
    explanation: {
      ...{ words: ['owl', 'hoot'], summary: 'No edge spans the sentence.', cause: 'fragments', fragments },
      misses: [miss, { ...miss, rule: 'filler_head', fixedBy: undefined }],
    },
  },
  contrast: {
    kind: 'explanation',
    explanation: {
      ...{ words: telescope, summary: '2 readings', cause: 'none', count: '2' },
      contrasts: [{ reading: 2, first: tree(high, 1), other: tree(low, 1), differences }],
    },
  },
  comparison: { kind: 'comparison', left: { structure: miss.expected }, right: { structure: miss.found }, differences },
  type: {
    kind: 'type',
    type: {
      ...{ name: 'a', supertypes: ['g'], subtypes: ['c'], structure: structure({ type: 'a', f1: 'bot', f3: 'd' }) },
      origins: [
        { path: ['f1'], value: 'bot', from: 'a' },
        { path: ['f3'], value: 'd', from: 'g' },
      ],
      definitions: ['a sub [c]\n  intro [f1:bot].'],
    },
  },
  hierarchy: { kind: 'hierarchy', view: 'graph', hierarchy: { types, focus: 3, omitted: 0 } },
  suite: {
    ...{ kind: 'suite', name: 'agreement.tsv', changes: [{ sentence: 'owl hoot', before: '0', after: '1' }] },
    items: [
      ...[item('owls hoot', '1', '1'), item('owl hoot', '0', '1'), item('owls hoots', '0', '0')],
      ...[item(telescope.join(' '), '2', '2'), item(hebrew.join(' '), '1', '0', 'unknown: ישנה')],
    ],
  },
};

/** Names that would be markup, a formula, a command or an expression if they were not kept as text. */
export const awkwardNames = [
  '<img src=x onerror=window.ran=1>',
  '$x$ \\(y\\)',
  '\\input{x}',
  '</script><!--',
  `a]b[(!)%#&_^~|"'}{`,
  '*top*',
  '__proto__',
];

/** An answer of each kind that has `name` wherever a user's text can be. */
export function named(name) {
  const shown = structure({ type: name, [name]: [name, string(name)], z: { type: name, f: name } });
  const solution = { title: name, names: [name], structure: shown };
  const reason = { kind: 'types', path: [name], reason: name };
  const spans = [{ from: 0, to: 1, label: name }];
  const misses = [{ rule: name, spans, daughter: 1, clash: reason, expected: shown, found: shown }];
  const hierarchy = { types: [type(name, []), type('t', [0], { [name]: name })], omitted: 0 };
  return [
    { kind: 'structures', view: 'avm', solutions: [solution], more: name },
    { kind: 'structures', view: 'graph', solutions: [solution] },
    { kind: 'no', clash: reason, structures: [solution] },
    { kind: 'heap', root: 1, cells: [cell(1, 'STR', name)] },
    { kind: 'code', title: name, lines: [{ text: name, label: name, comment: name }], comments: true },
    trace(name),
    readings([name, name], [[name, 'r', leaf('x', name), ['y', name, 'w']]]),
    chart([name, name]),
    {
      kind: 'explanation',
      explanation: { words: [name], summary: name, cause: 'fragments', fragments: spans, misses },
    },
    { kind: 'hierarchy', view: 'graph', hierarchy },
    {
      kind: 'suite',
      name,
      items: [item(name, '1', '0', name)],
      changes: [{ sentence: name, before: '1', after: '0' }],
    },
  ];
}
