import type { Fault } from "../../engine";
import { expectAlone, expectParty } from "../party/rig";
import { keyOf, OUTAGE, Universe } from "./universe";

const LATE: Fault = { commitDelay: 14 };

/** The first write to the key is held up after its transform, and calls fail until its command has been refused. */
function holdUp(universe: Universe, key: string, fault: Fault) {
	const { world, server } = universe;
	const endsAt = world.clock.now() + 10;
	const faults = [fault];
	world.web.faultFor = ({ name, machine, args }) => {
		if (machine !== server || args[0] !== key || world.clock.now() >= endsAt) return undefined;
		return name === "MemoryStoreHashMap.UpdateAsync" ? (faults.pop() ?? OUTAGE) : undefined;
	};
}

export = () => {
	for (const [how, fault] of [
		["timed out", LATE] as const,
		["threw", { ...LATE, ...OUTAGE, lands: true }] as const,
	]) {
		it(`does not let a write that ${how} undo a later command that found nothing to change`, () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			holdUp(universe, keyOf(a), fault);
			expect(universe.run(() => a.parties.SetPartyAccess(a.player, "Open"))).to.equal("Unavailable");
			expect(universe.run(() => a.parties.SetPartyAccess(a.player, "InviteOnly"))).to.equal("ok");
			universe.world.advance(40);
			for (const { client } of [a, b]) expect(client.party.get()!.access).to.equal("InviteOnly");
		});
	}

	it("leaves no seat behind for a join whose write comes after it was taken back", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const c = universe.join("C");
		holdUp(universe, keyOf(a), { commitDelay: 20 });
		expect(universe.run(() => c.parties.AddPlayerToParty(c.player, a.id))).to.equal("Unavailable");
		universe.world.advance(40);
		expectParty([a, b]);
		expectAlone(c);
	});

	it("does not let member data from a player's last server undo what their next has set", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const { parties, player } = a;
		universe.breakStore({ delay: 4.5 }, universe.server);
		universe.world.spawn(() => parties.SetMemberData(player, "team", "Red"));
		a.machine.leave();
		universe.join("A", b.machine.server);
		expect(universe.run(() => a.parties.SetMemberData(a.player, "team", "Blue"))).to.equal("ok");
		universe.world.advance(30);
		expect(b.client.party.get()!.roster[0].data.team).to.equal("Blue");
	});

	it("acknowledges a command whose write lands between two tries, and applies it once", () => {
		const universe = new Universe();
		const [a, b, c] = universe.scattered("A", "B", "C");
		const faults = [{ commitDelay: 5.2 }];
		universe.world.web.faultFor = ({ name }) => (name === "MemoryStoreHashMap.UpdateAsync" ? faults.pop() : {});
		expect(universe.run(() => a.parties.KickPlayer(a.player, c.id))).to.equal("ok");
		universe.world.advance(5);
		expectParty([a, b]);
		expectAlone(c);
	});
};
