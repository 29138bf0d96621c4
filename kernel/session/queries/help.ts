import { didYouMean, GrammarError, type Place } from '../../../machine/errors.js';
import { isOption, optionNames, type OptionName, type Preferences } from '../options.js';
import { catalogue, kindOf, queryWords, viewMeanings } from './catalogue.js';

const optionMeanings: Record<OptionName, string> = {
  hide: 'features that are not shown',
  first: 'features shown first, in this order',
  last: 'features shown last, in this order',
  path: 'show only the value at this path',
  depth: 'levels of features shown; 0 for all',
  unfold: 'show the features of most general values too',
  readings: 'readings shown at a time',
  solutions: 'solutions shown at a time',
  agenda: 'breadth_first or depth_first',
  executor: 'fast, or stepper for one instruction at a time',
  add_joins: 'add the joins that an ALE signature lacks',
  packing: 'keep one edge for derivations with the same result',
  rule_filter: 'skip rules that an edge can never feed',
  quick_check: 'test the paths that fail most before unifying',
  key_daughter: "match a rule's most selective daughter first",
  sharing: 'let an edge share structure with its daughters',
  max_file_size: 'bytes in a file',
  max_nesting: 'brackets, operators and macro calls inside one another',
  max_expansion: 'parts of a description once its macros are expanded',
  max_words: 'words in a sentence',
  max_edges: 'edges and derivations in a chart',
  max_chain: 'rule applications on top of one another over the same words',
  max_heap: 'heap cells',
  max_depth: 'calls of relations and constraints inside one another',
  max_steps: 'calls and backtracks in a query or sentence',
  max_solutions: 'solutions of a definition, or counted by a query',
  max_nodes: 'nodes of a structure in an output',
  max_trace: 'steps recorded in a trace',
  max_output: 'characters in an output',
};

const cells = `A cell holds ALE definitions and queries, each ending in a full stop. A query starts with ?-.
A first line of %%tdl or %%fcfg starts definitions in that format, and %%suite starts test sentences.
Running a cell again first withdraws its definitions, and its load, set, forget and reset.
A later cell's type, rule or macro replaces an earlier one. Entries and clauses add up.`;

const language = table([
  ['bot sub [a,b].', 'subtypes'],
  ['a sub [c] intro [f:b].', 'subtypes and features'],
  ['a cons f:b.', 'a type constraint'],
  ['word ---> (a, f:b).', 'a lexical entry'],
  ['name rule Mother ===> cat> D1, cat> D2.', 'a rule'],
  ['name rule D1, D2 => Mother.', "a rule in the paper's form"],
  ['name lex_rule In **> Out morphs X becomes (X,s).', 'a lexical rule'],
  ['empty D.', 'an empty category'],
  ['name(X) macro D.', 'a macro, called as @name(D)'],
  ['name(D1, D2) if Goal.', 'a definite clause'],
  ['start D.', 'what must subsume a reading'],
  ['t  f:D  X  (D1,D2)  (D1;D2)  [H|T]  t(D1,[1]D2)', 'descriptions'],
]);

const generalTopics = ['cells', 'language', 'views'];

export const helpTopics = [...generalTopics, ...queryWords, ...viewMeanings.keys(), ...optionNames];

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: readonly string[]): string => row.map((text, i) => text.padEnd(widths[i])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

export function listOptions(preferences: Preferences, names: readonly OptionName[] = optionNames): string {
  const write = (value: Preferences[OptionName]): string =>
    typeof value === 'object' ? `[${value.join(',')}]` : String(value);
  return table(names.map((name) => [name, write(preferences[name]), optionMeanings[name]]));
}

export function overview(): string {
  const queries = table([...catalogue.values()].map(({ forms, answer }) => [`?- ${forms[0]}.`, answer]));
  const views = 'Add "as VIEW" to a query to pick its view, as in ?- parse "a sentence" as chart.';
  return `${queries}\n\n${views}\nOther topics: ${generalTopics.map((topic) => `?- help ${topic}.`).join('  ')}`;
}

/** Undefined if there is no such topic. */
export function helpOn(topic: string, preferences: Preferences): string | undefined {
  if (topic === 'cells') return cells;
  if (topic === 'language') return language;
  if (topic === 'views') return table([...viewMeanings].map(([view, meaning]) => [`as ${view}`, meaning]));
  if (topic === 'options') return listOptions(preferences);
  if (isOption(topic)) return listOptions(preferences, [topic]);
  const query = kindOf(topic);
  if (query) {
    const views = query.views.length > 0 ? [`Views: ${query.views.join(', ')}.`] : [];
    const answer = topic === 'help' ? 'the queries, or more on one topic' : query.answer;
    return [
      ...query.forms.map((form) => `?- ${form}.`),
      `${answer[0].toUpperCase()}${answer.slice(1)}.`,
      ...views,
    ].join('\n');
  }
  const fitting = [...catalogue].filter(([, { views }]) => views.includes(topic)).map(([word]) => word);
  return fitting.length > 0 ? `as ${topic}: ${viewMeanings.get(topic)}.\nIt fits ${fitting.join(', ')}.` : undefined;
}

export function unknownTopic(topic: string, place: Place): GrammarError {
  const fix = didYouMean(topic, new Set(helpTopics)) ?? 'The query ?- help. lists the topics.';
  return new GrammarError({ message: `there is no help on ${topic}`, place, fix });
}
