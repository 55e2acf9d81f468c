import { expectEqual } from "../../support/equal";
import { expectOk, expectParty, record } from "../party/rig";
import { OUTAGE, presences, Universe } from "./universe";

export = () => {
	describe("the lead", () => {
		for (const kind of ["party", "scattered"] as const) {
			it(`passes over a member who is away, in a ${kind === "party" ? "party on one server" : "scattered party"}`, () => {
				const universe = new Universe();
				const [a, b, c] = universe[kind]("Ada", "Ben", "Cy");
				b.machine.leave();
				universe.world.advance(3);
				universe.act(a, (client) => client.Leave(), 3);
				expectParty([b, c], c, [c]);
				universe.join("Ben");
				universe.world.advance(3);
				expectParty([b, c], c);
			});
		}

		it("passes over one who is away when the leader's seat runs out", () => {
			const universe = new Universe();
			const [a, b, c] = universe.party("A", "B", "C");
			a.machine.leave();
			universe.world.advance(60);
			b.machine.leave();
			universe.world.advance(65);
			expectParty([b, c], c, [c]);
		});

		it("goes to the first to return, if nobody was connected to take it", () => {
			const universe = new Universe();
			const [a, b, c] = universe.party("A", "B", "C");
			for (const { machine } of [b, c]) machine.leave();
			universe.act(a, (client) => client.Leave(), 3);
			for (const name of ["C", "B"]) {
				universe.join(name, universe.world.startServer());
				universe.world.advance(3);
			}
			expectParty([b, c], c);
		});

		it("moves on from an heir who had gone before the other servers knew", () => {
			const universe = new Universe();
			const [a, b, c] = universe.scattered("A", "B", "C");
			universe.breakStore(OUTAGE, b.machine.server);
			b.machine.leave();
			universe.act(a, (client) => client.Leave(), 3);
			universe.breakStore();
			universe.world.advance(10);
			expectParty([b, c], c, [c]);
		});

		it("moves on from an heir whose server had crashed, once its silence is noticed", () => {
			const universe = new Universe();
			const [a, b, c] = universe.scattered("A", "B", "C");
			b.machine.server.crash();
			universe.act(a, (client) => client.Leave(), 125);
			expectParty([b, c], c, [c]);
		});

		it("stays with an heir who has led and then disconnects, and with an absent member who was promoted", () => {
			const universe = new Universe();
			const [a, b, c, d] = universe.scattered("A", "B", "C", "D");
			universe.act(a, (client) => client.Leave(), 3);
			b.machine.leave();
			universe.world.advance(3);
			expectParty([b, c, d], b, [c, d]);
			universe.breakStore(OUTAGE, c.machine.server);
			c.machine.leave();
			expect(universe.run(() => d.parties.SetLeader(c.id))).to.equal("ok");
			universe.breakStore();
			universe.world.advance(10);
			expectParty([b, c, d], c, [d]);
		});

		it("leaves a leader whom the game kicks, who keeps the seat", () => {
			const universe = new Universe();
			const [a, b, c] = universe.scattered("A", "B", "C");
			b.machine.leave();
			universe.world.advance(3);
			universe.server.removePlayer(a.player, "CreatorKick");
			universe.world.advance(3);
			expectEqual([c.client.party.get()!.leader, presences(c)], [c.id, ["Away", "Away", "Here"]]);
			universe.join("A");
			universe.world.advance(3);
			expectParty([a, b, c], c, [a, c]);
		});
	});

	describe("a ready check", () => {
		function afterYesAndDrop(kind: "party" | "scattered") {
			const universe = new Universe();
			const [a, b, c] = universe[kind]("Ada", "Ben", "Cy");
			const ended = record(a.parties.ReadyCheckEnded, (_, { outcome, ready }) => [outcome, ready]);
			universe.act(a, (client) => client.StartReadyCheck(), 3);
			universe.act(b, (client) => client.SetReady(true), 1);
			b.machine.leave();
			universe.world.advance(1);
			universe.act(c, (client) => client.SetReady(true), 3);
			return { universe, a, b, c, ended };
		}

		for (const kind of ["party", "scattered"] as const) {
			it(`does not count the yes of one who has disconnected (${kind})`, () => {
				const { universe, a, c, ended } = afterYesAndDrop(kind);
				universe.world.advance(200);
				expectEqual(ended, [["TimedOut", [a.id, c.id]]]);
			});
		}

		it("takes their yes again when they are back", () => {
			const { universe, a, b, c, ended } = afterYesAndDrop("scattered");
			universe.join("Ben");
			universe.world.advance(3);
			expectEqual(ended, []);
			universe.act(b, (client) => client.SetReady(true), 3);
			expectEqual(ended, [["Ready", [a.id, c.id, b.id]]]);
		});

		it("is Ready once the game removes the absent member", () => {
			const { universe, a, b, c, ended } = afterYesAndDrop("scattered");
			expectOk(a.parties.RemovePlayerFromParty(b.id));
			universe.world.advance(30);
			expectEqual(ended, [["Ready", [a.id, c.id]]]);
		});
	});

	describe("damage", () => {
		it("is refused from and to a mate who has just left, until their seat is freed", () => {
			const universe = new Universe();
			const [a, b] = universe.party("A", "B");
			const c = universe.join("C");
			const { parties } = universe;
			const limb = a.player.Character!.FindFirstChildWhichIsA("BasePart")!;
			const hits = () => [
				parties.CanDamage(b.id, limb),
				parties.CanDamage(a.player, b.id),
				parties.CanDamage(b.id, c.id),
			];
			b.machine.leave();
			universe.world.advance(1);
			expectEqual(hits(), [false, false, true]);
			universe.world.advance(125);
			expectEqual(hits(), [true, true, true]);
		});

		it("is refused to a mate who has come back and is still loading", () => {
			const universe = new Universe();
			const [a, b] = universe.scattered("A", "B");
			b.machine.leave();
			universe.breakStore({ delay: 3 });
			universe.join("B");
			expect(a.parties.CanDamage(a.player, b.player)).to.equal(false);
		});
	});
};
