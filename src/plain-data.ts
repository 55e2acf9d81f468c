type Table = Map<unknown, unknown>;

/** Freezes plain data in place, all the way down. */
export function deepFreeze<T>(value: T): T {
	if (typeIs(value, "table") && !table.isfrozen(value)) {
		for (const [, child] of value as unknown as Table) if (typeIs(child, "table")) deepFreeze(child);
		table.freeze(value);
	}
	return value;
}

/** Whether two pieces of plain data have the same contents. */
export function deepEqual(a: unknown, b: unknown): boolean {
	if (a === b) return true;
	if (!typeIs(a, "table") || !typeIs(b, "table")) return false;
	for (const [key, value] of a as Table) {
		const other = (b as Table).get(key);
		if (value !== other && !deepEqual(value, other)) return false;
	}
	for (const [key] of b as Table) if (!(a as Table).has(key)) return false;
	return true;
}

/** `previous` if `fresh` has the same contents, or else `fresh`, frozen. */
export function keepIfEqual<T>(previous: T | undefined, fresh: T): T {
	if (previous === fresh) return fresh;
	return previous !== undefined && deepEqual(previous, fresh) ? (previous as T) : deepFreeze(fresh);
}
