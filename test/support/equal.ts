/** A value as text, with the keys of tables in order. */
export function show(value: unknown): string {
	if (typeIs(value, "string")) return `"${value}"`;
	if (!typeIs(value, "table")) return tostring(value);
	const entries = new Array<string>();
	for (const [key, item] of pairs(value)) entries.push(`[${show(key)}] = ${show(item)}`);
	return `{${entries.sort().join(", ")}}`;
}

/** Whether two values are equal, looking inside tables. */
export function isDeepEqual(a: unknown, b: unknown): boolean {
	if (a === b) return true;
	if (!typeIs(a, "table") || !typeIs(b, "table")) return false;
	for (const [key, item] of pairs(a)) if (!isDeepEqual(item, rawget(b, key))) return false;
	for (const [key] of pairs(b)) if (rawget(a, key) === undefined) return false;
	return true;
}

/** Fails the test unless two values are equal, looking inside tables. */
export function expectEqual(actual: unknown, expected: unknown): void {
	if (!isDeepEqual(actual, expected)) error(`Expected ${show(expected)}, got ${show(actual)}`, 2);
}
