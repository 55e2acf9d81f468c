import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty, record } from "../party/rig";
import { ARENA, OUTAGE, presences, Universe } from "./universe";

export = () => {
	it("writes nothing for parties that never leave their server", () => {
		const universe = new Universe();
		const [a, b, c] = universe.party("A", "B", "C");
		universe.act(a, (client) => client.StartReadyCheck());
		universe.act(a, (client) => client.Kick(c.id));
		c.machine.leave();
		universe.world.advance(600);
		expectParty([a, b]);
		expectEqual([universe.world.memoryStore.writes, universe.world.messaging.receives.total], [0, 0]);
	});

	it("keeps the seat and the lead of one who disconnects for 120 seconds, then frees it", () => {
		const universe = new Universe({ maxSize: 2 });
		const [a, b] = universe.party("A", "B");
		const c = universe.join("C");
		const left = record(b.parties.MemberLeft, (_, userId, reason) => [userId, reason]);
		a.machine.leave();
		const leftAt = universe.world.clock.unixTime();
		universe.world.advance(118);
		expectParty([a, b], a, [b]);
		expectEqual(b.client.party.get()!.roster[0], {
			...{ userId: a.id, name: "A", displayName: "A", data: {} },
			...{ presence: "Away", awayUntil: math.ceil(leftAt + 120) },
		});
		expect(universe.act(b, (client) => client.Invite(c.id))).to.equal("PartyFull");
		universe.world.advance(4);
		expectAlone(b);
		expectEqual(left, [[a.id, "TimedOut"]]);
		universe.join("A");
		universe.world.advance(30);
		expectAlone(a, b);
	});

	it("gives the seat back to one who returns in time, with no event of joining or leaving", () => {
		const universe = new Universe({ awaySeconds: 300 });
		const [a, b] = universe.party("A", "B");
		b.parties.MemberLeft.Connect(() => error("left"));
		b.parties.MemberJoined.Connect(() => error("joined"));
		a.machine.leave();
		universe.world.advance(290);
		universe.join("A");
		universe.world.advance(900);
		expectParty([a, b]);
		expectEqual(presences(b), ["Here", "Here"]);
	});

	it("follows a teleport by the game's own code, even if the old server hears of it last", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		universe.world.teleports.tripFor = () => ({ departs: 4, arrives: 2 });
		universe.world.run(() => universe.server.game.GetService("TeleportService").TeleportAsync(ARENA, [a.player]));
		universe.world.advance(13);
		expectParty([a, b]);
		expectEqual(
			[presences(a), presences(b)],
			[
				["Here", "Elsewhere"],
				["Elsewhere", "Here"],
			],
		);
		expect(b.client.party.get()!.roster[0].placeId).to.equal(ARENA);
	});

	it("lets the game wait for the party that a player brings", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		a.machine.leave();
		const server = universe.world.startServer();
		const parties = universe.managers.get(server)!;
		const player = server.addPlayer("A");
		expectEqual(parties.GetParty(player)!.members, [a.id]);
		expectEqual(universe.world.run(() => parties.WaitForParty(player), 1)!.members, [a.id, b.id]);
		expect(parties.WaitForParty(player)).to.equal(parties.GetParty(player));
	});

	it("lets members on different servers promote, kick, leave and disband", () => {
		const universe = new Universe();
		const [a, b, c, d, e] = universe.scattered("A", "B", "C", "D", "E");
		const heard = record(d.parties.MemberLeft, (_, userId, reason) => [userId, reason]);
		universe.act(a, (client) => client.Promote(b.id), 3);
		expectParty([a, b, c, d, e], b);
		universe.act(b, (client) => client.Kick(c.id), 3);
		expect(c.client.lastExit.get()!.reason).to.equal("Kicked");
		universe.act(b, (client) => client.Leave(), 3);
		expectParty([a, d, e]);
		universe.act(a, (client) => client.Disband(), 3);
		expectAlone(a, b, c, d, e);
		expectEqual(heard, [[c.id, "Kicked"], [b.id, "Left"], ...[a, d, e].map(({ id }) => [id, "Disbanded"])]);
	});

	it("runs a ready check across servers, which each hears end once", () => {
		const universe = new Universe();
		const members = universe.scattered("A", "B", "C");
		const [a, b, c] = members;
		const ended = members.map(({ parties }) => record(parties.ReadyCheckEnded, (_, { outcome }) => outcome));
		universe.act(a, (client) => client.StartReadyCheck(), 3);
		b.client.SetReady(true);
		universe.act(c, (client) => client.SetReady(true), 3);
		universe.act(a, (client) => client.StartReadyCheck(), 120);
		expectEqual(ended, table.create(3, ["Ready", "TimedOut"]));
	});

	it("keeps the last of two quick changes, when it puts back what was there", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		universe.run(() => a.parties.SetMemberData(a.player, "class", "Mage"));
		for (const value of ["Rogue", "Mage"]) {
			universe.world.spawn(() => expectOk(a.parties.SetMemberData(a.player, "class", value)));
		}
		a.client.SetAccess("Open");
		universe.act(a, (client) => client.SetAccess("InviteOnly"), 5);
		const { access, roster } = b.client.party.get()!;
		expectEqual([access, roster[0].data, a.refusals], ["InviteOnly", { class: "Mage" }, []]);
	});

	it("keeps damage and experience to each server", () => {
		const universe = new Universe();
		const [a, b, c] = universe.party("A", "B", "C");
		universe.hop(c);
		expectEqual(a.parties.GetPlayersInPartyWithPlayer(a.player), [b.player]);
		expectEqual([a.parties.ShareExperience(a.player, 10).size(), a.parties.CanDamage(c.id, a.id)], [2, true]);
	});

	it("gives the last seat to one of two who take it on different servers at once", () => {
		const universe = new Universe({ maxSize: 3 });
		const [a, b] = universe.scattered("A", "B");
		const [c, d] = universe.party("C", "D");
		const e = universe.join("E", b.machine.server);
		universe.act(a, (client) => client.SetAccess("Open"), 3);
		e.client.Join(b.id);
		expect(universe.act(c, (client) => client.Join(a.id), 4)).to.equal("PartyFull");
		expectParty([a, b, e]);
		expectParty([c, d]);
	});

	it("moves a player from one shared party to another for good", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const [c, d] = universe.scattered("C", "D");
		expect(universe.run(() => a.parties.AddPlayerToParty(a.player, c.player))).to.equal("ok");
		universe.hop(a);
		expectParty([c, d, a]);
		expectAlone(b);
	});

	it("gives up an old seat for one who has joined others before it was found", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const server = universe.world.startServer();
		const c = universe.join("C", server);
		b.machine.leave();
		universe.world.advance(1);
		universe.breakStore(OUTAGE, server);
		universe.join("B", server);
		expect(universe.run(() => b.parties.AddPlayerToParty(b.player, c.player), 10)).to.equal("ok");
		universe.breakStore();
		universe.world.advance(20);
		expectParty([c, b]);
		expectAlone(a);
	});

	it("does not regroup a Roblox Party over what its players have chosen", () => {
		const universe = new Universe();
		const [a, b, c] = ["A", "B", "C"].map((name) => universe.join({ name, partyId: "roblox" }));
		universe.world.advance(1);
		expectParty([a, b, c]);
		const server = universe.hop(a);
		universe.act(c, (client) => client.Leave(), 1);
		for (const member of [b, c]) universe.hop(member, server);
		expectParty([a, b]);
		expectAlone(c);
	});

	it("sends no snapshot at rest, and keeps a party for hours", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		universe.world.onRemote = () => error("traffic at rest");
		universe.world.advance(2 * 3600);
		universe.world.onRemote = undefined;
		universe.hop(b);
		expectParty([a, b]);
	});
};
