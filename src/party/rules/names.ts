import type { PlayerIdentity } from "./types";

/** Lower case for the Latin, Greek and Cyrillic letters that `string.lower` leaves alone. */
function lowerCodePoint(point: number): number {
	const isLatin1 = point >= 0xc0 && point <= 0xde && point !== 0xd7;
	if (isLatin1 || (point >= 0x391 && point <= 0x3ab) || (point >= 0x410 && point <= 0x42f)) return point + 0x20;
	if (point >= 0x400 && point <= 0x40f) return point + 0x50;
	if (point === 0x3c2) return 0x3c3;
	// In Latin Extended-A each capital stands just before its small letter.
	const isEvenRun = (point >= 0x100 && point <= 0x137) || (point >= 0x14a && point <= 0x177);
	const isOddRun = (point >= 0x139 && point <= 0x148) || (point >= 0x179 && point <= 0x17e);
	return (isEvenRun && point % 2 === 0) || (isOddRun && point % 2 === 1) ? point + 1 : point;
}

/** The text in lower case, for comparing names. */
export function foldCase(text: string): string {
	const [length] = utf8.len(text);
	if (!typeIs(length, "number") || length === text.size()) return text.lower();
	const points = new Array<number>();
	for (const [, point] of utf8.codes(text.lower())) points.push(lowerCodePoint(point));
	return utf8.char(...points);
}

/**
 * Finds whom a typed name means, in any letter case. A whole user name wins, being unique; then a whole display name;
 * then the start of either. With a leading "@", only user names count.
 */
export function matchName(
	typed: string,
	candidates: ReadonlyArray<PlayerIdentity>,
): number | "AmbiguousName" | undefined {
	const isUserName = typed.sub(1, 1) === "@";
	const wanted = foldCase(isUserName ? typed.sub(2) : typed);
	const starts = (name: string): boolean => foldCase(name).sub(1, wanted.size()) === wanted;
	const tests: Array<(player: PlayerIdentity) => boolean> = [
		({ name }) => foldCase(name) === wanted,
		({ displayName }) => !isUserName && foldCase(displayName) === wanted,
		({ name, displayName }) => starts(name) || (!isUserName && starts(displayName)),
	];
	for (const test of tests) {
		const matches = candidates.filter(test);
		if (!matches.isEmpty()) return matches.size() === 1 ? matches[0].userId : "AmbiguousName";
	}
	return undefined;
}
