import type { Client } from "../client";
import { Node, nodeOf } from "../core/node";
import { copyOne, destroy, move, rename } from "../core/tree";

/** How late things cross one client's connection, in seconds. A test may change them at any time. */
export interface Delays {
	/** Remote events, both ways. */
	remotes: number;
	/** Instances, properties, attributes and tags. */
	replication: number;
}

type Channel = "state" | "toClient" | "toServer";

/** A copy that was made when the server sent it, and that joins the client's tree on arrival. */
interface Parcel {
	readonly original: Node;
	readonly copy: Node;
	readonly children: readonly Parcel[];
}

/** One client's connection. Each channel keeps its own order, and none against the others. */
export class Link {
	/** The server's instances that this client has, or will have once the network drains. */
	private readonly sent = new Set<Node>();
	private readonly copies = new Map<Node, Node>();
	private readonly originals = new Map<Node, Node>();
	private readonly awaited = new Map<Node, Array<() => void>>();
	/** For each reference property of a copy, what the server last pointed it at. */
	private readonly references = new Map<Node, Map<string, unknown>>();
	private readonly lastFrames = new Map<Channel, number>();

	public constructor(
		public readonly client: Client,
		public readonly delays: Delays,
	) {}

	public knows(original: Node): boolean {
		return this.sent.has(original);
	}

	public copyOf(original: Node): Node | undefined {
		return this.copies.get(original);
	}

	public originalOf(copy: Node): Node | undefined {
		return this.originals.get(copy);
	}

	/** Calls back on arrival, unless the connection has ended. A remote event cannot overtake its own RemoteEvent. */
	public send(channel: Channel, arrive: () => void, remote?: Node): void {
		const { clock } = this.client.world;
		const delay = channel === "state" ? this.delays.replication : this.delays.remotes;
		const remoteArrival = remote && !this.copies.has(remote) ? this.lastFrames.get("state") : undefined;
		const frame = math.max(clock.frameAfter(delay), this.lastFrames.get(channel) ?? 0, remoteArrival ?? 0);
		this.lastFrames.set(channel, frame);
		clock.at(frame, () => {
			if (!this.client.isStopped) arrive();
		});
	}

	/** Gives a joining client a service's contents at once. */
	public load(original: Node): void {
		const service = this.client.service(original.info.name);
		const { copy, children } = this.pack(original);
		service.values = copy.values;
		service.attributes = copy.attributes;
		this.unpack({ original, copy: service, children }, this.client.root);
	}

	/** Sends the news that an instance has a new parent. */
	public moved(original: Node): void {
		const { parent, isDestroyed } = original;
		const isVisible = parent !== undefined && this.sent.has(parent) && this.maySee(original);
		if (isVisible && !this.sent.has(original)) {
			const parcel = this.pack(original);
			this.send("state", () => this.unpack(parcel, this.copies.get(parent)!));
		} else if (isVisible) {
			this.update(original, (copy) => copy.isDestroyed || move(copy, this.copies.get(parent)));
		} else if (this.sent.has(original)) {
			const subtree = original.descendants([original]);
			this.update(original, (copy) => {
				for (const node of subtree) this.forget(node);
				if (isDestroyed) destroy(copy);
				else move(copy, undefined);
			});
			for (const node of subtree) this.sent.delete(node);
		}
	}

	/** Sends a change to an instance that this client has. */
	public update(original: Node, change: (copy: Node) => void): void {
		if (this.sent.has(original)) this.send("state", () => change(this.copies.get(original)!));
	}

	/** Writes a replicated property. A reference stays nil until its target has arrived. */
	public write(copy: Node, property: string, value: unknown): void {
		if (property === "Name") return rename(copy, value as string);
		if (copy.info.members.get(property)?.datatype !== "Ref") return copy.store(property, value);
		this.references.set(copy, (this.references.get(copy) ?? new Map<string, unknown>()).set(property, value));
		const target = value !== undefined ? nodeOf(value as Instance) : undefined;
		const resolve = (): void => {
			if (this.references.get(copy)?.get(property) !== value) return;
			copy.store(property, target && this.copies.get(target)?.expose());
		};
		if (target && !this.copies.has(target))
			this.awaited.set(target, [...(this.awaited.get(target) ?? []), resolve]);
		resolve();
	}

	private maySee(original: Node): boolean {
		return !original.isA("PlayerGui") || original.parent?.expose() === this.client.player;
	}

	private pack(original: Node): Parcel {
		this.sent.add(original);
		const children = original.children.filter((child) => this.maySee(child)).map((child) => this.pack(child));
		return { original, copy: copyOne(original, this.client), children };
	}

	// Parents arrive before their children, so a script may see an instance that is still empty.
	private unpack({ original, copy, children }: Parcel, parent: Node): void {
		this.copies.set(original, copy);
		this.originals.set(copy, original);
		for (const [property, value] of table.clone(copy.values)) {
			if (!typeIs(value, "Instance")) continue;
			copy.values.delete(property);
			this.write(copy, property, value);
		}
		move(copy, parent);
		for (const resolve of this.awaited.get(original) ?? []) resolve();
		this.awaited.delete(original);
		for (const child of children) this.unpack(child, copy);
	}

	private forget(original: Node): void {
		const copy = this.copies.get(original);
		this.copies.delete(original);
		if (!copy) return;
		this.originals.delete(copy);
		this.references.delete(copy);
	}
}
