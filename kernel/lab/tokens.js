// Splits cells and grammar files into coloured tokens, a line at a time, for CodeMirror's StreamLanguage.
// A format is a list of rules, tried in order: a pattern, a style and options. `closer` is the text that ends what the
// pattern opens; `first` keeps the rule to the start of a line.

const feature = 'propertyName';
const variable = 'string.special';
const defined = 'variableName.definition';
/** It has no colour. But where the cursor is in no token, JupyterLab offers every token as a completion. */
const plain = 'variableName';

const name = String.raw`[\p{L}\p{N}_][\p{L}\p{N}\p{M}_]*`;
const pattern = (source) => new RegExp(`^(?:${source})`, 'u');
const words = (list) => pattern(String.raw`(?:${list.replaceAll(' ', '|')})(?![\p{L}\p{N}\p{M}_])`);

const ale = [
  [/^%.*/, 'comment'],
  [/^\/\*/, 'comment', { closer: '*/' }],
  [/^"(?:[^"\\]|\\.)*"?/, 'string'],
  [/^'(?:[^'\\]|\\.)*'?/, 'string'],
  [pattern(String.raw`\?-\s*(?:${name})?`), 'keyword'],
  [pattern(String.raw`as\s+${name}(?=\s*(?:\.|$))`), 'keyword'],
  [/^(?:cats?|goal|sem_head|sem_goal)>/, 'keyword'],
  [pattern(String.raw`[\p{Lu}_][\p{L}\p{N}\p{M}_]*|\[\d+\]`), variable],
  [pattern(String.raw`${name}(?=\s*:(?![-=]))`), feature],
  [words('sub intro cons goal ext rule lex_rule morphs becomes when macro empty if fun forall do a_'), 'keyword'],
  [/^start(?=\s+[^\s:=-])/, 'keyword', { first: true }],
  [
    pattern(String.raw`${name}(?=\s+(?:sub|intro|cons|rule|lex_rule)\b|(?:\([^()]*\))?\s+macro\b|\s*(?:--->|\*>|:=))`),
    defined,
  ],
  [pattern(String.raw`@\s*${name}`), 'meta'],
  [words(String.raw`\d+`), 'number'],
  [pattern(name), plain],
  [/^(?:[-+*=<>~\\@]+|:[-=]|[;!|⇒])/, 'operator'],
];

const tdlName = String.raw`[^\s!"#$%&'(),./:;<=>[\]^|]+`;
const tdl = [
  [/^;.*/, 'comment'],
  [/^#\|/, 'comment', { closer: '|#' }],
  [/^"""/, 'comment', { closer: '"""' }],
  [/^"(?:[^"\\]|\\.)*"?/, 'string'],
  [/^%.*/, 'meta'],
  [/^:(?:begin|end|include|type|instance|status)\b/, 'keyword'],
  [/^:[=+<]/, 'operator'],
  [pattern(`#${tdlName}`), variable],
  [pattern(String.raw`${tdlName}(?=\s*:[=+<])`), defined],
  [pattern(String.raw`(?=\p{Lu})(?![^\s.,\]]*\p{Ll})${tdlName}`), feature],
  [pattern(tdlName), plain],
  [/^&/, 'operator'],
];

const fcfg = [
  [/^#.*/, 'comment', { first: true }],
  [/^%\s*start\b/, 'keyword'],
  [/^(?:"[^"]*"?|'[^']*'?)/, 'string'],
  [/^(?:->|[|/])/, 'operator'],
  [/^<(?:<?->|[^>])*>/, 'meta'],
  [pattern(String.raw`\?${name}|\(\d+\)`), variable],
  [pattern(String.raw`[+-]${name}|${name}(?=\s*=)`), feature],
  [pattern(name), defined, { first: true }],
  [pattern(name), plain],
];

const suite = [
  [/^#.*/, 'comment', { first: true }],
  [/^\*/, 'operator', { first: true }],
  [/^\d+(?=\s|[,;])/, 'number', { first: true }],
  [/^.+/, null],
];

const magicLine = /^%%(tdl|fcfg|suite)\b/;
const formats = { ale, tdl, fcfg, suite };
const commentMarks = { ale: '%', tdl: ';', fcfg: '#', suite: '#' };

/** The mark that Ctrl-/ puts before a line of this text. */
export function commentMark(text, format) {
  return commentMarks[magicLine.exec(text.trimStart())?.[1] ?? format];
}

/** `format` holds unless the first line, such as `%%tdl`, names another. */
export function streamParser(format) {
  return {
    name: format,
    startState: () => ({ format, begun: false, open: undefined }),
    token,
  };
}

function token(stream, state) {
  if (state.open) return continueOpen(stream, state);
  if (stream.eatSpace()) return null;
  const magic = !state.begun && stream.match(magicLine);
  state.begun = true;
  if (magic) {
    state.format = magic[1];
    return 'meta';
  }
  const atStart = stream.string.search(/\S/) === stream.pos;
  for (const [opener, style, { closer, first } = {}] of formats[state.format]) {
    if ((first && !atStart) || !stream.match(opener)) continue;
    if (closer) state.open = { closer, style };
    return style;
  }
  stream.next();
  return null;
}

function continueOpen(stream, state) {
  const { closer, style } = state.open;
  if (stream.skipTo(closer)) {
    stream.match(closer);
    state.open = undefined;
  } else {
    stream.skipToEnd();
  }
  return style;
}
