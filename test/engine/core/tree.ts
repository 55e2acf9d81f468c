import { fail } from "./fail";
import type { Machine } from "./machine";
import { Node, nodeOf } from "./node";

function fireOnAncestors(first: Node | undefined, event: string, subtree: readonly Node[]): void {
	for (let ancestor = first; ancestor; ancestor = ancestor.parent) {
		if (ancestor.isListenedTo(event)) for (const node of subtree) ancestor.fire(event, node.expose());
	}
}

function wakeChildWaiters(parent: Node | undefined): void {
	if (parent?.childWaiters) for (const wake of table.clone(parent.childWaiters)) wake();
}

/** Moves an instance as the engine itself does, whether or not its Parent is locked. */
export function move(node: Node, parent: Node | undefined): void {
	const previous = node.parent;
	if (previous === parent) return;
	const subtree = node.descendants([node]);
	node.isReparenting = true;
	if (previous) {
		node.info.unparenting?.(node);
		fireOnAncestors(previous, "DescendantRemoving", subtree);
		previous.children.remove(previous.children.indexOf(node));
	}
	node.parent = parent;
	parent?.children.push(node);
	node.machine.replication?.moved(node);
	node.machine.layout?.moved(node, previous);
	node.info.parented?.(node);
	if (previous?.isListenedTo("ChildRemoved")) previous.fire("ChildRemoved", node.expose());
	if (parent?.isListenedTo("ChildAdded")) parent.fire("ChildAdded", node.expose());
	fireOnAncestors(parent, "DescendantAdded", subtree);
	for (const moved of subtree) {
		if (moved.isListenedTo("AncestryChanged")) moved.fire("AncestryChanged", node.expose(), parent?.expose());
	}
	node.isReparenting = false;
	for (const moved of subtree) if (moved.isA("BaseScript")) node.machine.scriptRuns.moved(moved, previous);
	node.announce("Parent");
	wakeChildWaiters(parent);
}

/** Sets Parent as a script does. */
export function setParent(node: Node, parent: Node | undefined): void {
	const target = parent?.name ?? "NULL";
	if (node.isParentLocked) {
		const current = node.parent?.name ?? "NULL";
		fail(`The Parent property of ${node.name} is locked, current parent: ${current}, new parent ${target}`);
	}
	if (parent === node) fail(`Attempt to set ${node.fullName()} as its own parent`);
	if (parent?.isDescendantOf(node)) {
		fail(`Attempt to set parent of ${node.fullName()} to ${parent.fullName()} would result in circular reference`);
	}
	if (node.isReparenting && parent !== node.parent) {
		node.machine.log(
			"warning",
			`Something unexpectedly tried to set the parent of ${node.name} to ${target} while trying to set the parent of ${node.name}.`,
		);
		return;
	}
	move(node, parent);
}

/** Destroys an instance and its descendants. */
export function destroy(node: Node): void {
	if (node.isDestroyed) return;
	node.isDestroyed = true;
	node.fire("Destroying");
	node.isParentLocked = false;
	setParent(node, undefined);
	node.isParentLocked = true;
	node.machine.scriptRuns.finish(node);
	for (const child of table.clone(node.children)) destroy(child);
	node.disconnectAll();
}

/** Makes an instance as the engine itself does, with properties that scripts may not be able to write. */
export function createChild(parent: Node, className: string, name?: string, values: object = {}): Node {
	const node = new Node(parent.machine, className, name);
	node.values = table.clone(values) as Map<string, unknown>;
	move(node, parent);
	return node;
}

/** Copies one instance, without children, onto a machine (default: its own). */
export function copyOne(original: Node, machine: Machine = original.machine): Node {
	const copy = new Node(machine, original.info.name, original.name);
	copy.values = table.clone(original.values);
	copy.attributes = table.clone(original.attributes);
	copy.tags = table.clone(original.tags);
	return copy;
}

/** Copies an instance and its archivable descendants. References inside the tree point at the copies. */
export function clone(root: Node): Node | undefined {
	const copies = new Map<Node, Node>();
	const copyTree = (original: Node, parent?: Node): Node | undefined => {
		if (!original.get<boolean>("Archivable")) return undefined;
		const copy = copyOne(original);
		copies.set(original, copy);
		copy.parent = parent;
		parent?.children.push(copy);
		for (const child of original.children) copyTree(child, copy);
		return copy;
	};
	const result = copyTree(root);
	for (const [, copy] of copies) {
		for (const [property, value] of copy.values) {
			const target = typeIs(value, "Instance") ? copies.get(nodeOf(value)) : undefined;
			if (target) copy.values.set(property, target.expose());
		}
	}
	return result;
}

/** Sets Name. */
export function rename(node: Node, name: string): void {
	if (node.name === name) return;
	node.name = name;
	node.machine.replication?.propertyChanged(node, "Name", name);
	node.announce("Name");
	wakeChildWaiters(node.parent);
}
