// The real kernel, with a session that misbehaves on request.

import { startKernel } from '../../../../dist/kernel/protocol/start.js';

await startKernel(process.argv[2], new URL('worker.js', import.meta.url));
