import { deepEqual } from "../rules/values";

type Table = Map<unknown, unknown>;

/**
 * Gives `fresh`, with every part that has not changed replaced by the same table from `previous`, even where a list
 * item has moved. Watchables compare by identity, so a UI then hears only of what did change.
 */
export function reuse<T>(previous: unknown, fresh: T): T {
	if (!typeIs(previous, "table") || !typeIs(fresh, "table")) return fresh;
	if (deepEqual(previous, fresh)) return previous as T;
	const merged: Table = new Map();
	for (const [key, value] of fresh as unknown as Table) {
		const moved = typeIs(key, "number")
			? (previous as Array<defined>).find((item) => deepEqual(item, value))
			: undefined;
		merged.set(key, moved ?? reuse((previous as Table).get(key), value));
	}
	return merged as T;
}
