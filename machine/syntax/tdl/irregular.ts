import type { Diagnostic, Source } from '../../errors.js';
import { didYouMean } from '../../errors.js';
import type { Settings } from '../form.js';
import { linesOf } from '../lines.js';
import { asTyped } from '../pasted.js';

/** A table of `form RULE stem` lines, which the LKB wants between two lines that hold a double quote. */
export function readIrregularForms(
  source: Source,
  rules: ReadonlySet<string>,
  ruleSuffix: string,
  warn: (warning: Diagnostic) => void,
): Settings['irregularForms'] {
  const forms: Settings['irregularForms'][number][] = [];
  const unknown = new Set<string>();
  for (const { text, offset } of linesOf(source)) {
    const line = asTyped(text).trim();
    if (line === '' || line === '"' || line.startsWith(';')) continue;
    const place = { source, offset };
    const fields = line.replace(/\s;.*/, '').trim().split(/\s+/);
    if (fields.length !== 3) {
      warn({ message: 'this line is not an irregular form, and is left out', place, fix: 'Write: form RULE stem' });
      continue;
    }
    const [form, written, stem] = fields;
    const rule = (written + ruleSuffix).toLowerCase();
    if (rules.has(rule)) forms.push({ form, rule, stem });
    else if (!unknown.has(rule)) {
      unknown.add(rule);
      const message = `there is no lexical rule ${rule}, so its irregular forms are left out`;
      warn({ message, place, fix: didYouMean(rule, rules) });
    }
  }
  return forms;
}
