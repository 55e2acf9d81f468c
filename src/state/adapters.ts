import { derive } from "./derive";
import { badArgument, expectFunction, reasonOf } from "./errors";
import { External } from "./external";
import { Watchable } from "./watchable";

/** An engine signal, or a library's that has the same shape. */
export interface Connectable {
	Connect(callback: () => void): { Disconnect(): void };
}

/** A Rodux store, or one with `getState` and `subscribe` methods, such as a Reflex producer. */
export type Store<S> = { getState(): S } & (
	| { subscribe(listener: () => void): () => void }
	| { readonly changed: { connect(listener: () => void): { disconnect(): void } } }
);

/** Throws unless `signal` has a `Connect` method. */
export function expectSignal(where: string, signal: unknown): void {
	if (typeIs(signal, "RBXScriptSignal")) return;
	if (!typeIs(signal, "table") || !("Connect" in signal)) badArgument(where, "a signal", signal);
}

/** The value that `read` returns, read again whenever `signal` fires. Connected only while it is watched. */
export function fromSignal<T>(signal: Connectable, read: () => T): Watchable<T> {
	expectSignal("fromSignal", signal);
	expectFunction("fromSignal", read);
	return new External(read, (changed) => {
		const connection = signal.Connect(changed);
		return () => connection.Disconnect();
	});
}

function signalOf(where: string, instance: Instance, name: string, find: () => RBXScriptSignal): RBXScriptSignal {
	if (!typeIs(instance, "Instance")) badArgument(where, "an Instance", instance);
	if (!typeIs(name, "string")) badArgument(where, "a name", name);
	const [ok, signal] = pcall(find);
	if (!ok) error(`Muster: ${where} cannot watch ${name} of ${instance.ClassName}: ${reasonOf(signal)}`, 0);
	return signal as RBXScriptSignal;
}

/** A property of an instance. The engine does not signal changes that physics makes. */
export function fromProperty<T extends Instance, K extends InstancePropertyNames<T>>(
	instance: T,
	property: K,
): Watchable<T[K]> {
	const signal = signalOf("fromProperty", instance, property as string, () =>
		instance.GetPropertyChangedSignal(property),
	);
	return fromSignal(signal, () => instance[property]);
}

/** An attribute of an instance; nil while it is not set. `T` (default: any attribute value) is not checked. */
export function fromAttribute<T extends AttributeValue = AttributeValue>(
	instance: Instance,
	name: string,
): Watchable<T | undefined> {
	const signal = signalOf("fromAttribute", instance, name, () => instance.GetAttributeChangedSignal(name));
	return fromSignal(signal, () => instance.GetAttribute(name) as T | undefined);
}

/** The state of a Rodux store or a Reflex producer, or the part of it that `selector` picks. */
export function fromStore<S>(store: Store<S>): Watchable<S>;
export function fromStore<S, T>(store: Store<S>, selector: (state: S) => T): Watchable<T>;
/** A Charm atom, signal or computed value: `fromStore(atom, Charm.subscribe)`. */
export function fromStore<T>(
	getter: () => T,
	subscribe: (getter: () => T, listener: () => void) => () => void,
): Watchable<T>;
export function fromStore(store: Store<unknown> | (() => unknown), second?: Callback): Watchable<unknown> {
	if (typeIs(store, "function")) {
		if (!typeIs(second, "function")) badArgument("fromStore", "a subscribe function after a getter", second);
		return new External(store, (changed) => second(store, changed) as () => void);
	}

	const whole = watchStore(store);
	if (second === undefined) return whole;
	expectFunction("fromStore's selector", second);
	return derive((use): unknown => second(use(whole)));
}

function watchStore(store: Store<unknown>): Watchable<unknown> {
	if (typeIs(store, "table") && "getState" in store) {
		const read = (): unknown => store.getState();
		if ("subscribe" in store) return new External(read, (changed) => store.subscribe(changed));
		if ("changed" in store) {
			return new External(read, (changed) => {
				const connection = store.changed.connect(changed);
				return () => connection.disconnect();
			});
		}
	}
	return badArgument("fromStore", "a store with getState, and subscribe or changed", store);
}
