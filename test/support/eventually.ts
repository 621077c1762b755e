import { setTimeout } from 'node:timers/promises';

/** Tries `attempt` until it no longer throws, and returns its value. Out of patience, throws its last error. */
export async function eventually<T>(attempt: () => T | Promise<T>, patienceMs = 25_000): Promise<T> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
