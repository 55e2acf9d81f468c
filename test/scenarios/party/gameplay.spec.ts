import type { ExperienceOptions, ShareOptions } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Actor, expectError, expectOk, Rig } from "./rig";

function earn(experience: ExperienceOptions, amount: number, prepare?: (members: Array<Actor>) => void) {
	const rig = new Rig({ experience });
	const members = rig.party("A", "B", "C");
	rig.join("Stranger");
	prepare?.(members);
	const shares: Record<string, number> = {};
	for (const [player, share] of rig.parties.ShareExperience(members[0].player, amount)) shares[player.Name] = share;
	return shares;
}

/** What each of a party of four has after so many awards. `awardOf` gives an award's earner, amount and options. */
function totals(
	experience: ExperienceOptions,
	count: number,
	awardOf: (index: number) => [number, number, ShareOptions?],
) {
	const rig = new Rig({ experience });
	const players = rig.party("A", "B", "C", "D").map(({ player }) => player);
	const sums: Record<string, Array<number>> = {};
	for (const index of $range(0, count - 1)) {
		const [earner, amount, options] = awardOf(index);
		const sum = (sums[options?.kind ?? "plain"] ??= [0, 0, 0, 0]);
		for (const [player, share] of rig.parties.ShareExperience(players[earner], amount, options)) {
			assert(share >= 0, "a share is negative");
			sum[players.indexOf(player)] += share;
		}
	}
	return sums;
}

/** Fails unless each has their due to within a point, and the sum is kept. */
function expectFair(actual: Array<number>, due: Array<number>) {
	const gaps = actual.map((sum, index) => sum - due[index]);
	const isFair = gaps.every((gap) => math.abs(gap) <= 1) && math.abs(gaps.reduce((a, b) => a + b)) < 1e-6;
	if (!isFair) expectEqual(actual, due);
}

const place = ({ player }: Actor, x: number) => player.Character!.PivotTo(new CFrame(x, 0, 0));

export = () => {
	describe("CanDamage", () => {
		it("spares mates only, whether given Players, characters or a projectile's UserId", () => {
			const rig = new Rig();
			const [a, b] = rig.party("A", "B");
			const c = rig.join("C");
			const formsOf = ({ player, id }: Actor) => [player, player.Character!, id];
			for (const attacker of formsOf(a)) {
				for (const victim of formsOf(b)) expect(rig.parties.CanDamage(attacker, victim)).to.equal(false);
				for (const victim of [...formsOf(c), ...formsOf(a), rig.server.create("Model"), 7]) {
					expect(rig.parties.CanDamage(attacker, victim)).to.equal(true);
				}
			}
			expect(rig.parties.CanDamage(undefined, b.player)).to.equal(true);
			a.machine.leave();
			rig.world.advance();
			expectEqual([rig.parties.CanDamage(a.id, b.id), rig.parties.CanDamage(a.player, b.id)], [true, true]);
		});

		it("takes any Instance of a character or of its tools, held or not", () => {
			const rig = new Rig();
			const [a, b] = rig.party("A", "B");
			const c = rig.join("C");
			const { server, parties } = rig;
			const partsOf = ({ player }: Actor) => {
				const armour = server.create("Model", player.Character);
				const held = server.create("Tool", player.Character);
				const stowed = server.create("Tool", player.FindFirstChild("Backpack")!);
				const holders = [armour, held, stowed];
				return [
					...holders,
					...holders.map((it) => server.create("Part", it)),
					...player.Character!.GetChildren(),
				];
			};
			const [own, mates, strangers] = [a, b, c].map(partsOf);
			for (const attacker of own) {
				for (const victim of mates) expect(parties.CanDamage(attacker, victim)).to.equal(false);
				for (const victim of [...strangers, server.game.Workspace, server.create("Part")]) {
					expect(parties.CanDamage(attacker, victim)).to.equal(true);
				}
			}
			const dropped = own[1];
			dropped.Parent = server.game.Workspace;
			expect(parties.CanDamage(dropped, b.player)).to.equal(true);
		});

		it("asks ownerOf about a pet and what holds a part, but never about a character", () => {
			const owners = new Map<Instance, Player | number>();
			const rig = new Rig({ ownerOf: (instance) => owners.get(instance) });
			const [a, b] = rig.party("A", "B");
			const c = rig.join("C");
			const [pet, turret, wild] = [1, 2, 3].map(() => rig.server.create("Model", rig.server.game.Workspace));
			owners.set(pet, a.player).set(turret, b.id).set(c.player.Character!, a.player);
			const claw = rig.server.create("Part", rig.server.create("Folder", pet));
			expectEqual(
				[b.player, turret, c.player.Character!, wild].map((victim) => rig.parties.CanDamage(claw, victim)),
				[false, false, true, true],
			);
			expect(rig.parties.CanDamage(c.player.Character, b.player)).to.equal(true);
		});

		it("names an ownerOf that yields, throws or gives nonsense", () => {
			const hit = (ownerOf: () => unknown) => () => {
				const rig = new Rig({ ownerOf: ownerOf as never });
				rig.parties.CanDamage(rig.server.create("Part"), 1);
			};
			expectError(
				hit(() => coroutine.yield()),
				"ownerOf must not yield",
			);
			expectError(
				hit(() => error("no tag")),
				"no tag",
			);
			expectError(
				hit(() => "Ada"),
				"ownerOf",
			);
		});

		it("takes one party's friendly fire over the option, in both directions", () => {
			for (const friendlyFire of [false, true]) {
				const rig = new Rig({ friendlyFire });
				const [a, b] = rig.party("A", "B");
				const [c, d] = rig.party("C", "D");
				expectOk(rig.parties.SetFriendlyFire(b.id, !friendlyFire));
				expectEqual(
					[rig.parties.CanDamage(a.id, b.id), rig.parties.CanDamage(c.id, d.id)],
					[!friendlyFire, friendlyFire],
				);
			}
		});

		it("obeys friendlyFire", () => {
			const rig = new Rig({ friendlyFire: true });
			const [a, b] = rig.party("A", "B");
			expectEqual(
				[rig.parties.CanDamage(a.id, b.id), rig.parties.ArePlayersInPartyTogether(a.id, b.id)],
				[true, true],
			);
		});
	});

	describe("ShareExperience", () => {
		it("leaves the earner all, and gives each mate a tenth", () => {
			expectEqual(earn({}, 70), { A: 70, B: 7, C: 7 });
			expectEqual(earn({ matePercent: 0 }, 70), { A: 70 });
		});

		it("splits equally or by weight, with a bonus by size", () => {
			expectEqual(earn({ mode: "Split" }, 10), { A: 4, B: 3, C: 3 });
			expectEqual(earn({ mode: "Split", sizeBonusPercent: 10 }, 100), { A: 40, B: 40, C: 40 });
			const weight = (player: Player) => (player.Name === "C" ? 8 : 1);
			expectEqual(earn({ mode: "Split", weight }, 101), { A: 10, B: 10, C: 81 });
		});

		it("is fair over many small awards, whole or not, whoever earns them", () => {
			const split = { mode: "Split" } as const;
			expectEqual(totals(split, 600, () => [0, 1]).plain, [150, 150, 150, 150]);
			expectFair(totals(split, 600, () => [0, 0.3]).plain, [45, 45, 45, 45]);
			expectFair(totals(split, 600, () => [0, 2.5]).plain, [375, 375, 375, 375]);
			expectFair(totals(split, 600, (index) => [index % 3, 1 + (index % 2)]).plain, [225, 225, 225, 225]);
			expectFair(totals({ ...split, sizeBonusPercent: 10 }, 600, () => [0, 1]).plain, [195, 195, 195, 195]);
			expectFair(totals({}, 600, () => [0, 1]).plain, [600, 60, 60, 60]);
		});

		it("is fair by weight, and gives nothing for none", () => {
			const weight = ({ Name }: Player) => ({ A: 0, B: 1, C: 2, D: 7 })[Name as "A"];
			const { plain } = totals({ mode: "Split", weight }, 600, (index) => [index % 4, 1]);
			expectFair(plain, [0, 60, 120, 420]);
			expectEqual(plain[0], 0);
		});

		it("evens out two kinds apart, each by its own call's options", () => {
			const coins = { kind: "Coins", mode: "Split" } as const;
			const gems = { kind: "Gems", mode: "Split", isEligible: ({ Name }: Player) => Name === "B" } as const;
			const sums = totals({ matePercent: 50 }, 1200, (index) => [0, 1, [coins, gems, coins, {}][index % 4]]);
			expectEqual(sums, { Coins: [150, 150, 150, 150], Gems: [150, 150, 0, 0], plain: [300, 150, 150, 150] });
			expectError(() => totals({}, 1, () => [0, 1, { mode: "Even" as never }]), "mode");
		});

		it("gives the earner all of a split when the mates are out of range", () => {
			const spread = (b: number, c: number) => (members: Array<Actor>) =>
				[0, b, c].forEach((x, index) => place(members[index], x));
			expectEqual(earn({ mode: "Split", range: 50, sizeBonusPercent: 50 }, 10, spread(51, 900)), { A: 10 });
			expectEqual(earn({ mode: "Split", range: 50 }, 10, spread(50, 900)), { A: 5, B: 5 });
		});

		it("leaves out the dead and the ineligible, if asked", () => {
			const killB = ([, b]: Array<Actor>) => (b.player.Character!.FindFirstChildOfClass("Humanoid")!.Health = 0);
			expectEqual(earn({}, 10, killB), { A: 10, B: 1, C: 1 });
			expectEqual(earn({ aliveOnly: true }, 10, killB), { A: 10, C: 1 });
			expectEqual(earn({ isEligible: (mate) => mate.Name === "B" }, 10), { A: 10, B: 1 });
		});

		it("names a callback that yields, throws or gives nonsense", () => {
			expectError(() => earn({ isEligible: () => coroutine.yield()[0] === 1 }, 10), "isEligible must not yield");
			expectError(() => earn({ mode: "Split", weight: () => error("no level") }, 10), "no level");
			expectError(() => earn({ mode: "Split", weight: () => -1 }, 10), "experience.weight");
		});
	});
};
