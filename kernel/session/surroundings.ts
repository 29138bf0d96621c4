import { homedir } from 'node:os';
import path from 'node:path';
import type { Diagnostic, Place } from '../../machine/errors.js';
import type { Host } from '../../machine/grammar/grammar.js';
import { Budget } from '../../machine/limits.js';
import { defaultOptions } from '../../machine/options.js';
import type { Files } from '../../machine/syntax/form.js';
import { diskFiles } from './files.js';
import { defaultPreferences, type Choice, type Preferences } from './options.js';
import { Progress } from './progress.js';

export interface SessionOptions {
  /** Polled during all work. */
  readonly stopped?: () => boolean;
  /** Anchors relative paths. */
  readonly directory?: string;
  /** Options that hold until a cell sets them, and again after `reset`. */
  readonly choice?: Choice;
}

/** What stays the same for the whole life of a session. */
export class Surroundings {
  readonly host: Host;
  readonly baseline: Preferences;
  readonly progress = new Progress();
  private readonly directory: string;

  constructor({ stopped = () => false, directory = '.', choice }: SessionOptions) {
    const poll = (): boolean => {
      this.progress.tick();
      return stopped();
    };
    this.host = { budget: new Budget(poll), options: { ...defaultOptions } };
    this.baseline = { ...defaultPreferences, ...choice };
    this.directory = path.resolve(directory);
  }

  files(warn: (warning: Diagnostic) => void): Files {
    return diskFiles(this.directory, this.host.budget, warn);
  }

  /** The absolute path that `name` means where it is written. */
  resolve(name: string, place?: Place): string {
    if (/^~[\\/]/.test(name)) return path.join(homedir(), name.slice(2));
    return path.resolve(this.directory, path.dirname(place?.source.path ?? ''), name);
  }
}
