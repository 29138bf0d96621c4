// The pieces of all HTML outputs. An untrusted notebook keeps only inline styles, and not all of those, so whatever
// must be seen is inline, in the text's own colour or in a translucent one. The style sheet only adds polish.

import { rightToLeftRuns } from '../characters.js';
import type { Drawing } from '../drawings/drawing.js';
import { escapeXml, svgOf } from '../drawings/svg.js';

export const wash = 'background-color:rgba(235,70,50,0.22)';
export const monospace = 'font-family:monospace';

/** MathJax never looks for a formula across elements, so its delimiters each get one. */
export function escapeHtml(text: string): string {
  return escapeXml(text).replace(/[$\\]/g, '<span>$&</span>').replace(rightToLeftRuns, '<bdi>$&</bdi>');
}

export function note(text: string): string {
  return `<div style="opacity:0.7;font-size:90%;margin:3px 0;white-space:normal">${escapeHtml(text)}</div>`;
}

/** The only way to show SVG in an untrusted notebook. An image shows no tooltips, so they are dropped. */
export function image(drawing: Drawing, style: string): string {
  const marks = drawing.marks.map((mark) => (mark.kind === 'box' ? { ...mark, tooltip: undefined } : mark));
  const source = `data:image/svg+xml;base64,${Buffer.from(svgOf({ ...drawing, marks })).toString('base64')}`;
  return `<img src="${source}" alt="${escapeXml(drawing.description ?? '')}" style="${style}">`;
}

/** Left to right, and on further lines where there is no room. */
export function abreast(parts: readonly string[]): string {
  if (parts.length < 2) return parts.join('');
  const items = parts.map((part) => `<div style="margin:0 28px 6px 0">${part}</div>`);
  return `<div style="display:flex;flex-wrap:wrap">${items.join('')}</div>`;
}

const sheets = {
  'tfs-fold':
    '.tfs-fold{display:block;cursor:pointer}.tfs-fold::-webkit-details-marker{display:none}' +
    '.tfs-fold:hover{text-decoration:underline}' +
    'details:not([open])>.tfs-fold::after{content:"…";font-size:14px;margin-left:4px;padding:0 4px;border-radius:4px;background:#8884}',
  'tfs-angle':
    '.tfs-angle{align-self:stretch!important;flex:none;width:8px;margin:2px;font-size:0;background:currentColor;' +
    'clip-path:polygon(7px 0,100% 0,1.2px 50%,100% 100%,7px 100%,0 50%)}.tfs-angle:last-child{transform:scaleX(-1)}',
  'tfs-table': '.tfs .tfs-table :is(td,th){padding:3px 8px;max-width:none}',
  'tfs-node': '.tfs-node:hover,[open]>.tfs-node{background:#4c86c640;border-radius:4px}',
};

/** A whole output, with the style sheets that it uses. */
export function output(body: string): string {
  const used = Object.entries(sheets).filter(([name]) => body.includes(`class="${name}"`));
  const style = used.length > 0 ? `<style>${used.map(([, sheet]) => sheet).join('')}</style>` : '';
  return `<div class="tfs tex2jax_ignore mathjax_ignore" dir="ltr" style="overflow-x:auto">${style}${body}</div>`;
}
