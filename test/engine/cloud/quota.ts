import type { Clock } from "../core/clock";

/** A limit per minute, over a sliding window. */
export class Quota {
	/** Units spent since the world began. */
	public total = 0;
	/** The highest share of the limit that any one minute used, where 1 is all of it. */
	public peakShare = 0;
	/** How many spends were refused. */
	public refused = 0;
	private readonly spends = new Map<number, [time: number, units: number]>();
	private oldest = 0;
	private newest = -1;
	private inWindow = 0;

	public constructor(
		private readonly clock: Clock,
		private readonly limit: () => number,
	) {}

	/** Spends units, unless that would pass the limit. */
	public spend(units = 1): boolean {
		const now = this.clock.now();
		while (this.oldest <= this.newest && this.spends.get(this.oldest)![0] <= now - 60) {
			this.inWindow -= this.spends.get(this.oldest)![1];
			this.spends.delete(this.oldest++);
		}
		const share = (this.inWindow + units) / this.limit();
		if (share > 1) {
			this.refused += 1;
			return false;
		}
		this.spends.set(++this.newest, [now, units]);
		this.inWindow += units;
		this.total += units;
		this.peakShare = math.max(this.peakShare, share);
		return true;
	}
}
