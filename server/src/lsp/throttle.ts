/** Acts at once, and then at most once a period; the last request is never dropped. */
export class Throttle {
  private timer?: ReturnType<typeof setTimeout>;
  private isOwed = false;

  constructor(
    private readonly milliseconds: number,
    private readonly act: () => void,
  ) {}

  request(): void {
    this.isOwed = this.timer !== undefined;
    if (this.isOwed) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.isOwed) this.request();
    }, this.milliseconds);
    this.act();
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
