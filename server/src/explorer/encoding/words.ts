/** A growing list of 32-bit integers. */
export class Words {
  data = new Int32Array(64);
  length = 0;

  push(word: number): void {
    if (this.length === this.data.length) this.reserve(1);
    this.data[this.length++] = word;
  }

  /** Microseconds need two words. */
  pushWide(value: number): void {
    const high = Math.floor(value / HALF);
    this.push(high);
    this.push(value - high * HALF);
  }

  reserve(more: number): void {
    if (this.length + more <= this.data.length) return;
    const larger = new Int32Array(Math.max(this.data.length * 2, this.length + more));
    larger.set(this.data);
    this.data = larger;
  }

  get bytes(): number {
    return this.data.byteLength;
  }
}

const HALF = 2 ** 30;

export function readWide(data: Int32Array, at: number): number {
  return data[at] * HALF + data[at + 1];
}
