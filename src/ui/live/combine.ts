import type { Bindable } from "../../create/props";
import { derive } from "../../state/derive";
import { each } from "../../state/each";
import type { Watchable } from "../../state/watchable";

/** A value computed from one other. */
export function pick<T, R>(source: Bindable<T>, compute: (value: T) => R): Watchable<R> {
	return derive((use) => compute(use(source)));
}

/** The value of whichever watchable `choose` gives for the source's value; undefined while there is none. */
export function follow<T extends defined, R>(
	source: Watchable<T | undefined>,
	choose: (value: T) => Watchable<R>,
): Watchable<R | undefined> {
	const chosen = pick(source, (value) => (value === undefined ? undefined : choose(value)));
	return derive((use) => use<R | undefined>(use(chosen)));
}

/** A child that exists while the source is neither false nor undefined, and is made anew for each value. */
export function shown<T extends defined>(
	source: Watchable<T | false | undefined>,
	render: (value: T) => Instance,
): Watchable<ReadonlyArray<Instance>> {
	return each(
		pick(source, (value) => (value === undefined || value === false ? [] : [value])),
		(value) => value,
		(value) => render(value.get()),
	);
}
