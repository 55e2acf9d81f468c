import type { Watchable } from "../state/watchable";
import type { Children, Cleanup, Init, Nil, Tag } from "./keys";

/** A value, or a watchable of it. */
export type Bindable<T> = T | Watchable<T>;

/** What `Children` takes. */
export type Child =
	| Instance
	| false
	| undefined
	| ReadonlyArray<Child>
	| ReadonlyMap<string | number, Child>
	| Watchable<Child>
	| { readonly [name: string]: Child };

/** What `Tag` takes. */
export type Tags = string | false | undefined | ReadonlyArray<Tags> | Watchable<Tags>;

/** What `Cleanup` takes. */
export type CleanupTask<T extends Instance = Instance> =
	| ((instance: T) => void)
	| thread
	| { Disconnect(): void }
	| { Destroy(): void }
	| false
	| undefined
	| ReadonlyArray<CleanupTask<T>>;

/** What the engine takes for a property of type `V`: an enum item also by its name, and nil also as `Nil`. */
type Accepted<V> = V extends EnumItem ? V | V["Name"] : V extends undefined ? V | Nil : V;

type Properties<T extends Instance> = {
	readonly [K in WritablePropertyNames<T>]?: Bindable<Accepted<T[K]>>;
};

type EventName<T> = (ExtractKeys<T, RBXScriptSignal> & string) | "Changed";

// The engine's typings leave `Changed` unknown on most classes, where it passes the property's name.
type Handler<T, Signal> =
	Signal extends RBXScriptSignal<infer Callback>
		? (instance: T, ...args: Parameters<Callback>) => void
		: (instance: T, property: string) => void;

type Events<T extends Instance> = {
	readonly [K in EventName<T> as K | `@Event ${K}` | `@Once ${K}`]?: Handler<T, T[K & keyof T]>;
};

type Changes<T extends Instance> = {
	readonly [K in InstancePropertyNames<T> & string as `@Changed ${K}`]?: (instance: T, previous: T[K]) => void;
};

type AttributeProp = Bindable<AttributeValue | Nil | undefined>;
type AttributeHandler<T> = (instance: T, previous: AttributeValue | undefined) => void;

interface OtherKeys<T extends Instance> {
	readonly [attribute: `@Attribute ${string}`]: AttributeProp;
	readonly [attribute: `@AttributeChanged ${string}`]: AttributeHandler<T> | undefined;
	readonly [attributeNamedAtRunTime: symbol]: AttributeProp | AttributeHandler<T>;
	readonly [group: `@EventGroup ${string}`]: ((instance: T) => void) | undefined;
	readonly [Tag]?: Tags;
	readonly [Init]?: (instance: T) => void;
	readonly [Cleanup]?: CleanupTask<T>;
}

/** The keys that mean the same to builders and to elements: all but `Children`. */
export type SharedProps<T extends Instance> = Properties<T> & Events<T> & Changes<T> & OtherKeys<T>;

/** The props of an instance of type `T`. */
export type Props<T extends Instance> = SharedProps<T> & { readonly [Children]?: Child };
