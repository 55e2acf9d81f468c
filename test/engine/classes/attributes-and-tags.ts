import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { storeAttribute, storeTags } from "../core/labels";
import { Node, nodeOf } from "../core/node";
import { announceTags } from "./tag-signals";

const MAX_NAME_LENGTH = 100;
const ATTRIBUTE_TYPES = new Set(
	"nil string boolean number UDim UDim2 BrickColor Color3 Vector2 Vector3 CFrame NumberSequence ColorSequence NumberRange Rect Font".split(
		" ",
	),
);

function setAttribute(node: Node, givenName: unknown, value: unknown): void {
	const name = expectArgument(givenName, "string");
	if (name.size() > MAX_NAME_LENGTH) fail(`Attribute name exceeds ${MAX_NAME_LENGTH} character limit ("${name}")`);
	if (name.match("^[%w_%./%-]+$")[0] === undefined) fail(`Attribute name "${name}" has an invalid character`);
	if (name.sub(1, 3) === "RBX") fail(`Attribute name "${name}" begins with the reserved prefix RBX`);
	if (!ATTRIBUTE_TYPES.has(typeOf(value))) fail(`${typeOf(value)} is not a supported attribute type`);
	storeAttribute(node, name, value);
}

function hasTag(node: Node, tag: unknown): boolean {
	return node.tags.includes(expectArgument(tag, "string"));
}

function addTag(node: Node, tag: string): void {
	if (hasTag(node, tag)) return;
	storeTags(node, [...node.tags, tag]);
	announceTags(node);
}

function removeTag(node: Node, tag: string): void {
	if (!hasTag(node, tag)) return;
	const others = node.tags.filter((other) => other !== tag);
	storeTags(node, others);
	announceTags(node);
}

function getTags(node: Node): string[] {
	return table.clone(node.tags);
}

function onArgument(
	method: (node: Node, tag: string) => unknown,
): (service: Node, target: unknown, tag: string) => unknown {
	return (_, target, tag) => method(nodeOf(expectArgument(target, "Instance")), tag);
}

/** Attributes and tags. */
export const ATTRIBUTE_AND_TAG_MODELS: readonly ClassModel[] = [
	{
		className: "Instance",
		events: ["AttributeChanged"],
		methods: {
			GetAttribute: (node, name: unknown) => node.attributes.get(expectArgument(name, "string")),
			GetAttributes: (node) => table.clone(node.attributes),
			GetAttributeChangedSignal: (node, name: unknown) =>
				node.signal(`@${expectArgument(name, "string")}`).expose(),
			SetAttribute: setAttribute,
			AddTag: addTag,
			GetTags: getTags,
			HasTag: hasTag,
			RemoveTag: removeTag,
		},
	},
	{
		className: "CollectionService",
		methods: {
			AddTag: onArgument(addTag),
			GetTags: onArgument(getTags),
			HasTag: onArgument(hasTag),
			RemoveTag: onArgument(removeTag),
		},
	},
];
