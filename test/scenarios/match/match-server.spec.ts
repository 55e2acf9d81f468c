import type { QueueOptions } from "@rbxts/muster";
import { expectEqual, show } from "../../support/equal";
import { OUTAGE, presences } from "../cross-server/universe";
import { expectOk, expectParty, record, verdict } from "../party/rig";
import { DUNGEON, expectTeams, LOBBY, Lobby, placesOf } from "./lobby";

/** A party of two and a lone player, about to fill a dungeon. */
function stage(queue?: Partial<QueueOptions>) {
	const lobby = new Lobby({ dungeon: { placeId: DUNGEON, teamSize: 3, ...queue } });
	const [a, b] = lobby.party("A", "B");
	const c = lobby.join("C");
	const enterAll = () =>
		[a, c].forEach((leader) => expectEqual(lobby.enter(leader, "dungeon", { data: { floor: 3 } }), "ok"));
	return { lobby, world: lobby.world, a, b, c, enterAll };
}

export = () => {
	it("takes parties into a reserved server and home again, whole, and shows no client that server's id", () => {
		const { lobby, world, a, b, c, enterAll } = stage();
		const traffic = new Array<string>();
		world.onRemote = ({ args }) => traffic.push(show(args));
		const { id } = a.client.party.get()!;
		enterAll();
		const { match, server } = lobby.nextMatch(8);
		expectTeams(match, [a, b, c]);
		expectEqual([match.data, match.missing, placesOf(a, b, c)], [{ floor: 3 }, [], table.create(3, DUNGEON)]);
		expectParty([a, b]);
		expectEqual([lobby.enter(a, "dungeon"), lobby.screenOf(a).queues.get()], ["AlreadyPlaying", []]);

		world.advance(700);
		expectOk(lobby.matchesOf(a).EndMatch(match));
		world.advance(8);
		expectEqual(
			[placesOf(a, b, c), a.client.party.get()!.id, presences(a)],
			[table.create(3, LOBBY), id, ["Here", "Here"]],
		);
		expectEqual([lobby.screenOf(a).rejoin.get(), world.output.lines], [undefined, []]);
		traffic.push(show(a.player.GetJoinData()), show(match));
		expect(traffic.join().find(server.address.privateServerId, 1, true)[0]).to.equal(undefined);
		enterAll();
		expect(lobby.nextMatch(8).match.id).never.to.equal(match.id);
	});

	it("brings a party back to the VIP server that it came from", () => {
		const lobby = new Lobby({ dungeon: { placeId: DUNGEON, teamSize: 1 } });
		const vip = lobby.world.startServer({ privateServerId: "vip", ownerId: 5 });
		const a = lobby.join("A", vip);
		lobby.enter(a, "dungeon");
		const { match } = lobby.nextMatch();
		lobby.matchesOf(a).EndMatch(match);
		lobby.world.advance(8);
		expect(a.machine.server).to.equal(vip);
	});

	it("starts without a player whom Roblox holds, names them, and seats them when they come", () => {
		const { lobby, world, a, b, enterAll } = stage();
		world.teleports.tripFor = (userId) => (userId === b.id ? { departs: 240, arrives: 242 } : undefined);
		enterAll();
		world.advance(20);
		expectEqual(
			[lobby.screenOf(a).gathering.get()!.waitingFor, verdict(lobby.matchesOf(b).LeaveQueue(b.player))],
			[[b.id], "Busy"],
		);
		const arrivals = record(lobby.matchesOf(a).PlayerArrived, ({ missing }, player) => [player.UserId, missing]);
		expectEqual(lobby.nextMatch(30).match.missing, [b.id]);
		world.advance(200);
		expectEqual([arrivals, lobby.takeRefusals(b), b.refusals], [[[b.id, []]], [], []]);
		expectParty([a, b]);
	});

	it("does not teleport or wait for a party that leaves as the match is made", () => {
		const { lobby, a, b, c, enterAll } = stage();
		enterAll();
		expect(lobby.matchesOf(c).GetEntry(c.player)!.stage).to.equal("Launching");
		expectOk(lobby.matchesOf(c).LeaveQueue(c.player));
		expectTeams(lobby.nextMatch(10).match, [a, b]);
		expectEqual([placesOf(c), lobby.screenOf(c).rejoin.get(), c.client.party.get()!.launch], [[LOBBY]]);
	});

	it("offers a rejoin on any lobby server, keeps the party's seat meanwhile, and lets nobody else follow", () => {
		const { lobby, world, a, b, enterAll } = stage();
		enterAll();
		const { match, server } = lobby.nextMatch();
		b.machine.leave();
		world.advance(400);
		lobby.join("B", world.startServer());
		world.advance(2);
		expectEqual(
			[lobby.screenOf(b).rejoin.get(), b.client.can.get().followLeader],
			[{ matchId: match.id, queue: "dungeon" }, false],
		);
		lobby.screenOf(b).RejoinMatch();
		world.advance(8);
		expectEqual([b.machine.server === server, lobby.screenOf(b).match.get()?.missing], [true, []]);
		expectParty([a, b]);
	});

	for (const ending of ["ended", "shut down", "crashed"] as const) {
		it(`opens no server for a rejoin after the match has ${ending}`, () => {
			const { lobby, world, a, b, enterAll } = stage();
			enterAll();
			const { match, server } = lobby.nextMatch();
			lobby.hop(b, lobby.server);
			if (ending === "ended") lobby.matchesOf(a).EndMatch(match);
			else if (ending === "shut down") server.shutdown();
			else server.crash();
			world.advance(ending === "crashed" ? 71 : 1);
			const servers = world.servers.size();
			expect(lobby.run(() => lobby.matchesOf(b).RejoinMatch(b.player))).to.equal("NoMatch");
			world.advance(8);
			expectEqual([world.servers.size(), placesOf(b), lobby.screenOf(b).rejoin.get()], [servers, [LOBBY]]);
		});
	}

	it("sends home whoever opens the empty twin of a match's server, says why, and ends the others' offers", () => {
		const { lobby, world, a, b, enterAll } = stage();
		enterAll();
		const { server } = lobby.nextMatch();
		for (const member of [a, b]) lobby.hop(member, lobby.server);
		server.crash();
		expect(lobby.screenOf(a).rejoin.get()).to.be.ok();
		lobby.screenOf(b).RejoinMatch();
		world.advance(25);
		expectEqual([lobby.started.size(), placesOf(b), lobby.takeRefusals(b)], [1, [LOBBY], ["Match NoMatch"]]);
		expect(lobby.screenOf(a).rejoin.get()).to.equal(undefined);
	});

	it("sends a stranger to the lobby, and leaves a reserved server with no match alone", () => {
		const { lobby, world, enterAll } = stage();
		enterAll();
		const stranger = lobby.join("S", lobby.nextMatch().server);
		const guest = lobby.join("G", world.startServer({ placeId: DUNGEON, privateServerId: "the game's own" }));
		world.advance(60);
		expectEqual(placesOf(stranger, guest), [LOBBY, DUNGEON]);
	});

	it("takes a failed read of its match for no answer, and not for no match", () => {
		const { lobby, world, a, enterAll } = stage();
		enterAll();
		world.advance(2);
		lobby.breakStore(OUTAGE);
		world.advance(40);
		expectEqual([lobby.started, lobby.takeRefusals(a)], [[], ["Match Unavailable"]]);
		lobby.breakStore();
		expectEqual(lobby.nextMatch().match.missing, []);
	});

	it("keeps a party waiting, and tells it, while its match cannot be stored", () => {
		const { lobby, world, a, enterAll } = stage();
		lobby.breakStore(OUTAGE);
		enterAll();
		const { since } = lobby.matchesOf(a).GetEntry(a.player)!;
		world.advance(60);
		const entry = lobby.screenOf(a).entry.get()!;
		expectEqual(
			[entry.since, entry.isDelayed, lobby.takeRefusals(a), placesOf(a)],
			[since, true, ["Match Unavailable"], [LOBBY]],
		);
		lobby.breakStore();
		expect(lobby.nextMatch().match.teams[0].size()).to.equal(3);
	});

	it("warns once of a wrong place, and releases the players with a reason", () => {
		const { lobby, world, a, b, c, enterAll } = stage();
		world.places = new Set([LOBBY]);
		for (const _ of $range(1, 2)) {
			enterAll();
			world.advance(5);
		}
		const warnings = world.output.texts("warning");
		expectEqual([warnings.size(), warnings[0].find(`${DUNGEON}`)[0] !== undefined], [1, true]);
		for (const actor of [a, b, c]) {
			const screen = lobby.screenOf(actor);
			expectEqual([screen.lastExit.get()!.reason, screen.entry.get(), screen.rejoin.get()], ["TeleportFailed"]);
			expectEqual(lobby.takeRefusals(actor), table.create(2, "Teleport TeleportFailed"));
		}
	});

	it("lets one whose teleport fails catch up with their party by a rejoin", () => {
		const { lobby, world, a, b, enterAll } = stage();
		const failures = [{ fails: Enum.TeleportResult.GameFull }];
		world.teleports.tripFor = (userId) => (userId === b.id ? failures.pop() : undefined);
		enterAll();
		world.advance(6);
		lobby.screenOf(b).RejoinMatch();
		expectEqual(lobby.nextMatch(10).match.missing, []);
		expectParty([a, b]);
	});

	it("rehearses a match in Studio, in the match's place only, and does nothing live", () => {
		for (const [environment, placeId, count] of [
			["studio", LOBBY, 1],
			["studio", DUNGEON, 0],
			["live", LOBBY, 0],
		] as const) {
			const lobby = new Lobby({ arena: { placeId, teams: 2, teamSize: 2 } }, {}, { environment });
			lobby.matchManagers.get(lobby.server)!.RehearseInStudio("arena", { data: { floor: 2 } });
			const [a, b] = lobby.crowd("A", "B");
			lobby.world.advance(4);
			expect(lobby.started.size()).to.equal(count);
			if (count === 0) continue;
			expectTeams(lobby.started[0].match, [a], [b]);
			expectEqual(lobby.started[0].match.data, { floor: 2 });
		}
	});

	it("stops saying that a party is held up once it waits only for others", () => {
		const { lobby, world, a, c, enterAll } = stage();
		lobby.breakStore(OUTAGE);
		enterAll();
		world.advance(12);
		lobby.breakStore();
		expectOk(lobby.matchesOf(c).LeaveQueue(c.player));
		world.advance(20);
		const { stage: reached, isDelayed } = lobby.screenOf(a).entry.get()!;
		expectEqual([reached, isDelayed], ["Waiting"]);
	});

	it("tells the players of a match whose record it cannot read, and leaves the record alone", () => {
		const { lobby, world, a, enterAll } = stage();
		enterAll();
		world.advance(2);
		const { key } = world.memoryStore.items().find((item) => item.key.sub(1, 2) === "m:")!;
		world.memoryStore.write("Muster", key, { f: 2 }, 600);
		world.advance(40);
		expectEqual(
			[lobby.stored(key), lobby.takeRefusals(a), lobby.screenOf(a).queues.get()],
			[{ f: 2 }, ["Match Unavailable"], []],
		);
	});

	it("keeps the rejoin of a match that is too new for this lobby, for a lobby that can read it", () => {
		const { lobby, world, b, enterAll } = stage();
		enterAll();
		const key = `m:${lobby.nextMatch().server.address.privateServerId}`;
		const stored = lobby.stored(key);
		world.memoryStore.write("Muster", key, { f: 2 }, 600);
		lobby.hop(b);
		expect(lobby.screenOf(b).rejoin.get()).to.equal(undefined);
		world.memoryStore.write("Muster", key, stored, 600);
		lobby.hop(b);
		expect(lobby.screenOf(b).rejoin.get()).to.be.ok();
	});

	it("sends more than fifty players of one server into one match, and home", () => {
		const lobby = new Lobby({ war: { placeId: DUNGEON, teams: 2, teamSize: 30 } }, { maxSize: 30 });
		const { world, server, parties } = lobby;
		const players = table.create(60, 0).map((_, index) => server.addPlayer(`P${index}`));
		players.forEach(
			(player, index) => index > 0 && index < 30 && world.run(() => parties.AddPlayerToParty(player, players[0])),
		);
		const matches = lobby.matchManagers.get(server)!;
		players.forEach(
			(player, index) =>
				(index === 0 || index >= 30) && expectOk(world.run(() => matches.EnterQueue(player, "war"))),
		);
		const { match, server: host } = lobby.nextMatch();
		expectEqual([match.missing, host.playerCount()], [[], 60]);
		expectOk(lobby.matchManagers.get(host)!.EndMatch(match));
		world.advance(8);
		expectEqual([server.playerCount(), parties.GetParty(match.teams[0][0])!.members.size()], [60, 30]);
	});

	it("withdraws those who wait when a lobby shuts down softly, and still sends off those who are teleporting", () => {
		const lobby = new Lobby({ dungeon: { placeId: DUNGEON, teamSize: 2, crossServer: true } });
		const { world, server } = lobby;
		const [a, b] = lobby.party("A", "B");
		const c = lobby.join("C");
		const d = lobby.join("D", world.startServer());
		world.teleports.tripFor = () => ({ departs: 8, arrives: 10 });
		for (const leader of [a, c]) lobby.enter(leader, "dungeon");
		world.advance(2);
		server.shutdown("soft");
		world.advance(1);
		expectEqual(
			[lobby.screenOf(c).lastExit.get()!.reason, lobby.enter(c, "dungeon")],
			["Unavailable", "Unavailable"],
		);
		lobby.enter(d, "dungeon");
		expectTeams(lobby.nextMatch().match, [a, b]);
		expectEqual([lobby.started.size(), lobby.screenOf(d).entry.get()!.stage], [1, "Waiting"]);
	});

	it("leaves parties whole, and offers no rejoin, when a match's server shuts down softly", () => {
		const { lobby, world, a, b, enterAll } = stage();
		enterAll();
		lobby.nextMatch().server.shutdown("soft");
		world.advance(31);
		for (const name of ["A", "B"]) lobby.join(name);
		world.advance(3);
		expectParty([a, b]);
		expect(lobby.screenOf(a).rejoin.get()).to.equal(undefined);
	});

	it("sends everybody home when an update moves a match's players to a new server", () => {
		const { lobby, world, a, b, c, enterAll } = stage();
		enterAll();
		lobby.nextMatch().server.restart();
		world.advance(15);
		expectEqual([lobby.started.size(), placesOf(a, b, c)], [1, table.create(3, LOBBY)]);
		expectParty([a, b]);
	});
};
