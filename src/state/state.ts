import { refuseInDerive } from "./derive";
import { expectFunction } from "./errors";
import { Node, notify, Reading } from "./node";
import { flush, refuseCycle } from "./scheduler";
import { isSame, Watchable } from "./watchable";

/** A watchable that you set. */
export interface State<T> extends Watchable<T> {
	/** Replaces the value. An equal value (`==`; tables by identity) notifies nobody. */
	set(value: T): void;
	/** Replaces the value with what `change` makes of it. */
	update(change: (current: T) => T): void;
}

/** The node behind `state`. */
export class Source<T> extends Node<T> implements State<T> {
	public constructor(public value: T) {
		super();
	}

	public read(): Reading<T> {
		return $tuple(this.value);
	}

	public override get(): T {
		return this.value;
	}

	public set(value: T): void {
		refuseInDerive();
		if (isSame(value, this.value)) return;
		refuseCycle();
		this.value = value;
		notify(this);
		flush();
	}

	public update(change: (current: T) => T): void {
		expectFunction("update", change);
		this.set(change(this.value));
	}
}

/** A watchable that holds `initial` (default: nil) until it is set. */
export function state<T>(initial: T): State<T>;
export function state<T>(): State<T | undefined>;
export function state<T>(initial?: T): State<T | undefined> {
	return new Source(initial);
}
