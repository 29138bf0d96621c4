// Walks over descriptions and goals. They recurse, as the reader has bounded the nesting.

import type { Definition, Description, Goal } from '../form.js';

/** What to make of each part directly inside a description or a goal. */
export interface Mapping {
  description(description: Description): Description;
  goal(goal: Goal): Goal;
}

export function mapDescription(description: Description, mapping: Mapping): Description {
  const each = (parts: readonly Description[]): Description[] => parts.map((part) => mapping.description(part));
  switch (description.kind) {
    case 'feature':
      return { ...description, value: mapping.description(description.value) };
    case 'tag':
      return description.value ? { ...description, value: mapping.description(description.value) } : description;
    case 'and':
    case 'or':
      return { ...description, parts: each(description.parts) };
    case 'list': {
      const { items, tail } = description;
      return { ...description, items: each(items), tail: tail && mapping.description(tail) };
    }
    case 'compound':
      return { ...description, args: each(description.args) };
    case 'distinct':
      return { ...description, from: mapping.description(description.from) };
    case 'where':
      return { ...description, goal: mapping.goal(description.goal) };
    default:
      return description;
  }
}

export function mapGoal(goal: Goal, mapping: Mapping): Goal {
  switch (goal.kind) {
    case 'call':
      return { ...goal, args: goal.args.map((arg) => mapping.description(arg)) };
    case 'and':
    case 'or':
      return { ...goal, parts: goal.parts.map((part) => mapping.goal(part)) };
    case 'not':
      return { ...goal, goal: mapping.goal(goal.goal) };
    case 'if': {
      const [test, then, otherwise] = [goal.test, goal.then, goal.otherwise].map((part) => mapping.goal(part));
      return { ...goal, test, then, otherwise };
    }
    case 'unify':
    case 'identical':
      return { ...goal, left: mapping.description(goal.left), right: mapping.description(goal.right) };
    case 'when':
      return { ...goal, condition: mapping.goal(goal.condition), goal: mapping.goal(goal.goal) };
    default:
      return goal;
  }
}

/** A mapping that changes nothing, and shows `visit` every description and goal that it passes. */
export function visiting(visit: (part: Description | Goal) => void): Mapping {
  const mapping: Mapping = {
    description: (description) => (visit(description), mapDescription(description, mapping)),
    goal: (goal) => (visit(goal), mapGoal(goal, mapping)),
  };
  return mapping;
}

/** The goals that a definition runs. */
export function goalsOf(definition: Definition): Goal[] {
  if (definition.kind === 'clause') return [definition.body];
  if (definition.kind === 'rule') return definition.body.flatMap((item) => (item.kind === 'goal' ? [item.goal] : []));
  return 'goal' in definition && definition.goal ? [definition.goal] : [];
}
