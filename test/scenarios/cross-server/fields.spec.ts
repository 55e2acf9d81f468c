import type { PartyFields } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Actor, expectOk, expectParty } from "../party/rig";
import { keyOf, OUTAGE, Universe } from "./universe";

const CLASSES = ["Knight", "Mage", "Rogue"];
const MAPS = ["Crypt", "Tower", "Swamp"];
const fields: PartyFields = {
	party: { map: { choices: MAPS, default: "Crypt", setBy: "Leader" } },
	member: { class: { choices: CLASSES, default: "Knight", setBy: "Member" } },
};

function classOf({ id }: Actor, viewer: Actor) {
	return viewer.client.party.get()!.roster.find(({ userId }) => userId === id)!.data.class;
}

function pick({ client }: Actor, choice?: string) {
	client.SetMemberData("class", choice);
}

export = () => {
	it("takes a member's field through parties, a teleport, a kick and rejoins, and leaves other data behind", () => {
		const universe = new Universe({ fields });
		const [a, mate] = universe.party("A", "Mate");
		const b = universe.join("B", universe.world.startServer());
		universe.world.accounts.befriend(a.id, b.id);
		pick(b, "Mage");
		expectOk(b.parties.SetMemberData(b.player, "level", 3));
		universe.act(a, (client) => client.Invite(b.id), 4);
		universe.act(b, (client) => client.AcceptInvite(a.id), 3);
		expectEqual(a.client.party.get()!.roster[2].data, { class: "Mage" });
		universe.teleport(a, { reserve: true, includeElsewhere: true });
		universe.world.advance(5);
		expectEqual([classOf(b, mate), classOf(mate, b)], ["Mage", "Knight"]);
		universe.act(a, (client) => client.Kick(b.id), 900);
		expect(classOf(b, b)).to.equal("Mage");
		universe.hop(b);
		expect(classOf(b, b)).to.equal("Mage");
	});

	it("keeps a pick of the stored value against an earlier server's late write", () => {
		const universe = new Universe({ fields });
		const a = universe.join("A");
		pick(a, "Mage");
		universe.world.advance(20);
		universe.breakStore(OUTAGE, universe.server);
		universe.act(a, () => pick(a, "Rogue"), 1);
		universe.hop(a);
		universe.act(a, () => pick(a, "Mage"), 1);
		universe.breakStore();
		universe.world.advance(90);
		expect(classOf(a, a)).to.equal("Mage");
	});

	for (const last of ["Rogue", undefined]) {
		for (const how of ["teleports", "quits", "is on a server that crashes"]) {
			it(`keeps the last pick, ${last ?? "the default"}, of one who then ${how}`, () => {
				const universe = new Universe({ fields });
				const [a, b] = universe.scattered("A", "B");
				pick(a, "Mage");
				universe.world.advance(1);
				pick(a, last);
				universe.world.advance(how === "is on a server that crashes" ? 5 : 0.25);
				if (how === "is on a server that crashes") universe.server.crash();
				if (how === "teleports") universe.teleport(a);
				else universe.hop(a);
				universe.world.advance(30);
				expectEqual([classOf(a, a), classOf(a, b)], table.create(2, last ?? "Knight"));
				universe.act(a, (client) => client.Leave());
				expect(classOf(a, a)).to.equal(last ?? "Knight");
			});
		}
	}

	it("never limits pickers clicked three times a second, shows each click at once, and gathers the writes", () => {
		const universe = new Universe({ fields });
		const [a, b] = universe.scattered("A", "B");
		const { requests } = universe.world.memoryStore;
		const before = requests.total;
		for (const click of $range(1, 182)) {
			a.client.SetPartyData("map", MAPS[click % 3]);
			pick(b, CLASSES[click % 3]);
			universe.world.advance(1 / 3);
			expectEqual([a.client.party.get()!.data.map, classOf(b, b)], [MAPS[click % 3], CLASSES[click % 3]]);
		}
		universe.world.advance(7);
		expectEqual(
			[b.client.party.get()!.data.map, classOf(b, a), a.refusals, b.refusals],
			["Swamp", "Rogue", [], []],
		);
		expect(requests.total - before < 2 * 60).to.equal(true);
	});

	it("keeps a pick through an outage, and lets the later of two servers' picks win", () => {
		const universe = new Universe({ fields });
		const [a, b] = universe.scattered("A", "B");
		universe.breakStore(OUTAGE, universe.server);
		pick(a, "Mage");
		universe.act(a, (client) => client.SetPartyData("map", "Tower"), 5);
		expectOk(b.parties.SetPartyData(b.player, "map", "Swamp"));
		universe.world.advance(20);
		universe.breakStore();
		universe.world.advance(40);
		for (const viewer of [a, b])
			expectEqual([viewer.client.party.get()!.data, classOf(a, viewer)], [{ map: "Swamp" }, "Mage"]);
	});

	it("keeps a party's field that was acknowledged, though its setter loses the seat or the lead before the write", () => {
		for (const isByClient of [false, true]) {
			const universe = new Universe({ fields });
			const [a, b, c] = universe.scattered("A", "B", "C");
			universe.breakStore(OUTAGE, universe.server);
			if (isByClient) universe.act(a, (client) => client.SetPartyData("map", "Tower"));
			else expectOk(a.parties.SetPartyData(a.player, "map", "Tower"));
			expectOk(b.parties.RemovePlayerFromParty(a.id));
			universe.world.advance(3);
			universe.breakStore();
			universe.world.advance(20);
			expectParty([b, c]);
			// A leader's pick needs the lead until it is written.
			expect(c.client.party.get()!.data.map).to.equal(isByClient ? "Crypt" : "Tower");
		}
	});

	it("shows the default for a stored value that the fields no longer allow, and leaves the value stored", () => {
		const universe = new Universe({ fields });
		const [a, b] = universe.scattered("A", "B");
		const { memoryStore } = universe.world;
		const lone = universe.join("C");
		const key = keyOf(a);
		const stored = universe.stored(key);
		stored.x = { map: "Moon" };
		(stored.m as Array<Record<string, unknown>>)[1].x = { class: 7 };
		memoryStore.write("Muster", key, stored, 600);
		memoryStore.write("Muster", `u:${lone.id}`, { f: 1, B: { v: 1, i: 1, x: { fclass: "Bard" } } }, 600);
		for (const actor of [b, lone]) universe.hop(actor);
		expectEqual(
			[a.client.party.get()!.data, classOf(b, a), classOf(lone, lone)],
			[{ map: "Crypt" }, "Knight", "Knight"],
		);
		expectEqual(universe.stored(key).x, { map: "Moon" });
		pick(b, "Mage");
		universe.world.advance(7);
		expect(classOf(b, a)).to.equal("Mage");
	});
};
