// Every query: its forms, its views, and what it answers. Checking, help and completion all read this table.

export interface QueryKind {
  readonly forms: readonly string[];
  readonly arities: readonly number[];
  /** The default comes first, if it has a name. */
  readonly views: readonly string[];
  readonly answer: string;
}

export const viewMeanings = new Map([
  ['avm', 'an attribute-value matrix'],
  ['term', 'a positional term, one line a structure'],
  ['graph', 'a drawing of nodes and arcs'],
  ['heap', "the machine's heap, one line a cell"],
  ['equations', 'the flattened structure'],
  ['query_code', 'the instructions that build the structure'],
  ['program_code', 'the instructions that match the structure'],
  ['code', 'the compiled instructions'],
  ['trace', 'the machine, step by step'],
  ['tree', 'a tree for each reading'],
  ['chart', 'the chart as a matrix of spans'],
  ['count', 'the number alone; + follows it if a limit ended the work'],
  ['latex', 'source for langsci-avm and forest'],
  ['json', 'the answer as data'],
]);

const pictures = ['avm', 'term', 'graph', 'latex', 'json'];
const machineViews = [...pictures, 'count', 'heap', 'equations', 'query_code', 'program_code', 'code', 'trace'];
const readingViews = ['tree', ...pictures];

function kind(forms: string[], arities: number[], views: string[], answer: string): QueryKind {
  return { forms, arities, views, answer };
}

const show = kind(['show D', 'mgsat D'], [1], machineViews, 'the most general structures that satisfy D');
const parse = kind(
  ['parse "a sentence"', 'parse("a sentence", Root)', 'rec [a,sentence]'],
  [1, 2],
  [...readingViews, 'count', 'chart', 'trace'],
  'the readings',
);

export const catalogue = new Map<string, QueryKind>([
  ['show', show],
  ['unify', kind(['unify(Program, Query)'], [2], machineViews, 'the result, or the path and the types that clash')],
  ['subsumes', kind(['subsumes(A, B)'], [2], [], 'yes, or why A does not subsume B')],
  ['unify_type', kind(['unify_type(T1, T2)'], [2], ['code', 'term'], 'the join and its generated routine')],
  ['apply', kind(['apply(Rule, [D, ...])'], [2], machineViews, "the rule's head")],
  ['query', kind(['query Goal'], [1], machineViews, 'the solutions of a definite-clause goal')],
  ['parse', parse],
  ['reading', kind(['reading("a sentence", N)'], [2], readingViews, 'the Nth reading alone')],
  ['more', kind(['more'], [0], [], 'the next solutions or readings')],
  [
    'why',
    kind(
      ['why "a sentence"', 'why("a sentence", Rule, [0-1, 1-2])'],
      [1, 3],
      ['json'],
      'why it has no reading, or where its readings differ',
    ),
  ],
  ['edges', kind(['edges("a sentence", From, To)'], [3], ['json'], 'the dotted rules over one span of the chart')],
  ['edge', kind(['edge("a sentence", N)'], [2], pictures, 'the structure of the Nth edge of the chart')],
  [
    'compare',
    kind(
      ['compare(A, B)', 'compare(reading("a sentence", 1), edge("a sentence", 7))', 'compare(lex("a"), lex("a", 2))'],
      [2],
      ['json'],
      'where two structures differ',
    ),
  ],
  ['lex', kind(['lex Word'], [1], machineViews, "the word's entries")],
  ['rule', kind(['rule Name'], [1], machineViews, 'the rule')],
  ['type', kind(['type T'], [1], pictures, 'the type, and where each of its values comes from')],
  ['hierarchy', kind(['hierarchy', 'hierarchy T'], [0, 1], ['graph', 'latex', 'json'], 'the types, or those around T')],
  ['test', kind(['test "suite.tsv"', 'test'], [0, 1], ['json'], "runs a suite, or the session's own")],
  ['check', kind(['check'], [0], ['json'], 'likely mistakes in the grammar')],
  ['load', kind(['load "file"'], [1], [], 'reads a grammar of any format')],
  ['export', kind(['export "file"'], [1], [], 'writes the definitions, or the last result as .tex, .svg or .json')],
  ['set', kind(['set(Option, Value)', 'set(Option, default)'], [2], [], 'changes an option or a limit')],
  ['options', kind(['options'], [0], [], 'every option and limit, with its value')],
  ['forget', kind(['forget Name', 'forget rule(Name)', 'forget Name/Arity'], [1], [], 'withdraws definitions')],
  ['reset', kind(['reset'], [0], [], 'withdraws every definition and option')],
  ['help', kind(['help', 'help Topic'], [0, 1], [], 'this list, or more on a query, view or option')],
]);

/** ALE's names for two of the queries. */
export const synonyms = new Map([
  ['mgsat', 'show'],
  ['rec', 'parse'],
]);

/** What to write for the other commands of ALE's and TRALE's prompts. */
export const counterparts = new Map([
  ['show_type', '?- type T.'],
  ['show_cons', '?- type T.'],
  ['approp', '?- type T.'],
  ['sub_type', '?- subsumes(T1, T2).'],
  ['macro', '?- show @name(D).'],
  ['lex_rule', '?- rule Name.'],
  ['empty', '?- parse "".'],
  ['chart', '?- parse "a sentence" as chart.'],
  ['compile', '?- load "file".'],
]);

export const queryWords = [...catalogue.keys(), ...synonyms.keys()];

export function kindOf(word: string): QueryKind | undefined {
  return catalogue.get(synonyms.get(word) ?? word);
}
