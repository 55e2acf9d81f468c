import { isDeepEqual, show } from "./equal";

type Table = Map<unknown, unknown>;

/** A copy of plain data, as a remote would make. */
export function deepCopy<T>(value: T): T {
	if (!typeIs(value, "table")) return value;
	const copy: Table = new Map();
	for (const [key, item] of value as unknown as Table) copy.set(key, deepCopy(item));
	return copy as T;
}

/** Fails the test unless every table in the value is frozen. */
export function expectFrozen(value: unknown): void {
	if (!typeIs(value, "table")) return;
	if (!table.isfrozen(value)) error(`Not frozen: ${show(value)}`, 0);
	for (const [, item] of value as Table) expectFrozen(item);
}

function idOf(value: unknown): unknown {
	return typeIs(value, "table") ? ((value as Table).get("userId") ?? (value as Table).get("id")) : undefined;
}

/**
 * Fails the test if a part of `after` equals its counterpart in `before` but is another table. Something with another
 * id has no counterpart, and nor have the items of a list that has changed its order or has items with no id.
 */
export function expectShared(before: unknown, after: unknown): void {
	if (before === after || !typeIs(before, "table") || !typeIs(after, "table") || idOf(before) !== idOf(after)) return;
	if (isDeepEqual(before, after)) error(`Replaced, though it has not changed: ${show(after)}`, 0);
	if (!(before as Table).has(1) || !(after as Table).has(1)) {
		for (const [key, item] of after as Table) expectShared((before as Table).get(key), item);
		return;
	}
	const kept = (list: object, other: object) =>
		(list as defined[]).filter((item) => (other as defined[]).some((it) => idOf(it) === idOf(item)));
	const [old, fresh] = [kept(before, after), kept(after, before)];
	const isInOrder = old.every((item, index) => idOf(item) !== undefined && idOf(item) === idOf(fresh[index]));
	if (isInOrder) old.forEach((item, index) => expectShared(item, fresh[index]));
}
