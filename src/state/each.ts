import { setComputing } from "./derive";
import { attempt, badArgument, expectFunction, Failure, report, toFailure } from "./errors";
import { toNode } from "./external";
import { attach, Dependent, detach, Node, notify, Observer, Reading } from "./node";
import { beginWrites, endWrites, Job, Role, schedule, STRUCTURE } from "./scheduler";
import { Source } from "./state";
import { Watchable } from "./watchable";

interface Row<T> {
	readonly key: defined;
	readonly item: Source<T>;
	readonly index: Source<number>;
	/** Missing until a render succeeds. */
	instance: Instance | undefined;
}

const RECONCILE: Role<Node<unknown>> = {
	queue: STRUCTURE,
	run: (rows) => rows.first && rows.read(),
	describe: () => "each failed",
};

class Rows<T extends defined> extends Node<ReadonlyArray<Instance>> implements Dependent, Job {
	public readonly role = RECONCILE;
	public queued = 0;
	private readonly edge: Observer;
	private readonly byKey = new Map<defined, Row<T>>();
	private rows = new Array<Row<T>>();
	private instances: ReadonlyArray<Instance> = [];
	private failure: Failure | undefined;
	private reconciling = false;

	public constructor(
		list: Node<unknown>,
		private readonly keyOf: (item: T, index: number) => defined,
		private readonly render: (item: Watchable<T>, index: Watchable<number>) => Instance,
	) {
		super();
		this.edge = { source: list, before: undefined, after: undefined, value: this, dependent: this };
	}

	public read(): Reading<ReadonlyArray<Instance>> {
		const [items, failure] = this.edge.source.read();
		this.volatile = this.edge.source.volatile;
		if (!failure && items !== this.edge.value && !this.reconciling) {
			this.edge.value = items;
			this.reconciling = true;
			beginWrites();
			// A row is free to set state of its own, even when it is a derive that asks for the rows.
			const outer = setComputing(undefined);
			this.failure = this.reconcile(items as ReadonlyArray<T>);
			setComputing(outer);
			this.reconciling = false;
			endWrites();
		}
		return $tuple(this.instances, failure ?? this.failure);
	}

	public invalidate(): void {
		schedule(this);
		notify(this);
	}

	public override start(): void {
		attach(this.edge);
	}

	public override stop(): void {
		const rows = this.rows;
		detach(this.edge);
		// No list equals this one, so the next read starts afresh.
		this.edge.value = this;
		this.rows = [];
		this.instances = [];
		this.byKey.clear();
		for (const row of rows) row.instance?.Destroy();
	}

	private reconcile(items: ReadonlyArray<T>): Failure | undefined {
		const old = this.rows;
		const [rows, failure] = attempt("the key function of each", () => this.match(items));
		if (failure) return failure;
		this.rows = rows;

		let changed = false;
		if (rows !== old) {
			const kept = new Set(rows);
			for (const row of old) {
				if (kept.has(row)) continue;
				this.byKey.delete(row.key);
				row.instance?.Destroy();
			}
			changed = true;
		}
		for (const index of $range(1, rows.size())) {
			const row = rows[index - 1];
			assign(row.item, items[index - 1]);
			assign(row.index, index);
		}
		for (const row of rows) {
			if (row.instance) continue;
			this.byKey.set(row.key, row);
			this.renderRow(row);
			changed = true;
		}
		if (changed) this.instances = rows.mapFiltered((row) => row.instance);
	}

	/** The row for each item, changing nothing, so that a bad list leaves the rows as they were. */
	private match(items: ReadonlyArray<T>): Array<Row<T>> {
		if (!typeIs(items, "table")) badArgument("each", "its list to hold an array", items);
		const { rows: old, byKey, keyOf } = this;
		const keys = new Set<defined>();
		const rows = new Array<Row<T>>(items.size());
		let moved = items.size() !== old.size();

		for (const index of $range(1, items.size())) {
			const item = items[index - 1];
			const key = keyOf(item, index);
			if (key === undefined || key !== key) error(`Muster: each got the key ${key} for item ${index}`, 0);
			if (keys.has(key)) error(`Muster: each got the key "${key}" for two items`, 0);
			keys.add(key);
			const row = byKey.get(key) ?? {
				key,
				item: new Source<T>(item),
				index: new Source(index),
				instance: undefined,
			};
			if (row !== old[index - 1]) moved = true;
			rows[index - 1] = row;
		}
		return moved ? rows : old;
	}

	private renderRow(row: Row<T>): void {
		const [instance, failure] = attempt("a row's render", this.render, row.item, row.index);
		if (typeIs(instance, "Instance")) row.instance = instance;
		else
			report(
				`the row "${row.key}" failed`,
				failure ?? toFailure(`expected an Instance, got ${typeOf(instance)}`),
			);
	}
}

function assign<T>(source: Source<T>, value: T): void {
	if (source.value === value) return;
	source.value = value;
	notify(source);
}

/**
 * One instance for each item of `list`, for use as children. `render` runs once for each key, and gets the item and its
 * index (from 1) as watchables. A row is destroyed when its key goes, and all are when the result's last watcher goes.
 */
export function each<T extends defined, I extends Instance>(
	list: Watchable<ReadonlyArray<T>>,
	keyOf: (item: T, index: number) => defined,
	render: (item: Watchable<T>, index: Watchable<number>) => I,
): Watchable<ReadonlyArray<I>> {
	const source = toNode(list) ?? badArgument("each", "a watchable list", list);
	expectFunction("each's keyOf", keyOf);
	expectFunction("each's render", render);
	return new Rows(source, keyOf, render) as Watchable<ReadonlyArray<Instance>> as Watchable<ReadonlyArray<I>>;
}
