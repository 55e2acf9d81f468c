import type { Clock } from "../core/clock";

/** Roblox's estimates for one key of a hash map, in units a minute. */
const MAX_READ_UNITS = 15_000;
const MAX_WRITE_UNITS = 5_000;

/** Units, by the limit of a key that they count against. */
export interface KeyUnits {
	readonly reads: number;
	readonly writes: number;
}

interface Spend {
	readonly time: number;
	readonly key: string;
	readonly units: KeyUnits;
}

/** What each key has used in the last minute. All keys share one window, so an idle key takes no room. */
export class KeyLimits {
	/** The highest share of either limit that any key was asked for. It is over 1 once a call has been refused. */
	public peakShare = 0;
	private readonly used = new Map<string, { reads: number; writes: number }>();
	private readonly spends = new Map<number, Spend>();
	private oldest = 0;
	private newest = -1;

	public constructor(private readonly clock: Clock) {}

	/** Spends a key's units, unless that would pass one of its limits. */
	public spend(key: string, units: KeyUnits): boolean {
		const time = this.clock.now();
		this.forgetUpTo(time - 60);
		const used = this.used.get(key) ?? { reads: 0, writes: 0 };
		const share = math.max(
			(used.reads + units.reads) / MAX_READ_UNITS,
			(used.writes + units.writes) / MAX_WRITE_UNITS,
		);
		this.peakShare = math.max(this.peakShare, share);
		if (share > 1) return false;
		used.reads += units.reads;
		used.writes += units.writes;
		this.used.set(key, used);
		this.spends.set(++this.newest, { time, key, units });
		return true;
	}

	private forgetUpTo(time: number): void {
		while (this.oldest <= this.newest) {
			const spend = this.spends.get(this.oldest)!;
			if (spend.time > time) return;
			const used = this.used.get(spend.key)!;
			used.reads -= spend.units.reads;
			used.writes -= spend.units.writes;
			if (used.reads + used.writes === 0) this.used.delete(spend.key);
			this.spends.delete(this.oldest++);
		}
	}
}
