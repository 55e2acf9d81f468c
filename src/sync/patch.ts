import { deepFreeze } from "../plain-data";

// A patch is a flat list of steps. A step is a string: a verb, then the path to a value. "Set" and "insert" are
// followed by the value itself. In a path, a letter stands for one of the protocol's words, `12.` for a position in a
// list, and `'5:class` for any other key.

/** What turns one piece of plain data into another. */
export type Patch = ReadonlyArray<defined>;

type Table = Map<string | number, unknown>;

const SET = "=";
const INSERT = "+";
const REMOVE = "-";
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** What makes a value the same thing as before, though its contents may have changed. */
function identityOf(value: unknown): unknown {
	return typeIs(value, "table") ? ((value as Table).get("userId") ?? (value as Table).get("id")) : value;
}

/** How far past `start` the list has the same thing as `item`. Infinite if it does not. */
function distanceTo(item: unknown, list: ReadonlyArray<defined>, start: number): number {
	const identity = identityOf(item);
	for (const index of $range(start, list.size() - 1)) if (identityOf(list[index]) === identity) return index - start;
	return math.huge;
}

/** Whether one table can be edited into the other. A list that is new, or is now empty, is simply sent whole. */
function isSameThing(before: Table, after: Table): boolean {
	if (before.has(1) !== after.has(1)) return false;
	return before.has(1) || identityOf(before) === identityOf(after);
}

/** Writes and reads patches. Both ends must give the same words: up to 52 keys that paths often hold. */
export class Patcher {
	private readonly letters = new Map<string | number, string>();
	private readonly words = new Map<string, string>();

	public constructor(words: ReadonlyArray<string>) {
		words.forEach((word, index) => {
			const letter = LETTERS.sub(index + 1, index + 1);
			assert(letter !== "", "Muster: a protocol has too many words");
			this.letters.set(word, letter);
			this.words.set(letter, word);
		});
	}

	/** Adds to `patch` the steps that take the value under `key` from `before` to `after`. Default: a top-level key. */
	public diff(patch: Array<defined>, key: string | number, before: unknown, after: unknown, parent = ""): void {
		const step = this.letters.get(key) ?? (typeIs(key, "number") ? `${key}.` : `'${key.size()}:${key}`);
		const path = parent + step;
		if (after === undefined) {
			patch.push(REMOVE + path);
		} else if (
			!typeIs(before, "table") ||
			!typeIs(after, "table") ||
			!isSameThing(before as Table, after as Table)
		) {
			patch.push(SET + path);
			patch.push(after as defined);
		} else if ((before as Table).has(1)) {
			this.diffLists(patch, path, before as Array<defined>, after as Array<defined>);
		} else {
			this.diffFields(patch, path, before as Table, after as Table);
		}
	}

	/** The frozen result of a patch. Whatever it does not touch is the same table as in `base`. */
	public apply<T extends object>(base: T, patch: Patch): T {
		const root = table.clone(base) as unknown as Table;
		for (let index = 0; index < patch.size(); index++) {
			const step = patch[index] as string;
			const verb = step.sub(1, 1);
			const keys = this.parsePath(step);
			const last = keys.pop()!;
			let holder = root;
			for (const key of keys) {
				// A table that is not frozen is one that this patch has made or copied.
				if (table.isfrozen(holder.get(key) as object)) holder.set(key, table.clone(holder.get(key) as object));
				holder = holder.get(key) as Table;
			}
			const list = holder as unknown as Array<defined>;
			if (verb === SET) holder.set(last, patch[++index]);
			else if (verb === INSERT) list.insert((last as number) - 1, patch[++index]);
			else if (typeIs(last, "number")) list.remove(last - 1);
			else holder.delete(last);
		}
		return deepFreeze(root) as unknown as T;
	}

	/** `fresh`, frozen, with each part that has not changed being the same table as in the frozen `previous`. */
	public reuse<T extends object>(previous: T, fresh: T): T {
		const patch = new Array<defined>();
		this.diffFields(patch, "", previous as unknown as Table, fresh as unknown as Table);
		return patch.isEmpty() ? previous : this.apply(previous, patch);
	}

	private diffFields(patch: Array<defined>, path: string, before: Table, after: Table): void {
		for (const [key, value] of after) {
			const old = before.get(key);
			if (old !== value) this.diff(patch, key, old, value, path);
		}
		for (const [key, old] of before) if (!after.has(key)) this.diff(patch, key, old, undefined, path);
	}

	private diffLists(patch: Array<defined>, path: string, before: Array<defined>, after: Array<defined>): void {
		let [taken, made] = [0, 0];
		const [beforeSize, afterSize] = [before.size(), after.size()];
		while (taken < beforeSize || made < afterSize) {
			const [old, item] = [before[taken], after[made]];
			if (old === item || (taken < beforeSize && made < afterSize && identityOf(old) === identityOf(item))) {
				if (old !== item) this.diff(patch, made + 1, old, item, path);
				taken += 1;
				made += 1;
			} else if (
				made === afterSize ||
				(taken < beforeSize && distanceTo(old, after, made) >= distanceTo(item, before, taken))
			) {
				// Of two items that have changed places, the one that has moved further is sent again.
				patch.push(`${REMOVE}${path}${made + 1}.`);
				taken += 1;
			} else {
				patch.push(`${INSERT}${path}${made + 1}.`);
				patch.push(item);
				made += 1;
			}
		}
	}

	private parsePath(step: string): Array<string | number> {
		const keys = new Array<string | number>();
		let at = 2;
		while (at <= step.size()) {
			const word = this.words.get(step.sub(at, at));
			const [quote, digits, afterwards] = step.match("^('?)(%d+)[.:]()", at);
			if (word !== undefined) {
				keys.push(word);
				at += 1;
			} else {
				const count = tonumber(digits)!;
				at = afterwards as number;
				keys.push(quote === "" ? count : step.sub(at, at + count - 1));
				if (quote !== "") at += count;
			}
		}
		return keys;
	}
}
