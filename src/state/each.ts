import { badArgument, expectFunction } from "../arguments";
import { ScriptOwner } from "../script-owner";
import { setComputing } from "./derive";
import { attemptAs } from "./attempt";
import { isDestroyed } from "./destroyed";
import { Failure, report } from "./errors";
import { toNode } from "./external";
import {
	addGuest,
	attachEdge,
	Dependent,
	detach,
	Node,
	notify,
	Observer,
	Reading,
	removeGuest,
	watcherOf,
} from "./node";
import { beginWrites, dispatch, endWrites, Job, Role, schedule, STRUCTURE } from "./scheduler";
import { newSource, Source } from "./state";
import { runningScript } from "./threads";
import { Watchable } from "./watchable";

/** A row is also the watchable of its own index, which saves a table and a step on every move. */
interface Row<T> extends Source<number> {
	readonly key: defined;
	readonly item: Source<T>;
	/** Missing until a render succeeds. */
	instance: Instance | undefined;
	/** The latest match that gave it a position. */
	matchedIn: number;
}

/** How a new list differs from the last. */
interface Match<T> {
	readonly id: number;
	/** Each position, from 1, that holds another item than before. */
	readonly positions: Array<number>;
	/** The rows for those positions. */
	readonly rows: Array<Row<T>>;
	/** Those among them that are new. */
	readonly added: Map<defined, Row<T>>;
}

type Render<T> = (item: Watchable<T>, index: Watchable<number>) => Instance;

let lastMatch = 0;

/** The row and its item carry the script that renders them, for the bindings that connect only later. */
function newRow<T>(key: defined, value: T, position: number, owner: ScriptOwner): Row<T> {
	const item = newSource(value, owner);
	const row = { value: position, first: undefined, owner, key, item, instance: undefined, matchedIn: 0 };
	return setmetatable(row, Source as LuaMetatable<object>) as unknown as Row<T>;
}

function refuseHole(position: number): never {
	error(`Muster: each got nil as item ${position}`, 0);
}

function assign<T>(source: Source<T>, value: T): void {
	source.value = value;
	if (source.first) notify(source);
}

let rendering: Row<unknown> | undefined;

/** Whether `source` is the item or the index of the row that is rendering, and so goes when that row does. */
export function isOfRenderingRow(source: Node<unknown>): boolean {
	return rendering !== undefined && (source === rendering || source === rendering.item);
}

/** Renders the rows that have no instance, on one thread until a render fails. Says whether none did. */
function renderMissing<T>(rows: ReadonlyArray<Row<T>>, render: Render<T>, owner: ScriptOwner): boolean {
	const missing = rows.filter((row) => !row.instance);
	const outer = rendering;
	let started = 0;
	let isComplete = true;
	while (started < missing.size()) {
		const [, failure] = attemptAs(owner, "a row's render", () => {
			while (started < missing.size()) {
				const row = missing[started];
				started += 1;
				rendering = row;
				const instance = render(row.item, row);
				if (!typeIs(instance, "Instance")) error(`expected an Instance, got ${typeOf(instance)}`, 0);
				row.instance = instance;
			}
		});
		rendering = outer;
		if (!failure) break;
		isComplete = false;
		report(`the row "${missing[started - 1].key}" failed`, failure);
	}
	return isComplete;
}

const RECONCILE: Role<Node<unknown>> = {
	queue: STRUCTURE,
	run: (rows) => rows.first && rows.read(),
	describe: () => "each failed",
};

interface Disposal extends Job {
	readonly rows: ReadonlyArray<{ readonly instance: Instance | undefined }>;
}

// A job, so that no Cleanup runs inside a derive, and nested lists do not nest their Destroying events past the limit.
const DISPOSE: Role<Disposal> = {
	queue: STRUCTURE,
	run: ({ rows }) => {
		for (const row of rows) row.instance?.Destroy();
	},
	describe: () => "each failed",
};

/** The node behind `each`. */
export class Rows<T extends defined> extends Node<ReadonlyArray<Instance>> implements Dependent, Job {
	public readonly role = RECONCILE;
	public queued = 0;
	private readonly edge: Observer;
	private byKey = new Map<defined, Row<T>>();
	/** Our own copy of the list, which its owner may change in place before setting it again. */
	private items = new Array<T>();
	private rows = new Array<Row<T>>();
	private instances: ReadonlyArray<Instance> = [];
	private failure: Failure | undefined;
	private reconciling = false;
	private hasHadParent = false;
	/** The script that the rows belong to, whichever changes the list. */
	private maker = runningScript();

	public constructor(
		list: Node<unknown>,
		private readonly keyOf: (item: T, index: number) => defined,
		private readonly render: Render<T>,
	) {
		super();
		this.edge = { source: list, before: undefined, after: undefined, value: this, dependent: this };
	}

	public read(): Reading<ReadonlyArray<Instance>> {
		const [items, failure] = this.edge.source.read();
		this.volatile = this.edge.source.volatile;
		if (!failure && items !== this.edge.value && !this.reconciling) {
			const wasWatched = this.first !== undefined;
			this.edge.value = items;
			this.reconciling = true;
			beginWrites();
			// A row is free to set state of its own, even when it is a derive that asks for the rows.
			const outer = setComputing(undefined);
			this.failure = this.reconcile(items as ReadonlyArray<T>);
			setComputing(outer);
			this.reconciling = false;
			if (wasWatched && !this.first) this.clear();
			endWrites();
		}
		return $tuple(this.instances, failure ?? this.failure);
	}

	public invalidate(): void {
		schedule(this);
		notify(this);
	}

	public override start(): void {
		attachEdge(this.edge, this);
	}

	public override admit(guest: ScriptOwner): void {
		addGuest(this.edge, guest);
	}

	public override dismiss(guest: ScriptOwner): void {
		removeGuest(this.edge, guest);
	}

	public override stop(): void {
		detach(this.edge);
		// A row can destroy its parent as it comes or goes. `read` then clears up, once it is done with the rows.
		if (!this.reconciling) this.clear();
	}

	/**
	 * Call before the rows get a parent, and read them next. If they were destroyed with their last one, that read makes
	 * them again: another watcher, or a deferred Destroying, may have kept `stop` from running.
	 */
	public prepareForParent(): void {
		const hadParent = this.hasHadParent;
		this.hasHadParent = true;
		if (!hadParent || this.reconciling) return;

		const lost = this.rows.filter((row) => row.instance !== undefined && isDestroyed(row.instance));
		if (lost.isEmpty()) return;
		for (const row of lost) {
			row.instance = undefined;
			// The old instance's bindings to the row end when they next look.
			notify(row);
			notify(row.item);
		}
		this.instances = this.rows.mapFiltered((row) => row.instance);
		this.edge.value = this;
		this.invalidate();
	}

	private clear(): void {
		const disposal: Disposal = { role: DISPOSE, queued: 0, rows: this.rows };
		// No list equals this one, so the next read starts afresh.
		this.edge.value = this;
		this.items = [];
		this.rows = [];
		this.instances = [];
		this.byKey.clear();
		dispatch(disposal);
	}

	private reconcile(items: ReadonlyArray<T>): Failure | undefined {
		if (!this.maker.isAlive()) this.maker = watcherOf(this) ?? this.maker;
		const [match, failure] = attemptAs(this.maker, "the key function of each", () => this.match(items));
		if (failure) return failure;

		const { items: known, rows } = this;
		const { id, positions, rows: matched } = match;
		const wasComplete = this.instances.size() === rows.size();
		let moved = items.size() !== rows.size();
		while (rows.size() > items.size()) {
			const row = rows.pop()!;
			if (row.matchedIn !== id) this.remove(row);
		}
		while (known.size() > items.size()) known.pop();

		for (const nth of $range(1, positions.size())) {
			const row = matched[nth - 1];
			const position = positions[nth - 1];
			const item = items[position - 1];
			const old = rows[position - 1] as Row<T> | undefined;
			known[position - 1] = item;
			if (row.item.value !== item) assign(row.item, item);
			if (row === old) continue;
			moved = true;
			if (old && old.matchedIn !== id) this.remove(old);
			rows[position - 1] = row;
			assign(row, position);
		}
		if (this.byKey.isEmpty()) this.byKey = match.added;
		else for (const [key, row] of match.added) this.byKey.set(key, row);
		if (moved || !wasComplete) this.instances = this.renderRows(match, wasComplete);
	}

	/** Destroys a row that has lost its position and got no other. */
	private remove(row: Row<T>): void {
		this.byKey.delete(row.key);
		row.instance?.Destroy();
	}

	/** Finds the rows for the changed positions and changes nothing, so that a bad list leaves the rows as they were. */
	private match(items: ReadonlyArray<T>): Match<T> {
		if (!typeIs(items, "table")) badArgument("each", "its list to hold an array", items);
		const { items: old, byKey, keyOf, maker } = this;
		const match: Match<T> = { id: ++lastMatch, positions: [], rows: [], added: new Map() };
		const { id, positions, rows, added } = match;

		// Beyond the old list's end, a hole would pass for an item that has not changed.
		for (const position of $range(old.size() + 1, items.size())) {
			if (items[position - 1] === undefined) refuseHole(position);
		}
		for (const position of $range(1, items.size())) {
			const item = items[position - 1];
			if (item === old[position - 1]) continue;
			if (item === undefined) refuseHole(position);

			const key = keyOf(item, position);
			if (key === undefined || key !== key) error(`Muster: each got the key ${key} for item ${position}`, 0);
			let row = byKey.get(key);
			const isTaken = row ? row.matchedIn === id || items[row.value - 1] === old[row.value - 1] : added.has(key);
			if (isTaken) error(`Muster: each got the key "${key}" for two items`, 0);
			if (!row) added.set(key, (row = newRow(key, item, position, maker)));
			row.matchedIn = id;
			positions.push(position);
			rows.push(row);
		}
		return match;
	}

	/** Renders the rows that have no instance, and lists all the instances. */
	private renderRows(match: Match<T>, wasComplete: boolean): ReadonlyArray<Instance> {
		const { rows, instances: old } = this;
		const isComplete = renderMissing(wasComplete ? match.rows : rows, this.render, this.maker);
		if (!wasComplete || !isComplete) return rows.mapFiltered((row) => row.instance);

		const instances = table.clone(old) as Array<Instance>;
		while (instances.size() > rows.size()) instances.pop();
		for (const position of match.positions) instances[position - 1] = rows[position - 1].instance!;
		return instances;
	}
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
