import type { Channels } from './channels.js';
import { watchParent } from './parent.js';
import { Supervisor } from './supervisor.js';

/** Runs this process as a kernel whose session is served by the module `program`. */
export async function startKernel(connectionFile: string, program: URL): Promise<void> {
  // The worker takes longest to load, so it starts before anything else is imported.
  const session = new Supervisor(program);
  const [sockets, { Kernel }] = await Promise.all([import('./channels.js'), import('./kernel.js')]);
  let channels: Channels;
  try {
    channels = await sockets.Channels.open(connectionFile);
  } catch (error) {
    console.error(`tfslab: cannot start from the connection file ${connectionFile}: ${(error as Error).message}`);
    process.exitCode = 1;
    return session.end();
  }

  // The process ends by running out of work, which lets ZeroMQ deliver the last replies.
  const exit = (): void => {
    channels.close();
    void session.end();
    // A worker that is blocked in a system call would keep even `process.exit` waiting.
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), 3000).unref();
  };
  const kernel = new Kernel(channels, session, exit);
  process.on('SIGINT', () => kernel.interrupt());
  // The log goes to the parent's pipe, and losing it must not end the session.
  process.stderr.on('error', () => {});
  watchParent(exit);
  await channels.listen((channel, request) => kernel.receive(channel, request));
}
