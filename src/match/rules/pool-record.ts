import { recordMatch, type Applicant, type MatchRecord, type Origin } from "./match-record";
import { makeMatches } from "./matching";
import type { Shape } from "./shape";
import { countWrite, maySplit, NO_TRAFFIC, shardFor, type Traffic } from "./shards";

/** A server renews its entries once they are this old. Polls are four seconds apart, so that is about every twelve. */
const RENEW_SECONDS = 10;
/** An entry that has not been renewed for so long is passed over, and then removed: its server may be dead. */
const SKIP_SECONDS = 18;
const PRUNE_SECONDS = 40;
/** How long a match waits in the record for its servers to see it. */
const MATCH_SECONDS = 45;
/** Well under Roblox's 32 KB, as sizes are estimated. */
const MAX_BYTES = 24_000;
/** Past this size, a server writes just to say that it has seen a match. */
const CROWDED_BYTES = 12_000;
/** The renewals of more servers than this would use up the key's writes. A match with more seats raises it. */
const MAX_SERVERS = 60;

/** A waiting party in a shared pool. */
export interface PoolEntry extends Applicant {
	readonly id: number;
	/** Its server's number. */
	readonly server: number;
	readonly renewedAt: number;
}

/** A match that not all of its servers have seen yet. */
export interface PoolMatch {
	readonly reservedServerId: string;
	readonly match: MatchRecord;
	/** The ids of the entries whose servers have yet to say so. */
	readonly unseen: ReadonlyArray<number>;
	readonly expiresAt: number;
}

/** One shard of a shared pool. */
export interface PoolRecord {
	readonly entries: ReadonlyArray<PoolEntry>;
	readonly matches: ReadonlyArray<PoolMatch>;
	readonly traffic: Traffic;
}

/** A shard that has no record. */
export const EMPTY_POOL: PoolRecord = { entries: [], matches: [], traffic: NO_TRAFFIC };

/** All that one server has to say to a shard. */
export interface PoolOrder {
	readonly shard: number;
	readonly server: number;
	/** The depth by which another shard has just sent the server here, or 0. */
	readonly leastDepth: number;
	/** The server's entries. A straggler has found no match in a deeper shard, and is not sent back there. */
	readonly waiting: ReadonlyArray<{ readonly entry: PoolEntry; readonly isStraggler: boolean }>;
	/** The ids of entries to take out, and of those that the server has seen in a match. */
	readonly exits: ReadonlyArray<number>;
	readonly seen: ReadonlyArray<number>;
	/** Whether to write even if there is no news, so that an earlier write that is still on its way loses. */
	readonly isForced: boolean;
}

/** What a pool makes, and the means to measure and name it. */
export interface PoolRules {
	readonly shape: Shape;
	readonly origin: Origin;
	readonly newId: () => string;
	/** The size of a game's data, in bytes of JSON. */
	readonly sizeOf: (data: object) => number;
}

function bytesOf(
	{ members, vipServerId, data }: Pick<Applicant, "members" | "vipServerId" | "data">,
	rules: PoolRules,
): number {
	return 110 + 14 * members.size() + (vipServerId?.size() ?? 0) + (data === undefined ? 0 : rules.sizeOf(data));
}

function measure(entries: ReadonlyArray<PoolEntry>, matches: ReadonlyArray<PoolMatch>, rules: PoolRules): number {
	let bytes = entries.reduce((sum, entry) => sum + bytesOf(entry, rules), 0);
	for (const { match } of matches) {
		bytes += 150 + bytesOf({ members: [], data: match.data }, rules);
		// An entry's times and server are not kept in a match.
		for (const party of match.parties) bytes += bytesOf(party, rules) - 55;
	}
	return bytes;
}

function dropSeen(matches: ReadonlyArray<PoolMatch>, seen: ReadonlyArray<number>, now: number): Array<PoolMatch> {
	return matches.mapFiltered((match) => {
		const unseen = match.unseen.filter((id) => !seen.includes(id));
		return unseen.isEmpty() || now >= match.expiresAt ? undefined : { ...match, unseen };
	});
}

/** The match that holds an entry, if one does. */
export function findMatch({ matches }: PoolRecord, id: number): PoolMatch | undefined {
	return matches.find(({ unseen }) => unseen.includes(id));
}

/**
 * A shard after a server's write, or undefined if there is no need for one. Whoever writes also makes the matches, in
 * the same step, so each entry is matched once.
 */
export function applyOrder(
	record: PoolRecord,
	order: PoolOrder,
	rules: PoolRules,
	now: number,
): PoolRecord | undefined {
	const { shape } = rules;
	const matches = dropSeen(record.matches, order.seen, now);
	let entries = record.entries.filter(
		({ id, renewedAt }) => !order.exits.includes(id) && now < renewedAt + PRUNE_SECONDS,
	);
	let bytes = measure(entries, matches, rules);
	let hasNews = order.isForced || record.entries.some(({ id }) => order.exits.includes(id));
	hasNews ||=
		order.seen.some((id) => findMatch(record, id) !== undefined) &&
		measure(record.entries, record.matches, rules) > CROWDED_BYTES;

	const servers = new Set(entries.map(({ server }) => server));
	const takesServer =
		servers.has(order.server) || servers.size() < math.max(MAX_SERVERS, shape.teams * shape.teamSize);
	const isRightShard = shardFor(record.traffic, order.shard, order.server, now) === order.shard;
	let [hasAdded, isFull] = [false, false];
	for (const { entry, isStraggler } of order.waiting) {
		const index = entries.findIndex(({ id }) => id === entry.id);
		if (index !== -1) {
			hasNews ||= now >= entries[index].renewedAt + RENEW_SECONDS;
			entries[index] = { ...entries[index], renewedAt: math.floor(now) };
			continue;
		}
		if (findMatch(record, entry.id) !== undefined || !(isRightShard || isStraggler)) continue;
		// A player waits on one server only, so of two entries that share one, the older is a dead server's.
		const sharesPlayer = ({ members }: PoolEntry): boolean =>
			members.some((userId) => entry.members.includes(userId));
		if (entries.some((other) => other.since > entry.since && sharesPlayer(other))) continue;
		if (!takesServer || bytes + bytesOf(entry, rules) > MAX_BYTES) {
			isFull ||= !isStraggler;
			continue;
		}
		entries = [...entries.filter((other) => !sharesPlayer(other)), { ...entry, renewedAt: math.floor(now) }];
		bytes += bytesOf(entry, rules);
		hasNews = true;
		hasAdded ||= !isStraggler;
	}

	const matched = new Set<PoolEntry>();
	for (const teams of makeMatches(
		entries.filter(({ renewedAt }) => now < renewedAt + SKIP_SECONDS),
		shape,
		now,
	)) {
		const unseen = new Array<number>();
		for (const team of teams) {
			for (const entry of team) {
				matched.add(entry);
				unseen.push(entry.id);
			}
		}
		const match = recordMatch(rules.newId(), rules.origin, teams);
		matches.push({ reservedServerId: rules.newId(), match, unseen, expiresAt: math.ceil(now + MATCH_SECONDS) });
	}
	if (!hasNews && matched.isEmpty() && !(isFull && maySplit(record.traffic, now))) return undefined;
	const traffic =
		hasAdded || isFull ? countWrite(record.traffic, order.shard, order.leastDepth, isFull, now) : record.traffic;
	return { ...record, entries: entries.filter((entry) => !matched.has(entry)), matches, traffic };
}
