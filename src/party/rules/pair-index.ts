const NONE: ReadonlyMap<never, never> = table.freeze(new Map<never, never>());

function put<A, B, V>(index: Map<A, Map<B, V>>, a: A, b: B, value: V): void {
	const row = index.get(a);
	if (row === undefined) index.set(a, new Map([[b, value]]));
	else row.set(b, value);
}

function drop<A, B, V>(index: Map<A, Map<B, V>>, a: A, b: B): void {
	const row = index.get(a);
	if (row === undefined) return;
	row.delete(b);
	if (row.isEmpty()) index.delete(a);
}

/** Values keyed by a sender and a receiver, found from either side without a scan. Empty rows are not kept. */
export class PairIndex<From, To, Value extends defined> {
	private readonly bySender = new Map<From, Map<To, Value>>();
	private readonly byReceiver = new Map<To, Map<From, Value>>();

	public get(from: From, to: To): Value | undefined {
		return this.bySender.get(from)?.get(to);
	}

	public set(from: From, to: To, value: Value): void {
		put(this.bySender, from, to, value);
		put(this.byReceiver, to, from, value);
	}

	public delete(from: From, to: To): void {
		drop(this.bySender, from, to);
		drop(this.byReceiver, to, from);
	}

	/** The sender's values, by receiver. Deleting while iterating is safe. */
	public from(from: From): ReadonlyMap<To, Value> {
		return this.bySender.get(from) ?? NONE;
	}

	/** The receiver's values, by sender. Deleting while iterating is safe. */
	public to(to: To): ReadonlyMap<From, Value> {
		return this.byReceiver.get(to) ?? NONE;
	}
}
