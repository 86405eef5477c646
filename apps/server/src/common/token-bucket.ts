/** A rate with room for a burst: a bucket that refills steadily, and can be overdrawn. */
export class TokenBucket {
  readonly #perSecond: number;
  readonly #burst: number;
  #left: number;
  #countedAt = Date.now();

  constructor(perSecond: number, burst: number) {
    this.#perSecond = perSecond;
    this.#burst = this.#left = burst;
  }

  /** Spends one if there is one. A refusal costs nothing, so whoever slows down is served again at once. */
  allows(): boolean {
    if (this.spend(1) === 0) return true;
    this.#left += 1;
    return false;
  }

  /** Spends that much, and says for how many milliseconds it is now overdrawn. */
  spend(amount: number): number {
    const now = Date.now();
    const earned = (Math.max(0, now - this.#countedAt) / 1000) * this.#perSecond;
    this.#left = Math.min(this.#burst, this.#left + earned) - amount;
    this.#countedAt = now;
    return Math.max(0, (-this.#left / this.#perSecond) * 1000);
  }
}
