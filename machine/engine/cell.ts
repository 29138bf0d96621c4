// How a heap cell is encoded: its contents, then the bit DIRTY, then a two-bit tag. No other file shifts or masks one.
//
// The build writes the one-line functions out at their calls (scripts/inline.js).
//
// A node is an STR cell followed by a cell for each arc. An arc is a REF, or else is itself the node that it leads to:
// a VAR, or an STR with no arcs.

import type { Type } from '../signature/hierarchy.js';

export type Address = number;
export type Cell = number;

export const NO_ADDRESS: Address = -1;
/** The most cells that a REF can address. */
export const ADDRESS_SPACE = 2 ** 28;

const enum Tag {
  Ref = 0,
  Str = 1,
  /** The most general structure of a type, not yet unfolded. */
  Var = 2,
  /** Never on the heap: in a template, a place to be filled from a register. */
  Hole = 3,
}

const enum Bits {
  Tag = 0b11,
  /** The cell's old value is on the trail. */
  Dirty = 0b100,
}

const enum Contents {
  Shift = 3,
}

export const refCell = (address: Address): Cell => address << Contents.Shift;
export const strCell = (type: Type): Cell => (type << Contents.Shift) | Tag.Str;
export const varCell = (type: Type): Cell => (type << Contents.Shift) | Tag.Var;
export const holeCell = (register: number): Cell => (register << Contents.Shift) | Tag.Hole;

export const isRef = (cell: Cell): boolean => (cell & Bits.Tag) === Tag.Ref;
export const isStr = (cell: Cell): boolean => (cell & Bits.Tag) === Tag.Str;
export const isVar = (cell: Cell): boolean => (cell & Bits.Tag) === Tag.Var;
export const isHole = (cell: Cell): boolean => (cell & Bits.Tag) === Tag.Hole;

/** A REF's address, an STR's or VAR's type, or a hole's register. */
export const contents = (cell: Cell): number => cell >> Contents.Shift;

export const isDirty = (cell: Cell): boolean => (cell & Bits.Dirty) !== 0;
export const dirty = (cell: Cell): Cell => cell | Bits.Dirty;
export const clean = (cell: Cell): Cell => cell & ~Bits.Dirty;

/** A REF to the address `distance` further on. */
export const shifted = (ref: Cell, distance: number): Cell => ref + (distance << Contents.Shift);
