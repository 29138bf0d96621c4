// SWI-Prolog in WebAssembly, cut off from its host. All that the program can do outside its own memory it does through
// its imports, so those are replaced here: it may read its own library, which is held in memory, print, and tell the
// time. Work is ended by throwing from an import, which no catch/3 can intercept, and restoring a copy of the memory.

import { LimitError, type Budget } from '../limits.js';
import { driver } from './driver.js';

type Import = (...args: number[]) => number | undefined;

/** What is used of swipl-wasm's module. */
interface Runtime {
  readonly prolog: {
    readonly bindings: Readonly<Record<string, (...args: number[]) => number>>;
    call(goal: string): unknown;
    predicate(name: string, arity: number, module: string): number;
    new_term_ref(count: number): number;
    put_chars(term: number, text: string): boolean;
    get_chars(term: number, flags: number): string | null;
    readonly CVT_STRING: number;
    readonly PL_Q_CATCH_EXCEPTION: number;
  };
  readonly FS: { writeFile(path: string, text: string): void };
  cwrap(name: string, result: 'number', args: ['string']): (text: string) => number;
  _guarded?: () => void;
}

export type Swipl = (options: Record<string, unknown>) => Promise<Runtime>;

/** An open call of one of the driver's predicates. Only the newest that is open may be resumed or closed. */
export interface Call {
  readonly frame: number;
  readonly query: number;
  readonly answer: number;
}

/** Prolog's memory is beyond repair, as after it has overrun its C stack. */
export class Crashed extends Error {}

const mostMemory = 1 << 30;
const accessDenied = 2;
const writeFlags = 0o3 | 0o100 | 0o1000 | 0o2000;

/** The imports that are passed on as they are, by the names that Emscripten gives them. Any other is refused. */
const harmless =
  /^(invoke_\w+|___syscall_(dup3|faccessat|fcntl64|[fl]?stat64|getcwd|getdents64|getuid32|ioctl|newfstatat|poll\w*|readlinkat|umask)|__emscripten_throw_longjmp|__(localtime|mktime|munmap|tzset)_js|_emscripten_get_heap_max|_environ_\w+|_fd_(close|fdstat_get|read|seek))$/;

export class Sandbox {
  /** Hears of each heartbeat, and may throw. */
  onBeat: () => void = () => undefined;
  private runtime!: Runtime;
  private memory!: WebAssembly.Memory;
  private pristine?: Uint8Array;
  private printed: number[] = [];

  private constructor(private readonly budget: Budget) {}

  static async start(create: Swipl, binary: Uint8Array<ArrayBuffer>, budget: Budget): Promise<Sandbox> {
    const sandbox = new Sandbox(budget);
    const compiled = await WebAssembly.compile(binary);
    const print = (byte: number | null): void => void (byte !== null && sandbox.printed.push(byte & 255));
    sandbox.runtime = await create({
      arguments: ['-q'],
      stdin: () => null,
      stdout: print,
      stderr: print,
      printErr: () => undefined,
      instantiateWasm(imports: Record<string, Record<string, Import>>, receive: (instance: unknown) => void) {
        for (const table of Object.values(imports)) {
          for (const [key, original] of Object.entries(table)) table[key] = sandbox.confine(original);
        }
        const instance = new WebAssembly.Instance(compiled, imports);
        sandbox.memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory)!;
        receive(instance);
      },
    });
    sandbox.runtime.FS.writeFile('/driver.pl', driver);
    sandbox.runtime.prolog.call("load_files('/driver.pl', [])");
    sandbox.pristine = new Uint8Array(sandbox.memory.buffer).slice();
    return sandbox;
  }

  private confine(original: Import): Import {
    if (harmless.test(original.name)) return original;
    switch (original.name) {
      case '_emscripten_run_script':
        // This would evaluate JavaScript. The driver calls it as its heartbeat.
        return () => void this.onBeat();
      case '_emscripten_asm_const_int':
      case '_emscripten_asm_const_ptr':
        return () => 0;
      case '_clock_time_get':
      case '_emscripten_date_now':
      case '_emscripten_get_now':
        // sleep/1 waits by watching the clock, and has no heartbeat.
        return (...args) => (this.pristine && this.budget.poll(), original(...args));
      case '_emscripten_resize_heap':
        return (size) => (size >>> 0 <= mostMemory ? original(size) : 0);
      case '___syscall_openat':
        return (...args) => (args[2] & writeFlags ? -accessDenied : original(...args));
      case '_fd_write':
        return (...args) => (this.checkOutput(), original(...args));
      default:
        if (original.name.startsWith('___syscall_')) return () => -accessDenied;
        return () => {
          throw new Crashed();
        };
    }
  }

  private checkOutput(): void {
    const bound = this.budget.limits.max_output;
    if (this.printed.length <= bound) return;
    this.printed = [];
    throw new LimitError('max_output', bound, 'Prolog goals have printed too much');
  }

  /** Back to the state just after the start: no clause, fact, flag or call is left. */
  reset(): void {
    const bytes = new Uint8Array(this.memory.buffer);
    if (this.pristine) bytes.fill(0, this.pristine.length).set(this.pristine);
  }

  /** Calls `name(Text, Answer)`. */
  open(name: string, text: string): Call {
    const { prolog } = this.runtime;
    return this.guard(() => {
      const frame = prolog.bindings.PL_open_foreign_frame();
      const args = prolog.new_term_ref(2);
      if (!prolog.put_chars(args, text)) throw new Crashed();
      const predicate = prolog.predicate(name, 2, 'tfslab');
      const query = prolog.bindings.PL_open_query(0, prolog.PL_Q_CATCH_EXCEPTION, predicate, args);
      return { frame, query, answer: args + 1 };
    });
  }

  /** The next answer; undefined if there is none. */
  next({ query, answer }: Call): string | undefined {
    const { prolog } = this.runtime;
    return this.guard(() => {
      if (prolog.bindings.PL_next_solution(query)) return prolog.get_chars(answer, prolog.CVT_STRING) ?? undefined;
      if (prolog.bindings.PL_exception(query)) throw new Crashed();
      return undefined;
    });
  }

  close({ frame, query }: Call): void {
    const { bindings } = this.runtime.prolog;
    this.guard(() => {
      bindings.PL_cut_query(query);
      bindings.PL_discard_foreign_frame(frame);
    });
  }

  takeOutput(): string {
    const text = new TextDecoder().decode(Uint8Array.from(this.printed));
    this.printed = [];
    return text;
  }

  /**
   * After an exception from `work`, the caller must `reset`. The C stack pointer is not in the memory; Emscripten puts
   * it back only when a call with a string argument returns, so `work` runs as such a call.
   */
  private guard<T>(work: () => T): T {
    let outcome: { value: T } | { error: unknown } = { error: new Crashed() };
    this.runtime._guarded = () => {
      try {
        outcome = { value: work() };
      } catch (error) {
        outcome = { error };
      }
    };
    this.runtime.cwrap('guarded', 'number', ['string'])('');
    if ('value' in outcome) return outcome.value as T;
    const { error } = outcome;
    throw error instanceof RangeError || error instanceof WebAssembly.RuntimeError ? new Crashed() : error;
  }
}
