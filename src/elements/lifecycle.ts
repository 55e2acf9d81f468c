import { badArgument, expectFunction } from "../arguments";
import {
	addEffect,
	ComponentNode,
	invalidate,
	isForced,
	isolateAt,
	nameOf,
	skipRemainingSlots,
	withoutHooks,
} from "./component";
import { closureComponent } from "./higher-order";
import { Component } from "./types";

/** The steps of a component's life, in the order in which they run. */
export interface Lifecycle<P> {
	/** Before the first render. */
	readonly init?: (props: P) => void;
	/** Before a later render that the parent caused. False skips `willUpdate`, `render` and `didUpdate`. */
	readonly shouldUpdate?: (props: P, previous: P) => boolean;
	/** Before each later render. */
	readonly willUpdate?: (props: P, previous: P) => void;
	readonly render: Component<P>;
	/** After the first render, once the instances exist. Children come first. */
	readonly didMount?: (props: P) => void;
	/** After each later render, once the instances have changed. Children come first. */
	readonly didUpdate?: (props: P) => void;
	/** Before the instances go. Parents come first. */
	readonly willUnmount?: (props: P) => void;
}

/** A component that goes through the steps that `make` returns for each mount. */
export function lifecycleComponent<P>(
	hook: string,
	name: string,
	make: (node: ComponentNode) => Lifecycle<P>,
): Component<P> {
	return closureComponent(hook, name, (node, slot) => {
		const steps = make(node);
		if (!typeIs(steps, "table") || !typeIs(steps.render, "function")) {
			badArgument(hook, "a table with a render function", steps);
		}
		const { init, shouldUpdate, willUpdate, render, didMount, didUpdate, willUnmount } = steps;
		let latest: P | undefined;
		let shown: ReturnType<Component<P>>;
		let hasRendered = false;
		let hasMounted = false;

		return (props) => {
			const previous = latest;
			if (previous === undefined) {
				if (init) withoutHooks(init, props);
				if (willUnmount) slot.cleanup = () => willUnmount(latest!);
			}
			latest = props;

			if (hasRendered) {
				if (shouldUpdate && !isForced() && !withoutHooks(() => shouldUpdate(props, previous!))) {
					skipRemainingSlots();
					return shown;
				}
				if (willUpdate) withoutHooks(() => willUpdate(props, previous!));
			}
			shown = render(props);
			hasRendered = true;

			const run = (): void => {
				const step = hasMounted ? didUpdate : didMount;
				const what = hasMounted ? "didUpdate" : "didMount";
				hasMounted = true;
				if (step) isolateAt(node, what, () => step(props));
			};
			if (didMount || didUpdate) addEffect({ node, run });
			return shown;
		};
	});
}

/**
 * A component with lifecycle steps. `make` runs once for each mount. `forceUpdate` renders the component again, at most
 * once a frame, without asking `shouldUpdate`.
 */
export function withLifecycle<P = object>(make: (forceUpdate: () => void) => Lifecycle<P>): Component<P> {
	expectFunction("withLifecycle", make);
	return lifecycleComponent("withLifecycle", nameOf(make), (node) => make(() => invalidate(node, "next frame")));
}
