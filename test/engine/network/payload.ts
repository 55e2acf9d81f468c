import { fail } from "../core/fail";

/** Decides what becomes of an instance, a function or a thread. */
export type Convert = (value: unknown) => unknown;

const UNSENDABLE = new Set(["function", "thread", "userdata", "RBXScriptSignal", "RBXScriptConnection", "Random"]);

function keyToString(key: unknown): string {
	return typeIs(key, "Instance") ? `<Instance> (${key.Name})` : tostring(key);
}

function copy(value: unknown, convert: Convert | undefined, ancestors: Set<object>): unknown {
	if (typeIs(value, "buffer")) return buffer.fromstring(buffer.tostring(value));
	if (!typeIs(value, "table")) return convert ? convert(value) : value;
	if (ancestors.has(value)) fail("tables cannot be cyclic");
	ancestors.add(value);
	const result = new Map<unknown, unknown>();
	if (rawget(value, 1) !== undefined) {
		for (let index = 1; rawget(value, index) !== undefined; index++) {
			result.set(index, copy(rawget(value, index), convert, ancestors));
		}
	} else {
		for (const [key, item] of pairs(value)) result.set(keyToString(key), copy(item, convert, ancestors));
	}
	ancestors.delete(value);
	return result;
}

/**
 * Copies a value as remotes and bindables do. Metatables are lost. A table with an item at 1 keeps only its items up
 * to the first hole; in any other, every key becomes a string.
 */
export function copyPayload(value: unknown, convert?: Convert): unknown {
	return copy(value, convert, new Set());
}

/** Copies each argument of a call. */
export function copyArguments(args: unknown[], convert?: Convert): unknown[] {
	const copies = new Array<unknown>();
	for (const index of $range(0, table.maxn(args) - 1)) copies[index] = copyPayload(args[index], convert);
	return copies;
}

/** Drops what cannot leave a machine, and swaps each instance for its twin on the other side. */
export function overNetwork(twinOf: (instance: Instance) => Instance | undefined): Convert {
	return (value) => (typeIs(value, "Instance") ? twinOf(value) : UNSENDABLE.has(typeOf(value)) ? undefined : value);
}
