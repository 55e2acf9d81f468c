import { badArgument, expectFunction } from "../arguments";
import { setComputing } from "./derive";
import { attempt } from "./attempt";
import { Failure, report, toFailure } from "./errors";
import { toNode } from "./external";
import { attach, Dependent, detach, Node, notify, Observer, Reading } from "./node";
import { beginWrites, endWrites, Job, Role, schedule, STRUCTURE } from "./scheduler";
import { newSource, Source } from "./state";
import { Watchable } from "./watchable";

interface Row<T> {
	readonly key: defined;
	readonly item: Source<T>;
	readonly index: Source<number>;
	/** Missing until a render succeeds. */
	instance: Instance | undefined;
}

/** How a new list differs from the last. */
interface Match<T> {
	/** Each position, from 1, that holds another item than before. */
	readonly positions: Array<number>;
	/** The rows for those positions. */
	readonly rows: Array<Row<T>>;
	readonly keys: Set<defined>;
}

const RECONCILE: Role<Node<unknown>> = {
	queue: STRUCTURE,
	run: (rows) => rows.first && rows.read(),
	describe: () => "each failed",
};

/** The node behind `each`. */
export class Rows<T extends defined> extends Node<ReadonlyArray<Instance>> implements Dependent, Job {
	public readonly role = RECONCILE;
	public queued = 0;
	private readonly edge: Observer;
	private readonly byKey = new Map<defined, Row<T>>();
	/** Our own copy of the list, which its owner may change in place before setting it again. */
	private items = new Array<T>();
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
		this.items = [];
		this.rows = [];
		this.instances = [];
		this.byKey.clear();
		for (const row of rows) row.instance?.Destroy();
	}

	private reconcile(items: ReadonlyArray<T>): Failure | undefined {
		const [match, failure] = attempt("the key function of each", () => this.match(items));
		if (failure) return failure;

		const { items: known, rows, byKey } = this;
		const wasComplete = this.instances.size() === rows.size();
		let moved = items.size() !== rows.size();
		const leave = (row: Row<T> | undefined): void => {
			if (!row || match.keys.has(row.key)) return;
			byKey.delete(row.key);
			row.instance?.Destroy();
		};
		while (rows.size() > items.size()) leave(rows.pop());
		while (known.size() > items.size()) known.pop();

		match.positions.forEach((position, nth) => {
			const [row, old] = [match.rows[nth], rows[position - 1]];
			known[position - 1] = items[position - 1];
			if (row.item.value !== items[position - 1]) assign(row.item, items[position - 1]);
			if (row === old) return;
			moved = true;
			leave(old);
			rows[position - 1] = row;
			byKey.set(row.key, row);
			assign(row.index, position);
		});
		if (moved || !wasComplete) this.instances = this.renderRows(match, wasComplete);
	}

	/** Finds the rows for the changed positions and changes nothing, so that a bad list leaves the rows as they were. */
	private match(items: ReadonlyArray<T>): Match<T> {
		if (!typeIs(items, "table")) badArgument("each", "its list to hold an array", items);
		const { items: old, byKey, keyOf } = this;
		const { positions, rows, keys }: Match<T> = { positions: [], rows: [], keys: new Set() };

		for (const position of $range(1, items.size())) {
			const item = items[position - 1];
			if (item === old[position - 1]) continue;

			const key = keyOf(item, position);
			if (key === undefined || key !== key) error(`Muster: each got the key ${key} for item ${position}`, 0);
			const row = byKey.get(key);
			const staysPut = row !== undefined && items[row.index.value - 1] === old[row.index.value - 1];
			if (staysPut || keys.has(key)) error(`Muster: each got the key "${key}" for two items`, 0);
			keys.add(key);
			positions.push(position);
			rows.push(row ?? { key, item: newSource<T>(item), index: newSource(position), instance: undefined });
		}
		return { positions, rows, keys };
	}

	/** Renders the rows that have no instance, and lists all the instances. */
	private renderRows(match: Match<T>, wasComplete: boolean): ReadonlyArray<Instance> {
		const { rows, instances: old } = this;
		if (!wasComplete) return rows.mapFiltered((row) => row.instance ?? this.renderRow(row));

		const instances = table.clone(old) as Array<Instance>;
		while (instances.size() > rows.size()) instances.pop();
		let isComplete = true;
		match.rows.forEach((row, nth) => {
			const instance = row.instance ?? this.renderRow(row);
			if (instance) instances[match.positions[nth] - 1] = instance;
			else isComplete = false;
		});
		return isComplete ? instances : rows.mapFiltered((row) => row.instance);
	}

	private renderRow(row: Row<T>): Instance | undefined {
		const [instance, failure] = attempt("a row's render", this.render, row.item, row.index);
		if (typeIs(instance, "Instance")) return (row.instance = instance);
		report(`the row "${row.key}" failed`, failure ?? toFailure(`expected an Instance, got ${typeOf(instance)}`));
	}
}

function assign<T>(source: Source<T>, value: T): void {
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
