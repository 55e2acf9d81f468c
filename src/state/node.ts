import { expectFunction } from "../arguments";
import { Failure, isolate, report } from "./errors";
import { CALLS, dispatch, flush, Job, Role, schedule } from "./scheduler";
import { isSame, Watchable } from "./watchable";

/** An entry in a node's list of observers: a `Watcher`, or the edge to a node that depends on it. */
export interface Observer {
	readonly source: Node<unknown>;
	/** Set while attached. The first observer's is the last one, so that appending takes constant time. */
	before: Observer | undefined;
	after: Observer | undefined;
	/** What the observer saw last. */
	value: unknown;
	readonly dependent?: Dependent;
}

/** A node that is computed from others. */
export interface Dependent {
	/** Hears that a source may have changed. */
	invalidate(): void;
}

/** An observer that runs as a job after its source may have changed. */
export interface Watcher extends Observer, Job {}

/** A value, or the failure that stands in its place. */
export type Reading<T> = LuaTuple<[value: T, failure?: Failure]>;

/**
 * One value in the graph. A change is pushed down only as "may have changed"; values are pulled afterwards, which is
 * why nobody sees half of an update.
 */
export abstract class Node<T> implements Watchable<T> {
	public first: Observer | undefined;
	/** Whether the value can change before the graph is told, as one kept by the engine or by another library can. */
	public volatile: boolean | undefined;

	/** The up-to-date value. Never throws. */
	public abstract read(): Reading<T>;
	/** Runs when the first observer comes. Never throws. */
	public start?(): void;
	/** Runs when the last observer has gone. */
	public stop?(): void;

	public get(): T {
		const [value, failure] = this.read();
		if (failure) error(failure.reason, 0);
		return value;
	}

	public subscribe(listener: (value: T) => void): () => void {
		expectFunction("subscribe", listener);
		const [unsubscribe, failure] = listen(this, listener);
		if (failure) report("a watched value failed", failure);
		return unsubscribe;
	}
}

interface Subscription extends Watcher {
	readonly listener: (value: unknown) => void;
}

const SUBSCRIPTION: Role<Subscription> = {
	queue: CALLS,
	run: (subscription) => {
		if (pull(subscription)) isolate("a listener failed", subscription.listener, subscription.value);
	},
	describe: () => "a watched value failed",
};

/** `subscribe`, but leaves it to the caller to report a source that has failed already. */
export function listen<T>(
	source: Node<T>,
	listener: (value: T) => void,
): LuaTuple<[unsubscribe: () => void, failure: Failure | undefined]> {
	const subscription: Subscription = {
		source,
		before: undefined,
		after: undefined,
		value: undefined,
		role: SUBSCRIPTION,
		queued: 0,
		listener: listener as Callback,
	};
	attach(subscription);
	const [value, failure] = source.read();
	subscription.value = failure ?? value;
	return $tuple(() => detach(subscription), failure);
}

/** Adds an observer to its source. Read the source straight afterwards: until then it may stay silent. */
export function attach(observer: Observer): void {
	const source = observer.source;
	const first = source.first;
	if (first) {
		const last = first.before!;
		last.after = observer;
		observer.before = last;
		first.before = observer;
	} else {
		source.first = observer;
		observer.before = observer;
		source.start?.();
	}
}

/** Removes an observer from its source. A second call is harmless. */
export function detach(observer: Observer): void {
	const { source, before, after } = observer;
	if (!before) return;
	observer.before = undefined;
	observer.after = undefined;

	if (source.first !== observer) {
		before.after = after;
		(after ?? source.first!).before = before;
	} else {
		source.first = after;
		if (after) after.before = before;
		else source.stop?.();
	}
}

/** Tells a node's observers that it may have changed. Runs no user code; follow with `flush`. */
export function notify(node: Node<unknown>): void {
	let observer = node.first;
	while (observer) {
		const dependent = observer.dependent;
		if (dependent) dependent.invalidate();
		else schedule(observer as Watcher);
		observer = observer.after;
	}
}

/** Tells a node's observers that it may have changed, and runs what follows from that. */
export function publish(node: Node<unknown>): void {
	const first = node.first;
	if (!first) return;
	if (!first.after && !first.dependent) return dispatch(first as Watcher);
	notify(node);
	flush();
}

/** Brings `watcher.value` up to date, and says whether it changed. A failed source is reported and changes nothing. */
export function pull(watcher: Watcher): boolean {
	if (!watcher.before) return false;
	const [value, failure] = watcher.source.read();
	if (failure) {
		report(watcher.role.describe(watcher as never), failure);
		return false;
	}
	if (value === watcher.value || (value !== value && isSame(value, watcher.value))) return false;
	watcher.value = value;
	return true;
}
