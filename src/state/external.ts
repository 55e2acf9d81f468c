import { badArgument } from "../arguments";
import { attempt } from "./attempt";
import { Failure, isolate } from "./errors";
import { Node, publish, Reading } from "./node";
import { refuseCycle } from "./scheduler";
import { isWatchable, Watchable } from "./watchable";

/** `attempt` always passes arguments, and a Charm atom would take even nil as its new value. */
function callBare<T>(getValue: () => T): T {
	return getValue();
}

/** A value kept outside the graph. It is never cached, and is listened to only while it is observed. */
export class External<T> extends Node<T> {
	public override volatile = true;
	private disconnect: (() => void) | undefined;
	/** Why subscribing failed. It stands in for the value, which would otherwise go stale in silence. */
	private failure: Failure | undefined;

	public constructor(
		private readonly getValue: () => T,
		private readonly connect: (changed: () => void) => () => void,
	) {
		super();
	}

	public read(): Reading<T> {
		if (this.failure) return $tuple(undefined as T, this.failure);
		// Reads happen in the middle of updates, so one that yielded would hold up every other.
		const [value, failure] = attempt("reading a watchable", callBare, this.getValue);
		return $tuple(value, failure);
	}

	public override start(): void {
		const changed = (): void => {
			// Some stores call a new listener at once. That is no change, and its observer is not ready for one.
			if (!this.disconnect) return;
			refuseCycle();
			publish(this);
		};
		[this.disconnect, this.failure] = attempt("subscribing to a watchable", () => {
			const disconnect = this.connect(changed);
			if (!typeIs(disconnect, "function"))
				badArgument("a watchable", "subscribe to return a function", disconnect);
			return disconnect;
		});
	}

	public override stop(): void {
		const disconnect = this.disconnect;
		this.disconnect = undefined;
		this.failure = undefined;
		if (disconnect) isolate("unsubscribing failed", disconnect);
	}
}

// Every node has this method. Comparing it is several times quicker than `instanceof`.
const OUR_SUBSCRIBE = (Node as unknown as { subscribe: unknown }).subscribe;

// Weak in its values: a node refers to its watchable, and Luau would never collect such a pair under a weak key.
const wrappers = setmetatable(new Map<Watchable<unknown>, Node<unknown>>(), { __mode: "v" });

/** The node for one of our watchables or another library's; nothing for any other value. */
export function toNode(value: unknown): Node<unknown> | undefined {
	if (!typeIs(value, "table")) return undefined;
	if ((value as { subscribe?: unknown }).subscribe === OUR_SUBSCRIBE) return value as Node<unknown>;
	if (!isWatchable(value)) return undefined;

	let wrapper = wrappers.get(value);
	if (!wrapper) {
		wrapper = new External(
			() => value.get(),
			(changed) => value.subscribe(changed),
		);
		wrappers.set(value, wrapper);
	}
	return wrapper;
}
