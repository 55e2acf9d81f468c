import type { Mounted } from "./mounted";

function depthOf(node: Mounted): number {
	let depth = 0;
	for (let at = node.parent; at; at = at.parent) depth += 1;
	return depth;
}

/** Components that are to render. A set alone would give them in an order that differs from run to run. */
export class RenderQueue {
	/** Delete a component from this once it needs no render. */
	public readonly due: Set<Mounted> = new Set();
	/** Also holds those that were deleted since. */
	private arrivals = new Array<Mounted>();

	public add(node: Mounted): void {
		if (this.due.has(node)) return;
		this.due.add(node);
		this.arrivals.push(node);
	}

	public isEmpty(): boolean {
		return this.arrivals.isEmpty();
	}

	/** Those that were added since the last call: ancestors first, and otherwise as they came. They stay due. */
	public take(): ReadonlyArray<Mounted> {
		const nodes = this.arrivals;
		this.arrivals = [];
		if (nodes.size() < 2 || nodes.every((node) => node.parent === nodes[0].parent)) return nodes;

		const byDepth = new Array<Array<Mounted>>();
		for (const node of nodes) {
			const depth = depthOf(node);
			while (byDepth.size() <= depth) byDepth.push([]);
			byDepth[depth].push(node);
		}
		nodes.clear();
		for (const peers of byDepth) peers.move(0, peers.size() - 1, nodes.size(), nodes);
		return nodes;
	}
}
