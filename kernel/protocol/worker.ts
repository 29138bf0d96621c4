// The program of the thread that holds the session.

import { Session } from '../session/session.js';
import { serve, stopped } from './serve.js';

serve(new Session({ stopped, directory: process.cwd() }));
