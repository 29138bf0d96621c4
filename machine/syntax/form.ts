// The one grammar form that every reader produces. Names are in Unicode NFC. TDL type and instance names are in
// lower case, and TDL features in upper case.

import type { Diagnostic, Place, Source } from '../errors.js';
import type { Budget } from '../limits.js';
import type { Prolog } from '../prolog/prolog.js';
import type { Term } from './term.js';

export type Format = 'ale' | 'tdl' | 'fcfg';

export interface Name {
  readonly name: string;
  readonly place: Place;
}

/** A description of feature structures. The scope of a variable is one definition. */
export type Description = { readonly place: Place } & (
  | { readonly kind: 'type'; readonly name: string }
  /** A TDL string, or an NLTK atom: a leaf type of its own that nobody declares. */
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'feature'; readonly name: string; readonly value: Description }
  | { readonly kind: 'variable'; readonly name: string }
  /** With no parts, `and` is true of everything and `or` of nothing. */
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Description[] }
  /** Without a tail the list ends after its items. */
  | { readonly kind: 'list'; readonly items: readonly Description[]; readonly tail?: Description }
  /** `name(args)`: a call if a function of that name and arity exists, and otherwise the paper's positional term. */
  | {
      readonly kind: 'compound';
      readonly name: string;
      readonly args: readonly Description[];
      /** The arguments as they were written, in case the name is that of a `:=` macro. */
      readonly terms?: readonly Term[];
    }
  /** The paper's `[1]` or `[1]d`. A bare `[1]` is a one-element list if the signature has a type named 1. */
  | { readonly kind: 'tag'; readonly name: string; readonly value?: Description }
  | { readonly kind: 'paths'; readonly left: readonly Name[]; readonly right: readonly Name[] }
  /** `=\= D`. */
  | { readonly kind: 'distinct'; readonly from: Description }
  /** `a_ Term`. */
  | { readonly kind: 'term'; readonly term: Term }
  /** An NLTK logic term, tuple or set. Its variables are the production's, and are filled in, never unified. */
  | { readonly kind: 'value'; readonly term: Term }
  /** `@name(args)`. The arguments stay terms until the macro is expanded, as its head may hold patterns. */
  | { readonly kind: 'macro'; readonly name: string; readonly args: readonly Term[] }
  /** Says nothing of the node itself, and runs a goal. Macro expansion makes these. */
  | { readonly kind: 'where'; readonly goal: Goal }
);

/** The body of a definite clause. */
export type Goal = { readonly place: Place } & (
  | { readonly kind: 'cut' }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Description[] }
  /** `true` is an `and` of nothing, and `fail` an `or` of nothing. */
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Goal[] }
  | { readonly kind: 'not'; readonly goal: Goal }
  | { readonly kind: 'if'; readonly test: Goal; readonly then: Goal; readonly otherwise: Goal }
  /** `=` and `=@`. */
  | { readonly kind: 'unify' | 'identical'; readonly left: Description; readonly right: Description }
  /** The condition is made of `and`, `or`, and `unify` with a variable on the left. */
  | { readonly kind: 'when'; readonly condition: Goal; readonly goal: Goal }
  | { readonly kind: 'prolog'; readonly term: Term }
);

export type RuleItem =
  | { readonly kind: 'cat' | 'cats'; readonly description: Description }
  | { readonly kind: 'goal'; readonly goal: Goal }
  /** An NLTK terminal beside other items. */
  | { readonly kind: 'word'; readonly word: string; readonly place: Place };

/** One `A becomes B when Goal` of ALE's `morphs`. */
export interface Morph {
  readonly from: Term;
  readonly to: Term;
  readonly when?: Term;
}

/** TDL's `%prefix` or `%suffix`. Each side is a list of letters and letter-set names such as `!c`; `*` is `[]`. */
export interface Affix {
  readonly side: 'prefix' | 'suffix';
  readonly pairs: readonly { readonly stem: readonly string[]; readonly form: readonly string[] }[];
}

/** A REPP program, with its includes and modules already read. */
export interface Repp {
  readonly steps: readonly ReppStep[];
  readonly split: { readonly pattern: string; readonly place: Place };
}

export type ReppStep =
  | { readonly kind: 'rewrite'; readonly pattern: string; readonly replacement: string; readonly place: Place }
  /** Repeated until nothing changes. */
  | { readonly kind: 'group'; readonly steps: readonly ReppStep[]; readonly place: Place };

/** What a grammar says about how it is to be run. A later setting replaces an earlier one of the same name. */
export interface Settings {
  /** ALE's `lex_rule_depth`. */
  lexicalRuleDepth: number;
  /** ALE's `subtest`. */
  edgeSubsumption: boolean;
  /** The rest are an ACE configuration's. */
  orthPath: readonly string[];
  roots: readonly string[];
  listType: string;
  consType: string;
  nullType: string;
  diffListType: string;
  deletedDaughters: readonly string[];
  restrictor: readonly string[];
  spanningOnly: readonly string[];
  maxSpellingRules: number;
  labelPath: readonly string[];
  repp: Repp;
  irregularForms: readonly { readonly form: string; readonly rule: string; readonly stem: string }[];
}

interface Defined {
  readonly place: Place;
  /** Where the definition ends: its text is `place.source.text.slice(place.offset, end)`. */
  readonly end: number;
}

/** ALE's `sub` and `intro`, or a line of a TRALE signature. `(a_ _)` as a value is the type named `a_`. */
export interface TypeDeclaration extends Defined {
  readonly kind: 'type';
  readonly name: string;
  /** Absent from a lone `intro`. */
  readonly subtypes?: readonly Name[];
  readonly features: readonly (Name & { readonly value: Name })[];
}

/**
 * TDL's `:=`, `:<` or `:+` for a type. In its constraint, `<! a !>` has become `[LIST < a . #t >, LAST #t]` with
 * the type `*diff-list*`, and `< a, ... >` has the tail `*list*`. Where no type has these two names, they stand for
 * the configured types.
 */
export interface TypeDefinition extends Defined {
  readonly kind: 'tdl-type';
  readonly name: string;
  readonly addendum: boolean;
  readonly supertypes: readonly Name[];
  /** Without the supertypes. */
  readonly constraint: Description;
  readonly doc?: string;
}

/** A TDL instance, or an addendum to one. One without a status is a root or a label. */
export interface Instance extends Defined {
  readonly kind: 'instance';
  readonly name: string;
  readonly addendum: boolean;
  readonly status: 'lex-entry' | 'rule' | 'lex-rule' | 'instance';
  readonly description: Description;
  /**
   * A short cut past `description`, which may be made only when asked for. All the entries that differ just in their
   * strings have one `model`: their description, with places that mean nothing and with `"0"`, `"1"`… for the strings.
   */
  readonly model?: Description;
  /** The string that a number in `model` stands for. */
  stringAt?(index: number): string;
  readonly affix?: Affix;
  readonly doc?: string;
}

/** `t cons D goal G`, or TRALE's `Antecedent *> D goal G`. */
export interface Constraint extends Defined {
  readonly kind: 'constraint';
  readonly operator: 'cons' | '*>';
  readonly antecedent: Description;
  readonly consequent: Description;
  readonly goal?: Goal;
}

/** `Head macro Body`; or `Head := Body`, whose parameters are shared nodes. */
export interface Macro extends Defined {
  readonly kind: 'macro';
  readonly name: string;
  readonly parameters: readonly Term[];
  readonly body: Term;
  readonly shared: boolean;
}

/** `f(Args) +++> D`. */
export interface FunctionClause extends Defined {
  readonly kind: 'function';
  readonly name: string;
  readonly args: readonly Description[];
  readonly result: Description;
}

/** TRALE's `fun append(+,+,-)`: the relation `name/arity` may be called as a function of its other arguments. */
export interface FunctionDeclaration extends Defined {
  readonly kind: 'fun';
  readonly name: string;
  readonly arity: number;
  /** The position of `-`, from 0. */
  readonly result: number;
}

export interface Clause extends Defined {
  readonly kind: 'clause';
  readonly name: string;
  readonly args: readonly Description[];
  readonly body: Goal;
}

/** `word ---> D`, or an NLTK production with one terminal on its right. */
export interface Entry extends Defined {
  readonly kind: 'entry';
  readonly word: string;
  readonly description: Description;
  readonly goal?: Goal;
}

/** TRALE's `name forall Word ---> FS do Goal`, which applies to every entry. */
export interface Forall extends Defined {
  readonly kind: 'forall';
  readonly name: string;
  readonly word: Term;
  readonly description: Description;
  readonly goal: Goal;
}

export interface EmptyCategory extends Defined {
  readonly kind: 'empty';
  readonly description: Description;
}

/** An NLTK production has no name, so its reader names it after its categories: `S -> NP VP`. */
export interface Rule extends Defined {
  readonly kind: 'rule';
  readonly name: string;
  readonly mother: Description;
  readonly body: readonly RuleItem[];
}

export interface LexicalRule extends Defined {
  readonly kind: 'lexical-rule';
  readonly name: string;
  readonly input: Description;
  readonly output: Description;
  readonly goal?: Goal;
  readonly morphs: readonly Morph[];
}

/** The paper's `start D` must subsume a reading. TRALE's `root_symbol` and NLTK's `%start` must unify with it. */
export interface Start extends Defined {
  readonly kind: 'start';
  readonly test: 'subsumes' | 'unifies';
  readonly description: Description;
  /** TRALE's `decl_symbol`, `que_symbol` and `imp_symbol` are for sentences that end in this mark. */
  readonly punctuation?: string;
  /** NLTK's default, the first left side. It yields to any other start, and to an older cell's default. */
  readonly implied?: boolean;
}

/** One of TRALE's `t(…)` items. */
export interface TestItem extends Defined {
  readonly kind: 'test-item';
  readonly sentence: string;
  readonly root?: Description;
  /** Absent if any number above 0 is right. */
  readonly readings?: number;
}

export type Definition =
  | TypeDeclaration
  | TypeDefinition
  | Instance
  | Constraint
  | Macro
  | FunctionClause
  | FunctionDeclaration
  | Clause
  | Entry
  | Forall
  | EmptyCategory
  | Rule
  | LexicalRule
  | Start
  | TestItem
  | (Defined & { readonly kind: 'extensional'; readonly types: readonly Name[] })
  /** A clause for the embedded Prolog. */
  | (Defined & { readonly kind: 'prolog'; readonly clause: Term })
  | (Defined & { readonly kind: 'operator'; readonly name: string; readonly priority: number; readonly type: string })
  /** `name` includes its `!` or `?`. */
  | (Defined & { readonly kind: 'letter-set'; readonly name: string; readonly letters: readonly string[] })
  | (Defined & { readonly kind: 'settings'; readonly settings: Partial<Settings> })
  /** TRALE's `hidden_feat(f)`, `>>> f` (first), `<<< f` (last) and `f <<< g` (before). */
  | (Defined & {
      readonly kind: 'display';
      readonly option: 'hide' | 'first' | 'last' | 'before';
      readonly features: readonly string[];
    });

/** How files reach `machine/`. */
export interface Files {
  /** The decoded file at `path`, taken relative to `from`'s folder; undefined if there is no such file. */
  read(path: string, from?: Source): Source | undefined;
  /** The names in the folder at `path`, sorted; undefined if there is no such folder. */
  list(path: string, from?: Source): readonly string[] | undefined;
}

export interface ReadContext {
  readonly files: Files;
  readonly budget: Budget;
  /** The session's definitions so far: a cell is read with their operators, instances and settings in mind. */
  readonly earlier: readonly Definition[];
  /** Starts the embedded Prolog, or gives the one that is running. Called only for computed declarations. */
  loadProlog(): Promise<Prolog>;
}

/** `?- Term.` in a cell, with the `as VIEW` that may follow it. */
export interface Query extends Defined {
  readonly term: Term;
  readonly view?: Name;
  /** How many of the cell's definitions come before it. */
  readonly after: number;
}

/** What a reader makes of a cell, or of a file and all that it includes. Errors are thrown. */
export interface GrammarText {
  readonly format: Format;
  readonly definitions: readonly Definition[];
  readonly warnings: readonly Diagnostic[];
  readonly queries?: readonly Query[];
}
