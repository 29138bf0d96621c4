function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Calls `orphaned` when the process that started the kernel has ended. */
export function watchParent(orphaned: () => void): void {
  const parent = process.ppid;
  // Jupyter names itself, in case a wrapper stands between. On Windows that value is a handle, not a process id.
  const jupyter = process.platform === 'win32' ? 0 : Number(process.env.JPY_PARENT_PID);
  const watched = [parent, jupyter].filter((pid) => Number.isInteger(pid) && pid > 0);
  const timer = setInterval(() => {
    // An orphan gets a new parent, which need not be process 1. On Windows it keeps the dead one's id.
    if (process.ppid === parent && watched.every(isAlive)) return;
    clearInterval(timer);
    orphaned();
  }, 500);
  timer.unref();
}
