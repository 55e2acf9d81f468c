// A pool that is shared between servers is one record, shard 0, until it gets busy. A shard then raises its depth, and
// so sends on the servers whose number ends in other bits than its own. No key holds a count of shards.

/** A shard splits above so many writes of new entries a second. One key takes about eight at 250 ms of latency. */
const BUSY_LOAD = 4;
/** Below so many a shard is quiet: it loses depth, and servers look for company nearer to shard 0. */
const QUIET_LOAD = 0.7;
/** How long a write counts toward the load. */
const LOAD_SECONDS = 3;
/** How long a shard must be quiet to lose one level of depth. */
const MERGE_SECONDS = 10;
/** The least time between two splits for lack of room. */
const SPLIT_SECONDS = 2;
const MAX_DEPTH = 20;

/** What a shard's record says of how busy it is. */
export interface Traffic {
	/** How many bits of a server's number choose its shard, as of `depthAt`. */
	readonly depth: number;
	readonly depthAt: number;
	/** Writes of new entries a second, as of `loadAt`. */
	readonly load: number;
	readonly loadAt: number;
	readonly splitAt?: number;
}

/** The traffic of a shard that has no record. */
export const NO_TRAFFIC: Traffic = { depth: 0, depthAt: 0, load: 0, loadAt: 0 };

function loadOf({ load, loadAt }: Traffic, now: number): number {
	return load * math.exp(math.min(loadAt - now, 0) / LOAD_SECONDS);
}

function bitsOf(shard: number): number {
	return 32 - bit32.countlz(shard);
}

/** How many bits of a server's number choose its shard, by this shard's word. */
export function depthOf({ depth, depthAt }: Traffic, shard: number, now: number): number {
	return math.max(depth - math.max(math.floor((now - depthAt) / MERGE_SECONDS), 0), bitsOf(shard));
}

/** Whether a stored number can be a shard's depth. */
export function isDepth(depth: number): boolean {
	return depth % 1 === 0 && depth >= 0 && depth <= MAX_DEPTH;
}

/** Whether too few entries come to a shard for it to be worth having. */
export function isQuiet(traffic: Traffic, now: number): boolean {
	return loadOf(traffic, now) < QUIET_LOAD;
}

/** The shard that this one split from. */
export function parentOf(shard: number): number {
	return shard === 0 ? 0 : shard - 2 ** (bitsOf(shard) - 1);
}

/** Where this shard sends a server's new entries: to itself, or to one that split from it. */
export function shardFor(traffic: Traffic, shard: number, serverNumber: number, now: number): number {
	return serverNumber % 2 ** depthOf(traffic, shard, now);
}

/** A server's number, from its JobId. */
export function numberOf(jobId: string): number {
	let hash = 0;
	for (const index of $range(1, jobId.size())) hash = (hash * 65_599 + jobId.byte(index)[0]) % 2_147_483_647;
	return hash;
}

/** Whether a shard that has no room may split now. */
export function maySplit({ splitAt = 0 }: Traffic, now: number): boolean {
	return now >= splitAt + SPLIT_SECONDS;
}

/** The traffic after a write that has added new entries, or has found no room for them. `leastDepth` led the writer here. */
export function countWrite(traffic: Traffic, shard: number, leastDepth: number, isFull: boolean, now: number): Traffic {
	const depth = math.max(depthOf(traffic, shard, now), leastDepth);
	const load = loadOf(traffic, now) + 1 / LOAD_SECONDS;
	const round = (value: number): number => math.round(value * 100) / 100;
	const time = round(now);
	if (load > BUSY_LOAD || (isFull && maySplit(traffic, now))) {
		return {
			...traffic,
			depth: math.min(depth + 1, MAX_DEPTH),
			depthAt: time,
			load: round(load / 2),
			loadAt: time,
			splitAt: time,
		};
	}
	const depthAt = load >= QUIET_LOAD || depth !== traffic.depth ? time : traffic.depthAt;
	return { ...traffic, depth, depthAt, load: round(load), loadAt: time };
}
