import { toNode } from "../state/external";
import { Node } from "../state/node";
import { Lifetime, releaseLifetime, soleBinding, startBinding } from "./binding";
import { connectForGood } from "./handlers";
import { Children, RawProps } from "./keys";
import { Ledger } from "./ledger";
import { FOLLOWERS, hasAny, LEADERS } from "./property-order";
import { roleOf, setValue, writeValue } from "./values";

/*
 * The applier's shortcuts, for props that leave nothing to sort or to put back. They explain no error: after one, the
 * applier gets all the props, and meets it again.
 */

/** For each key, the prop whose presence leaves it to the applier, or true if there is none. Filled as names are met. */
const blockers: Map<unknown, unknown> = setmetatable(new Map<unknown, unknown>([[Children, Children]]), {
	__index: (_, key) => {
		// What only the applier can do is its own blocker.
		if (!typeIs(key, "string") || key === "Parent") return key;
		const leaders = LEADERS.get(key);
		const blocker = !leaders ? true : leaders.size() === 1 ? leaders[0] : key;
		blockers.set(key, blocker);
		return blocker;
	},
});

/** Whether `value` is an array of instances that have no parent. */
function areLoose(value: object): boolean {
	let position = 0;
	for (const [key, child] of value as Map<unknown, unknown>) {
		position += 1;
		// Other userdata throws when it is asked for its Parent, and `type` is quicker than `typeOf`.
		if (key !== position || type(child) !== "userdata" || (child as Instance).Parent) return false;
	}
	return position > 0;
}

function adopt(instance: Instance, children: ReadonlyArray<Instance>): void {
	for (const child of children) child.Parent = instance;
}

function applyWatched(lifetime: Lifetime, props: RawProps, children?: Array<Instance>, event?: string): void {
	const instance = lifetime.instance;
	writeValue(instance, lifetime.role.key as string, startBinding(lifetime));
	if (children) adopt(instance, children);
	if (event !== undefined) connectForGood(instance, event, props.get(event) as Callback);
}

/**
 * Most new instances take plain values, and at most one watchable, one array of children and one event. Applies what it
 * can of those, in the applier's order, and returns the other props, if there are any.
 */
export function applyCommon(instance: Instance, props: RawProps): RawProps | undefined {
	let source: Node<unknown> | undefined;
	let watched: string | undefined;
	let children: Array<Instance> | undefined;
	let event: string | undefined;
	let others: Map<unknown, unknown> | undefined;

	for (const [key, value] of props) {
		const kind = type(value);
		const blocker = blockers.get(key);
		if (blocker === true || !props.has(blocker)) {
			if (kind !== "table" && kind !== "function") {
				(instance as unknown as Record<string, unknown>)[key as string] = value;
				continue;
			} else if (kind === "function" && event === undefined) {
				event = key as string;
				continue;
			} else if (!source) {
				source = toNode(value);
				watched = key as string;
				if (source) continue;
			}
		} else if (key === Children && kind === "table" && areLoose(value as object)) {
			children = value as Array<Instance>;
			continue;
		}
		(others ??= new Map()).set(key, value);
	}

	if (others) {
		if (source) others.set(watched, source);
		if (children) others.set(Children, children);
		if (event !== undefined) others.set(event, props.get(event));
		return others;
	}
	if (source) {
		const lifetime = soleBinding(instance, source, roleOf(watched!));
		const [ok] = pcall(applyWatched, lifetime, props, children, event);
		if (ok) return undefined;
		releaseLifetime(lifetime);
		return props;
	}
	if (children) adopt(instance, children);
	if (event !== undefined) connectForGood(instance, event, props.get(event) as Callback);
}

/** Most re-renders change handlers, and at most one property. Makes such a change, and says whether that was all. */
export function updateCommon(ledger: Ledger, props: RawProps, previous: RawProps): boolean {
	let changed: string | undefined;
	for (const [key, value] of props) {
		if (typeIs(key, "number")) return false;
		const old = previous.get(key);
		if (value === old) continue;
		if (typeIs(value, "function")) {
			const listening = ledger.handlers?.get(key);
			if (!listening) return false;
			listening.handler = value;
		} else if (changed === undefined && typeIs(key, "string")) {
			changed = key;
		} else if (key !== Children) {
			return false;
		}
	}
	for (const [key] of previous) if (!props.has(key)) return false;
	if (changed === undefined) return true;

	const followers = FOLLOWERS.get(changed);
	if (followers && hasAny(followers, props)) return false;
	return pcall(setValue, ledger, changed, props.get(changed))[0];
}
