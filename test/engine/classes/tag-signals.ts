import type { ClassModel } from "../core/class-model";
import { expectArgument } from "../core/fail";
import type { Machine } from "../core/machine";
import type { Node } from "../core/node";

/** A tag whose signals a script has asked for. */
interface Watch {
	readonly tag: string;
	/** The instances in the DataModel that have it. */
	readonly members: Set<Node>;
}

/** The machines that have a watch. The others pay one look-up for each move. */
const watching = new WeakSet<Machine>();

function watchesOf(service: Node): Watch[] {
	return (service.state ??= []) as Watch[];
}

function taggedOn({ root }: Machine, tag: string): Node[] {
	return root.descendants().filter((node) => node.tags.includes(tag));
}

function signalOf(service: Node, change: "+" | "-", givenTag: unknown): RBXScriptSignal {
	const tag = expectArgument(givenTag, "string");
	const watches = watchesOf(service);
	if (!watches.some((watch) => watch.tag === tag)) {
		watches.push({ tag, members: new Set(taggedOn(service.machine, tag)) });
		watching.add(service.machine);
	}
	return service.signal(change + tag).expose();
}

function getTagged({ machine }: Node, tag: unknown): Instance[] {
	const tagged = taggedOn(machine, expectArgument(tag, "string"));
	// Roblox promises no order, so this is the one that code is least likely to count on.
	return tagged.map((_, index) => tagged[tagged.size() - 1 - index].expose());
}

/** Fires CollectionService's signals for an instance whose tags, or whose place in the tree, may have changed. */
export function announceTags(node: Node): void {
	const { machine } = node;
	if (!watching.has(machine)) return;
	const service = machine.service("CollectionService");
	for (const { tag, members } of watchesOf(service)) {
		const isMember = node.tags.includes(tag) && node.isDescendantOf(machine.root);
		if (isMember === members.has(node)) continue;
		if (isMember) members.add(node);
		else members.delete(node);
		service.fire((isMember ? "+" : "-") + tag, node.expose());
	}
}

function announceMove(node: Node): void {
	if (watching.has(node.machine)) for (const moved of node.descendants([node])) announceTags(moved);
}

/** A class's own `parented` replaces the one that it inherits, so this adds the tag signals back to it. */
export function withTagSignals(model: ClassModel): ClassModel {
	const { parented } = model;
	if (!parented || parented === announceMove) return model;
	return {
		...model,
		parented: (node) => {
			parented(node);
			announceMove(node);
		},
	};
}

/** CollectionService's view of the tagged instances in the DataModel. */
export const TAG_SIGNAL_MODELS: readonly ClassModel[] = [
	{ className: "Instance", parented: announceMove },
	{
		className: "CollectionService",
		methods: {
			GetInstanceAddedSignal: (service, tag: unknown) => signalOf(service, "+", tag),
			GetInstanceRemovedSignal: (service, tag: unknown) => signalOf(service, "-", tag),
			GetTagged: getTagged,
		},
	},
];
