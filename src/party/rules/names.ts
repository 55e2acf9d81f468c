import { foldCase } from "../../fold-case";
import type { PlayerIdentity } from "./types";

/**
 * Finds whom a typed name means, in any letter case. A whole user name wins, being unique; then a whole display name;
 * then the start of either. A leading "@" means that exact user name and nothing else.
 */
export function matchName(
	typed: string,
	candidates: ReadonlyArray<PlayerIdentity>,
): number | "AmbiguousName" | undefined {
	const isUserName = typed.sub(1, 1) === "@";
	const wanted = foldCase(isUserName ? typed.sub(2) : typed);
	if (isUserName && wanted !== "") return candidates.find(({ name }) => foldCase(name) === wanted)?.userId;
	const starts = (name: string): boolean => foldCase(name).sub(1, wanted.size()) === wanted;
	const tests: Array<(player: PlayerIdentity) => boolean> = [
		({ name }) => foldCase(name) === wanted,
		({ displayName }) => foldCase(displayName) === wanted,
		({ name, displayName }) => starts(name) || starts(displayName),
	];
	for (const test of tests) {
		const matches = candidates.filter(test);
		if (!matches.isEmpty()) return matches.size() === 1 ? matches[0].userId : "AmbiguousName";
	}
	return undefined;
}
