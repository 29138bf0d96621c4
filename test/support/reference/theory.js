// The reference's types. Nothing in this folder uses the machine, and all of it is written to be plain, not fast.
//
// A type is the set of the declared types that it subsumes, as the bits of a BigInt. So a join is an intersection,
// whether or not some declared type stands for it, and 0n is failure.

export class Theory {
  /**
   * `types` has `{name, parents, features, constraint}` for each type, parents first. `features` maps a feature to the
   * name of its value. `clauses` are `{name, args, body}`. With `total`, every node is given all its features at once.
   */
  constructor({ types, clauses = [], total = false, refusesCycles = false, atomicLeaves = false }) {
    Object.assign(this, { types, clauses, total, refusesCycles, atomicLeaves });
    this.sets = new Map(types.map(({ name }, i) => [name, 1n << BigInt(i)]));
    for (const { name, parents } of types.toReversed()) {
      for (const parent of parents) this.sets.set(parent, this.sets.get(parent) | this.sets.get(name));
    }
    this.bot = this.sets.get(types[0].name);
    this.above = remembered((type) => types.filter(({ name }) => subsumes(this.sets.get(name), type)));
    this.below = remembered((type) => types.filter(({ name }) => subsumes(type, this.sets.get(name))));
    for (const method of ['name', 'features', 'introducer']) this[method] = remembered(this[method].bind(this));
    this.values = remembered(() => new Map());
  }

  /** An added join is written `a&b`. */
  type(name) {
    return this.sets.get(name) ?? name.split('&').reduce((set, part) => set & this.sets.get(part), this.bot);
  }

  name(type) {
    const above = this.above(type).map(({ name }) => name);
    const nearest = above.filter((a) => !above.some((b) => a !== b && subsumes(this.type(a), this.type(b))));
    return nearest.sort().join('&');
  }

  features(type) {
    return [...new Set(this.above(type).flatMap(({ features = {} }) => Object.keys(features)))].sort();
  }

  introducer(feature) {
    return this.type(this.types.find(({ features = {} }) => feature in features).name);
  }

  /** The paper's Approp. */
  value(type, feature) {
    const known = this.values(type);
    const narrow = (set, { features }) => (features?.[feature] ? set & this.type(features[feature]) : set);
    return known.get(feature) ?? known.set(feature, this.above(type).reduce(narrow, this.bot)).get(feature);
  }

  isBoundedComplete() {
    const sets = [...this.sets.values()];
    return sets.every((a) => sets.every((b) => (a & b) === 0n || sets.includes(a & b)));
  }

  isMonotone() {
    return [...this.sets.values()].every((type) => this.features(type).every((f) => this.value(type, f) !== 0n));
  }

  /** False if the nodes are to be given all their features, and some type would then never be finished. */
  isFinite() {
    const ends = (type, above) =>
      !above.includes(type) && this.features(type).every((f) => ends(this.value(type, f), [...above, type]));
    return !this.total || [...this.sets.values()].every((type) => ends(type, []));
  }

  /** Whether it makes no difference that two nodes of this type are shared. */
  isAtomic(type) {
    return this.atomicLeaves && this.below(type).length === 1 && this.features(type).length === 0;
  }
}

export const subsumes = (general, specific) => (general & specific) === specific;

function remembered(compute) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key);
}
