import type { Definition } from '../form.js';

export interface Operator {
  readonly priority: number;
  /** Such as `xfy`. */
  readonly type: string;
}

/**
 * Prolog's operators, then ALE's and TRALE's. ALE 3 and ALE 4 number theirs differently; with these priorities, and a
 * reader that lets an operator of too high a priority stand to the right of another, the text of either is read as
 * it is meant.
 */
const standard: readonly (readonly [number, string, string])[] = [
  [1200, 'xfx', ':- -->'],
  [1200, 'fx', ':- ?-'],
  [1150, 'fx', 'dynamic discontiguous multifile initialization meta_predicate public mode block table volatile'],
  [1100, 'xfy', ';'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+'],
  [700, 'xfx', '= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@='],
  [550, 'xfy', ':'],
  [500, 'yfx', '+ - /\\ \\/ xor'],
  [400, 'yfx', '* / // mod rem div rdiv << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '- + \\'],

  [1190, 'xfx', 'forall'],
  [1180, 'xfx', 'do'],
  [1175, 'xfx', 'rule lex_rule ##'],
  [1160, 'xfx', 'morphs'],
  [1150, 'xfx', '===> => ---> ~~> macro := +++> if sub cons *> <<<'],
  [1150, 'fx', 'empty start ext fun semantics <<< >>>'],
  [1125, 'xfx', '**>'],
  [1115, 'xfx', 'intro goal'],
  [950, 'xfx', 'when'],
  [900, 'xfx', 'becomes'],
  [775, 'fx', '=\\='],
  [700, 'xfx', '=@'],
  [600, 'fx', 'a_'],
  [375, 'fx', '@'],
];

/** ALE's commands. They are common as names, and so are prefix operators only in the body of a Prolog clause. */
export const commands: ReadonlySet<string> = new Set(
  'mgsat macro query rule lex_rule show_clause show_cons show_type rec lex gen no_write_type no_write_feat'.split(' '),
);

export const operatorTypes: readonly string[] = ['xfx', 'xfy', 'yfx', 'fx', 'fy', 'xf', 'yf'];

/** The operators in force at some point of a grammar. */
export class Operators {
  readonly prefix = new Map<string, Operator>();
  readonly infix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();

  /** The standard ones, as `definitions` change them. */
  constructor(definitions: readonly Definition[] = []) {
    for (const [priority, type, names] of standard) {
      for (const name of names.split(' ')) this.declare(priority, type, name);
    }
    for (const definition of definitions) {
      if (definition.kind === 'operator') this.declare(definition.priority, definition.type, definition.name);
    }
  }

  /** Prolog's `op/3`: priority 0 withdraws an operator. */
  declare(priority: number, type: string, name: string): void {
    const table = type.length === 3 ? this.infix : type.startsWith('f') ? this.prefix : this.postfix;
    if (priority === 0) table.delete(name);
    else table.set(name, { priority, type });
  }

  has(name: string): boolean {
    return this.infix.has(name) || this.prefix.has(name) || this.postfix.has(name);
  }
}

/** Never changed. */
export const standardOperators = new Operators();
