import type { Node } from "./node";

/** Stores an attribute, or deletes it with nil, and announces a real change. */
export function storeAttribute(node: Node, name: string, value: unknown): void {
	if (node.attributes.get(name) === value) return;
	node.attributes.set(name, value);
	node.machine.replication?.update(node, (copy) => storeAttribute(copy, name, value));
	node.fire(`@${name}`);
	node.fire("AttributeChanged", name);
}

/** Replaces an instance's tags. They replicate as one set, which wipes the tags that a client added. */
export function storeTags(node: Node, tags: string[]): void {
	node.tags = tags;
	node.machine.replication?.update(node, (copy) => storeTags(copy, tags));
}
