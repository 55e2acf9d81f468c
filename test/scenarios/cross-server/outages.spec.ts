import { expectEqual } from "../../support/equal";
import { expectAlone, expectExit, expectOk, expectParty } from "../party/rig";
import { keyOf, OUTAGE, presences, Universe } from "./universe";

export = () => {
	describe("an outage", () => {
		it("leaves local parties working, also when a member disconnects and returns", () => {
			const universe = new Universe();
			universe.breakStore(OUTAGE);
			const [a, b, c, d] = universe.party("A", "B", "C", "D");
			for (const { machine } of [c, d]) machine.leave();
			universe.world.advance(30);
			expectOk(a.parties.PromotePlayer(a.player, b.player));
			universe.join("C");
			expectParty([a, b, c, d], b, [a, b, c]);
			universe.world.advance(100);
			expectParty([a, b, c], b);
			expect(universe.world.output.texts("warning").size() <= 2).to.equal(true);
		});

		for (const [kind, fault] of [["fails", OUTAGE] as const, ["never answers", { delay: math.huge }] as const]) {
			it(`in which the store ${kind} lets a member leave at once, and refuses the rest within ten seconds`, () => {
				const universe = new Universe();
				const [a, b, c] = universe.scattered("A", "B", "C");
				const d = universe.join("D");
				universe.breakStore(fault);
				expectOk(b.parties.RemovePlayerFromParty(b.player));
				expect(universe.run(() => a.parties.KickPlayer(a.player, c.id), 10.1)).to.equal("Unavailable");
				expect(universe.run(() => a.parties.AddPlayerToParty(d.player, a.id), 10.1)).to.equal("Unavailable");
				expectAlone(b, d);
				expectParty([a, b, c], a, [a, c]);

				universe.world.advance(400);
				universe.breakStore();
				universe.world.advance(60);
				expectParty([a, c]);
				expectEqual(presences(a), ["Here", "Elsewhere"]);
				expectAlone(b, d);
			});
		}

		it("does not bring back one who left during it and has moved on", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			universe.breakStore(OUTAGE, b.machine.server);
			expectOk(b.parties.RemovePlayerFromParty(b.player));
			universe.hop(b);
			universe.breakStore();
			universe.world.advance(35);
			expectAlone(a, b);
		});

		it("does not lose the party that a player switched to during it, although the old one is found first", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			const c = universe.join("C");
			universe.breakStore(OUTAGE, universe.server);
			expectOk(a.parties.AddPlayerToParty(a.player, c.player));
			universe.hop(a);
			expectParty([a, b], a, [a]);
			universe.breakStore();
			universe.world.advance(60);
			expectParty([c, a]);
			expectAlone(b);
		});

		it("that outlasts every record, from between departure and arrival, tells each traveller", () => {
			const universe = new Universe();
			const members = universe.party("A", "B");
			universe.world.run(() => universe.parties.TeleportParty(members[0].player, 200, { reserve: true }));
			universe.world.advance(1);
			universe.breakStore(OUTAGE);
			universe.world.advance(700);
			universe.breakStore();
			universe.world.advance(35);
			for (const member of members) expectExit(member, "", "Lost");
		});

		it("is retried with growing, uneven pauses", () => {
			const universe = new Universe();
			const [, b] = universe.scattered("A", "B");
			const timesByKey = new Map([keyOf(b), `u:${b.id}`].map((key) => [key, new Array<number>()]));
			universe.world.web.faultFor = ({ name, args }) => {
				const isWrite = name === "MemoryStoreHashMap.UpdateAsync";
				if (isWrite) timesByKey.get(args[0] as string)!.push(universe.world.clock.now());
				return OUTAGE;
			};
			expectOk(b.parties.RemovePlayerFromParty(b.player));
			universe.world.advance(45);
			for (const [, times] of timesByKey) {
				for (const index of $range(1, 5)) {
					const pause = times[index] - times[index - 1] - universe.world.web.latency;
					expect(pause >= 2 ** (index - 2) && pause < 2 ** (index - 1)).to.equal(true);
				}
			}
		});

		it("that outlasts the record leaves the leader's server with the party, and the others alone", () => {
			const universe = new Universe();
			const [a, b, c] = universe.party("A", "B", "C");
			universe.hop(c);
			const id = a.client.party.get()!.id;
			universe.breakStore(OUTAGE);
			universe.world.advance(700);
			universe.breakStore();
			universe.world.advance(35);
			expectParty([a, b]);
			expect(a.client.party.get()!.id).to.equal(id);
			expectExit(c, id, "Lost");
			universe.hop(b);
			expectParty([a, b]);
		});
	});
};
