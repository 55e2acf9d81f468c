import { expectEqual } from "../../support/equal";
import { expectOk, expectParty, verdict } from "../party/rig";
import { ARENA, keyOf, OUTAGE, presences, Universe } from "./universe";

export = () => {
	for (const pause of [0, 10]) {
		it(`answers queries and teleports parties in the game's BindToClose, ${pause} s into it`, () => {
			const universe = new Universe();
			const { server, parties, world } = universe;
			const [a, b] = universe.party("A", "B");
			const [c, d] = universe.party("C", "D");
			const answers = new Array<defined>();
			for (const [leader, mate] of [
				[a, b],
				[c, d],
			]) {
				server.game.BindToClose(() => {
					if (pause > 0) server.wait(pause);
					answers.push(parties.ArePlayersInPartyTogether(leader.player, mate.player));
					answers.push(verdict(parties.TeleportParty(leader.player, ARENA, { reserve: true })));
				});
			}
			server.shutdown("soft");
			world.advance(20);
			expectEqual([answers, server.isStopped], [[true, true, "ok", "ok"], true]);
			expectParty([a, b]);
			expectParty([c, d]);
			expectEqual([presences(a), presences(d)], table.create(2, ["Here", "Here"]));
		});
	}

	it("saves the parties of players who stay to the end, one that forms meanwhile included", () => {
		const universe = new Universe();
		const { server, world } = universe;
		const [a, b] = universe.party("A", "B");
		const [c, d] = universe.crowd("C", "D");
		server.game.BindToClose(() => server.wait(20));
		server.shutdown("soft");
		world.advance(10);
		expectOk(c.parties.AddPlayerToParty(d.player, c.player));
		world.advance(12);
		const successor = world.startServer();
		for (const name of ["D", "C", "B", "A"]) universe.join(name, successor);
		world.advance(1);
		expectParty([a, b]);
		expectParty([c, d]);
	});

	it("soon shows as away those who stayed to the end", () => {
		const universe = new Universe();
		const [, b] = universe.scattered("A", "B");
		universe.server.shutdown("soft");
		universe.world.advance(40);
		expectEqual(presences(b), ["Away", "Here"]);
	});

	it("stays open for a teleport that is under way", () => {
		const universe = new Universe();
		const [a, b] = universe.party("A", "B");
		const trips = [{ fails: Enum.TeleportResult.Failure, departs: 3 }];
		universe.world.teleports.tripFor = (userId) => (userId === b.id ? trips.pop() : undefined);
		universe.world.spawn(() => a.parties.TeleportParty(a.player, ARENA, { reserve: true }));
		universe.server.shutdown("soft");
		universe.world.advance(15);
		expectEqual(presences(a), ["Here", "Here"]);
	});

	it("saves from the moment that a restart is announced, so that an outage at the restart costs no party", () => {
		const universe = new Universe();
		const { server, world } = universe;
		const [a, b] = universe.party("A", "B");
		const [c, d, e] = universe.crowd("C", "D", "E");
		server.scheduleRestart(60);
		world.advance(30);
		expectOk(c.parties.AddPlayerToParty(d.player, c.player));
		world.advance(30);
		expectEqual(
			[a, c, e].map((actor) => universe.stored(keyOf(actor)) !== undefined),
			[true, true, false],
		);
		universe.breakStore(OUTAGE, server);
		server.restart();
		world.advance(5);
		expectParty([a, b]);
		expectParty([c, d]);
	});
};
