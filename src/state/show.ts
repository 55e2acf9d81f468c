import { badArgument, expectFunction } from "../arguments";
import { checkOptions, ofType, Rules } from "../options";
import { derive } from "./derive";
import { each, EXIT_RULES, ExitOptions } from "./each";
import { isWatchable, Watchable } from "./watchable";

/** The options of `show`. */
export interface ShowOptions extends ExitOptions {
	/** Whether the child is made anew for each value of the condition, as for the pages of a menu. Default false. */
	readonly isKeyed?: boolean;
}

const RULES: Rules<ShowOptions> = { ...EXIT_RULES, isKeyed: ofType("boolean") };

/**
 * A child that exists while `condition` is neither false nor nil. `render` runs each time that becomes so, and gets the
 * condition's latest such value. `otherwise` (default: nothing) is shown for the rest of the time.
 */
export function show<T, I extends Instance, J extends Instance = never>(
	condition: Watchable<T>,
	render: (value: Watchable<Exclude<T, false | undefined>>, isPresent: Watchable<boolean>) => I,
	otherwise?: (isPresent: Watchable<boolean>) => J,
	options: ShowOptions = {},
): Watchable<ReadonlyArray<I | J>> {
	if (!isWatchable(condition)) badArgument("show", "a watchable condition", condition);
	expectFunction("show's render", render);
	if (otherwise !== undefined) expectFunction("show's otherwise", otherwise);
	checkOptions("show", options, RULES);
	const { isKeyed, exitSeconds } = options;
	// False stands for `otherwise`, as an item and as a key.
	const branches = derive(condition, (value: unknown): Array<defined> => {
		if (value !== undefined && value !== false) return [value as defined];
		return otherwise ? [false] : [];
	});
	return each(
		branches,
		(value) => (isKeyed ? value : value !== false),
		(value, _index, isPresent): I | J =>
			value.get() === false ? otherwise!(isPresent) : render(value as never, isPresent),
		{ exitSeconds },
	);
}
