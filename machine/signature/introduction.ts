import { type Diagnostic, GrammarError, type Place } from '../errors.js';
import { BOT, type Hierarchy, type Type } from './hierarchy.js';

/** A type's own definition names a feature. */
export interface Mention {
  readonly feature: string;
  readonly type: Type;
  readonly place: Place;
}

/** The most general type that has each feature. Throws unless there is just one. */
export function findIntroducers(hierarchy: Hierarchy, mentions: readonly Mention[]): Map<string, Type> {
  const introducers = new Map<string, Type>();
  for (const { feature, type } of mentions) {
    const known = introducers.get(feature);
    if (known === undefined || hierarchy.subsumes(type, known)) introducers.set(feature, type);
  }
  const disputed = mentions.filter(({ feature, type }) => !hierarchy.subsumes(introducers.get(feature)!, type));
  if (disputed.length === 0) return introducers;
  const features = new Set(disputed.map(({ feature }) => feature));
  const mentionsOf = (name: string): Mention[] => mentions.filter(({ feature }) => feature === name);
  throw new GrammarError([...features].map((feature) => dispute(hierarchy, mentionsOf(feature))));
}

function dispute(hierarchy: Hierarchy, mentions: readonly Mention[]): Diagnostic {
  const { names } = hierarchy;
  const types = hierarchy.mostGeneral([...new Set(mentions.map(({ type }) => type))]);
  const rivals = mentions.filter(({ type }) => types.includes(type));
  const { feature, place } = rivals.at(-1)!;
  const listed = [...new Set(rivals.map(({ type }) => names[type]))].join(' and ');
  const common = hierarchy.generalise(types);
  const home = common === BOT ? 'a new common supertype of them' : `their common supertype ${names[common]}`;
  return {
    message: `the feature ${feature} is introduced on unrelated types: ${listed}`,
    place,
    fix: `Introduce ${feature} once, on ${home}, or give the features different names.`,
    related: rivals.slice(0, -1).map((rival) => ({ message: `${names[rival.type]} has it here`, place: rival.place })),
  };
}
