import type { Children } from "../create/keys";
import type { SharedProps } from "../create/props";
import type { Watchable } from "../state/watchable";

/** A description of some UI. Making one changes nothing; mounting it does. */
export interface Element {
	/** @hidden */
	readonly _nominal_Element: unique symbol;
}

/** An element, or nothing. */
export type MaybeElement = Element | false | undefined;

/** A function from props to an element, or to nothing. */
export type Component<P = object> = (props: P) => MaybeElement | void;

type ChildTable =
	| { readonly [key: string | number]: MaybeElement }
	| ReadonlyMap<string | number, MaybeElement>
	| ReadonlyArray<MaybeElement>;

/** Elements by key, or a watchable of them. The key names the child, and keeps its instance and state across updates. */
export type ElementChildren = ChildTable | Watchable<ChildTable>;

/** The props of an element that stands for an instance of type `T`. */
export type HostProps<T extends Instance> = SharedProps<T> & {
	readonly [Children]?: ElementChildren;
	readonly Parent?: never;
};

/** A mounted element, to pass to `update` and `unmount`. */
export interface Tree {
	/** @hidden */
	readonly _nominal_Tree: unique symbol;
}

/** Takes the next value, or a function from the current value to the next. */
export type Setter<S> = (value: S | ((current: S) => S)) => void;
