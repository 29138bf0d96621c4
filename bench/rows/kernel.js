import { existsSync, readFileSync } from 'node:fs';
import { Client, countQuery, grammar } from '../../test/kernel/protocol/client.js';
import { median } from '../measure.js';
import { seconds } from '../report.js';

const STARTS = 7;
const TICKS_PER_SECOND = 100;

/** The CPU time of all of a running process's threads. Only Linux tells it. */
function cpuOf(pid) {
  const file = `/proc/${pid}/stat`;
  if (!existsSync(file)) return undefined;
  const [user, system] = readFileSync(file, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ')
    .slice(11);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

async function firstAnswer({ name, code, options }) {
  const start = performance.now();
  const client = await Client.start({ ...options, subscribe: false });
  try {
    // Only some kernels greet a subscriber, so the cell does not wait for that.
    client.subscribe().catch(() => {});
    const { status } = await client.request('execute_request', { code, silent: false });
    const times = { clock: (performance.now() - start) / 1000, cpu: cpuOf(client.process.pid) };
    const { answers } = await client.execute(code, { silent: false });
    if (status !== 'ok' || answers[0] !== '1') throw new Error(`${name} answered ${answers[0]}, not 1`);
    return times;
  } finally {
    await client.close();
  }
}

export const kernel = {
  title: `from a kernel's start to its first answer, against ipykernel; both as Jupyter starts them; median of ${STARTS}`,
  async run(setting, report) {
    const kernels = [{ name: 'tfslab', code: `${grammar}\n${countQuery}`, options: {}, runs: [] }];
    const command = setting.find('ipykernel');
    if (command) {
      const options = { command, before: ['-m', 'ipykernel_launcher'], program: '-f' };
      kernels.push({
        name: 'ipykernel',
        code: '2 - 1',
        options: { ...options, env: { IPYTHONDIR: setting.scratch } },
        runs: [],
      });
    }
    for (let round = 0; round < STARTS; round++) for (const each of kernels) each.runs.push(await firstAnswer(each));
    const [ours, theirs] = kernels.map(({ name, runs }) => {
      const [clock, cpu] = ['clock', 'cpu'].map((kind) => median(runs.map((times) => times[kind])));
      report.note(`${name.padEnd(16)}by the clock ${seconds(clock).padEnd(10)}${cpu ? `CPU ${seconds(cpu)}` : ''}`);
      return { clock, cpu };
    });
    if (!theirs) return;
    const targets = { must: 1, aim: 0.5 };
    if (ours.cpu) report.ratio("CPU time, over ipykernel's", ours.cpu / theirs.cpu, targets);
    report.ratio("time by the clock, over ipykernel's", ours.clock / theirs.clock, targets);
  },
};
