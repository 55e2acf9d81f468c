import type { TeleportPartyResult } from "@rbxts/muster";
import { expectEqual, show } from "../../support/equal";
import { expectAlone, expectError, expectExit, expectOk, expectParty, record, verdict } from "../party/rig";
import { ARENA, OUTAGE, presences, Universe } from "./universe";

export = () => {
	for (const [kind, options] of [["reserved", { reserve: true }] as const, ["public", {}] as const]) {
		it(`moves a party to a ${kind} server with its id, leader, order, access and data, whoever arrives first`, () => {
			const universe = new Universe();
			const [a, b, c] = universe.party("A", "B", "C");
			expectOk(a.parties.SetPartyAccess(a.player, "Friends"));
			expectOk(a.parties.SetPartyData(a.player, "map", "Crypt"));
			expectOk(a.parties.SetMemberData(c.player, "level", 12));
			expectOk(a.parties.PromotePlayer(a.player, b.player));
			const before = a.parties.GetParty(a.player);
			universe.world.teleports.tripFor = (userId) => ({ arrives: userId === b.id ? 30 : 3 });

			expectEqual(universe.teleport(b, { ...options, data: { round: 2 } }), { ok: true, leftBehind: [] });
			expectParty([a, b, c], b, [a, c]);
			expectEqual(presences(a), ["Here", "Away", "Here"]);
			universe.world.advance(25);
			expectParty([a, b, c], b);
			expectEqual(b.client.party.get(), before);
			expectEqual([b.machine.server === a.machine.server, b.machine.server.address.placeId], [true, ARENA]);
			expectEqual(b.player.GetJoinData().TeleportData, { round: 2 });
			expect(b.parties.CanDamage(a.player, c.player)).to.equal(false);
		});
	}

	it("still answers with the whole party between the call and the departure", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.teleports.tripFor = () => ({ departs: 10, arrives: 12 });
		universe.world.spawn(() => a.parties.TeleportParty(a.player, ARENA));
		for (const _ of $range(1, 36)) {
			universe.world.advance();
			expectParty([a, b]);
		}
		expect(verdict(a.parties.TeleportParty(a.player, ARENA))).to.equal("Busy");
		expect(verdict(a.parties.TeleportParty(b.player, ARENA))).to.equal("NotLeader");
	});

	it("retries one whose teleport fails after the call, into the same server", () => {
		for (const options of [{ reserve: true }, {}]) {
			const universe = new Universe();
			const [a, b] = universe.party("A", "B");
			const failures = [Enum.TeleportResult.Failure, Enum.TeleportResult.Flooded];
			universe.world.teleports.tripFor = (userId) => ({ fails: userId === b.id ? failures.pop() : undefined });
			expectEqual(universe.teleport(a, options), { ok: true, leftBehind: [] });
			expectEqual([b.machine.server === a.machine.server, universe.world.servers.size()], [true, 2]);
			expectParty([a, b]);
		}
	});

	it("gives up after five tries, or at once if trying again cannot help, and says who was left", () => {
		for (const [fails, expectedTries] of [
			[Enum.TeleportResult.Failure, 5],
			[Enum.TeleportResult.Unauthorized, 1],
		] as const) {
			const universe = new Universe();
			const [a, b] = universe.party("A", "B");
			let tries = 0;
			universe.world.teleports.tripFor = (userId) => (userId === b.id && ++tries > 0 ? { fails } : undefined);
			expectEqual([universe.teleport(a), tries], [{ ok: true, leftBehind: [b.id] }, expectedTries]);
			expectEqual(b.refusals, [
				{
					action: "Teleport",
					reason: "TeleportFailed",
					teleportResult: fails,
					message: `Teleport failed: ${fails.Name}`,
				},
			]);
			expectEqual([presences(b), a.refusals], [["Elsewhere", "Here"], []]);
		}
	});

	it("retries a call that throws, and refuses if it always does or nothing ever happens", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		let throws = math.huge;
		universe.world.web.faultFor = ({ name }) =>
			name === "TeleportService.TeleportAsync" && throws-- > 0 ? { error: "HTTP 500" } : undefined;
		expect(verdict(universe.teleport(a))).to.equal("TeleportFailed");
		throws = 2;
		expect(verdict(universe.teleport(a))).to.equal("ok");
		universe.world.teleports.tripFor = () => ({ departs: math.huge, arrives: math.huge });
		expect(verdict(universe.teleport(a))).to.equal("TeleportFailed");
		expectParty([a, b]);
	});

	it("counts as gone those whom a call sent off although it threw", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.web.faultFor = ({ name }) =>
			name === "TeleportService.TeleportAsync" ? { error: "HTTP 500", lands: true } : undefined;
		let calls = 0;
		universe.world.teleports.tripFor = () => (++calls <= 2 ? { departs: 4, arrives: 5 } : { departs: 0.1 });
		expectEqual([universe.teleport(a), b.refusals], [{ ok: true, leftBehind: [] }, []]);
		expectParty([a, b]);
	});

	it("retries into the others' public server one whose teleport failed after a call that threw but took effect", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const { web, teleports } = universe.world;
		const faults = [{ error: "HTTP 500", lands: true }];
		web.faultFor = ({ name }) => (name === "TeleportService.TeleportAsync" ? faults.pop() : undefined);
		const trips = [{ fails: Enum.TeleportResult.Flooded, departs: 0.2 }];
		teleports.tripFor = (userId) => (userId === b.id ? trips.pop() : undefined);
		expectEqual(universe.teleport(a, {}), { ok: true, leftBehind: [] });
		expect(b.machine.server).to.equal(a.machine.server);
	});

	for (const departs of [0.2, 3]) {
		it(`lets a member follow after TeleportAsync threw but took effect, with a departure after ${departs} s`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const faults = [{ error: "HTTP 500", lands: true }];
			universe.world.web.faultFor = ({ name }) => (name === "TeleportService.TeleportAsync" ? faults.pop() : {});
			universe.world.teleports.tripFor = () => ({ departs, arrives: 4 });
			expect(verdict(universe.teleport(a))).to.equal("ok");
			expect(universe.act(b, (client) => client.FollowLeader(), 8)).to.equal(undefined);
			expect(b.machine.server).to.equal(a.machine.server);
		});
	}

	it("stays put if the lead changes hands while the party is being saved", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.breakStore({ delay: 2 });
		universe.world.clock.after(1, () => a.client.Promote(b.id));
		expect(verdict(universe.teleport(a))).to.equal("NotLeader");
		expectEqual([universe.world.servers.size(), b.client.party.get()!.launch], [1]);
	});

	it("throws for an empty access code or JobId, which Roblox would take for any public server", () => {
		const universe = new Universe();
		const [a] = universe.party("A", "B");
		for (const options of [{ accessCode: "" }, { serverId: "" }, { reservedServerId: "" }, { vipServerId: "" }]) {
			universe.world.run(() => expectError(() => a.parties.TeleportParty(a.player, ARENA, options), "not empty"));
		}
	});

	it("leaves behind one who has left the party, before the call or before their retry", () => {
		const universe = new Universe();
		const [a, b, c, d] = universe.party("A", "B", "C", "D");
		universe.act(a, (client) => client.Leave());
		universe.teleport(a);
		expect(b.machine.server).to.equal(universe.server);
		expectParty([b, c, d]);
		expectAlone(a);

		universe.world.teleports.tripFor = (userId) => (userId === d.id ? { fails: Enum.TeleportResult.Flooded } : {});
		let result: TeleportPartyResult | undefined;
		universe.world.spawn(() => (result = b.parties.TeleportParty(b.player, ARENA)));
		universe.world.advance(5);
		universe.act(d, (client) => client.Leave(), 30);
		expectEqual([result, d.machine.server === universe.server], [{ ok: true, leftBehind: [d.id] }, true]);
		expectParty([b, c]);
	});

	it("lists as left behind one who quits while waiting for their retry", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.teleports.tripFor = (userId) => (userId === b.id ? { fails: Enum.TeleportResult.Flooded } : {});
		universe.world.clock.after(5, () => b.machine.leave());
		expectEqual(universe.teleport(a), { ok: true, leftBehind: [b.id] });
	});

	it("lands one who was kicked in transit alone, tells them, and lets them be invited", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.teleports.tripFor = (userId) => ({ arrives: userId === b.id ? 20 : 3 });
		universe.teleport(a);
		expect(universe.act(a, (client) => client.Kick(b.id), 15)).to.equal(undefined);
		expectAlone(a, b);
		expectExit(b, a.client.party.get()!.id, "Kicked");
		universe.act(a, (client) => client.Invite(b.id));
		universe.act(b, (client) => client.AcceptInvite(a.id), 1);
		expectParty([a, b]);
	});

	it("loads the party at once when the old server dies without cleaning up", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.spawn(() => a.parties.TeleportParty(a.player, ARENA, { reserve: true }));
		universe.world.advance(1);
		universe.server.crash();
		universe.world.advanceUntil(() => b.machine.server !== universe.server);
		universe.world.advance(1);
		expectParty([a, b]);
	});

	it("takes no notice of a leave that comes after the next join", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.teleports.tripFor = () => ({ departs: 50, arrives: 2 });
		universe.teleport(a);
		for (const _ of $range(1, 30)) {
			expectEqual(presences(a), ["Here", "Here"]);
			universe.world.advance(10);
		}
		expectParty([a, b]);
	});

	it("lets a member follow the leader to a public, a reserved or a VIP server, whose id no client sees", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const traffic = new Array<string>();
		universe.world.onRemote = ({ args }) => traffic.push(show(args));
		expectEqual([a.client.can.get().followLeader, b.client.can.get().followLeader], [false, true]);
		expect(universe.act(a, (client) => client.FollowLeader())).to.equal("Self");
		universe.act(b, (client) => client.FollowLeader(), 8);
		expect(b.machine.server).to.equal(a.machine.server);
		expect(universe.act(b, (client) => client.FollowLeader())).to.equal("AlreadyHere");

		const booked = universe.world.teleports.reserve(ARENA);
		const vipServerId = universe.world.teleports.openVip(a.id);
		for (const options of [
			{ reserve: true },
			{ accessCode: booked.accessCode },
			{ reservedServerId: "own-id" },
			{ vipServerId },
		]) {
			universe.hop(b);
			expectEqual(universe.teleport(a, options), { ok: true, leftBehind: [b.id] });
			expect(b.client.party.get()!.roster[0].placeId).to.equal(ARENA);
			universe.act(b, (client) => client.FollowLeader(), 8);
			expect(b.machine.server).to.equal(a.machine.server);
			const { accessCode, privateServerId } = a.machine.server.address;
			for (const secret of accessCode === "" ? [privateServerId] : [accessCode, privateServerId]) {
				expect(traffic.join().find(secret, 1, true)[0]).to.equal(undefined);
				expect(show(b.parties.GetParties()).find(secret, 1, true)[0]).to.equal(undefined);
			}
		}
		expectParty([a, b]);
	});

	it("still lets members follow into a reserved server that the leader has failed to leave", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.teleport(a);
		universe.world.teleports.tripFor = (userId) => (userId === a.id ? { fails: Enum.TeleportResult.GameFull } : {});
		expectEqual(universe.teleport(a), { ok: true, leftBehind: [a.id] });
		expect(universe.act(b, (client) => client.FollowLeader(), 8)).to.equal(undefined);
		expect(b.machine.server).to.equal(a.machine.server);
	});

	it("still lets members follow when the note of an earlier reserved server is written late", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		universe.breakStore(OUTAGE, universe.server);
		universe.teleport(a, { reserve: true, evenIfUnsaved: true });
		universe.teleport(a);
		universe.breakStore();
		universe.world.advance(60);
		expect(universe.act(b, (client) => client.FollowLeader(), 8)).to.equal(undefined);
		expect(b.machine.server).to.equal(a.machine.server);
	});

	it("does not follow into a private server whose code it lacks, nor past the game's veto", () => {
		const universe = new Universe({ canFollow: () => false });
		const [a, b] = universe.scattered("A", "B");
		expect(universe.act(b, (client) => client.FollowLeader())).to.equal("Vetoed");
		universe.hop(a, universe.world.startServer({ privateServerId: "private", accessCode: "secret" }));
		expect(b.client.can.get().followLeader).to.equal(false);
		expect(universe.act(b, (client) => client.FollowLeader())).to.equal("Unreachable");
	});

	it("stays put in an outage, unless told to go all the same", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.breakStore(OUTAGE);
		expect(universe.run(() => a.parties.TeleportParty(a.player, ARENA), 10.5)).to.equal("Unavailable");
		expect(verdict(universe.teleport(a, { evenIfUnsaved: true }))).to.equal("ok");
		expectAlone(a, b);
		universe.breakStore();
		universe.world.advance(60);
		expectParty([a, b]);
	});

	it("moves the players but not the party with crossServer off, and uses no service for it", () => {
		const universe = new Universe({ crossServer: false });
		const [a, b] = universe.party("A", "B");
		const left = record(a.parties.MemberLeft, (_party, _userId, reason) => reason);
		expectEqual(universe.teleport(a), { ok: true, leftBehind: [] });
		expect(b.machine.server).to.equal(a.machine.server);
		expectAlone(a, b);
		expectEqual(
			[left, universe.world.memoryStore.requests.total, universe.world.messaging.servers],
			[["Quit"], 0, {}],
		);
	});
};
