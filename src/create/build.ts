import { badArgument } from "../arguments";
import { isolate } from "../state/errors";
import { isWatchable, Watchable } from "../state/watchable";
import { applyToNew } from "./builders";
import { childrenIn } from "./children";
import { Children, RawProps } from "./keys";
import { cloneOf, newInstance } from "./making";
import { Child, SharedProps } from "./props";
import { valuesInOrder } from "../state/tables";

type BranchType = keyof CreatableInstances | Instance;
type Made<Type> = Type extends keyof CreatableInstances ? CreatableInstances[Type] : Extract<Type, Instance>;

/** One instance in a `Build` tree. To have a nested one checked, write `{ ... } satisfies Branch<"Frame">`. */
export type Branch<Type extends BranchType> = SharedProps<Made<Type>> & {
	/** A class, or an instance to clone. */
	readonly Type: Type;
	/** How many copies to make. Default: 1. */
	readonly _count?: number;
	/** Runs deferred, once the whole tree stands. `index` counts the copies from 1. */
	readonly _init?: (instance: Made<Type>, index: number) => void;
	readonly [Children]?: Branches;
};

type Branches = ReadonlyArray<NestedBranch | Instance | Watchable<Child> | false | undefined>;

// Matching each branch against every class there is would cost a type check most of a minute.
interface NestedBranch {
	readonly Type: BranchType;
	readonly _count?: number;
	readonly _init?: (instance: never, index: number) => void;
	readonly [Children]?: Branches;
	readonly [prop: string]: unknown;
}

/** One call of `Build`. */
interface Work {
	readonly made: Array<Instance>;
	readonly inits: Array<() => void>;
	/** Where the instances came from that were listed as children and had a parent. */
	readonly homes: Array<[child: Instance, home: Instance]>;
	readonly homed: Set<Instance>;
}

const OWN_KEYS = new ReadonlySet<unknown>(["Type", "_count", "_init", Children]);

function buildChildren(value: unknown, work: Work): unknown {
	if (typeIs(value, "Instance") && value.Parent && !work.homed.has(value)) {
		work.homed.add(value);
		work.homes.push([value, value.Parent]);
	}
	if (!typeIs(value, "table") || isWatchable(value)) return value;
	if ("Type" in value) return buildBranch(value as unknown as RawProps, work, false);
	return valuesInOrder(value).map((item) => {
		// Named plain values are the props of a branch, not a list of children.
		if (item !== false && !typeIs(item, "table") && !typeIs(item, "Instance")) {
			error(`Muster: Build expects each child to have a Type, but found a ${typeOf(item)} among the children`, 0);
		}
		return buildChildren(item, work) as defined;
	});
}

function buildBranch(branch: RawProps, work: Work, isRoot: boolean): Array<Instance> {
	const [kind, count, init] = [branch.get("Type"), branch.get("_count") ?? 1, branch.get("_init")];
	if (!typeIs(kind, "string") && !typeIs(kind, "Instance"))
		badArgument("Build", "a class or an Instance as Type", kind);
	if (!typeIs(count, "number") || count < 0 || count % 1 !== 0) {
		error(`Muster: Build expects a whole number as the _count of ${kind}, got ${count}`, 0);
	}
	if (init !== undefined && !typeIs(init, "function"))
		badArgument("Build", `a function as the _init of ${kind}`, init);

	const props = new Map<unknown, unknown>();
	for (const [key, value] of branch) {
		if (!OWN_KEYS.has(key) && !typeIs(key, "number") && (isRoot || key !== "Parent")) props.set(key, value);
	}

	const copies = new Array<Instance>();
	for (const index of $range(1, count)) {
		props.set(Children, buildChildren(childrenIn(branch), work));
		const instance = applyToNew(typeIs(kind, "string") ? newInstance(kind) : cloneOf(kind), props);
		copies.push(instance);
		work.made.push(instance);
		if (init) work.inits.push(() => isolate(`the _init of ${instance.ClassName} failed`, init, instance, index));
	}
	return copies;
}

/**
 * Builds a tree of instances from nested tables, each with a `Type`. Returns the root, or an array of roots if the
 * outermost table has a `_count`. If any part fails, all that was made is destroyed.
 */
export function Build<Type extends BranchType, Count extends number | undefined = undefined>(
	tree: { readonly Type: Type; readonly _count?: Count } & NoInfer<Branch<Type>>,
): Count extends number ? Array<Made<Type>> : Made<Type>;
export function Build(tree: object): Instance | Array<Instance> {
	if (!typeIs(tree, "table")) badArgument("Build", "a table", tree);
	const work: Work = { made: [], inits: [], homes: [], homed: new Set() };
	const [ok, roots] = pcall(buildBranch, tree as RawProps, work, true);
	if (!ok) {
		for (const [child, home] of work.homes) pcall(() => (child.Parent = home));
		for (const instance of work.made) instance.Destroy();
		error(roots, 0);
	}

	if (!work.inits.isEmpty()) task.defer(() => work.inits.forEach((init) => init()));
	return "_count" in tree ? (roots as Array<Instance>) : (roots as Array<Instance>)[0];
}
