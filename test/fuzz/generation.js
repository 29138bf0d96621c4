// Texts made from nothing. Their syntax is mostly right, and they use so few names that their parts meet.

/**
 * `rules` gives each symbol its alternatives, in which «symbol» is to be expanded and «symbol*» up to four times.
 * Deep down the first alternative is taken, so that one must not recurse.
 */
function expand(rules, text, random, depth = 0) {
  return text.replace(/«(\w+)(\*?)»/g, (_, symbol, many) => {
    const one = () => expand(rules, depth > 5 ? rules[symbol][0] : random.pick(rules[symbol]), random, depth + 1);
    return many ? random.some(0, depth > 5 ? 0 : 4, one).join('') : one();
  });
}

const generator = (start, rules) => (random) => expand(rules, start, random);
const words = (text) => text.split(' ');
const word = words('owl hoot owls');

export const ale = generator(
  `bot sub [list, a, b]. list sub [e_list, ne_list]. ne_list intro [hd:bot, tl:list].
a sub [c, d] intro [f:«type»]. b sub [d] intro [g:«type»].
p(«d», «d») if «goal».
m(X) macro «d».
owl ---> «d».
hoot ---> «d».
r rule «d» ===> cat> «d», cat> «d».
«item*»`,
  {
    word,
    type: words('bot bot bot a a b c d list'),
    feature: words('f f g hd tl'),
    d: ['«type»', '«type»', 'X', 'Y', '«feature»:«d»', '(«d», «d»)', '(«d» ; «d»)', '«rare»'],
    rare: [
      '[]',
      '[«d» | «d»]',
      '(=\\= «d»)',
      '(a_ t(X))',
      '([«feature»] == [«feature», «feature»])',
      '@m(«d»)',
      'a(«d»)',
    ],
    goal: ['true', 'true', 'p(«d», «d»)', '(«goal», «goal»)', '(«goal» ; «goal»)', '«control»'],
    control: ['!', 'fail', '(\\+ «goal»)', '(«goal» -> «goal» ; «goal»)', '(X =@ Y)', 'when(X = «type», «goal»)'],
    daughter: [', cat> «d»', ', cats> «d»', ', goal> «goal»'],
    item: [
      '«word» ---> «d».\n',
      'empty «d».\n',
      'r«type» rule «d» ===> cat> «d»«daughter*».\n',
      '«type» cons «d» goal «goal».\n',
      '«d» *> «d».\n',
      'p(«d», «d») if «goal».\n',
      'a(«d») +++> «d».\n',
      'l lex_rule «d» **> «d» morphs X becomes (X, s).\n',
      'ext([c, e_list]).\n',
      'start «d».\n',
    ],
  },
);

export const signature = generator('type_hierarchy\nbot\n«line*»«line*».\n', {
  type: words('a b c d e list bot'),
  indent: ['  ', '  ', '    ', '      ', '\t', ''],
  feature: [' f:«type»', ' g:«type»', ' h:(a_ _)'],
  line: ['«indent»«type»\n', '«indent»«type»\n', '«indent»«type»«feature»\n', '«indent»&«type»«feature*»\n'],
});

export const tdl = generator(
  `string := *top*. list := *top*. null := list. cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ].
a := *top* & [ F *top* ]. b := *top* & [ G *top* ]. c := a & b. d := a & b«more». e := c«more».
sign := a & [ STEM list, ARGS list ].
«type_*»
:begin :instance :status lex-entry. owl := sign & [ STEM < "owl" > ]«more». «entry*» :end :instance.
:begin :instance :status lex-rule. «lexical*» :end :instance.
:begin :instance :status rule. r := sign & [ ARGS < «d», «d» > ]«more». «rule*» :end :instance.
:begin :instance. root := «d». :end :instance.`,
  {
    word,
    type: words('*top* *top* a a a b c d e sign list'),
    name: words('e h i j'),
    feature: words('F F F F G G F.F STEM ARGS FIRST'),
    d: ['«type»', '«type»', '#x', '[ «feature» «d» ]', '[ F «d», «feature» «d» ]', '«d» & «d»', '«rare»'],
    rare: ['"s"', '#y', '< >', '< «d» >', '< «d», ... >', '< «d» . «d» >', '<! «d» !>', '<! !>'],
    more: ['', '', ' & [ F «d» ]'],
    type_: ['«name» := «type»«more».\n', '«name» := «type» & «type».\n', 'e :+ [ «feature» «d» ].\n'],
    entry: ['w«name» := sign & [ STEM < "«word»" > ]«more».\n', 'w := [ STEM < "«word»", "«word»" > ].\n'],
    affix: ['', '%suffix (* s)', '%prefix (o o)', '%suffix (* *) (l ls)'],
    lexical: ['l«name» := «affix» sign & [ ARGS < «d» > ]«more».\n'],
    rule: ['r«name» := sign & [ ARGS < «d» > ]«more».\n', 'r«name» := [ ARGS < «d», «d», «d» > ].\n', 'r :+ «d».\n'],
  },
);

export const configuration = generator('grammar-top := "../top.tdl".\n«setting*»«setting*»', {
  feature: words('STEM ARGS HEAD RELS LIST FIRST NONE'),
  name: words('root statement list cons null sign exclamation plural owl none'),
  features: [' «feature»'],
  names: [' «name»'],
  file: words('../tokens.rpp ../irregs.tab ../types.tdl "../top.tdl" config.tdl none ""'),
  setting: [
    ...words('orth-path deleted-daughters parsing-packing-restrictor label-path').map(
      (key) => `${key} :=«features*».\n`,
    ),
    ...words('parsing-roots spanning-only-rules').map((key) => `${key} :=«names*».\n`),
    ...words('list-type cons-type null-type diff-list-type').map((key) => `${key} := «name».\n`),
    ...words('preprocessor irregular-forms parse-node-labels').map((key) => `${key} := «file».\n`),
    'ortho-max-rules := 0.\n',
    'ortho-max-rules := 1000.\n',
  ],
});

export const repp = generator('«line*»#1\n«rewrite*»#\n«line*»', {
  atom: [
    'o',
    '.',
    ' ',
    '\\w',
    '[^s]',
    '\\b',
    '^',
    '$',
    '(«pattern»)',
    '(«pattern»|«pattern»)',
    '«look»«pattern»)',
    '(.)\\1',
  ],
  look: words('(?: (?= (?! (?<= (?<! (?>'),
  repeat: ['', '', '', ...words('* + ? *? ++ {2} {0,3} {300} {99999999999}')],
  part: ['«atom»«repeat»'],
  pattern: ['«part»', '«part»«part*»'],
  piece: ['o', ' ', '\\1', '\\0', '\\\\'],
  rewrite: ['!(«pattern»)\t«piece*»\n'],
  line: ['«rewrite»', '«rewrite»', ':«pattern»\n', '>1\n', '<contractions.rpp\n'],
});

export const nltk = generator(
  "S«features» -> «category» «category»\nA«features» -> 'owl'\n«production*»«production*»",
  {
    word,
    name: words('S S A A B'),
    variable: words('?x ?y'),
    value: ['a', '1', 'True', '«variable»', '«variable»', '[«pairs»]', '«name»[«pairs»]', '«rare»'],
    rare: [
      '[«value», «value»]',
      '(«variable» + a)',
      '{«variable» + «variable»}',
      '(a, «variable»)',
      '<«logic»>',
      '(1)[F->(1)]',
    ],
    logic: [
      'p',
      '«variable»',
      '«variable»(«logic»)',
      '\\P.P(«logic»)',
      '\\P.P(P)',
      '(«logic» & «logic»)',
      'all x.«logic»',
      'DRS([x],[«logic»])',
      '(«logic» + «logic»)',
    ],
    pairs: ['F=«value»', 'G=«value»', 'F=«value», G=«value»', '+F'],
    features: ['', '[«pairs»]', '[«pairs»]'],
    category: ['«name»«features»', '«name»«features»', '«name»«features»', '«name»«features»/«slash»', '«odd»'],
    odd: ['«name»', '«variable»«features»', '[«pairs»]'],
    slash: ['«variable»', '«category»'],
    item: [' «category»', ' «category»', " '«word»'", ' |'],
    production: [
      '«category» ->«item*»\n',
      "«category» -> '«word»'\n",
      '«category» -> «category»\n',
      '%start «category»\n',
    ],
  },
);

export const suite = generator('«row*»«row*»', {
  field: [
    '1',
    '0',
    '1.000',
    '-2',
    '',
    'owls hoot',
    '*owl',
    '"a, ""b"""',
    '"',
    'readings',
    'sentence',
    '# note',
    'sep=',
  ],
  separator: ['\t', '\t', ',', ';', ' ', '  '],
  further: ['«separator»«field»'],
  end: ['\n', '\n', '\r\n', '\r'],
  row: ['«field»«further»«end»', '«field»«further*»«end»'],
});
