/** Allows at most `count` uses in any span of `seconds`, in constant time. */
export class RateLimit {
	/** A ring of the latest uses, in which `oldest` is overwritten next. */
	private readonly uses = new Array<number>();
	private oldest = 0;

	public constructor(
		private readonly count: number,
		private readonly seconds: number,
	) {}

	/** The earliest time at which another use is allowed. */
	public freeAt(): number {
		return (this.uses[this.oldest] ?? -math.huge) + this.seconds;
	}

	/** Counts a use if it is allowed, and says whether it was. */
	public take(now: number): boolean {
		if (now < this.freeAt()) return false;
		this.uses[this.oldest] = now;
		this.oldest = (this.oldest + 1) % this.count;
		return true;
	}
}
