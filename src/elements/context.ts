import { badArgument, expectFunction } from "../arguments";
import { Children, Nil } from "../create/keys";
import { isSame } from "../state/watchable";
import { ComponentNode, nameOf, renderingNode, useSlot, withTraits } from "./component";
import { childrenGivenTo } from "./fragment";
import { closureComponent } from "./higher-order";
import { Component, ElementChildren } from "./types";
import { markDirty, perform, settle } from "./updates";

/** A value that components can read from the nearest provider above them. */
export interface Context<T> {
	/** `create(Context.Provider, { value }, children)`. It makes no instance of its own. */
	readonly Provider: Component<{ readonly value: T; readonly [Children]?: ElementChildren }>;
	/** What a component reads with no provider above it. */
	readonly defaultValue: T;
}

/** Offers a value to the components below, or replaces it. Returns a function that withdraws it. */
export interface Provide {
	<T>(context: Context<T>, value: NoInfer<T>): () => void;
	(key: string, value: unknown): () => void;
}

/** Reads the nearest provided value, or else nil or the context's default. The component renders when it changes. */
export interface Consume {
	<T>(context: Context<T>): T;
	(key: string): unknown;
}

function isContext(value: unknown): value is Context<unknown> {
	return typeIs(value, "table") && "Provider" in value;
}

function expectKey(where: string, key: unknown): void {
	if (!typeIs(key, "string") && !isContext(key)) badArgument(where, "a context or a string", key);
}

/** Changes what `node` provides under `key`: `Nil` provides nil, and nil provides nothing. */
function setProvided(node: ComponentNode, key: unknown, value: unknown, isOwnRender = false): void {
	const root = node.root;
	const provided = (node.provided ??= new Map());
	if (!root || isSame(provided.get(key), value)) return;
	provided.set(key, value);

	// All are marked before any renders, so that none sees the new value beside a neighbour that shows the old.
	const mark = (): void => node.child && markConsumers(node.child, key);
	mark();
	// What is still mounting below is not yet linked to the provider, so it is looked at once it is.
	if (root.busy && !isOwnRender) perform(root, mark);
	else settle(root);
}

function markConsumers(node: ComponentNode, key: unknown): void {
	if (node.root && node.consumed?.has(key) && !isSame(node.consumed.get(key), lookUp(node, key) ?? Nil)) {
		node.forced = true;
		markDirty(node.root, node);
	}
	if (node.provided?.has(key)) return;
	if (node.child) markConsumers(node.child, key);
	if (node.children) for (const [, child] of node.children) markConsumers(child, key);
}

function lookUp(node: ComponentNode, key: unknown): unknown {
	for (let at: ComponentNode | undefined = node.parent; at; at = at.parent) {
		const value = at.provided?.get(key);
		if (value !== undefined) return value === Nil ? undefined : value;
	}
	return isContext(key) ? key.defaultValue : undefined;
}

function consume(node: ComponentNode, key: unknown): unknown {
	const value = lookUp(node, key);
	(node.consumed ??= new Map()).set(key, value ?? Nil);
	return value;
}

/** A new context. Components with no provider above them read `defaultValue`. */
export function createContext<T>(defaultValue: T): Context<T> {
	const Provider: Context<T>["Provider"] = (props) => {
		setProvided(renderingNode("a Provider"), context, props.value ?? Nil, true);
		return childrenGivenTo("a Provider", props);
	};
	const context: Context<T> = table.freeze({ Provider: withTraits(Provider, "Provider"), defaultValue });
	return context;
}

/** The value of the nearest provider of `context` above, or its default. The component renders when that changes. */
export function useContext<T>(context: Context<T>): T {
	if (!isContext(context)) badArgument("useContext", "a context", context);
	useSlot("useContext", () => ({}));
	return consume(renderingNode("useContext"), context) as T;
}

/** A component that provides values to those below it. `make` runs once for each mount, and returns its render. */
export function withContextProvider<P = object>(make: (provide: Provide) => Component<P>): Component<P> {
	expectFunction("withContextProvider", make);
	return closureComponent("withContextProvider", nameOf(make), (node) => {
		const offers = new Map<unknown, object>();
		return make((key: unknown, value: unknown) => {
			expectKey("provide", key);
			const offer = {};
			offers.set(key, offer);
			setProvided(node, key, value ?? Nil);
			return () => {
				if (offers.get(key) === offer) setProvided(node, key, undefined);
			};
		});
	});
}

/** A component that reads values from providers above it. `make` runs once for each mount, and returns its render. */
export function withContextConsumer<P = object>(make: (consume: Consume) => Component<P>): Component<P> {
	expectFunction("withContextConsumer", make);
	return closureComponent("withContextConsumer", nameOf(make), (node) =>
		make((key: unknown) => {
			expectKey("consume", key);
			return consume(node, key);
		}),
	);
}
