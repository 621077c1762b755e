import { foldCase } from './names';

/** Any shorter name is one letter away from too many others: `D4` is no misspelling of `D0`. */
const SHORTEST_NAME = 3;
/** These two keep the cost of a suggestion small, however large the file. */
const LONGEST_NAME = 64;
const MOST_CANDIDATES = 2_000;

/** The candidate that `written` most likely misspells, if any is close. */
export function closestName(written: string, candidates: Iterable<string>): string | undefined {
  if (written.length < SHORTEST_NAME || written.length > LONGEST_NAME) return undefined;
  const key = foldCase(written);
  const letters = lettersOf(key);
  let best: string | undefined;
  let allowed = Math.min(3, Math.floor(key.length / 3));
  let tried = 0;
  for (const candidate of candidates) {
    if (allowed < 1 || ++tried > MOST_CANDIDATES) break;
    if (Math.abs(candidate.length - key.length) > allowed) continue;
    const other = foldCase(candidate);
    const others = lettersOf(other);
    if (countBits(letters & ~others) > allowed || countBits(others & ~letters) > allowed) continue;
    const distance = editDistance(key, other, allowed);
    if (distance === 0 || distance > allowed) continue;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** A bit for each character, shared by some. Each that only one of two names has takes an edit, which rules out most. */
function lettersOf(name: string): number {
  let bits = 0;
  for (let index = 0; index < name.length; index++) bits |= 1 << (name.charCodeAt(index) % 32);
  return bits;
}

function countBits(bits: number): number {
  return bits === 0 ? 0 : 1 + countBits(bits & (bits - 1));
}

/** Three rows of the table of distances, made once: a file of many mistakes asks for very many tables. */
const ROWS = [0, 1, 2].map(() => new Uint8Array(2 * LONGEST_NAME));

/** Insertions, deletions, replacements and swaps of neighbours; any figure above `most` once it is past that. */
function editDistance(first: string, second: string, most: number): number {
  let shared = 0;
  while (shared < first.length && first[shared] === second[shared]) shared++;
  const [a, b] = [first.slice(shared), second.slice(shared)];
  let [older, previous, row] = ROWS;
  for (let j = 0; j <= b.length; j++) previous[j] = j;
  for (let i = 1; i <= a.length; i++) {
    let least = (row[0] = i);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
      least = Math.min(least, row[j]);
    }
    if (least > most) return most + 1;
    [older, previous, row] = [previous, row, older];
  }
  return previous[b.length];
}
