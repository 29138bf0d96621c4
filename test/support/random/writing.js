// The reference's form, as the text that the machine reads.

export function aleDescription({ type, variable, feature, value, and, or, distinct }) {
  if (feature) return `(${feature}:${aleDescription(value)})`;
  if (distinct) return `(=\\= ${aleDescription(distinct)})`;
  if (and?.length === 0) return 'bot';
  return type ?? variable ?? `(${(and ?? or).map(aleDescription).join(and ? ', ' : '; ')})`;
}

export function aleGoal({ call, args, and, or, not, test, then, otherwise, identical, cut, when, condition }) {
  if (when) return `when(${when} = ${aleDescription(condition)}, ${aleGoal(then)})`;
  if (cut) return '!';
  if (call) return `${call}(${args.map(aleDescription).join(', ')})`;
  if (not) return `(\\+ ${aleGoal(not)})`;
  if (test) return `(${aleGoal(test)} -> ${aleGoal(then)} ; ${aleGoal(otherwise)})`;
  if (identical) return `(${identical.map(aleDescription).join(' =@ ')})`;
  return and?.length === 0 ? 'true' : `(${(and ?? or).map(aleGoal).join(and ? ', ' : '; ')})`;
}

/** A line for each definition. */
export function aleTheory({ types, clauses }) {
  const declarations = types.flatMap(({ name, features = {}, constraint }) => {
    const subtypes = types.filter(({ parents }) => parents.includes(name)).map((type) => type.name);
    const values = Object.entries(features).map((pair) => pair.join(':'));
    const declaration = `${name} sub [${subtypes}]${values.length > 0 ? ` intro [${values}]` : ''}.`;
    return constraint ? [declaration, `${name} cons ${aleDescription(constraint)}.`] : [declaration];
  });
  return [
    ...declarations,
    ...clauses.map((clause) => `${aleGoal({ ...clause, call: clause.name })} if ${aleGoal(clause.body)}.`),
  ];
}

export function tdlDescription({ type, variable, feature, value, and }) {
  if (feature) return `[ ${feature} ${tdlDescription(value)} ]`;
  if (and) return and.length > 0 ? and.map(tdlDescription).join(' & ') : '*top*';
  return type ?? `#${variable}`;
}

export function tdlTheory({ types }) {
  const defined = types.slice(1).filter(({ name }) => !name.startsWith('"'));
  return defined.map(({ name, parents, constraint }) => {
    return `${name} := ${[...parents, ...(constraint ? [tdlDescription(constraint)] : [])].join(' & ')}.`;
  });
}
