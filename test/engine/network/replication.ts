import { announceTags } from "../classes/tag-signals";
import type { Node } from "../core/node";
import type { Link } from "./link";

/** The services whose contents clients see. */
export const REPLICATED_SERVICES: readonly string[] = [
	"ReplicatedFirst",
	"ReplicatedStorage",
	"StarterGui",
	"StarterPack",
	"StarterPlayer",
	"Lighting",
	"Teams",
	"Workspace",
	"Players",
	"TextChatService",
];

/** Passes a server's changes on to its clients. Nothing goes the other way. */
export class Replication {
	public links: readonly Link[] = [];

	public moved(node: Node): void {
		for (const link of this.links) link.moved(node);
	}

	public propertyChanged(node: Node, property: string, value: unknown): void {
		for (const link of this.links) link.update(node, (copy) => link.write(copy, property, value));
	}

	/** Changes the attributes or tags of each client's copy of an instance, on arrival. */
	public update(node: Node, change: (copy: Node) => void): void {
		const arrive = (copy: Node): void => {
			change(copy);
			announceTags(copy);
		};
		for (const link of this.links) link.update(node, arrive);
	}
}
