// A case is some files, the one to load, and the one that was made or damaged. Odd seeds mutate; even ones generate.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as generators from './generation.js';
import { mutate } from './mutation.js';
import { Random } from './random.js';

function textsIn(name) {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(
    files.map((file) => [file.replaceAll(path.sep, '/'), readFileSync(path.join(folder, file), 'utf8')]),
  );
}

const TEXTS = {
  ...textsIn('seeds'),
  ...textsIn('../formats/grammars/owls'),
  'gold.csv': 'Birds;\nreadings;sentence\n1;owls hoot\n;\n0;"well; ""owls""\nhoots"\n',
  'plain.txt': '%%suite\n# birds\nowls hoot\n*owls hoots\n',
};
const CONFIGURATION = 'ace/config.tdl';

/** For each reader: the files to damage, and what to load for each, if not itself. */
const READERS = {
  ale: { files: ['ale.pl', 'theory.pl'] },
  signature: { files: ['signature'], main: 'theory.pl' },
  tdl: { files: ['top.tdl', 'types.tdl', 'types.tdl', 'rules.tdl', 'lexicon.tdl', 'irregs.tab'], main: CONFIGURATION },
  configuration: { files: [CONFIGURATION] },
  repp: { files: ['tokens.rpp'], main: CONFIGURATION },
  nltk: { files: ['nltk.fcfg'] },
  suite: { files: ['gold.tsv', 'gold.csv', 'plain.txt'] },
};
export const readers = Object.keys(READERS);

/** Seed 0 gives the files undamaged. */
export function caseOf(reader, seed) {
  const { files, main } = READERS[reader];
  const random = new Random(seed);
  const generated = seed % 2 === 0;
  const file = generated ? files[0] : random.pick(files);
  let text = TEXTS[file];
  if (seed > 0) text = generated ? generators[reader](random) : mutate(text, random);
  const alone = generated && seed > 0 && reader === 'signature';
  return { texts: { ...TEXTS, [file]: text }, file, main: alone ? file : (main ?? file) };
}
