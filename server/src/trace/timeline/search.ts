/** The first index below `length` that passes a test which, once true, stays true; `length` if none does. */
export function firstIndex(length: number, passes: (index: number) => boolean, from = 0): number {
  let low = from;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
