import { ScriptOwner } from "../script-owner";
import { attemptAs } from "./attempt";
import { report } from "./errors";
import { notify } from "./node";
import { newSource, Source } from "./state";
import { Watchable } from "./watchable";

/** One row of an `each`. It is also the watchable of its own index, which saves a table. A ninth field would double its size. */
export interface Row<T> extends Source<defined> {
	readonly key: defined;
	readonly item: Source<T>;
	readonly isPresent: Source<boolean>;
	/** From 1. In an array, it is the index. */
	position: number;
	/** Missing until a render succeeds. */
	instance: Instance | undefined;
	/** The latest match that gave it a position. */
	matchedIn: number;
}

/** Makes a row's instance. */
export type Render<T> = (item: Watchable<T>, index: Watchable<defined>, isPresent: Watchable<boolean>) => Instance;

/** For the rows that are destroyed as soon as they go. */
const ALWAYS = newSource(true);

/** A row with no position and no instance yet. */
export function newRow<T>(key: defined, item: T, index: defined, canLinger: boolean): Row<T> {
	const row = {
		value: index,
		first: undefined,
		key,
		item: newSource(item),
		isPresent: canLinger ? newSource(true) : ALWAYS,
		position: 0,
		instance: undefined,
		matchedIn: 0,
	};
	return setmetatable(row, Source as LuaMetatable<object>) as unknown as Row<T>;
}

/** Sets one of a row's values in the middle of an update, which then tells its watchers. */
export function assign<T>(source: Source<T>, value: T): void {
	if (source.value === value) return;
	source.value = value;
	if (source.first) notify(source);
}

/** Renders the rows that have no instance, on one thread until a render fails. Says whether none did. */
export function renderMissing<T>(rows: ReadonlyArray<Row<T>>, render: Render<T>, owner: ScriptOwner): boolean {
	const missing = rows.filter((row) => !row.instance);
	let started = 0;
	let isComplete = true;
	while (started < missing.size()) {
		const [, failure] = attemptAs(owner, "a row's render", () => {
			while (started < missing.size()) {
				const row = missing[started];
				started += 1;
				const instance = render(row.item, row, row.isPresent);
				if (!typeIs(instance, "Instance")) error(`expected an Instance, got ${typeOf(instance)}`, 0);
				row.instance = instance;
			}
		});
		if (!failure) break;
		isComplete = false;
		report(`the row "${missing[started - 1].key}" failed`, failure);
	}
	return isComplete;
}
