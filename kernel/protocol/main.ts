// The program that Jupyter starts, with the path of a connection file.

import { startKernel } from './start.js';

await startKernel(process.argv[2], new URL('worker.js', import.meta.url));
