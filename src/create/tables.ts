function comesFirst(a: defined, b: defined): boolean {
	if (typeIs(a, "number")) return !typeIs(b, "number") || a < b;
	return !typeIs(b, "number") && tostring(a) < tostring(b);
}

/** Sorts a table's keys into a fixed order: numbers ascending, then the rest by name. */
export function sortKeys(keys: Array<defined>): Array<defined> {
	const kind = typeOf(keys[0]);
	const isUniform = (kind === "string" || kind === "number") && keys.every((key) => typeOf(key) === kind);
	table.sort(keys, isUniform ? undefined : comesFirst);
	return keys;
}

/** A table's values in the order of their keys. An array without holes is returned as it is. */
export function valuesInOrder(source: object): ReadonlyArray<defined> {
	const entries = source as Map<defined, defined>;
	let position = 0;
	for (const [key] of entries) {
		position += 1;
		if (key !== position) return sortedValues(entries);
	}
	return source as ReadonlyArray<defined>;
}

function sortedValues(entries: ReadonlyMap<defined, defined>): Array<defined> {
	const keys = new Array<defined>();
	for (const [key] of entries) keys.push(key);
	return sortKeys(keys).map((key) => entries.get(key)!);
}
