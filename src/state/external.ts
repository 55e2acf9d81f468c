import { badArgument } from "../arguments";
import { ScriptOwner } from "../script-owner";
import { attemptAs } from "./attempt";
import { Failure, isolateAs } from "./errors";
import { Node, publish, Reading, watcherOf } from "./node";
import { refuseCycle } from "./scheduler";
import { isWatchable, Watchable } from "./watchable";

/** `attempt` always passes arguments, and a Charm atom would take even nil as its new value. */
function callBare<T>(getValue: () => T): T {
	return getValue();
}

/** One script's subscription to a value outside the graph. */
interface Link {
	readonly owner: ScriptOwner;
	disconnect?: () => void;
	/** The number of the last change that it heard of. */
	heard: number;
}

/**
 * A value kept outside the graph. It is never cached, and is listened to only while it is observed: once for each
 * script that watches, because a connection ends with its script and nothing tells us when.
 */
export class External<T> extends Node<T> {
	public override volatile = true;
	private readonly links = new Map<ScriptOwner, Link>();
	/** The link that passed the last change on, and that change's number. */
	private speaker: Link | undefined;
	private changes = 0;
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
		const [value, failure] = attemptAs(watcherOf(this), "reading a watchable", callBare, this.getValue);
		return $tuple(value, failure);
	}

	public override start(): void {
		this.admit(this.owner!);
	}

	public override stop(): void {
		this.failure = undefined;
		// The guests have gone, so this is the first script's alone.
		const [owner] = next(this.links);
		if (owner) this.dismiss(owner);
	}

	public override admit(owner: ScriptOwner): void {
		const link: Link = { owner, heard: this.changes };
		this.links.set(owner, link);
		const [disconnect, failure] = attemptAs(owner, "subscribing to a watchable", () => {
			const result = this.connect(() => this.hear(link));
			if (!typeIs(result, "function")) badArgument("a watchable", "subscribe to return a function", result);
			return result;
		});
		link.disconnect = disconnect;
		this.failure ??= failure;
	}

	public override dismiss(owner: ScriptOwner): void {
		const link = this.links.get(owner)!;
		const disconnect = link.disconnect;
		this.links.delete(owner);
		link.disconnect = undefined;
		if (this.speaker === link) this.speaker = undefined;
		if (disconnect) isolateAs(owner, "unsubscribing failed", disconnect);
	}

	/** Every link hears each change. The first to do so passes it on, and the others only catch up. */
	private hear(link: Link): void {
		// Some stores call a new listener at once. That is no change, and its observer is not ready for one.
		if (!link.disconnect) return;
		const isEcho = link.heard < this.changes && this.speaker?.owner.isAlive() === true;
		if (!isEcho) this.changes += 1;
		link.heard = this.changes;
		if (isEcho) return;
		this.speaker = link;
		refuseCycle();
		publish(this);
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
