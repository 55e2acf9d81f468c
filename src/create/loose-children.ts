import { isWatchable } from "../state/watchable";

/*
 * A loose child is an instance with no parent, in an array. It has nowhere to go back to after a failure, so adopting it
 * needs no record. `type` is quicker than `typeOf`, and other userdata throws when it is asked for its Parent.
 */

/** Whether all the children are loose. */
export function areLoose(children: object): boolean {
	let position = 0;
	for (const [key, child] of children as Map<unknown, Instance>) {
		position += 1;
		if (key !== position || type(child) !== "userdata" || child.Parent) return false;
	}
	return position > 0;
}

function withoutFirst(count: number, children: object): object {
	if (count === 0 || isWatchable(children)) return children;
	const rest = table.clone(children) as Map<number, unknown>;
	for (const position of $range(1, count)) rest.delete(position);
	return rest;
}

/** Parents children for as long as they are loose. Returns the others, if there are any. */
export function adoptLoose(instance: Instance, children: object): object | undefined {
	let adopted = 0;
	for (const [key, child] of children as Map<unknown, Instance>) {
		if (key !== adopted + 1 || type(child) !== "userdata" || child.Parent) return withoutFirst(adopted, children);
		child.Parent = instance;
		adopted += 1;
	}
	// A table with no entries may be a watchable that keeps its methods in a metatable.
	return adopted === 0 ? children : undefined;
}
