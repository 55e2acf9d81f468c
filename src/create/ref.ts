import { State } from "../state/state";
import { isWatchable } from "../state/watchable";

/** What the `Ref` key takes: a state, or a table such as `useRef` gives. */
export type RefTarget<T extends Instance = Instance> = State<T | undefined> | { current: T | undefined };

/** Throws unless `value` is something that the `Ref` key takes. */
export function checkRef(value: unknown): void {
	if (!typeIs(value, "table") || (isWatchable(value) && !("set" in value)))
		error(`expected a state or a useRef, got ${isWatchable(value) ? "a watchable with no set" : typeOf(value)}`, 0);
}

/** The living instances that have each ref, in the order of their coming. */
const holders = new WeakMap<RefTarget, Array<Instance>>();

function put(ref: RefTarget, instance: Instance | undefined): void {
	if ("set" in ref) ref.set(instance);
	else ref.current = instance;
}

/** Puts an instance in a ref. */
export function fillRef(ref: RefTarget, instance: Instance): void {
	const instances = holders.get(ref) ?? [];
	holders.set(ref, instances);
	instances.push(instance);
	put(ref, instance);
}

/** Takes an instance out of a ref, which then holds the latest other instance that has it, if any. */
export function emptyRef(ref: RefTarget, instance: Instance): void {
	const instances = holders.get(ref)!;
	instances.remove(instances.indexOf(instance));
	if (("set" in ref ? ref.get() : ref.current) === instance) put(ref, instances[instances.size() - 1]);
}
