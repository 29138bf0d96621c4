// The library. Whatever is exported here must keep working; docs/library.md describes it.

export { InputError, type Message } from './kernel/library/messages.js';
export { Session, type Answer, type Readings, type SessionOptions } from './kernel/library/session.js';
export type { Structure, StructureNode, Tree } from './machine/queries/snapshots.js';
