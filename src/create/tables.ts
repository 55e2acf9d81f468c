function comesFirst(a: defined, b: defined): boolean {
	if (typeIs(a, "number")) return !typeIs(b, "number") || a < b;
	return !typeIs(b, "number") && tostring(a) < tostring(b);
}

/** A table's keys in a fixed order: numbers ascending, then the rest by name. */
export function keysInOrder(source: object): Array<defined> {
	const keys = new Array<defined>();
	let count = 0;
	let sorted = true;
	for (const [key] of source as Map<defined, unknown>) {
		keys[count] = key;
		count += 1;
		if (key !== count) sorted = false;
	}
	if (!sorted && count > 1) table.sort(keys, comesFirst);
	return keys;
}

/** A table's values in the order of `keysInOrder`. An array without holes is returned as it is. */
export function valuesInOrder(source: object): ReadonlyArray<defined> {
	const entries = source as Map<defined, defined>;
	let count = 0;
	for (const [key] of entries) {
		count += 1;
		if (key !== count) return keysInOrder(source).map((sortedKey) => entries.get(sortedKey)!);
	}
	return source as ReadonlyArray<defined>;
}
