import { expectFunction } from "../arguments";
import { ScriptOwner } from "../script-owner";
import { attemptAs } from "./attempt";
import { Failure, toFailure } from "./errors";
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
import { beginWrites, endWrites } from "./scheduler";
import { isSame, Watchable } from "./watchable";

/** Reads a watchable inside `derive` or `effect`, and makes the result depend on it. Any other value is returned as it is. */
export type Use = <T>(source: Watchable<T> | T) => T;

/** The derived value whose function is running. */
let computing: Derived<unknown> | undefined;
/** Numbers each outermost read, so that one read checks a value once, however many paths lead to it. */
let pass = 0;
let depth = 0;

/** The node behind `derive`. */
export class Derived<T> extends Node<T> implements Dependent {
	private value: T | undefined;
	private failure: Failure | undefined;
	/** In the order of their use. Attached only while this value is observed. */
	private edges: Array<Observer> | undefined;
	/** While true, the observers have been told already. */
	private stale = true;
	private checkedIn = 0;
	/** How many edges the running function has used. Set only during a refresh. */
	private used: number | undefined;
	private replaced: Array<Observer> | undefined;
	/** Set for an effect, which alone may set state. */
	public isEffect: boolean | undefined;

	public constructor(private readonly compute: (use: Use) => T) {
		super();
	}

	public read(): Reading<T> {
		if (this.used !== undefined) {
			return $tuple(undefined as T, toFailure("Muster: cycle: a derived value depends on itself"));
		}
		const unsure = this.volatile || !this.first;
		if (this.stale || (unsure && (depth === 0 || this.checkedIn !== pass))) this.refresh();
		return $tuple(this.value as T, this.failure);
	}

	public invalidate(): void {
		if (this.stale) return;
		this.stale = true;
		notify(this);
	}

	public override start(): void {
		this.stale = true;
		if (this.edges) for (const edge of this.edges) attachEdge(edge, this);
	}

	public override stop(): void {
		if (this.edges) for (const edge of this.edges) detach(edge);
	}

	public override admit(guest: ScriptOwner): void {
		if (this.edges) for (const edge of this.edges) addGuest(edge, guest);
	}

	public override dismiss(guest: ScriptOwner): void {
		if (this.edges) for (const edge of this.edges) removeGuest(edge, guest);
	}

	/** Records that the running function reads `source`, reusing the last run's edge if it is the same. */
	public track(source: Node<unknown>): unknown {
		const edges = this.edges!;
		const index = this.used!;
		this.used = index + 1;

		let edge = edges[index] as Observer | undefined;
		if (edge?.source !== source) {
			// The old edge stays until the run ends, so that a source that only moved is not stopped and started.
			if (edge) (this.replaced ??= []).push(edge);
			edge = { source, before: undefined, after: undefined, value: undefined, dependent: this };
			edges[index] = edge;
			if (this.first) attachEdge(edge, this);
		}

		const [value, failure] = source.read();
		edge.value = failure ?? value;
		if (source.volatile) this.volatile = true;
		if (failure) error(failure.reason, 0);
		return value;
	}

	private refresh(): void {
		if (depth === 0) pass += 1;
		depth += 1;
		beginWrites();
		this.stale = false;
		this.checkedIn = pass;
		this.used = 0;
		if (this.sourcesChanged()) this.recompute();
		this.used = undefined;
		depth -= 1;
		endWrites();
	}

	private sourcesChanged(): boolean {
		if (!this.edges) return true;
		for (const edge of this.edges) {
			const [value, failure] = edge.source.read();
			if (!isSame(failure ?? value, edge.value)) return true;
			if (edge.source.volatile) this.volatile = true;
		}
		return false;
	}

	private recompute(): void {
		const edges = (this.edges ??= []);
		const outer = setComputing(this);
		const outerDepth = depth;
		// An effect may change things between two reads, so each is an outermost one.
		if (this.isEffect) depth = 0;
		const what = this.isEffect ? "an effect" : "a derived value";
		const [value, failure] = attemptAs(watcherOf(this), what, this.compute, use);
		depth = outerDepth;
		computing = outer;
		this.value = value;
		// Even a nil would take a ninth field, which doubles the size in memory.
		if (failure !== this.failure) this.failure = failure;

		while (edges.size() > this.used!) detach(edges.pop()!);
		if (this.replaced) {
			for (const edge of this.replaced) detach(edge);
			this.replaced = undefined;
		}
	}
}

const use = ((source: unknown): unknown => {
	if (!computing) error("Muster: use works only while its derive function is running", 0);
	const node = toNode(source);
	return node ? computing.track(node) : source;
}) as Use;

/** Changes which derived value counts as running, and returns the one that did. */
export function setComputing(derived: Derived<unknown> | undefined): Derived<unknown> | undefined {
	const outer = computing;
	computing = derived;
	return outer;
}

/** Throws inside a derive function, which runs at times of the graph's choosing and so must change nothing. */
export function refuseInDerive(what: string): void {
	if (computing && !computing.isEffect) error(`Muster: ${what} inside derive`, 0);
}

/**
 * A value computed from other watchables: `derive((use) => use(a) + use(b))`. It is computed when it is read and a
 * source has changed, and subscribes to its sources only while it is watched. `compute` must not yield or set state.
 */
export function derive<T>(compute: (use: Use) => T): Watchable<T>;
/** A value computed from one other: `derive(coins, tostring)`. A source that is no watchable counts as a constant. */
export function derive<S, T>(source: Watchable<S> | S, compute: (value: S) => T): Watchable<T>;
export function derive(first: unknown, compute?: Callback): Watchable<unknown> {
	expectFunction("derive", compute ?? first);
	return new Derived(compute ? (read): unknown => compute(read(first)) : (first as Callback));
}
