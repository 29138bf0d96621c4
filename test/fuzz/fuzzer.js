// Runs cases on a thread, so that one which hangs or exhausts the memory is reported like any other fault.

import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { caseOf } from './cases.js';

/** A case takes milliseconds, so one that takes this many seconds has hung. CPU time does not depend on the load. */
const PATIENCE = 15;

const cpuSeconds = () => process.cpuUsage().user / 1e6;

/** Tries the seeds from `first` up to `end`, and counts their outcomes. `onFault` gets a seed and what went wrong. */
export async function fuzz(reader, first, end, onFault) {
  const outcomes = {};
  let seed = first;
  const record = ({ outcome, fault }) => {
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    if (fault) onFault(seed, fault);
    seed++;
  };
  while (seed < end) {
    const options = { workerData: { reader, first: seed, end }, resourceLimits: { maxOldGenerationSizeMb: 1024 } };
    const worker = new Worker(new URL(import.meta.url), options);
    let fault = 'the thread ended';
    let heard = cpuSeconds();
    const watchdog = setInterval(() => {
      if (cpuSeconds() - heard < PATIENCE) return;
      fault = 'it hangs';
      worker.terminate();
    }, 500);
    worker.on('message', (message) => {
      heard = cpuSeconds();
      record(message);
    });
    worker.on('error', (error) => (fault = error.stack));
    await new Promise((resolve) => worker.on('exit', resolve));
    clearInterval(watchdog);
    if (seed < end) record({ outcome: 'fault', fault });
  }
  return outcomes;
}

if (!isMainThread) {
  const { tryCase } = await import('./trial.js');
  const { reader, first, end } = workerData;
  for (let seed = first; seed < end; seed++) {
    const result = await tryCase(reader, caseOf(reader, seed)).then(
      (outcome) => ({ outcome }),
      (error) => ({ outcome: 'fault', fault: error.stack }),
    );
    parentPort.postMessage(result);
  }
}
