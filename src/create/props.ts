import type { Watchable } from "../state/watchable";
import type { Children, Cleanup, Init, Nil, Ref, Tag } from "./keys";
import type { RefTarget } from "./ref";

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

/*
 * Every member gets every kind of key, and the wrong ones take `never`. The compiler works a value out only for a key
 * that is used, whereas filtering the keys would cost a test of each member of each class.
 */

type IsWritable<T, K extends keyof T> =
	(<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends Writable<Pick<T, K>> ? 1 : 2 ? true : false;

// The engine's typings leave `Changed` unknown on most classes, where it passes the property's name.
type Handler<T, K extends keyof T> =
	T[K] extends RBXScriptSignal<infer Listener>
		? (instance: T, ...args: Parameters<Listener>) => void
		: K extends "Changed"
			? (instance: T, property: string) => void
			: never;

type IfProperty<T, K extends keyof T, Then> = T[K] extends RBXScriptSignal | Callback | symbol
	? never
	: K extends "Changed"
		? never
		: Then;

type Members<T> = {
	readonly [K in keyof T & string]?:
		Handler<T, K> | IfProperty<T, K, IsWritable<T, K> extends true ? Bindable<Accepted<T[K]>> : never>;
};

type KeyedHandler<T, Key> = Key extends `@${infer Kind} ${infer K extends keyof T & string}`
	? Kind extends "Changed"
		? IfProperty<T, K, (instance: T, previous: T[K], current: T[K]) => void>
		: Handler<T, K>
	: never;

// An `as` clause would be shorter, but the compiler works that out afresh at every use.
type KeyedHandlers<T> = {
	readonly [Key in `@${"Event" | "Once" | "Changed"} ${keyof T & string}`]?: KeyedHandler<T, Key>;
};

type AttributeProp = Bindable<AttributeValue | Nil | undefined>;
type AttributeHandler<T> = (
	instance: T,
	previous: AttributeValue | undefined,
	current: AttributeValue | undefined,
) => void;

interface OtherKeys<T extends Instance> {
	readonly [attribute: `@Attribute ${string}`]: AttributeProp;
	readonly [attribute: `@AttributeChanged ${string}`]: AttributeHandler<T> | undefined;
	readonly [attributeNamedAtRunTime: symbol]: AttributeProp | AttributeHandler<T>;
	readonly [group: `@EventGroup ${string}`]: ((instance: T) => void) | undefined;
	readonly [Tag]?: Tags;
	readonly [Ref]?: RefTarget<T>;
	readonly [Init]?: (instance: T) => void;
	readonly [Cleanup]?: CleanupTask<T>;
}

/** The keys that mean the same to builders and to elements: all but `Children`. */
export type SharedProps<T extends Instance> = Members<T> & KeyedHandlers<T> & OtherKeys<T>;

/** The props of an instance of type `T`. */
export type Props<T extends Instance> = SharedProps<T> & { readonly [Children]?: Child };
