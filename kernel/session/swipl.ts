import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Budget } from '../../machine/limits.js';
import { EmbeddedProlog } from '../../machine/prolog/embedded.js';
import type { Prolog } from '../../machine/prolog/prolog.js';
import { Sandbox, type Swipl } from '../../machine/prolog/sandbox.js';

/** Starts the SWI-Prolog that the package swipl-wasm holds. */
export async function loadProlog(budget: Budget): Promise<Prolog> {
  const require = createRequire(import.meta.url);
  const binary = await readFile(require.resolve('swipl-wasm/dist/swipl/swipl-web.wasm'));
  const create = require('swipl-wasm/dist/swipl-node.js') as Swipl;
  return new EmbeddedProlog(await Sandbox.start(create, binary, budget), budget);
}
