import type { Difference, Structure } from './snapshots.js';

/** Where the first roots of two structures differ, in types or in sharing, shortest paths first. */
export declare function differences(left: Structure, right: Structure): Difference[];
