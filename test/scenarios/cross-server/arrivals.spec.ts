import type { PartyManager } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, record, verdict } from "../party/rig";
import { ARENA, OUTAGE, presences, Universe } from "./universe";

export = () => {
	describe("a command in PlayerAdded", () => {
		it("acts on the party that the player brings", () => {
			const universe = new Universe();
			const [a, b] = universe.party("A", "B");
			const verdicts = new Array<string>();
			universe.onPlayerAdded((parties, player) => {
				verdicts.push(verdict(parties.SetMemberData(player, "team", player.Name)));
				verdicts.push(verdict(parties.SetPartyData(player, `seen${player.Name}`, true)));
				if (player.Name === "B") verdicts.push(verdict(parties.DisbandParty(player)));
			});
			universe.teleport(a);
			expectParty([a, b]);
			const { roster, data } = b.client.party.get()!;
			expectEqual(
				[roster[0].data, roster[1].data, data],
				[{ team: "A" }, { team: "B" }, { seenA: true, seenB: true }],
			);
			expectEqual(verdicts.sort(), ["NotLeader", "ok", "ok", "ok", "ok"]);
		});

		it("waits for its target's party too", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const c = universe.join("C");
			b.machine.leave();
			universe.world.advance(1);
			universe.connect("B");
			expect(universe.run(() => c.parties.AddPlayerToParty(c.player, b.player))).to.equal("ok");
			universe.world.advance();
			expectParty([a, b, c]);
		});

		it("acts 10 s after the arrival at the latest, and its member data reaches the seat that loads later", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const server = universe.world.startServer();
			b.machine.leave();
			universe.breakStore({ delay: math.huge }, server);
			universe.connect("B", server);
			const arrivedAt = universe.world.clock.now();
			universe.world.advance(4);
			expect(universe.run(() => b.parties.SetMemberData(b.player, "team", "Red"))).to.equal("ok");
			expect(universe.world.clock.now() - arrivedAt).to.be.near(10, 0.1);
			expectOk(b.parties.SetMemberData(b.player, "level", 3));
			universe.breakStore();
			universe.world.advance(30);
			expectParty([a, b]);
			expectEqual(a.client.party.get()!.roster[1].data, { team: "Red", level: 3 });
		});

		it("keeps its member data when word comes late that the player had changed party", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const c = universe.join("C", b.machine.server);
			const old = b.machine.server;
			universe.breakStore(OUTAGE, old);
			universe.hop(b, old);
			expect(universe.run(() => b.parties.AddPlayerToParty(b.player, c.player))).to.equal("ok");
			universe.hop(b);
			expect(universe.run(() => b.parties.SetMemberData(b.player, "team", "Red"))).to.equal("ok");
			universe.breakStore();
			universe.world.advance(80);
			expectParty([c, b]);
			expectAlone(a);
			expectEqual(c.client.party.get()!.roster[1].data, { team: "Red" });
		});

		it("is refused as soon as its player has gone", () => {
			const universe = new Universe();
			universe.breakStore(OUTAGE);
			const a = universe.connect("A");
			universe.world.clock.after(1, () => a.machine.leave());
			expect(universe.run(() => a.parties.SetPartyAccess(a.player, "Open"), 1.2)).to.equal("NotInServer");
		});
	});

	describe("leaving while the party loads", () => {
		for (const seconds of [0, 0.15]) {
			it(`does not yield, and leaves that party, ${seconds} s after the arrival`, () => {
				const universe = new Universe();
				const [a, b, c] = universe.scattered("A", "B", "C");
				b.machine.leave();
				universe.world.advance(1);
				universe.connect("B", universe.world.startServer());
				universe.world.advance(seconds);
				expectOk(b.parties.RemovePlayerFromParty(b.player));
				universe.world.advance(5);
				expectParty([a, c]);
				universe.hop(b);
				expectAlone(b);
			});
		}

		for (const kind of ["party", "scattered"] as const) {
			it(`frees the seat that this server keeps, also in an outage (${kind})`, () => {
				const universe = new Universe();
				const [a, b] = universe[kind]("A", "B");
				universe.breakStore(OUTAGE);
				b.machine.leave();
				universe.world.advance(1);
				universe.connect("B");
				expectOk(b.parties.RemovePlayerFromParty(b.player));
				universe.world.advance(1);
				expectAlone(a, b);
			});
		}
	});

	it("fires MemberArrived for each who takes their seat, on that server only, and not for a join", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const heard = [a, b].map(({ parties }) =>
			record(parties.MemberArrived, ({ roster }, userId) => [userId, roster.map(({ presence }) => presence)]),
		);
		const c = universe.join("C");
		universe.run(() => c.parties.AddPlayerToParty(c.player, a.id));
		universe.act(b, (client) => client.FollowLeader(), 30);
		expectEqual(heard, [[[b.id, ["Here", "Here", "Here"]]], []]);
	});

	describe("WaitForWholeParty", () => {
		function gather(lastArrives: number, seconds: number) {
			const universe = new Universe();
			const { world } = universe;
			const [a, b, c] = universe.party("A", "B", "C");
			const answers = new Array<defined>();
			universe.onPlayerAdded((parties, player) => {
				if (player.Name !== "A") return;
				const start = world.clock.now();
				const result = parties.WaitForWholeParty(player, seconds);
				answers.push(math.round(world.clock.now() - start), result.ok ? result.party.members : result);
			});
			world.teleports.tripFor = (userId) => ({ arrives: userId === c.id ? lastArrives : 3 });
			universe.teleport(a);
			return { universe, a, b, c, answers };
		}

		it("returns when the last member has come", () => {
			const { universe, a, b, c, answers } = gather(15, 30);
			universe.world.advance(30);
			expectEqual(answers, [12, [a.id, b.id, c.id]]);
			expect(a.parties.WaitForWholeParty(a.player).ok).to.equal(true);
		});

		it("names who is missing at the deadline", () => {
			const { universe, c, answers } = gather(math.huge, 20);
			universe.world.advance(30);
			expectEqual(answers, [20, { ok: false, reason: "NotInServer", missing: [c.id] }]);
		});

		it("returns when the missing member is kicked", () => {
			const { universe, a, b, c, answers } = gather(math.huge, 60);
			universe.act(a, (client) => client.Kick(c.id), 1);
			expectEqual(answers[1], [a.id, b.id]);
		});

		it("does not take a party that has not loaded for a whole one", () => {
			const universe = new Universe();
			universe.breakStore(OUTAGE);
			const a = universe.connect("A");
			expect(universe.run(() => a.parties.WaitForWholeParty(a.player, 15))).to.equal("Unavailable");
		});
	});

	it("seats a party of 40 within two seconds when each call takes 250 ms, and takes each one's data and answer", () => {
		const universe = new Universe({ maxSize: 40, chatChannel: false });
		const { world, parties, server } = universe;
		const players = table.create(40, 0).map((_, index) => server.addPlayer(`P${index}`));
		world.advance();
		for (const player of players) parties.AddPlayerToParty(player, players[0]);
		world.web.latency = 0.25;
		const waits = new Array<number>();
		const verdicts = new Array<string>();
		let arena: PartyManager | undefined;
		universe.onPlayerAdded((there, player) => {
			const start = world.clock.now();
			arena = there;
			if (there.WaitForParty(player)!.members.size() === 40) waits.push(world.clock.now() - start);
			verdicts.push(verdict(there.SetMemberData(player, "team", "Red")));
		});
		expectOk(world.run(() => parties.TeleportParty(players[0], ARENA, { reserve: true })));
		world.advance(15);
		expectEqual([waits.size(), waits.filter((seconds) => seconds > 2)], [40, []]);
		expectEqual(verdicts, table.create(40, "ok"));
		expect(arena!.GetParties()[0].roster.every(({ data }) => data.team === "Red")).to.equal(true);

		const arrived = world.serverOf(players[0].UserId)!.players();
		expectOk(world.run(() => arena!.StartReadyCheck(arrived[0])));
		verdicts.clear();
		for (const player of arrived) world.spawn(() => verdicts.push(verdict(arena!.SetReady(player, true))));
		world.advance(1);
		expectEqual([verdicts, arena!.GetParties()[0].lastReadyCheck?.outcome], [table.create(40, "ok"), "Ready"]);
	});

	it("takes along a mate who has only just arrived", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		b.machine.leave();
		universe.connect("B");
		expectEqual(universe.teleport(a), { ok: true, leftBehind: [] });
		expectEqual(presences(b), ["Here", "Here"]);
	});
};
