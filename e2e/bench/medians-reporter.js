import { median, percentile } from './figures.js';

/** Prints the median time of the tests, their fixtures included, and of each step. */
export default class MediansReporter {
  #tests = [];
  #steps = new Map();

  onTestEnd(_test, { duration, steps }) {
    this.#tests.push(duration);
    for (const step of steps)
      this.#steps.set(step.title, [...(this.#steps.get(step.title) ?? []), step.duration]);
  }

  onEnd() {
    console.log(
      `\nMedian ${median(this.#tests)} ms, 95th percentile ${percentile(this.#tests, 0.95)} ms`,
    );
    for (const [title, times] of this.#steps)
      if (times.length > 1) console.log(`${String(median(times)).padStart(7)} ms  ${title}`);
  }
}
