import { decodeMatch, decodePool } from "../../../src/match/server/format";
import type { MatchRecord } from "../../../src/match/rules/match-record";
import type { PoolRecord } from "../../../src/match/rules/pool-record";
import type { World } from "../../engine";

/** The store's key of one shard of a queue's default pool. `kind` is the place and the teams, such as "300:2x4". */
export function poolKey(shard: number, kind: string, queue: string) {
	return `q:${shard}:${kind}::${queue.size()}:${queue}:`;
}

/** Makes a shard send servers on as if it had split `depth` times, and stayed busy for so many seconds from now. */
export function split(world: World, key: string, depth: number, seconds: number) {
	const traffic = { d: depth, D: world.clock.unixTime() + seconds, l: 0, a: 0 };
	world.memoryStore.write("Muster", key, { f: 1, E: [], H: [], L: traffic }, seconds + 60);
}

/** Hears each record of a pool or a match as its write lands. */
export function watchRecords(
	{ memoryStore }: World,
	hear: { onPool?: (key: string, pool: PoolRecord) => void; onMatch?: (id: string, match: MatchRecord) => void },
) {
	const store = memoryStore as unknown as { write: (...args: Array<unknown>) => void };
	const { write } = store;
	store.write = (_, map, key, value, seconds) => {
		write(memoryStore, map, key, value, seconds);
		const [prefix, id] = [(key as string).sub(1, 2), (key as string).sub(3)];
		if (prefix === "q:") hear.onPool?.(key as string, decodePool(value)!);
		else if (prefix === "m:") hear.onMatch?.(id, decodeMatch(value)!);
	};
}
