import { Actor, expectExit } from "../party/rig";
import { Universe } from "./universe";

function noticeOf({ client }: Actor) {
	return client.lastExit.get()?.reason;
}

export = () => {
	for (const reason of ["Kicked", "Disbanded"] as const) {
		const expel = (universe: Universe, leader: Actor, member: Actor) =>
			universe.act(leader, (client) => (reason === "Kicked" ? client.Kick(member.id) : client.Disband()), 3);

		it(`does not say ${reason} again on the player's next server`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B", "C");
			expel(universe, a, b);
			expect(noticeOf(b)).to.equal(reason);
			b.machine.server.crash();
			universe.join("B", universe.world.startServer());
			universe.world.advance(3);
			expect(noticeOf(b)).to.equal(undefined);
		});

		it(`says ${reason} once to a player who was away`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B", "C");
			const { id } = a.client.party.get()!;
			b.machine.leave();
			universe.world.advance(20);
			expel(universe, a, b);
			universe.join("B", universe.world.startServer());
			universe.world.advance(3);
			expectExit(b, id, reason);
			universe.hop(b);
			expect(noticeOf(b)).to.equal(undefined);
		});
	}

	it("says nothing of a party that disbanded after the player had left it, however often", () => {
		const universe = new Universe();
		const [a] = universe.scattered("A", "B");
		const c = universe.join("C");
		for (const _ of $range(1, 2)) {
			expect(universe.run(() => c.parties.AddPlayerToParty(c.player, a.id))).to.equal("ok");
			universe.act(c, (client) => client.Leave(), 1);
		}
		universe.act(a, (client) => client.Disband(), 1);
		universe.hop(c);
		expect(noticeOf(c)).to.equal(undefined);
	});

	it("says nothing of a party that had no room for the player", () => {
		const universe = new Universe({ maxSize: 3 });
		const [a, b] = universe.scattered("A", "B");
		const [c, d] = [universe.join("C"), universe.join("D", b.machine.server)];
		expect(universe.run(() => d.parties.AddPlayerToParty(d.player, b.id))).to.equal("ok");
		expect(universe.run(() => c.parties.AddPlayerToParty(c.player, a.id))).to.equal("PartyFull");
		universe.act(a, (client) => client.Disband(), 1);
		universe.hop(c);
		expect(noticeOf(c)).to.equal(undefined);
	});
};
