/**
 * A value that can change. Any object with these two methods is one, whichever library it comes from.
 * Muster reads another library's watchable with `get` after each notification, so that one may leave out `value`.
 */
export interface Watchable<T> {
	/** The current value. */
	get(): T;
	/** Calls `listener` after each change, not for the current value. Returns a function that unsubscribes. */
	subscribe(listener: (value: T) => void): () => void;
}

/** Whether `value` has the two methods of a watchable. */
export function isWatchable(value: unknown): value is Watchable<unknown> {
	if (!typeIs(value, "table")) return false;
	const members = value as { get?: unknown; subscribe?: unknown };
	return typeIs(members.get, "function") && typeIs(members.subscribe, "function");
}

/** Luau's `==`, except that NaN equals itself: otherwise it would count as a change for ever. */
export function isSame(a: unknown, b: unknown): boolean {
	return a === b || (a !== a && b !== b);
}
