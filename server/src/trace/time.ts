/** Simulated time, in the largest unit that it fills: `250 µs`, `33 ms`, `5.003 s`. */
export function formatTime(microseconds: number): string {
  if (microseconds >= 1e6) return `${microseconds / 1e6} s`;
  return microseconds > 0 && microseconds < 1e3 ? `${microseconds} µs` : `${microseconds / 1e3} ms`;
}
