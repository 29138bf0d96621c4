// AVMs in LaTeX: for the package langsci-avm, or in plain mathematics, which nbconvert and MathJax both can set.

import { isTyped, linesOf, type Outline, type Value } from '../avm/outline.js';
import { escapeLatex } from './escape.js';
import { isSmall, paginated } from './pages.js';

/** TeX allows 255 groups inside one another, and each bracket takes about a dozen. */
export const latexNesting = 12;

export interface Notation {
  value(value: Value): string;
  text(text: string): string;
  line(parts: readonly string[]): string;
}

function packaged(value: Value, indent: string): string {
  const tag = value.tag === undefined ? '' : value.tag < 10 ? `\\${value.tag} ` : `\\tag{${value.tag}} `;
  const name = (text: string): string => {
    const escaped = escapeLatex(text, true);
    return value.marked ? `\\underline{${escaped}}` : escaped;
  };
  switch (value.kind) {
    case 'tag':
      return tag.trim();
    case 'atom':
      return `${tag}\\type{${value.literal ? '\\upshape ' : ''}${name(value.text)}${value.elided ? ' \\dots' : ''}}`;
    case 'list': {
      const items = value.items.map((item) => packaged(item, indent)).join(', ');
      // A list has no name of its own to underline.
      const type = value.marked ? `\\type{${name(value.type)}} ` : '';
      return `${tag}${type}< ${items}${value.tail ? ` \\textbar{} ${packaged(value.tail, indent)}` : ''} >`;
    }
    case 'matrix': {
      const inner = `${indent}  `;
      const rows = value.rows.map(({ feature, value }) => {
        // After `\\`, LaTeX would take a star for an argument.
        const attribute = escapeLatex(feature.toLowerCase(), true).replace(/^\*/, '{*}');
        return `\n${inner}${attribute} & ${packaged(value, inner)}`;
      });
      return `${tag}[${value.type === undefined ? '' : `\\type*{${name(value.type)}}`}${rows.join(' \\\\')} ]`;
    }
  }
}

export const langsci: Notation = {
  value: (value) => `\\avm{${packaged(value, '')}}`,
  text: escapeLatex,
  line: (parts) => parts.join(' '),
};

/** MathJax reads no command inside `\text`, so the characters that need one stand outside it. */
const inMathematics: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'_$&#%{}'].map((character) => [character, `\\${character}`])),
  ...Object.fromEntries([...'<>|[]'].map((character) => [character, `{${character}}`])),
  '\\': '{\\backslash}',
  '~': '{\\sim}',
  '^': '{\\hat{\\ }}',
  '"': '\\texttt{"}',
  '…': '{\\dots}',
  '⇒': '\\Rightarrow ',
  '≠': '\\neq ',
};

function words(text: string, command = '\\text'): string {
  const parts = text.split(/([_$&#%{}<>|[\]\\~^"…⇒≠])/);
  return parts
    .map((part, index) => (index % 2 ? inMathematics[part] : part && `${command}{${escapeLatex(part)}}`))
    .join('');
}

const inRed = (source: string): string => `{\\color{red}\\underline{${source}}}`;

function mathematical(value: Value): string {
  const tag = value.tag === undefined ? '' : `\\boxed{\\scriptstyle ${value.tag}}\\,`;
  const body = tag + mathematicalShape(value);
  return value.marked && !isTyped(value) ? inRed(body) : body;
}

function mathematicalShape(value: Value): string {
  switch (value.kind) {
    case 'tag':
      return '';
    case 'atom':
      return words(value.text + (value.elided ? ' …' : ''), value.literal ? '\\text' : '\\textit');
    case 'list': {
      const tail = value.tail ? `\\mid ${mathematical(value.tail)}` : '';
      return `\\left\\langle ${value.items.map(mathematical).join(',') || '\\,'}${tail}\\right\\rangle `;
    }
    case 'matrix': {
      const rows = value.rows.map(
        (row) => `{\\scriptstyle ${words(row.feature.toUpperCase())}}&${mathematical(row.value)}`,
      );
      const name = words(value.type ?? '', '\\textit');
      const type = value.type === undefined ? '' : `${value.marked ? inRed(name) : name}\\\\`;
      const table = `\\begin{array}{@{}l@{\\;\\,}l@{}}${rows.join('\\\\\n')}\\end{array}`;
      return `\\left[\\begin{array}{@{}l@{}}${type}\n${table}\\end{array}\\right]`;
    }
  }
}

export const mathematics: Notation = {
  value: mathematical,
  text: words,
  line: (parts) => `$${parts.join('\\; ')}$`,
};

/** The AVM and its conditions, each a line that cannot be broken. */
export function avmLines(whole: Outline, notation: Notation): { source: string; small: boolean }[] {
  return linesOf(paginated(whole)).map((parts) => ({
    source: notation.line(parts.map((part) => (typeof part === 'string' ? notation.text(part) : notation.value(part)))),
    small: isSmall(parts.filter((part) => typeof part !== 'string')),
  }));
}
