import { mkdir, rm, stat, utimes } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 250;
const HEARTBEAT_MS = 2_000;
// A lock that nobody has refreshed for this long belonged to a window that has gone.
const STALE_MS = 30_000;

/** Runs `work` while no other window holds the lock at `path`. */
export async function withLock<T>(
  path: string,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  while (!(await take(path))) {
    await sleep(POLL_MS, undefined, { signal });
  }
  const heartbeat = setInterval(() => {
    utimes(path, new Date(), new Date()).catch(() => clearInterval(heartbeat));
  }, HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await rm(path, { recursive: true, force: true });
  }
}

async function take(path: string): Promise<boolean> {
  try {
    await mkdir(path);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") {
      throw error;
    }
  }
  const held = await stat(path).catch(() => undefined);
  if (held && Date.now() - held.mtimeMs > STALE_MS) {
    await rm(path, { recursive: true, force: true });
  }
  return false;
}
