import { HttpService } from "@rbxts/services";
import { applyOrder, EMPTY_POOL, findMatch } from "../../../src/match/rules/pool-record";
import type { PoolEntry, PoolOrder, PoolRecord, PoolRules } from "../../../src/match/rules/pool-record";
import { CODEC } from "../../../src/match/server/format";
import { expectEqual } from "../../support/equal";

const START = 1_800_000_000;

function rulesOf(teams: number, teamSize: number): PoolRules {
	return {
		shape: { teams, teamSize, minPlayers: teams * teamSize, waitSeconds: 20, fill: true },
		origin: { queue: "q".rep(32), pool: "p".rep(48), placeId: 123_456_789_012_345, matchmaking: "PlayStationOnly" },
		newId: () => HttpService.GenerateGUID(false),
		sizeOf: (data) => HttpService.JSONEncode(data).size(),
	};
}

function entryOf(id: number, size = 1, server = 0): PoolEntry {
	const members = table.create(size, 0).map((_, index) => 10_000_000_000 + id * 10 + index);
	return { id: 1e12 + id, server, members, since: START + id / 100, renewedAt: 0, placeId: 123_456_789_012_345 };
}

/** The record after an order, so many seconds from the start. */
function apply(
	record: PoolRecord,
	seconds: number,
	entries: Array<PoolEntry>,
	rest: Partial<PoolOrder> = {},
	rules = rulesOf(2, 4),
) {
	const waiting = entries.map((entry) => ({ entry, isStraggler: false }));
	const order = {
		shard: 0,
		server: entries[0]?.server ?? 0,
		leastDepth: 0,
		waiting,
		exits: [],
		seen: [],
		isForced: false,
	};
	return applyOrder(record, { ...order, ...rest }, rules, START + seconds);
}

const idsIn = ({ entries }: PoolRecord) => entries.map(({ id }) => id);
const many = (count: number, size: number) => table.create(count, 0).map((_, id) => entryOf(id, size));

export = () => {
	const [first, second] = [entryOf(1, 4), entryOf(2, 4, 2)];
	const waiting = apply(EMPTY_POOL, 0, [first])!;

	it("writes only for news, a renewal that is due, or when forced", () => {
		expectEqual([apply(waiting, 9, [first]), apply(waiting, 9, [], { exits: [5], seen: [6] })], []);
		expect(apply(waiting, 10, [first])!.entries[0].renewedAt).to.equal(START + 10);
		expectEqual(apply(waiting, 1, [], { isForced: true }), waiting);
		expectEqual(idsIn(apply(waiting, 1, [], { exits: [first.id] })!), []);
	});

	it("matches an entry once, however often its order is repeated, and keeps the match until all have seen it", () => {
		const matched = apply(waiting, 1, [second])!;
		expectEqual([idsIn(matched), matched.matches[0].unseen], [[], [first.id, second.id]]);
		expectEqual([apply(matched, 2, [first]), apply(matched, 2, [second])], []);
		const half = apply(matched, 3, [], { seen: [first.id], isForced: true })!;
		expectEqual([findMatch(half, first.id), findMatch(half, second.id)?.unseen], [undefined, [second.id]]);
		expectEqual(apply(half, 4, [], { seen: [second.id], isForced: true })!.matches, []);
		expectEqual(apply(half, 46, [], { isForced: true })!.matches, []);
	});

	it("passes over an entry that is not renewed, and later removes it", () => {
		expectEqual(idsIn(apply(waiting, 18, [second])!), [first.id, second.id]);
		expectEqual(idsIn(apply(waiting, 40, [second])!), [second.id]);
	});

	it("keeps only the newer of two entries that share a player", () => {
		const again = { ...second, members: [first.members[3]] };
		const replaced = apply(waiting, 1, [again])!;
		expectEqual([idsIn(replaced), apply(replaced, 2, [first])], [[again.id]]);
	});

	it("takes only stragglers from a server that belongs in another shard", () => {
		const deep = { ...EMPTY_POOL, traffic: { depth: 2, depthAt: START, load: 0, loadAt: 0 } };
		expect(apply(deep, 0, [second])).to.equal(undefined);
		expectEqual(idsIn(apply(deep, 0, [second], { waiting: [{ entry: second, isStraggler: true }] })!), [second.id]);
	});

	it("splits when it is full, and still takes entries that complete a match", () => {
		const full = apply(EMPTY_POOL, 0, many(400, 3))!;
		expectEqual([full.entries.size() < 400, full.traffic.depth], [true, 1]);
		const [lone, other] = [501, 502].map((id) => ({ ...entryOf(id), data: { pad: "x".rep(500) } }));
		expect(apply(full, 1, [lone])).to.equal(undefined);
		const after = apply(full, 1, [lone, other])!;
		expectEqual([after.matches.size(), after.entries.size()], [1, full.entries.size() - 2]);
	});

	it("holds the largest match's players, each from a server of their own", () => {
		const entries = many(200, 1).map((entry, server) => ({ ...entry, server: server * 2, renewedAt: START }));
		const [last, beforeLast] = [entries.pop()!, entries.pop()!];
		const nearly = apply({ ...EMPTY_POOL, entries }, 1, [beforeLast], {}, rulesOf(4, 50))!;
		expect(apply(nearly, 2, [last], {}, rulesOf(4, 50))!.matches[0].unseen.size()).to.equal(200);
	});

	it("renews less often when a large match has brought many servers into one record", () => {
		const entries = many(90, 1).map((entry, server) => ({ ...entry, server, renewedAt: START }));
		const renews = (seconds: number, rules: PoolRules) =>
			apply({ ...EMPTY_POOL, entries }, seconds, [entries[0]], {}, rules) !== undefined;
		expectEqual([renews(29, rulesOf(2, 50)), renews(30, rulesOf(2, 50))], [false, true]);
	});

	it("never passes 32 KB, whatever the size of its matches", () => {
		for (const [teams, teamSize, size] of [
			[1, 1, 1],
			[2, 1, 1],
			[2, 4, 1],
			[2, 4, 3],
			[2, 4, 4],
		]) {
			const [rules, entries] = [rulesOf(teams, teamSize), many(400, size)];
			let record = EMPTY_POOL;
			for (const seconds of $range(0, 2)) record = apply(record, seconds, entries, {}, rules) ?? record;
			expect(HttpService.JSONEncode(CODEC.encode(record)).size() < 32_000).to.equal(true);
		}
	});
};
