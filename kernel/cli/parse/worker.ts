// One thread of `tfslab parse --jobs`. It answers first with its load, and then each batch in turn.

import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { Filter, type Job, type Line } from './filter.js';

const port = parentPort!;
const filter = new Filter(workerData as Job);
port.postMessage(await filter.load());
for await (const [lines] of on(port, 'message')) port.postMessage(await filter.parse(lines as Line[]));
