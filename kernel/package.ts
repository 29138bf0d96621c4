// The installed package itself.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file or folder of the package, named from its root. */
export function packaged(name: string): string {
  return fileURLToPath(new URL(`../../${name}`, import.meta.url));
}

let version: string | undefined;

export function packageVersion(): string {
  return (version ??= (JSON.parse(readFileSync(packaged('package.json'), 'utf8')) as { version: string }).version);
}
