// How notices, warnings and progress look. On stderr they would get the red of an error.

import type { Json } from './wire.js';

/** Only styles that an untrusted notebook keeps, in colours that suit a light and a dark theme. */
const quiet = 'margin:0;padding:1px 0 1px 8px;background:transparent;white-space:pre-wrap';
const styles = {
  notice: `${quiet};border-left:3px solid rgba(128,128,128,0.45);opacity:0.75`,
  warning: `${quiet};border-left:3px solid #e0a030`,
};

function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** In a `pre`, which also keeps MathJax away from the user's dollar signs. */
export function remarkData(kind: 'notice' | 'warning', text: string): Json {
  return { 'text/plain': text, 'text/html': `<pre style="${styles[kind]}">${escapeHtml(text)}</pre>` };
}

export function progressData(label: string, done: number, total: number): Json {
  const text = total > 0 ? `${label}: ${done} of ${total}` : label;
  const amount = total > 0 ? ` value="${done}" max="${total}"` : '';
  const bar = `<progress${amount} style="vertical-align:middle"></progress>`;
  return { 'text/plain': text, 'text/html': `<pre style="${styles.notice}">${bar} ${escapeHtml(text)}</pre>` };
}
