// Standard output, which may be slow or closed, and the line of progress on standard error.

const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** Whoever read the output has left, as `head` does. */
export class OutputClosed extends Error {}

export class Terminal {
  readonly #showsProgress = Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";
  #isShowing = false;
  #shownAt = -Infinity;

  constructor() {
    // Each write hears of its own failure.
    process.stdout.on("error", () => {});
  }

  print(text: string): Promise<void> {
    this.clearProgress();
    return new Promise((resolve, reject) => {
      process.stdout.write(text, (error) => {
        if (!error) resolve();
        else reject((error as NodeJS.ErrnoException).code === "EPIPE" ? new OutputClosed() : error);
      });
    });
  }

  progress(text: () => string): void {
    if (!this.#showsProgress || performance.now() - this.#shownAt < PROGRESS_INTERVAL_MS) return;
    this.#shownAt = performance.now();
    this.#isShowing = true;
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + text().slice(0, (process.stderr.columns || Infinity) - 1));
  }

  clearProgress(): void {
    if (this.#isShowing) process.stderr.write(CLEAR_LINE);
    this.#isShowing = false;
  }
}
