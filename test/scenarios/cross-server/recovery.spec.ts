import { expectEqual } from "../../support/equal";
import { expectAlone, expectExit, expectOk, expectParty } from "../party/rig";
import { ARENA, OUTAGE, presences, Universe } from "./universe";

/** The store goes down for so long between a party's departure and its arrival. */
function strand(seconds: number, isByGame = false) {
	const universe = new Universe();
	const { world, server } = universe;
	const [a, b] = universe.party("A", "B");
	const { id } = a.client.party.get()!;
	if (isByGame) world.run(() => server.game.GetService("TeleportService").TeleportAsync(ARENA, [a.player, b.player]));
	else expectOk(world.run(() => a.parties.TeleportParty(a.player, ARENA, { reserve: true })));
	world.advance(isByGame ? 2 : 1);
	universe.breakStore(OUTAGE);
	world.advance(seconds);
	universe.breakStore();
	world.advance(45);
	return { a, b, id };
}

export = () => {
	for (const [kind, fault] of [["fails", OUTAGE] as const, ["never answers", { delay: math.huge }] as const]) {
		it(`seats one who rejoins a mate's server while the store ${kind}, on both screens and for the game`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("Ada", "Ben");
			universe.breakStore(fault);
			b.machine.leave();
			universe.join("Ben");
			universe.world.advance(6);
			for (const seconds of [200, 60, 0]) {
				expectParty([a, b]);
				expectEqual([presences(a), a.parties.CanDamage(a.player, b.player)], [["Here", "Here"], false]);
				universe.world.advance(seconds);
				universe.breakStore();
			}
		});
	}

	it("takes that seat away again, and says why, if they had been kicked on another server", () => {
		const universe = new Universe();
		const [a, b, c] = universe.scattered("A", "B", "C");
		const { id } = a.client.party.get()!;
		universe.breakStore(OUTAGE, b.machine.server);
		c.machine.leave();
		universe.act(a, (client) => client.Kick(c.id), 1);
		universe.join("C", b.machine.server);
		universe.world.advance(10);
		universe.breakStore();
		universe.world.advance(35);
		expectParty([a, b]);
		expectExit(c, id, "Kicked");
	});

	for (const seconds of [150, 400]) {
		it(`brings a party back after ${seconds} s without the store between departure and arrival`, () => {
			const { a, b, id } = strand(seconds);
			expectParty([a, b]);
			expectEqual([a.client.party.get()!.id, a.client.lastExit.get(), b.client.lastExit.get()], [id]);
		});
	}

	it("tells each traveller when the outage outlasts the party's record", () => {
		const { a, b, id } = strand(200, true);
		expectAlone(a, b);
		for (const traveller of [a, b]) expectExit(traveller, id, "Lost");
	});

	it("tells a player whose seat ran out while only their own server was cut off", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const { id } = a.client.party.get()!;
		const server = universe.world.startServer();
		universe.breakStore(OUTAGE, server);
		universe.hop(b, server);
		universe.world.advance(150);
		universe.breakStore();
		universe.world.advance(75);
		expectAlone(a, b);
		expectExit(b, id, "TimedOut");
	});

	for (const outageEnds of ["before the disbanding", "after it", "after the last move"]) {
		it(`says nothing of a party that a player had left for another, in an outage that ends ${outageEnds}`, () => {
			const universe = new Universe();
			const [a, b] = universe.party("Ada", "Ben", "Di");
			const server = universe.world.startServer();
			const c = universe.join("Cy", server);
			const recover = (when: string) => {
				if (when !== outageEnds) return;
				universe.breakStore();
				universe.world.advance(35);
			};
			universe.breakStore(OUTAGE, server);
			universe.hop(b, server);
			expect(universe.run(() => b.parties.AddPlayerToParty(b.player, c.player))).to.equal("ok");
			universe.act(b, (client) => client.Leave());
			recover("before the disbanding");
			universe.act(a, (client) => client.Disband(), 1);
			recover("after it");
			if (outageEnds === "after the last move") universe.breakStore(OUTAGE);
			universe.hop(b);
			recover("after the last move");
			universe.world.advance(60);
			expectAlone(b);
			expectEqual(b.client.lastExit.get(), undefined);
		});
	}

	it("says nothing of a party that a refused join had got a seat in", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const c = universe.join("C", b.machine.server);
		const home = c.machine.server;
		universe.world.web.faultFor = ({ machine, args }) =>
			machine === home && tostring(args[0]).sub(1, 2) === "p:" ? { ...OUTAGE, lands: true } : undefined;
		expect(universe.run(() => c.parties.AddPlayerToParty(c.player, b.id))).to.equal("Unavailable");
		universe.act(a, (client) => client.Disband(), 35);
		universe.hop(c);
		expectEqual(c.client.lastExit.get(), undefined);
	});
};
