import { Words } from './words';

/** Numbers lists of words in order of arrival. It keeps every list whole, so two different ones never share a number. */
export class InternTable {
  private readonly words = new Words();
  /** Where each list begins, and then where the last one ends. */
  private readonly starts = new Words();
  private readonly hashes = new Words();
  /** Open addressing; holds a list's number plus one. */
  private buckets = new Int32Array(64);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.hashes.length;
  }

  get bytes(): number {
    return this.words.bytes + this.starts.bytes + this.hashes.bytes + this.buckets.byteLength;
  }

  /** Valid until the next `intern`. */
  get data(): Int32Array {
    return this.words.data;
  }

  startOf(id: number): number {
    return this.starts.data[id];
  }

  intern({ data, length }: Words): number {
    let hash = length;
    for (let index = 0; index < length; index++) {
      hash = Math.imul(hash ^ data[index], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { buckets } = this;
    const mask = buckets.length - 1;
    let bucket = hash & mask;
    for (; buckets[bucket] !== 0; bucket = (bucket + 1) & mask) {
      const id = buckets[bucket] - 1;
      if (this.hashes.data[id] === hash && this.equals(id, data, length)) return id;
    }
    const { words } = this;
    words.reserve(length);
    for (let index = 0; index < length; index++) words.data[words.length++] = data[index];
    this.starts.push(words.length);
    this.hashes.push(hash);
    buckets[bucket] = this.size;
    if (this.size * 2 > mask) this.grow();
    return this.size - 1;
  }

  private equals(id: number, data: Int32Array, length: number): boolean {
    const start = this.starts.data[id];
    if (this.starts.data[id + 1] - start !== length) return false;
    const stored = this.words.data;
    for (let index = 0; index < length; index++) if (stored[start + index] !== data[index]) return false;
    return true;
  }

  private grow(): void {
    const buckets = new Int32Array(this.buckets.length * 2);
    const mask = buckets.length - 1;
    for (let id = 0; id < this.size; id++) {
      let bucket = this.hashes.data[id] & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = id + 1;
    }
    this.buckets = buckets;
  }
}
