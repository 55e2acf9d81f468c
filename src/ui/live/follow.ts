import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";

/** The value of whichever watchable `choose` gives for the source's value; undefined while there is none. */
export function follow<T extends defined, R>(
	source: Watchable<T | undefined>,
	choose: (value: T) => Watchable<R>,
): Watchable<R | undefined> {
	const chosen = derive(source, (value) => (value === undefined ? undefined : choose(value)));
	return derive((use) => use<R | undefined>(use(chosen)));
}
