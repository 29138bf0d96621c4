// What may be written next, told from the tokens before the cursor.

import type { Language } from '../cells.js';
import { unquoted, type Token } from './tokens.js';

/** The way from a description's root to a node, as `featuresAt` takes it. */
export type Route = readonly { readonly types: readonly string[]; readonly feature?: string }[];

export type Wanted =
  | { readonly kind: 'feature'; readonly route: Route }
  | { readonly kind: 'view' | 'value'; readonly of: string }
  | { readonly kind: 'query' | 'option' | 'topic' | 'file' | 'keyword' | 'definition' | 'category' }
  | { readonly kind: 'type' | 'word' | 'rule' | 'macro' | 'relation' | 'function' };

const root: Route = [{ types: [] }];
const typed = (route: Route, type: string): Route => [...route.slice(0, -1), { types: [...route.at(-1)!.types, type] }];
const follow = (route: Route, feature: string): Route => [
  ...route.slice(0, -1),
  { ...route.at(-1)!, feature },
  ...root,
];

/** `quoted`: the cursor is inside a string. */
export function wantedAfter(all: readonly Token[], language: Language, quoted: boolean): Wanted[] {
  const tokens = all.slice(all.findLastIndex(({ kind }) => kind === 'stop') + 1).filter((t) => t.kind !== 'comment');
  if (language === 'ale')
    return tokens[0]?.text === '?-' ? inQuery(tokens.slice(1), quoted) : quoted ? [] : inAle(tokens);
  if (language === 'suite' || quoted) return [{ kind: 'word' }];
  return language === 'tdl' ? inTdl(tokens) : inFcfg(tokens);
}

/** What each argument of a query names. The last holds for the rest, and one that is absent is a description. */
const argumentKinds = new Map<string, readonly (Exclude<Wanted['kind'], 'feature' | 'view' | 'value'> | undefined)[]>([
  ...['load', 'export', 'test'].map((word) => [word, ['file']] as const),
  ...['type', 'hierarchy', 'unify_type'].map((word) => [word, ['type']] as const),
  ...['rec', 'lex', 'reading', 'edge', 'edges'].map((word) => [word, ['word']] as const),
  ['parse', ['word', undefined]],
  ['why', ['word', 'rule']],
  ['apply', ['rule', undefined]],
  ['rule', ['rule']],
  ['forget', ['definition']],
  ['help', ['topic']],
  ['set', ['option']],
]);

function inQuery([first, ...rest]: readonly Token[], quoted: boolean): Wanted[] {
  if (!first) return [{ kind: 'query' }];
  if (rest.length > 0 && rest.at(-1)!.text === 'as' && !quoted) {
    if (depthOf(rest) === 0) return [{ kind: 'view', of: first.text }];
  }
  let [position, depth] = [0, 0];
  for (const token of rest) {
    depth += depthOf([token]);
    if (token.text === ',' && depth === 1 && rest[0].text === '(') position++;
  }
  if (first.text === 'set' && position > 0) return [{ kind: 'value', of: unquoted(rest[1]) }];
  const kinds = argumentKinds.get(first.text) ?? [];
  const kind = kinds[Math.min(position, kinds.length - 1)];
  if (kind) return [{ kind }];
  if (quoted) return [{ kind: 'word' }];
  return first.text === 'query'
    ? inAle([{ ...first, text: 'if' }, ...rest])
    : inAle([first, ...rest]).filter(isNoKeyword);
}

const isNoKeyword = ({ kind }: Wanted): boolean => kind !== 'keyword';

function depthOf(tokens: readonly Token[]): number {
  return tokens.reduce((depth, { text }) => depth + Number(/^[([]$/.test(text)) - Number(/^[)\]]$/.test(text)), 0);
}

/** One bracket of ALE text. */
interface Frame {
  /** The node that the bracket began at, the same with what its conjuncts have said, and the node now described. */
  readonly start: Route;
  base: Route;
  route: Route;
  /** Whether commas part descriptions of different nodes, as in a list or among arguments. */
  readonly separate: boolean;
  goals: boolean;
}

const frameAt = (start: Route, separate: boolean, goals = false): Frame => ({
  start,
  base: start,
  route: start,
  separate,
  goals,
});

/** The words that begin a new description, or a goal. */
export const aleKeywords = 'sub intro cons macro rule lex_rule morphs becomes when empty start ext if goal'.split(' ');

function inAle(tokens: readonly Token[]): Wanted[] {
  const frames = [frameAt(root, false)];
  tokens.forEach((token, index) => {
    const [frame, previous, next] = [frames.at(-1)!, tokens[index - 1] as Token | undefined, tokens.at(index + 1)];
    const { kind, text } = token;
    if (text === '(' && (previous?.kind !== 'name' || previous.end < token.start)) {
      frames.push(frameAt(frame.route, false, frame.goals));
    } else if (text === '(' || text === '[') frames.push(frameAt(root, true));
    else if (text === ')' || text === ']') frames.splice(Math.max(1, frames.length - 1));
    else if (text === ',' && !frame.separate) frame.route = frame.base;
    else if (text === ',' || text === ';' || text === '|') frame.route = frame.base = frame.start;
    else if (kind === 'name' && next?.text === ':') frame.route = follow(frame.route, unquoted(token));
    else if (text.endsWith('>') || (frames.length === 1 && aleKeywords.includes(text))) {
      const isConstraint = text === 'cons' || text === '*>';
      const goals = text === 'if' || text === 'goal' || (text === '>' && previous?.text === 'goal');
      frames[frames.length - 1] = frameAt(isConstraint ? frame.base : root, false, goals);
    } else if (kind === 'name' && previous?.text !== '@' && frame.route === frame.base) {
      frame.route = frame.base = typed(frame.base, unquoted(token));
    }
  });
  const { route, goals } = frames.at(-1)!;
  const last = tokens.at(-1);
  if (last?.text === '@') return [{ kind: 'macro' }];
  if (goals) return [{ kind: 'relation' }];
  if (tokens[1]?.text === 'sub' && !tokens.some(({ text }) => text === 'intro') && frames.length > 1)
    return [{ kind: 'type' }];
  const keywords: Wanted[] = frames.length === 1 ? [{ kind: 'keyword' }] : [];
  return [{ kind: 'feature', route }, { kind: 'type' }, { kind: 'function' }, ...keywords];
}

function inTdl(tokens: readonly Token[]): Wanted[] {
  const open: { readonly route: Route; readonly isAvm: boolean }[] = [];
  let route = root;
  let inPath = false;
  let begun = false;
  let defined = '';
  for (const [index, { kind, text }] of tokens.entries()) {
    if (/^:[=+<]$/.test(text)) {
      [open.length, inPath, begun] = [0, false, true];
      route = text === ':+' ? typed(root, defined) : root;
    } else if (text === '[' || text === '<' || text === '<!') {
      open.push({ route, isAvm: (inPath = text === '[') });
      if (!inPath) route = root;
    } else if (text === ']' || text === '>' || text === '!>') [route, inPath] = [open.pop()?.route ?? root, false];
    else if (text === ',') [route, inPath] = open.at(-1)?.isAvm ? [open.at(-1)!.route, true] : [root, false];
    else if (text === '.' && open.length === 0) begun = false;
    else if (kind === 'name' && inPath)
      [route, inPath] = [follow(route, text.toUpperCase()), tokens[index + 1]?.text === '.'];
    else if (kind === 'name') route = typed(route, (defined = text.toLowerCase()));
  }
  if (inPath) return [{ kind: 'feature', route }];
  return [{ kind: begun ? 'type' : 'definition' }];
}

function inFcfg(tokens: readonly Token[]): Wanted[] {
  if (depthOf(tokens) <= 0) return [{ kind: 'category' }];
  return /^[[,+-]$/.test(tokens.at(-1)!.text) ? [{ kind: 'feature', route: root }] : [];
}
