import { badArgument, expectFunction } from "../arguments";
import { between, checkOptions, Rules } from "../options";
import { toNode } from "./external";
import { Render } from "./row";
import { Rows } from "./rows";
import { Watchable } from "./watchable";

/** How a row of `each`, or what `show` shows, goes. */
export interface ExitOptions {
	/** How long it stays, with `isPresent` false, before it is destroyed. Default 0. */
	readonly exitSeconds?: number;
}

/** The rules for `ExitOptions`. */
export const EXIT_RULES: Rules<ExitOptions> = { exitSeconds: between(0, 3600) };

type RenderRow<T, K, I> = (item: Watchable<T>, index: Watchable<K>, isPresent: Watchable<boolean>) => I;

/**
 * One instance for each item of an array or a map, for use as children. `render` runs once for each key, and gets the item
 * and its index as watchables. An index is a position from 1, or a map's key. Without `keyOf`, it is also the row's key.
 * A row is destroyed when its key goes, and all are when the result's last watcher goes.
 */
export function each<T extends defined, I extends Instance>(
	list: Watchable<ReadonlyArray<T>>,
	keyOf: (item: T, index: number) => defined,
	render: RenderRow<T, number, I>,
	options?: ExitOptions,
): Watchable<ReadonlyArray<I>>;
export function each<T extends defined, I extends Instance>(
	list: Watchable<ReadonlyArray<T>>,
	render: RenderRow<T, number, I>,
	options?: ExitOptions,
): Watchable<ReadonlyArray<I>>;
export function each<T extends defined, I extends Instance, K extends defined = string>(
	map: Watchable<ReadonlyMap<K, T> | { readonly [key: string]: T }>,
	keyOf: (item: T, index: K) => defined,
	render: RenderRow<T, K, I>,
	options?: ExitOptions,
): Watchable<ReadonlyArray<I>>;
export function each<T extends defined, I extends Instance, K extends defined = string>(
	map: Watchable<ReadonlyMap<K, T> | { readonly [key: string]: T }>,
	render: RenderRow<T, K, I>,
	options?: ExitOptions,
): Watchable<ReadonlyArray<I>>;
export function each(list: unknown, second: unknown, third?: unknown, fourth?: unknown): unknown {
	const source = toNode(list) ?? badArgument("each", "a watchable list or map", list);
	const hasKeyOf = third !== undefined && !typeIs(third, "table");
	const [keyOf, render, options = {}] = hasKeyOf ? [second, third, fourth] : [undefined, second, third];
	if (hasKeyOf) expectFunction("each's keyOf", keyOf);
	expectFunction("each's render", render);
	checkOptions("each", options, EXIT_RULES);
	return new Rows(source, keyOf as Callback, render as Render<defined>, (options as ExitOptions).exitSeconds ?? 0);
}
