import { host } from "../host";
import { Node } from "./node";
import { defaultOf, findClass } from "./reflection";
import { move } from "./tree";

/** An instance as a place file holds it. */
export interface Blueprint {
	readonly className: string;
	readonly name: string;
	readonly values: Map<string, unknown>;
	readonly attributes: Map<string, unknown>;
	readonly tags: string[];
	readonly children: readonly Blueprint[];
}

const places = new Map<string, readonly Blueprint[]>();

function readValues(saved: Instance): Map<string, unknown> {
	const info = findClass(saved.ClassName)!;
	const values = new Map<string, unknown>();
	if (info.ancestry.has("LuaSourceContainer"))
		values.set("Source", (saved as unknown as Record<string, unknown>).Source);
	for (const [name, member] of info.members) {
		if (member.kind !== "property" || member.get || member.datatype === undefined) continue;
		// Lune makes a camera when it is asked for one.
		if (name === "CurrentCamera") continue;
		const [ok, value] = pcall(() => (saved as unknown as Record<string, unknown>)[name]);
		if (ok && member.datatype === "Ref")
			assert(value === undefined, `${saved}.${name}: saved references are not modelled`);
		else if (ok && value !== defaultOf(info, name)) values.set(name, value);
	}
	return values;
}

function read(saved: Instance): Blueprint {
	return {
		className: saved.ClassName,
		name: saved.Name,
		values: readValues(saved),
		attributes: saved.GetAttributes(),
		tags: saved.GetTags(),
		children: saved.GetChildren().map(read),
	};
}

/** The services of a place file. Each file is read once. */
export function readPlace(file: string): readonly Blueprint[] {
	const services = places.get(file) ?? host.roblox.deserializePlace(host.fs.readFile(file)).GetChildren().map(read);
	places.set(file, services);
	return services;
}

/** Gives an instance a blueprint's properties and children. */
export function fill(node: Node, blueprint: Blueprint): Node {
	node.values = table.clone(blueprint.values);
	node.attributes = table.clone(blueprint.attributes);
	node.tags = table.clone(blueprint.tags);
	for (const child of blueprint.children)
		move(fill(new Node(node.machine, child.className, child.name), child), node);
	return node;
}
