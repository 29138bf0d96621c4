// What the machine tells the outside: plain data that holds nothing of the live heap.

import type { Diagnostic, Place } from '../errors.js';

/** A feature structure, or a multi-rooted one. It may be cyclic, and very deep. */
export interface Structure {
  readonly nodes: readonly StructureNode[];
  readonly roots: readonly number[];
  /** Pairs of nodes that must stay distinct. */
  readonly inequations: readonly (readonly [number, number])[];
  /** Goals that still wait, with the nodes that they wait on. */
  readonly delays: readonly { readonly goal: string; readonly nodes: readonly number[] }[];
  /** The grammar's features for the first element and the rest of a list. */
  readonly list: { readonly first: string; readonly rest: string };
  /** Set for NLTK grammars, which have no declared types: the type `[]` is an unnamed structure. */
  readonly untyped?: boolean;
}

export interface StructureNode {
  /** A type's name; or the text of a string, of a Prolog term (without `a_`), or of an NLTK value. */
  readonly type: string;
  /** Absent for a declared type. `atom` is an NLTK value, shown as it is. */
  readonly kind?: 'string' | 'term' | 'atom';
  /** A Prolog term with its operators, if it has any: `type` writes them as ordinary functors. */
  readonly written?: string;
  /** Set on the empty and the non-empty list types and their subtypes. */
  readonly list?: 'empty' | 'cons';
  /** In alphabetical order. None where an appropriateness loop, or `cut`, stops the unfolding. */
  readonly arcs: readonly { readonly feature: string; readonly target: number }[];
  /** The most general structure of its type, with nothing shared inside. */
  readonly general: boolean;
  /** Its features were left out to keep within `max_nodes`. */
  readonly cut?: boolean;
}

export interface Solution {
  readonly title?: string;
  readonly structure: Structure;
  /** A name for each root: a query's variables, or a rule's daughters and head. */
  readonly names?: readonly string[];
}

/** Why two structures do not unify. */
export interface Clash {
  readonly kind: 'types' | 'cycle' | 'inequation' | 'goal' | 'constraint' | 'subsumption';
  readonly path: readonly string[];
  /** For `types`: the program's or rule's type, then the query's or edge's. */
  readonly types?: readonly [string, string];
  /** One line that says it all, such as `at agr:num, sg and pl have no common subtype`. */
  readonly reason: string;
}

/** A query that has no solution. The clash's path is a path in each of the structures. */
export interface Failure {
  readonly clash: Clash;
  readonly structures?: readonly Solution[];
}

export interface HeapCell {
  readonly address: number;
  readonly tag: 'STR' | 'REF' | 'VAR';
  /** A type or an address. */
  readonly contents: string;
}

export interface CodeLine {
  /** As in the paper: `put_node b/2,X1`. */
  readonly text: string;
  readonly label?: string;
  readonly comment?: string;
}

export interface TraceStep {
  /** The instruction that ran: an index into the trace's `code`, and one into that block's `lines`. */
  readonly block: number;
  readonly line: number;
  /** A sentence on what it did. */
  readonly note: string;
  /** The cells that it wrote or restored. */
  readonly changes: readonly HeapCell[];
  /** The register H afterwards: cells from here on do not exist. */
  readonly top: number;
  readonly registers: readonly { readonly name: string; readonly address: number }[];
  /** The stack S afterwards, top last. */
  readonly stack: readonly { readonly action: 'copy' | 'unify'; readonly address: number }[];
  readonly choicePoints: number;
  readonly failed?: boolean;
}

export interface Trace {
  readonly code: readonly { readonly title: string; readonly lines: readonly CodeLine[] }[];
  /** The heap before the first step. */
  readonly heap: readonly HeapCell[];
  readonly steps: readonly TraceStep[];
  /** More steps ran than `max_trace` allows to be recorded. */
  readonly truncated: boolean;
}

export interface Tree {
  /** The rule or lexical rule; for a leaf, the entry's name or the word. */
  readonly rule: string;
  /** The grammar's node label, or else the node's type. */
  readonly label: string;
  /** Positions between words: the first word is 0 to 1. */
  readonly from: number;
  readonly to: number;
  /** As resolved in the whole reading. Absent for a bare terminal of an NLTK rule. */
  readonly structure?: Structure;
  readonly daughters: readonly Tree[];
  /** On a leaf: the words that it covers, which are none for an empty category. */
  readonly words?: string;
}

export interface ChartEdge {
  /** From 1, in the order of entry. */
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly rule: string;
  readonly complete: boolean;
  /** The dotted rule, such as `np • vp ⇒ s`. */
  readonly dotted: string;
  /** The ids of the edges that it has consumed, in its first derivation. */
  readonly daughters: readonly number[];
  /** How many derivations are packed in it. */
  readonly derivations: number;
  /** It spans the input and the root accepts it. */
  readonly reading: boolean;
}

export interface ChartSnapshot {
  readonly words: readonly string[];
  readonly edges: readonly ChartEdge[];
}

export interface UnknownWord {
  readonly word: string;
  readonly position: number;
  readonly suggestions: readonly string[];
}

export interface ReadingCount {
  readonly words: readonly string[];
  /** In decimal digits, exact however large. */
  readonly count: string;
  /** Set if a limit ended the work: the count is then a lower bound. */
  readonly incomplete?: Diagnostic;
  readonly unknown: readonly UnknownWord[];
}

/** A rule application that failed. */
export interface NearMiss {
  readonly rule: string;
  readonly place?: Place;
  /** The edges tried as its daughters. */
  readonly spans: readonly { readonly from: number; readonly to: number; readonly label: string }[];
  /** The daughter that failed, from 1; 0 if a goal or the mother did. */
  readonly daughter: number;
  readonly clash: Clash;
  /** The earlier daughter that fixed the rule's value, from 1, with the path in it. */
  readonly fixedBy?: { readonly daughter: number; readonly path: readonly string[] };
  /** What the rule wants of the daughter, and what the edge is. The clash's path is a path in both. */
  readonly expected?: Structure;
  readonly found?: Structure;
}

export interface Difference {
  readonly path: readonly string[];
  /** Types, or words on sharing; absent where a structure lacks the path. */
  readonly left?: string;
  readonly right?: string;
}

export type Explanation = { readonly words: readonly string[]; readonly summary: string } & (
  | { readonly cause: 'unknown-words'; readonly unknown: readonly UnknownWord[] }
  /** In each miss, `rule` names the root, `expected` is the root and `found` the spanning edge. */
  | { readonly cause: 'root'; readonly misses: readonly NearMiss[] }
  | {
      readonly cause: 'fragments';
      readonly fragments: readonly { readonly from: number; readonly to: number; readonly label: string }[];
      /** The likeliest cause first. */
      readonly misses: readonly NearMiss[];
    }
  /** The sentence has readings, or the application that the user named succeeds. */
  | {
      readonly cause: 'none';
      readonly count: string;
      /** For each later reading: its smallest subtree that differs from the first reading's, and how the roots do. */
      readonly contrasts: readonly {
        readonly reading: number;
        readonly first: Tree;
        readonly other: Tree;
        readonly differences: readonly Difference[];
      }[];
    }
);

export interface TypeSummary {
  readonly name: string;
  readonly supertypes: readonly string[];
  readonly subtypes: readonly string[];
  /** Its most general structure; absent if its constraints cannot be met. */
  readonly structure?: Structure;
  /** Which type each value comes from. */
  readonly origins: readonly { readonly path: readonly string[]; readonly value: string; readonly from: string }[];
  /** The text of its definitions and constraints. */
  readonly definitions: readonly string[];
}

export interface HierarchySnapshot {
  readonly types: readonly {
    readonly name: string;
    /** Indices into `types`. */
    readonly supertypes: readonly number[];
    /** The features that it introduces or narrows. */
    readonly features: readonly { readonly name: string; readonly value: string }[];
    /** Added to complete the hierarchy. */
    readonly added?: boolean;
  }[];
  /** The index of the type that the user asked about. */
  readonly focus?: number;
  /** How many types were left out to keep the drawing readable. */
  readonly omitted: number;
}
