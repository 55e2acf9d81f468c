import { badArgument } from "../arguments";
import { Failure, isolate, toFailure } from "./errors";
import { Node, publish, Reading } from "./node";
import { refuseCycle } from "./scheduler";
import { isWatchable, Watchable } from "./watchable";

/** A value kept outside the graph. It is never cached, and is listened to only while it is observed. */
export class External<T> extends Node<T> {
	public override volatile = true;
	private disconnect: (() => void) | undefined;

	public constructor(
		private readonly getValue: () => T,
		private readonly connect: (changed: () => void) => () => void,
	) {
		super();
	}

	public read(): Reading<T> {
		const [ok, result] = xpcall(this.getValue, toFailure);
		if (ok) return $tuple(result as T);
		return $tuple(undefined as T, result as Failure);
	}

	public override start(): void {
		const disconnect = this.connect(() => {
			// Some stores call a new listener at once. That is no change, and its observer is not ready for one.
			if (!this.disconnect) return;
			refuseCycle();
			publish(this);
		});
		if (!typeIs(disconnect, "function")) badArgument("a watchable", "subscribe to return a function", disconnect);
		this.disconnect = disconnect;
	}

	public override stop(): void {
		const disconnect = this.disconnect;
		this.disconnect = undefined;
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
