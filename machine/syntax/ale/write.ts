import type { Compound } from '../../prolog/terms.js';
import type { Term } from '../term.js';
import { tagFunctor } from './clauses.js';
import { standardOperators, type Operators } from './operators.js';

/** Text, or a term with the highest priority that it may have without brackets. */
type Piece = string | readonly [Term, number];

const argumentPriority = 999;
const symbolic = /^[-+*/\\^<>=~:.?@#&$]+$/;
const wordCharacter = /[\p{L}\p{M}\p{N}_]/u;

/**
 * Prolog text that reads back as `term`. `canonical` writes operators as ordinary functors. A variable that the
 * reader or a macro has named has `#` in its name, which is written as `__`.
 */
export function writeTerm(term: Term, canonical = false, operators = standardOperators, priority = 1200): string {
  const written: string[] = [];
  const pending: Piece[] = [[term, priority]];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === 'string') {
      if (wouldFuse(written.at(-1)?.at(-1) ?? '', piece[0])) written.push(' ');
      written.push(piece);
    } else {
      const pieces = piecesOf(piece[0], piece[1], canonical ? undefined : operators);
      for (let i = pieces.length - 1; i >= 0; i--) pending.push(pieces[i]);
    }
  }
  return written.join('');
}

/** What follows `a_`, with a grammar's own operators. */
export const writeAfterA = (term: Term, operators: Operators): string => writeTerm(term, false, operators, 599);

/** A name, in quotes if it needs them. */
export function writeAtom(name: string): string {
  const isWord = /^[\p{Ll}\p{Lo}][\p{L}\p{M}\p{Nd}_]*$/u.test(name);
  const isSymbol = symbolic.test(name) && !name.includes('/*') && (!name.endsWith('.') || name === '=..');
  return isWord || isSymbol || ['[]', '{}', '!', ';'].includes(name) ? name : quote(name, "'");
}

function quote(text: string, mark: string): string {
  const escaped = text.replace(/[\\'"\p{Cc}]/gu, (character) => {
    if (character === '\\' || character === mark) return `\\${character}`;
    if (character === '\n') return '\\n';
    return `'"`.includes(character) ? character : `\\x${character.charCodeAt(0).toString(16)}\\`;
  });
  return mark + escaped + mark;
}

function wouldFuse(last: string, first: string): boolean {
  return (symbolic.test(last) && symbolic.test(first)) || (wordCharacter.test(last) && wordCharacter.test(first));
}

function separated(terms: readonly Term[]): Piece[] {
  return terms.flatMap((term, i): Piece[] => (i > 0 ? [',', [term, argumentPriority]] : [[term, argumentPriority]]));
}

function piecesOf(term: Term, priority: number, operators?: Operators): Piece[] {
  switch (term.kind) {
    case 'atom':
      return [writeAtom(term.name)];
    case 'variable':
      return [term.name.replaceAll('#', '__')];
    case 'number':
      return [term.text];
    case 'string':
      return [quote(term.text, '"')];
    case 'list':
      return ['[', ...separated(term.items), ...(term.tail ? ['|', [term.tail, argumentPriority] as const] : []), ']'];
    case 'compound': {
      const name = ['[]', '{}', ';'].includes(term.name) ? `'${term.name}'` : writeAtom(term.name);
      return (operators && withOperator(term, priority, operators)) ?? [`${name}(`, ...separated(term.args), ')'];
    }
  }
}

function withOperator({ name, args }: Compound, priority: number, operators: Operators): Piece[] | undefined {
  const operand = (term: Term, most: number): Piece[] =>
    term.kind === 'atom' && operators.has(term.name) ? ['(', writeAtom(term.name), ')'] : [[term, most]];
  if (name === '{}' && args.length === 1) return ['{', [args[0], 1200], '}'];
  if (name === tagFunctor && args.length === 2 && args[0].kind === 'number' && priority >= 600) {
    return [`[${args[0].text}]`, ...operand(args[1], 0)];
  }
  const operator = (args.length === 2 ? operators.infix : operators.prefix).get(name);
  // Such a word as `empty` may be read as a name where it stands before an operator.
  if (!operator || args.length > 2 || (args.length === 1 && operator.priority > argumentPriority)) return undefined;
  const most = (side: string | undefined): number => operator.priority - (side === 'y' ? 0 : 1);
  const last = args[args.length - 1];
  const right = operand(last, most(operator.type.at(-1)));
  let pieces: Piece[];
  if (args.length === 1) {
    // A space keeps `- 1` from being a number, and `- (a,b)` from having two arguments.
    const isSimple = last.kind === 'variable' || last.kind === 'list' || (last.kind === 'atom' && right.length === 1);
    pieces = [isSimple && symbolic.test(name) ? name : `${writeAtom(name)} `, ...right];
  } else {
    const isTight = name === ',' || name === ';' || symbolic.test(name);
    pieces = [...operand(args[0], most(operator.type[0])), isTight ? name : ` ${writeAtom(name)} `, ...right];
  }
  return operator.priority > priority ? ['(', ...pieces, ')'] : pieces;
}
