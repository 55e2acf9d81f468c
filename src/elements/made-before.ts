import { COMPONENT, ComponentNode } from "./component";
import { COMBINED } from "./groups";
import { Mounted } from "./mounted";
import { OWNED } from "./owned";

function lastMadeBy(parts: Mounted, count: number): Instance | undefined {
	for (const index of $range(count - 1, 0, -1)) {
		const instance = madeBy(parts.children?.get(index));
		if (instance) return instance;
	}
}

function partsOf({ element }: Mounted): ReadonlyArray<defined> {
	return element.children as unknown as ReadonlyArray<defined>;
}

function madeBy(node: ComponentNode | undefined): Instance | undefined {
	if (node?.kind === COMPONENT) return madeBy(node.child);
	if (node?.kind === COMBINED) return lastMadeBy(node, partsOf(node).size());
	return node?.kind === OWNED ? node.ledger?.instance : undefined;
}

/** The instance that an earlier part of a `combine` has made in this node's place, if one has. */
export function madeBefore({ parent, element }: Mounted): Instance | undefined {
	if (parent?.kind === COMPONENT) return madeBefore(parent);
	if (parent?.kind !== COMBINED) return undefined;
	return lastMadeBy(parent, partsOf(parent).indexOf(element)) ?? madeBefore(parent);
}
