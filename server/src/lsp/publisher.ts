/** News from the search is gathered for this long, so that a file of many scenarios is not sent once for each. */
const GATHERING_MILLISECONDS = 25;

/** Decides when the editor hears of changed problems and verdicts. */
export class Publisher {
  private readonly changed = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly publish: (uris: string[]) => void) {}

  now(uris: string[]): void {
    const all = [...new Set([...uris, ...this.changed])];
    this.dispose();
    this.publish(all);
  }

  soon(uris: string[]): void {
    for (const uri of uris) this.changed.add(uri);
    this.timer ??= setTimeout(() => this.now([]), GATHERING_MILLISECONDS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.changed.clear();
  }
}
