import { host } from "../host";

/** A connection, as its script sees it. */
export interface Possession {
	readonly release: () => void;
}

/**
 * One run of a script, which owns threads and connections until it ends. bootstrap.luau hands it on to each new thread,
 * and closes a thread that yields after the end.
 */
export class Owner {
	public isEnded = false;
	public readonly threads: WeakSet<thread> = new WeakSet();
	/** Numbered, so that they are cut in the same order on every run of a seed. */
	private readonly connections = new WeakMap<Possession, number>();
	private connectionCount = 0;

	public adopt(connection: Possession): void {
		if (this.isEnded) connection.release();
		else this.connections.set(connection, ++this.connectionCount);
	}

	/** Closes the threads that have yielded, and cuts the connections. */
	public finish(): void {
		this.isEnded = true;
		for (const thread of this.threads) if (coroutine.status(thread) === "suspended") coroutine.close(thread);
		const numbered = new Array<[Possession, number]>();
		for (const [connection, order] of this.connections) numbered.push([connection, order]);
		for (const [connection] of numbered.sort((a, b) => a[1] < b[1])) connection.release();
	}
}

/** The owner of the running thread. A scenario's own code has none. */
export function currentOwner(): Owner | undefined {
	return host.owners.get(coroutine.running());
}

/** Does the engine's own work, so that what it starts belongs to no script. */
export function withoutOwner(work: () => void): void {
	const thread = coroutine.running();
	const owner = host.owners.get(thread);
	if (!owner) return work();
	host.owners.delete(thread);
	try {
		work();
	} finally {
		host.owners.set(thread, owner);
	}
}
