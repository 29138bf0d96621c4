// Random signatures and descriptions, in the reference's form.

import { Theory } from '../reference/theory.js';

export const and = (...parts) => ({ and: parts });
export const at = (feature, value) => ({ feature, value });
export const listOf = (items, [first, rest, empty]) =>
  items.reduceRight((tail, item) => and(at(first, item), at(rest, tail)), { type: empty });

/** `t1`, `t2` and so on under `top`, some with several parents. */
export function randomHierarchy(dice, top, most = 9) {
  const types = [{ name: top, parents: [] }];
  dice.several(4, most, (i) => {
    // The first few are near the top, so that many of the others lie below two unrelated types.
    const parents = [
      dice.pick(i < 4 ? types.slice(0, 2) : types),
      ...dice.some(types.slice(1), i < 4 ? 0.05 : 0.35),
    ].map(({ name }) => name);
    types.push({ name: `t${i + 1}`, parents: [...new Set(parents)], features: {} });
  });
  return types;
}

/**
 * Each feature is introduced once, and narrowed here and there, now and then wrongly. Without `loops`, a value comes
 * before its type, which makes a loop unlikely.
 */
export function randomSignature(dice, { loops = true, most } = {}) {
  const types = randomHierarchy(dice, 'bot', most);
  const theory = new Theory({ types });
  for (const feature of ['f', 'g', 'h', 'k'].slice(0, 2 + dice.below(3))) {
    const owner = dice.pick(types.slice(1, 2 + dice.below(5)));
    const values = loops ? types : types.slice(0, types.indexOf(owner));
    owner.features[feature] = dice.chance(0.6) ? dice.pick(values).name : 'bot';
    for (const subtype of dice.some(theory.below(theory.type(owner.name)).slice(1), 0.25)) {
      const narrower = theory.below(new Theory({ types }).value(theory.type(subtype.name), feature));
      const choices = (dice.chance(0.03) ? values : narrower).filter(
        (type) => loops || types.indexOf(type) < types.indexOf(subtype),
      );
      if (choices.length > 0) subtype.features[feature] = dice.pick(choices).name;
    }
  }
  return types;
}

/** TDL's types. A constraint names only earlier types, but may still lead through joins to later ones. */
export function randomDefinitions(dice, most) {
  const types = randomHierarchy(dice, '*top*', most);
  for (const feature of ['F', 'G', 'H', 'K'].slice(0, 2 + dice.below(3))) {
    dice.pick(types.slice(2, 3 + dice.below(4))).features[feature] = '*top*';
  }
  const theory = new Theory({ types });
  types.forEach((type, i) => {
    const own = Object.keys(type.features ?? {});
    const features = theory.features(theory.type(type.name)).filter((name) => own.includes(name) || dice.chance(0.5));
    const earlier = new Theory({ types: types.slice(0, Math.max(i, 1)) });
    const value = () => randomDescription(dice, earlier, earlier.bot, { depth: 1, variables: ['X', 'Y'] });
    if (features.length > 0) type.constraint = and(...features.map((feature) => at(feature, value())));
  });
  return types;
}

/** Mostly one that a node of `type` can satisfy. The chances of `or` and `distinct` are 0 unless given. */
export function randomDescription(dice, theory, type, manner) {
  const { depth, variables, or = 0, distinct = 0, sharing = 0.35 } = manner;
  if (dice.chance(or)) {
    return { or: dice.several(2, 3, () => randomDescription(dice, theory, type, { ...manner, or: or / 3 })) };
  }
  const variable = () => ({ variable: dice.pick(variables) });
  const parts = variables.length > 0 && dice.chance(sharing) ? [variable()] : [];
  if (parts.length > 0 && depth < 3 && dice.chance(0.6)) return parts[0];
  if (dice.chance(distinct)) parts.push({ distinct: variable() });
  const choices = theory.below(type).filter(({ name }) => !name.startsWith('"'));
  if (choices.length > 0 && dice.chance(depth < 3 ? 0.7 : 1)) {
    const { name } = dice.pick(choices);
    parts.push({ type: name });
    type = theory.type(name);
  }
  for (const feature of depth > 0 ? dice.some(theory.features(type), 0.7) : []) {
    const value = randomDescription(dice, theory, theory.value(type, feature), { ...manner, depth: depth - 1 });
    parts.push(at(feature, value));
  }
  return parts.length === 1 ? parts[0] : and(...parts);
}
