import type { Grammar } from '../grammar/grammar.js';
import { BOT, NO_TYPE, type Type } from '../signature/hierarchy.js';
import { NAME, SLASH } from '../signature/inferred.js';

export function namesOf(grammar: Grammar, kind: 'type' | 'feature' | 'word' | 'rule'): readonly string[] {
  const { signature } = grammar.theory;
  if (kind === 'type') return signature.typeNames();
  if (kind === 'feature') return signature.declaredFeatures().filter((name) => name !== NAME && name !== SLASH);
  return kind === 'word'
    ? [...grammar.lexicon.words()]
    : [...new Set([...grammar.rules, ...grammar.lexicalRules].map(({ name }) => name))];
}

/**
 * The features that a node can have, its own first. The node is reached from the root by `steps`: each names the
 * types stated so far at one node, and the feature followed from it, if any. Unknown names are ignored.
 */
export function featuresAt(
  grammar: Grammar,
  steps: readonly { readonly types: readonly string[]; readonly feature?: string }[],
): string[] {
  const { signature, templates } = grammar.theory;
  const { hierarchy } = signature;
  const narrow = (type: Type, other: Type = BOT): Type =>
    signature.join(type, other) === NO_TYPE ? type : signature.join(type, other);
  let type = BOT;
  for (const step of steps) {
    type = step.types.map((name) => signature.findType(name)).reduce<Type>(narrow, type);
    if (step.feature === undefined) continue;
    const feature = signature.findFeature(step.feature);
    const owner = feature === undefined ? BOT : narrow(signature.introducers[feature], type);
    const offset = feature === undefined ? 0 : signature.offset(owner, feature);
    type = offset > 0 && templates.of(owner) ? templates.valueType(owner, offset) : BOT;
  }
  const possible = new Set([type, ...hierarchy.below(type)].map((each) => signature.features[each]));
  const shown = new Set(namesOf(grammar, 'feature'));
  const own = signature.features[type];
  const others = [...new Set([...possible].flat())].filter((feature) => !own.includes(feature)).sort((a, b) => a - b);
  return [...own, ...others].map((feature) => signature.featureNames[feature]).filter((name) => shown.has(name));
}
