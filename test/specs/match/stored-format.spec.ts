import { HttpService } from "@rbxts/services";
import { CODEC, decodeMatch, decodePool } from "../../../src/match/server/format";
import { expectEqual } from "../../support/equal";
import { ENDED_JSON, MATCH_JSON, POOL_JSON } from "./stored-format-1";

const parse = (json: string) => HttpService.JSONDecode(json) as Record<string, unknown>;

export = () => {
	it("opens a match of format 1 whole", () => {
		expectEqual(decodeMatch(parse(MATCH_JSON)), {
			...{ id: "match-1", queue: "arena", pool: "Hard", placeId: 300, matchmaking: "XboxOnly", teams: 2 },
			parties: [
				{ team: 0, members: [2001, 2002], placeId: 100, vipServerId: "vip-1" },
				{ team: 1, members: [], placeId: 100 },
			],
			...{ data: { floor: 3, queue: { id: 1, q: true } }, server: "job-1", expiresAt: 1800000070 },
		});
		expect(decodeMatch(parse(ENDED_JSON))!.isOver).to.equal(true);
	});

	it("opens a pool of format 1 whole", () => {
		const entry = { id: 71, server: 12345, members: [2003], since: 1800000001.25, renewedAt: 1800000012 };
		const parties = [{ team: 0, members: [2004], placeId: 100 }];
		const match = { id: "match-2", queue: "arena", pool: "", placeId: 300, teams: 1, parties };
		expectEqual(decodePool(parse(POOL_JSON)), {
			entries: [{ ...entry, placeId: 100, vipServerId: "vip-1", data: { since: 1 } }],
			matches: [{ reservedServerId: "reserved-1", unseen: [69], expiresAt: 1800000050, match }],
			traffic: { depth: 2, depthAt: 1800000010.5, load: 1.25, loadAt: 1800000011, splitAt: 1800000009 },
		});
	});

	it("writes back exactly what it read, unknown fields included", () => {
		const future = { Z: { I: 1 }, teams: "not ours", "?": 1 };
		for (const json of [MATCH_JSON, ENDED_JSON]) {
			const stored = { ...parse(json), ...future };
			expectEqual(CODEC.encode(decodeMatch(stored)!), stored);
		}
		const pool = parse(POOL_JSON);
		const stored = { ...pool, ...future, E: (pool.E as Array<object>).map((entry) => ({ ...entry, ...future })) };
		expectEqual(CODEC.encode(decodePool(stored)!), stored);
	});

	it("opens nothing that is too new or unsound", () => {
		const party = { t: 0, m: [1], p: 100 };
		const matchFlaws = [
			{ f: 2 },
			{ T: 1 },
			{ T: 2.5 },
			{ T: 1e9 },
			{ P: [] },
			{ P: [{ ...party, t: -1 }] },
			{ I: 7 },
		];
		for (const flaw of matchFlaws) expect(decodeMatch({ ...parse(MATCH_JSON), ...flaw })).to.equal(undefined);
		const traffic = parse(POOL_JSON).L as object;
		const depths = [1.5, 5000].map((d) => ({ L: { ...traffic, d } }));
		for (const flaw of [{ f: 2 }, { E: [{ I: 1 }] }, { H: [{}] }, { L: 1 }, ...depths])
			expect(decodePool({ ...parse(POOL_JSON), ...flaw })).to.equal(undefined);
		for (const junk of [7, "text", {}, [1]]) expectEqual([decodeMatch(junk), decodePool(junk)], []);
	});
};
