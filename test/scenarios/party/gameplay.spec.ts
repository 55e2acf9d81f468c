import type { ExperienceOptions } from "@rbxts/muster";
import { expectEqual } from "../../support/equal";
import { Actor, expectError, Rig } from "./rig";

function earn(experience: ExperienceOptions, amount: number, prepare?: (members: Array<Actor>) => void) {
	const rig = new Rig({ experience });
	const members = rig.party("A", "B", "C");
	rig.join("Stranger");
	prepare?.(members);
	const shares: Record<string, number> = {};
	for (const [player, share] of rig.parties.ShareExperience(members[0].player, amount)) shares[player.Name] = share;
	return shares;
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
