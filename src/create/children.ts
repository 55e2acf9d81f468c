import { Failure, report, toFailure } from "../state/errors";
import { isWatchable } from "../state/watchable";
import { bind, bindingRole } from "./binding";
import { flatten } from "./flatten";
import { Children, RawProps } from "./keys";
import { Ledger } from "./ledger";

/** The children in a props table: those listed directly, as Luau can, and then those under `Children`. */
export function childrenIn(props: RawProps): unknown {
	let listed: Map<number, unknown> | undefined;
	for (const [key, value] of props) {
		if (typeIs(key, "number")) (listed ??= new Map()).set(key, value);
	}
	return listed ? [listed, props.get(Children)] : props.get(Children);
}

function setParent(child: Instance, parent: Instance): void {
	child.Parent = parent;
}

const CHILDREN = bindingRole((ledger, _key, children: ReadonlyArray<Instance>, previous: ReadonlyArray<Instance>) => {
	const parent = ledger.instance;
	const gone = new Set(previous);
	for (const child of children) {
		if (gone.delete(child)) continue;
		// One destroyed child must not keep the others out.
		const [ok, failure] = xpcall(setParent, toFailure, child, parent);
		if (!ok) report(`cannot apply Children to ${parent.ClassName}`, failure as Failure);
	}
	for (const child of gone) {
		if (child.Parent === parent && !children.includes(child)) child.Parent = undefined;
	}
});

/**
 * Parents the children to the ledger's instance, and keeps doing so for watchables, which unparent a child that they
 * drop.
 */
export function adoptChildren(ledger: Ledger, value: unknown): void {
	ledger.key = Children;
	const [fixed, all] = flatten(value, "Instance");
	const parent = ledger.instance;
	for (const child of all ? (bind(ledger, Children, all, CHILDREN) as Array<Instance>) : fixed) {
		const from = child.Parent;
		if (from) (ledger.moved ??= new Map()).set(child, ledger.moved?.get(child) ?? from);
		child.Parent = parent;
	}
}

/**
 * After a failed call: a child that had a parent goes back to it, and one that had none is destroyed, since it was
 * handed over and its bindings would never end. A watchable's children are its own, and are only taken out.
 */
export function abandonChildren(ledger: Ledger, props: RawProps): void {
	const { instance, moved } = ledger;
	const watched = ledger.watchers?.get(Children)?.value as ReadonlyArray<Instance> | undefined;
	const given = new Set<Instance>();
	findInstances(childrenIn(props), given, new Set());

	for (const child of [...given, ...(watched ?? [])]) {
		const home = moved?.get(child);
		if (child.Parent === instance && home !== instance) child.Parent = home;
		if (given.has(child) && !child.Parent && !child.IsAncestorOf(instance) && child !== instance) child.Destroy();
	}
}

/** Unlike `flatten`, this passes over what is not a child: that may be the very reason for the failure. */
function findInstances(value: unknown, into: Set<Instance>, seen: Set<object>): void {
	if (typeIs(value, "Instance")) {
		into.add(value);
	} else if (typeIs(value, "table") && !seen.has(value) && !isWatchable(value)) {
		seen.add(value);
		for (const [, item] of pairs(value)) findInstances(item, into, seen);
	}
}
