import { badArgument, expectFunction } from "../arguments";
import { derive } from "./derive";
import { reasonOf } from "./errors";
import { External } from "./external";
import { Watchable } from "./watchable";

/** An engine signal, or a library's that has the same shape. */
export interface Connectable {
	Connect(callback: () => void): { Disconnect(): void };
}

interface HasState<S> {
	getState(): S;
	// Reflex has a second overload, and the compiler infers from the last one unless both are matched.
	getState(...unused: Array<never>): unknown;
}

/** A Rodux store, or one with `getState` and `subscribe` methods, such as a Reflex producer. */
export type Store<S> = HasState<S> &
	(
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

const adapters = setmetatable(new Map<object, Map<string, Watchable<unknown>>>(), { __mode: "k" });

/**
 * One adapter for each thing watched. A derive function that made a new one on every run would reconnect every time,
 * and could drop a deferred signal that was on its way.
 */
function shared(owner: object, name: string, make: () => Watchable<unknown>): Watchable<never> {
	const byName = adapters.get(owner) ?? setmetatable(new Map<string, Watchable<unknown>>(), { __mode: "v" });
	const adapter = byName.get(name) ?? make();
	adapters.set(owner, byName.set(name, adapter));
	return adapter as Watchable<never>;
}

function fromMember(
	where: string,
	instance: Instance,
	name: string,
	findSignal: () => RBXScriptSignal,
	read: () => unknown,
): Watchable<never> {
	if (!typeIs(instance, "Instance")) badArgument(where, "an Instance", instance);
	if (!typeIs(name, "string")) badArgument(where, "a name", name);
	return shared(instance, `${where} ${name}`, () => {
		const [ok, signal] = pcall(findSignal);
		if (!ok) error(`Muster: ${where} cannot watch ${name} of ${instance.ClassName}: ${reasonOf(signal)}`, 0);
		return fromSignal(signal as RBXScriptSignal, read);
	});
}

/** A property of an instance. The engine does not signal changes that physics makes. */
export function fromProperty<T extends Instance, K extends InstancePropertyNames<T>>(
	instance: T,
	property: K,
): Watchable<T[K]> {
	const findSignal = (): RBXScriptSignal => instance.GetPropertyChangedSignal(property);
	return fromMember("fromProperty", instance, property as string, findSignal, () => instance[property]);
}

/** An attribute of an instance; nil while it is not set. `T` (default: any attribute value) is not checked. */
export function fromAttribute<T extends AttributeValue = AttributeValue>(
	instance: Instance,
	name: string,
): Watchable<T | undefined> {
	const findSignal = (): RBXScriptSignal => instance.GetAttributeChangedSignal(name);
	return fromMember("fromAttribute", instance, name, findSignal, () => instance.GetAttribute(name));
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

	if (!typeIs(store, "table")) badArgument("fromStore", "a store", store);
	const whole: Watchable<unknown> = shared(store, "state", () => watchStore(store));
	if (second === undefined) return whole;
	expectFunction("fromStore's selector", second);
	return derive((use): unknown => second(use(whole)));
}

function watchStore(store: Store<unknown>): Watchable<unknown> {
	if ("getState" in store) {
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
