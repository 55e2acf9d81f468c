import type { PartyTeleportOptions, TeleportPartyResult } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Actor, expectAlone, expectOk, expectParty, record } from "../party/rig";
import { ARENA, OUTAGE, Universe } from "./universe";

/** Starts a teleport that Roblox takes `departs` seconds over. The list gets its result. */
function launch(
	{ world }: Universe,
	leader: Actor,
	departs: number,
	options: PartyTeleportOptions = { reserve: true },
) {
	const results = new Array<TeleportPartyResult>();
	world.teleports.tripFor = () => ({ departs, arrives: departs + 2 });
	world.spawn(() => results.push(leader.parties.TeleportParty(leader.player, ARENA, options)));
	return results;
}

function travellersSeenBy({ parties, player, client }: Actor) {
	expectEqual(client.party.get(), parties.GetParty(player));
	return client.party.get()!.launch?.travellers ?? [];
}

export = () => {
	it("shows on every server and client, from the call until the last traveller has gone", () => {
		const universe = new Universe();
		const [a, b, c] = universe.party("A", "B", "C");
		universe.hop(c);
		const startedAt = universe.server.serverTime();
		launch(universe, a, 6);
		universe.world.teleports.tripFor = (userId) => ({ departs: userId === a.id ? 6 : 12, arrives: 14 });
		const expected = { placeId: ARENA, startedAt, travellers: [a.id, b.id] };
		expectEqual(a.parties.GetParty(a.player)!.launch, expected);
		universe.world.advance(3);
		for (const { client } of [a, b, c]) expectEqual(client.party.get()!.launch, expected);
		universe.world.advance(7);
		expectEqual([b, c].map(travellersSeenBy), [[b.id], [b.id]]);
		universe.world.advance(10);
		expectEqual([a, b, c].map(travellersSeenBy), [[], [], []]);
	});

	it("turns away whoever accepts, walks in or is added meanwhile, here or elsewhere, and keeps their invite", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("Ada", "Ben");
		const [c, d] = [universe.join("Cy"), universe.join("Di", b.machine.server)];
		universe.act(a, (client) => client.SetAccess("Open"), 3);
		universe.act(a, (client) => client.Invite(c.id));
		universe.world.messaging.deliveries = () => [];
		const results = launch(universe, a, 8);
		universe.world.advance(2);
		expect(universe.act(c, (client) => client.AcceptInvite(a.id), 1)).to.equal("Busy");
		expect(universe.act(d, (client) => client.Join(b.id), 1)).to.equal("Busy");
		expect(universe.run(() => c.parties.AddPlayerToParty(c.player, a.id))).to.equal("Busy");
		expectEqual([c.client.invitations.get().size(), a.parties.GetJoinableParties()], [1, []]);
		universe.world.advance(30);
		expectEqual([results, c.machine.server === universe.server], [[{ ok: true, leftBehind: [b.id] }], true]);
		expectAlone(c, d);
		expect(universe.act(d, (client) => client.Join(b.id), 3)).to.equal(undefined);
	});

	it("lists as left behind one whose join was being written when it began", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const c = universe.join("C");
		universe.world.spawn(() => c.parties.AddPlayerToParty(c.player, a.id));
		universe.world.advance(0.15);
		const results = launch(universe, a, 1);
		universe.world.advance(10);
		expectEqual([results, c.machine.server === universe.server], [[{ ok: true, leftBehind: [b.id, c.id] }], true]);
	});

	it("lets no traveller join another party", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const c = universe.join("C");
		launch(universe, a, 5);
		universe.world.advance(2);
		expect(universe.run(() => b.parties.AddPlayerToParty(b.player, c.player))).to.equal("Busy");
	});

	for (const hears of [true, false]) {
		it(`refuses a follow until the leader has arrived, on a server that ${hears ? "has" : "has not"} heard of it`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("Ada", "Ben");
			const home = b.machine.server;
			if (!hears) universe.world.messaging.deliveries = () => [];
			launch(universe, a, 6);
			universe.world.advance(3);
			expect(universe.act(b, (client) => client.FollowLeader(), 1)).to.equal("Busy");
			expect(b.client.can.get().followLeader).to.equal(false);
			universe.world.advance(25);
			expect(b.machine.server).to.equal(home);
			universe.act(b, (client) => client.FollowLeader(), 10);
			expect(b.machine.server).to.equal(a.machine.server);
		});
	}

	it("does not retry a follow to a server that the leader has left since", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const home = b.machine.server;
		const trips = [{ fails: Enum.TeleportResult.Flooded }];
		universe.world.teleports.tripFor = (userId) => (userId === b.id ? trips.pop() : undefined);
		universe.act(b, (client) => client.FollowLeader(), 2);
		universe.teleport(a);
		universe.world.advance(20);
		expectEqual([b.machine.server === home, b.refusals.size()], [true, 1]);
	});

	it("ends by itself within 45 s when its server dies", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const c = universe.join("C", b.machine.server);
		launch(universe, a, math.huge);
		universe.world.advance(3);
		universe.server.crash();
		expectEqual(travellersSeenBy(b), [a.id]);
		universe.world.advance(45);
		expectEqual(travellersSeenBy(b), []);
		expect(universe.run(() => c.parties.AddPlayerToParty(c.player, b.id))).to.equal("ok");
	});

	it("ends when every teleport has failed, or the party could not be saved", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		universe.world.teleports.tripFor = () => ({ fails: Enum.TeleportResult.GameFull });
		universe.teleport(a);
		expectEqual([a, b].map(travellersSeenBy), [[], []]);
		universe.breakStore({ ...OUTAGE, lands: true });
		universe.teleport(a);
		universe.breakStore();
		universe.world.advance(35);
		expectEqual([a, b].map(travellersSeenBy), [[], []]);
	});

	for (const isCutOff of [false, true]) {
		it(`lasts through a hold of four minutes${isCutOff ? " with an outage in it" : ""}, and reports no failure`, () => {
			const universe = new Universe();
			const [a, b, c] = universe.party("A", "B", "C");
			universe.hop(c);
			const failures = record(a.parties.TeleportFailed, (_, failure) => failure);
			const results = launch(universe, a, 1);
			universe.world.teleports.tripFor = (userId) =>
				userId === b.id ? { departs: 240, arrives: 242 } : undefined;
			universe.world.advance(30);
			if (isCutOff) universe.breakStore(OUTAGE);
			universe.world.advance(70);
			universe.breakStore();
			universe.world.advance(135);
			expectEqual([results, [a, b, c].map(travellersSeenBy)], [[], table.create(3, [b.id])]);
			universe.world.advance(15);
			expectEqual([results, failures, a.refusals, b.refusals], [[{ ok: true, leftBehind: [c.id] }], [], [], []]);
			expectParty([a, b, c]);
			expect(b.machine.server).to.equal(a.machine.server);
		});
	}

	describe("with includeElsewhere", () => {
		for (const way of [{ reserve: true }, {}]) {
			it(`brings those on other servers to a ${way.reserve ? "reserved" : "public"} one, as canFollow allows`, () => {
				const universe = new Universe({ canFollow: ({ Name }) => Name !== "C" });
				const [a, b, c] = universe.scattered("A", "B", "C");
				const home = c.machine.server;
				universe.teleport(a, { ...way, includeElsewhere: true });
				universe.world.advance(60);
				expectEqual([b.machine.server === a.machine.server, c.machine.server === home], [true, true]);
				expectEqual(
					c.refusals.map(({ action, reason }) => [action, reason]),
					[["Teleport", "Vetoed"]],
				);
				expectParty([a, b, c]);
			});
		}

		it("brings each once, and nobody if the leader stays", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			universe.teleport(a, { reserve: true, includeElsewhere: true });
			const home = universe.hop(b);
			universe.world.teleports.tripFor = (userId) =>
				userId === a.id ? { fails: Enum.TeleportResult.GameFull } : {};
			universe.teleport(a, { includeElsewhere: true });
			universe.hop(a, universe.world.startServer({ placeId: ARENA }));
			universe.world.advance(30);
			expect(b.machine.server).to.equal(home);
		});

		it("brings nobody who has left the party meanwhile", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const home = b.machine.server;
			launch(universe, a, 5, { includeElsewhere: true });
			universe.world.advance(3);
			expectOk(b.parties.RemovePlayerFromParty(b.player));
			universe.world.advance(30);
			expect(b.machine.server).to.equal(home);
		});
	});
};
