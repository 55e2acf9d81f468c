import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { Node, nodeOf } from "../core/node";
import { clone, destroy, rename, setParent } from "../core/tree";
import { REFLECTION_SERVICE_MODEL } from "./reflection-service";

const INFINITE_YIELD_SECONDS = 5;

type Test = (candidate: Node) => boolean;

function named(name: unknown): Test {
	const text = typeIs(name, "number") ? tostring(name) : expectArgument(name, "string");
	return (candidate) => candidate.name === text;
}

function ofClass(className: unknown): Test {
	const name = expectArgument(className, "string");
	return (candidate) => candidate.info.name === name;
}

function whichIsA(className: unknown): Test {
	const name = expectArgument(className, "string");
	return (candidate) => candidate.isA(name);
}

function findBelow(node: Node, test: Test, recursive?: boolean): Instance | undefined {
	return (recursive ? node.descendants() : node.children).find(test)?.expose();
}

function findAbove({ parent }: Node, test: Test): Instance | undefined {
	return parent && (test(parent) ? parent.expose() : findAbove(parent, test));
}

function waitForChild(node: Node, name: unknown, timeout?: number): Instance | undefined {
	const test = named(name);
	const present = findBelow(node, test);
	if (present) return present;
	const { threads, world } = node.machine;
	const thread = threads.current();
	const waiters = (node.childWaiters ??= []);
	const finish = (child?: Instance): void => {
		if (!waiters.includes(wake)) return;
		waiters.remove(waiters.indexOf(wake));
		world.clock.defer(0, 0, () => threads.resume(thread, child));
	};
	const wake = (): void => {
		const child = findBelow(node, test);
		if (child) finish(child);
	};
	waiters.push(wake);
	world.clock.after(timeout ?? INFINITE_YIELD_SECONDS, () => {
		if (timeout !== undefined) return finish();
		if (!waiters.includes(wake) || coroutine.status(thread) === "dead") return;
		node.machine.log("warning", `Infinite yield possible on '${node.fullName()}:WaitForChild("${name}")'`);
	});
	return coroutine.yield()[0] as Instance | undefined;
}

/** What every instance has (names, the tree, copying and destruction), a script's switch, and the list of classes. */
export const INSTANCE_MODELS: readonly ClassModel[] = [
	{
		className: "Object",
		get: { ClassName: (node) => node.info.name },
		events: ["Changed"],
		methods: {
			IsA: (node, className: unknown) => whichIsA(className)(node),
			GetPropertyChangedSignal: (node, property: unknown) => {
				const member = node.info.members.get(expectArgument(property, "string"));
				if (member?.kind !== "property" && member?.kind !== "readonly") {
					fail(`${property} is not a valid property name.`);
				}
				// Throws if the property is not modelled: its signal would never fire.
				node.get(member.name);
				return node.signal(`.${property}`).expose();
			},
		},
	},
	{
		className: "Instance",
		defaults: { Archivable: true },
		get: { Name: (node) => node.name, Parent: (node) => node.parent?.expose() },
		set: { Name: rename, Parent: (node, parent?: Instance) => setParent(node, parent && nodeOf(parent)) },
		events: [
			"AncestryChanged",
			"ChildAdded",
			"ChildRemoved",
			"DescendantAdded",
			"DescendantRemoving",
			"Destroying",
		],
		methods: {
			ClearAllChildren: (node) => table.clone(node.children).forEach((child) => destroy(child)),
			Clone: (node) => (node.info.isCreatable ? clone(node)?.expose() : fail(`${node.name} cannot be cloned`)),
			Destroy: (node) => {
				if (node.isParentLocked && node.parent) setParent(node, undefined);
				destroy(node);
			},
			FindFirstAncestor: (node, name: unknown) => findAbove(node, named(name)),
			FindFirstAncestorOfClass: (node, className: unknown) => findAbove(node, ofClass(className)),
			FindFirstAncestorWhichIsA: (node, className: unknown) => findAbove(node, whichIsA(className)),
			FindFirstChild: (node, name: unknown, recursive?: boolean) => findBelow(node, named(name), recursive),
			FindFirstChildOfClass: (node, className: unknown) => findBelow(node, ofClass(className)),
			FindFirstChildWhichIsA: (node, className: unknown, recursive?: boolean) =>
				findBelow(node, whichIsA(className), recursive),
			GetChildren: (node) => node.children.map((child) => child.expose()),
			GetDescendants: (node) => node.descendants().map((descendant) => descendant.expose()),
			GetFullName: (node) => node.fullName(),
			IsAncestorOf: (node, other: unknown) => nodeOf(expectArgument(other, "Instance")).isDescendantOf(node),
			IsDescendantOf: (node, other: unknown) => node.isDescendantOf(nodeOf(expectArgument(other, "Instance"))),
			WaitForChild: waitForChild,
		},
	},
	{
		className: "BaseScript",
		get: { Enabled: (node) => !node.stored<boolean>("Disabled") },
		set: { Enabled: (node, isEnabled: boolean) => node.store("Disabled", !isEnabled) },
		changed: {
			Disabled: (node) => {
				if (node.stored<boolean>("Disabled")) node.machine.scriptRuns.finish(node);
				else node.machine.scriptRuns.startSoon(node);
				node.announce("Enabled");
			},
		},
	},
	REFLECTION_SERVICE_MODEL,
];
