import type { Grammar } from '../grammar/grammar.js';
import type { Name } from '../syntax/form.js';
import type { HierarchySnapshot, TypeSummary } from './snapshots.js';

export declare function describeType(grammar: Grammar, type: Name): TypeSummary;
export declare function hierarchyOf(grammar: Grammar, focus?: Name): HierarchySnapshot;
