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
