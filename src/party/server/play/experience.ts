import { badArgument } from "../../../arguments";
import { divide, withSizeBonus } from "../../rules/experience";
import type { ExperienceOptions } from "../options";

const DEFAULT_MATE_PERCENT = 10;

/** Runs one of the game's callbacks inside a query, which must never yield. */
function callNow<T>(option: string, callback: () => T): T {
	const thread = coroutine.create(callback);
	const [ok, value] = coroutine.resume(thread);
	if (!ok) error(`Muster: experience.${option} failed: ${debug.traceback(thread, tostring(value))}`, 0);
	if (coroutine.status(thread) !== "dead") error(`Muster: experience.${option} must not yield`, 0);
	return value as T;
}

function isNear(mate: Player, earner: Player, range: number): boolean {
	const [a, b] = [mate.Character, earner.Character];
	return a !== undefined && b !== undefined && a.GetPivot().Position.sub(b.GetPivot().Position).Magnitude <= range;
}

function isAlive(player: Player): boolean {
	return (player.Character?.FindFirstChildOfClass("Humanoid")?.Health ?? 0) > 0;
}

function isAmount(value: unknown): value is number {
	return typeIs(value, "number") && value >= 0 && value < math.huge;
}

/** What the earner and each of their mates on this server get. A mate who gets nothing is left out. */
export function shareExperience(
	options: ExperienceOptions,
	earner: Player,
	mates: ReadonlyArray<Player>,
	amount: number,
): Map<Player, number> {
	if (!isAmount(amount)) badArgument("ShareExperience", "the amount to be finite and not negative", amount);
	const { range, aliveOnly, isEligible, weight } = options;
	const sharers = mates.filter(
		(mate) =>
			(range === undefined || range === math.huge || isNear(mate, earner, range)) &&
			(!aliveOnly || isAlive(mate)) &&
			(isEligible === undefined || !!callNow("isEligible", () => isEligible(mate, earner))),
	);
	sharers.unshift(earner);

	let shares: Array<number>;
	if (options.mode === "Split") {
		const weights = sharers.map((player) => {
			const value = weight === undefined ? 1 : callNow("weight", () => weight(player));
			return isAmount(value)
				? value
				: badArgument("ShareExperience", "experience.weight's result to be finite and not negative", value);
		});
		shares = divide(withSizeBonus(amount, sharers.size() - 1, options.sizeBonusPercent ?? 0), weights);
	} else {
		const mateShare = (amount * (options.matePercent ?? DEFAULT_MATE_PERCENT)) / 100;
		shares = sharers.map((player) => (player === earner ? amount : mateShare));
	}

	const result = new Map<Player, number>();
	sharers.forEach((player, index) => {
		if (player === earner || shares[index] > 0) result.set(player, shares[index]);
	});
	return result;
}
