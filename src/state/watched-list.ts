import { badArgument } from "../arguments";
import { Source, State } from "./state";

/** A list that can be watched. Each change makes a new array. Positions count from 1, in TypeScript too. */
export interface WatchedList<T extends defined> extends State<ReadonlyArray<T>> {
	/** Adds `item` at the end. */
	push(item: T): void;
	/** Adds `item` at `position`, moving the later items up. */
	insert(position: number, item: T): void;
	/** Removes the first item equal to `item`. Returns whether there was one. */
	remove(item: T): boolean;
	/** Removes and returns the item at `position`, if there is one. */
	removeAt(position: number): T | undefined;
	/** Removes every item. */
	clear(): void;
}

class List<T extends defined> extends Source<ReadonlyArray<T>> implements WatchedList<T> {
	public push(item: T): void {
		this.insert(this.value.size() + 1, item);
	}

	public insert(position: number, item: T): void {
		const last = this.value.size() + 1;
		if (item === undefined) badArgument("a watched list", "an item", item);
		if (!typeIs(position, "number") || position % 1 !== 0 || position < 1 || position > last) {
			error(`Muster: insert expects a position from 1 to ${last}, got ${position}`, 0);
		}
		const items = table.clone(this.value) as Array<T>;
		items.insert(position - 1, item);
		this.set(items);
	}

	public remove(item: T): boolean {
		return this.removeAt(this.value.indexOf(item) + 1) !== undefined;
	}

	public removeAt(position: number): T | undefined {
		if (!typeIs(position, "number")) badArgument("removeAt", "a position", position);
		if (this.value[position - 1] === undefined) return undefined;
		const items = table.clone(this.value) as Array<T>;
		const removed = items.remove(position - 1);
		this.set(items);
		return removed;
	}

	public clear(): void {
		if (!this.value.isEmpty()) this.set([]);
	}
}

/** A watchable list that starts as a copy of `items` (default: empty). */
export function watchedList<T extends defined>(items: ReadonlyArray<T> = []): WatchedList<T> {
	if (!typeIs(items, "table")) badArgument("watchedList", "an array", items);
	return new List<T>(table.clone(items));
}
