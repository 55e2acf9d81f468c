import { expectEqual } from "../../support/equal";
import { expectAlone, expectOk, expectParty } from "../party/rig";
import { keyOf, Universe } from "./universe";

type Stored = Record<string, unknown>;

const SPOILERS: Record<string, (stored: Stored) => unknown> = {
	"too new": (stored) => ({ ...stored, f: 2 }),
	"not a table": () => "garbage",
	"of the wrong shape": (stored) => ({ ...stored, m: "nobody" }),
	"led by a stranger": (stored) => ({ ...stored, l: 7 }),
};

export = () => {
	it("keeps the fields that a newer server has added, at every level", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const { memoryStore } = universe.world;
		const [partyKey, playerKey] = [keyOf(a), `u:${b.id}`];
		const extra = { name: "kept", m: [1, 2] };
		const party = universe.stored(partyKey);
		for (const holder of [party, ...(party.m as Array<Stored>)]) holder.leader = extra;
		memoryStore.write("Muster", partyKey, party, 600);
		memoryStore.write("Muster", playerKey, { ...universe.stored(playerKey), future: extra }, 600);

		universe.act(a, (client) => client.Promote(b.id), 3);
		universe.hop(b);
		expectParty([a, b], b);
		const after = universe.stored(partyKey);
		expectEqual(
			[
				after.leader,
				...(after.m as Array<Stored>).map((seat) => seat.leader as defined),
				universe.stored(playerKey).future,
			],
			table.create(4, extra),
		);
	});

	it("keeps a newer server's field on a claim that it renews", () => {
		const universe = new Universe();
		const [, b] = universe.scattered("A", "B");
		const key = `u:${b.id}`;
		const record = universe.stored(key);
		(record.c as Array<Stored>)[0].future = "kept";
		universe.world.memoryStore.write("Muster", key, record, 600);
		universe.world.advance(700);
		expectEqual(universe.stored(key), record);
	});

	for (const [flaw, spoil] of pairs(SPOILERS)) {
		it(`neither trusts nor overwrites a party record that is ${flaw}`, () => {
			const universe = new Universe();
			const [a, b, c] = universe.scattered("A", "B", "C");
			const key = keyOf(a);
			universe.world.memoryStore.write("Muster", key, spoil(universe.stored(key)), 3600);
			const item = universe.world.memoryStore.item("Muster", key);

			expect(universe.run(() => a.parties.KickPlayer(a.player, b.id))).to.equal("Unavailable");
			expectOk(b.parties.RemovePlayerFromParty(b.player));
			universe.hop(c);
			const requests = universe.world.memoryStore.requests.total;
			universe.world.advance(600);
			expectAlone(b, c);
			expect(a.client.party.get()!.leader).to.equal(a.id);
			expect(universe.world.memoryStore.item("Muster", key)).to.equal(item);
			expect(universe.world.memoryStore.requests.total - requests < 12 * 3 * 10).to.equal(true);
		});
	}

	it("neither trusts nor overwrites a player's record that is too new", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const key = `u:${b.id}`;
		universe.world.memoryStore.write("Muster", key, { ...universe.stored(key), f: 2 }, 3600);
		const item = universe.world.memoryStore.item("Muster", key);
		universe.hop(b, universe.server);
		universe.world.advance(125);
		expectAlone(a, b);
		expect(universe.run(() => b.parties.AddPlayerToParty(b.player, a.player))).to.equal("Unavailable");
		expect(universe.world.memoryStore.item("Muster", key)).to.equal(item);
	});

	it("ignores a message that is not a hint", () => {
		const universe = new Universe();
		const [a, b] = universe.scattered("A", "B");
		const messaging = b.machine.server.game.GetService("MessagingService");
		for (const message of [7, "p:", [7], ["p"], ["u"], ["u:x"], ["p:unknown"], { p: 1 }]) {
			universe.world.run(() => messaging.PublishAsync(`Muster:${universe.server.address.jobId}`, message));
		}
		universe.world.advance(3);
		expectParty([a, b]);
	});
};
