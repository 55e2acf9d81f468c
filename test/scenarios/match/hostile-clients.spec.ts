import type { QueueOptions } from "@rbxts/muster";
import { expectEqual, show } from "../../support/equal";
import { settings } from "../../support/settings";
import { JUNK } from "../party/junk";
import { record, type Actor } from "../party/rig";
import { DUNGEON, LOBBY, Lobby, placesOf } from "./lobby";

/** What one server can spend on one shard of a shared pool, and one player on all the rest, in units a minute. */
const POOL_CEILING = 45;
const PLAYER_CEILING = 75;

const SHARED: QueueOptions = { placeId: DUNGEON, teams: 2, teamSize: 2, crossServer: true };

const remoteOf = ({ machine }: Actor) => machine.find<RemoteEvent>("ReplicatedStorage.MusterMatch");

/** Acts on every frame for two minutes, and fails if that raises the server's cost past the ceiling. */
function expectCeiling(lobby: Lobby, hostile: Actor, label: string, ceiling: number, act: (count: number) => void) {
	const { world } = lobby;
	const { server } = hostile.machine;
	const spentIn = (pass: () => void) => {
		const before = world.memoryStore.unitsByServer.get(server)!;
		pass();
		return world.memoryStore.unitsByServer.get(server)! - before;
	};
	const atRest = spentIn(() => world.advance(120));
	const spent = spentIn(() => {
		for (const count of $range(1, 1200)) {
			act(count);
			world.advance(0.1);
		}
	});
	const extra = (spent - atRest) / 2;
	if (settings.long) print(`hostile, ${label}: ${extra} units a minute`);
	if (!(extra > 0 && extra <= ceiling)) error(`${extra} units a minute; the ceiling is ${ceiling}`);
	expect(hostile.machine.server).to.equal(server);
}

export = () => {
	it("drops junk without a change, an error or a reply, and tells the game", () => {
		const lobby = new Lobby({ arena: SHARED });
		const a = lobby.join("A");
		const rejected = record(lobby.parties.RequestRejected, (_, reason) => reason);
		const replies = new Array<string>();
		lobby.world.onRemote = ({ direction, args }) => direction === "toClient" && replies.push(show(args));
		const queues = [undefined, 1, 0 / 0, ["arena"], a.machine.localPlayer] as Array<unknown>;
		const junk = [
			...JUNK,
			{ action: "EndMatch" },
			...[0, 1, 2, 3, 4].map((at) => ({ action: "EnterQueue", queue: queues[at] })),
		];
		for (const message of junk) lobby.act(a, () => remoteOf(a).FireServer(message));
		expectEqual([rejected, replies, lobby.world.output.lines], [junk.map(() => "Malformed"), [], []]);
	});

	it("refuses names that are no queue's, and does not echo them", () => {
		const lobby = new Lobby({ arena: SHARED });
		const a = lobby.join("A");
		lobby.world.onRemote = ({ direction, args }) => assert(direction === "toServer" || show(args).size() < 200);
		const names = ["", "Arena", "__index", "\xff", "x".rep(100_000)];
		for (const name of names) lobby.act(a, () => lobby.screenOf(a).EnterQueue(name));
		expectEqual(
			lobby.takeRefusals(a),
			names.map(() => "EnterQueue UnknownQueue"),
		);
	});

	it("takes no pool, data, player or server from a client", () => {
		const lobby = new Lobby({ duel: { teamSize: 2 }, dungeon: { placeId: DUNGEON, teamSize: 1 } });
		const [a, b] = lobby.party("A", "B");
		const c = lobby.join("C");
		lobby.enter(c, "dungeon");
		const { match, server } = lobby.nextMatch();
		const forged = {
			pool: "Hard",
			data: { gold: 9 },
			userId: a.id,
			matchId: match.id,
			reservedServerId: server.address.privateServerId,
		};
		for (const action of ["EnterQueue", "RejoinMatch", "LeaveQueue"])
			lobby.act(b, () => remoteOf(b).FireServer({ ...forged, action, queue: "duel" }));
		expectEqual(lobby.takeRefusals(b), ["EnterQueue NotLeader", "RejoinMatch NoMatch", "LeaveQueue NotQueued"]);
		remoteOf(a).FireServer({ ...forged, action: "EnterQueue", queue: "duel" });
		const { pool, data } = lobby.nextMatch().match;
		expectEqual([pool, data, placesOf(a, b)], ["", {}, [LOBBY, LOBBY]]);
	});

	for (const queues of [["a"], ["a", "b", "c"]]) {
		it(`caps the cost of entering and leaving ${queues.size()} shared queues as fast as possible`, () => {
			const lobby = new Lobby({ a: SHARED, b: SHARED, c: SHARED });
			const hostile = lobby.join("A");
			expectCeiling(lobby, hostile, `${queues.size()} queues`, POOL_CEILING * queues.size(), (count) => {
				// Each stay is just long enough to be written.
				if (count % 11 !== 0) return;
				lobby.screenOf(hostile).LeaveQueue();
				lobby.screenOf(hostile).EnterQueue(queues[(count / 11) % queues.size()]);
			});
		});
	}

	for (const crossServer of [false, true]) {
		it(`caps the cost of a party that backs out of every match, ${crossServer ? "across servers" : "on one"}`, () => {
			const lobby = new Lobby({ a: { placeId: DUNGEON, teamSize: 4, crossServer } });
			const [hostile] = lobby.party("A", "B", "C", "D");
			const matches = lobby.matchesOf(hostile);
			const stopWatching = lobby.world.clock.everyFrame(() => {
				if (matches.GetEntry(hostile.player)?.stage === "Launching") matches.LeaveQueue(hostile.player);
			});
			expectCeiling(
				lobby,
				hostile,
				`a party of 4 backs out, crossServer ${crossServer}`,
				POOL_CEILING + PLAYER_CEILING,
				() => lobby.screenOf(hostile).EnterQueue("a"),
			);
			stopWatching();
		});
	}

	it("caps the cost of a shared party's ready checks that are begun and left", () => {
		const lobby = new Lobby({ a: { ...SHARED, readyCheck: true } });
		const [hostile, mate] = lobby.party("A", "B");
		lobby.hop(mate, lobby.server);
		expectCeiling(lobby, hostile, "ready checks", PLAYER_CEILING, (count) =>
			count % 8 === 0 ? lobby.screenOf(hostile).LeaveQueue() : lobby.screenOf(hostile).EnterQueue("a"),
		);
	});

	it("caps the cost of asking for a rejoin whose teleport always fails", () => {
		const lobby = new Lobby({ a: { placeId: DUNGEON, teamSize: 2 } });
		const [leader, hostile] = lobby.party("A", "B");
		lobby.enter(leader, "a");
		lobby.nextMatch();
		lobby.hop(hostile, lobby.server);
		lobby.world.teleports.tripFor = () => ({ fails: Enum.TeleportResult.GameFull });
		expectCeiling(lobby, hostile, "rejoins", PLAYER_CEILING, () => lobby.screenOf(hostile).RejoinMatch());
	});
};
