interface Nested {
	readonly parent: Nested | undefined;
}

function depthOf(node: Nested): number {
	let depth = 0;
	for (let at = node.parent; at; at = at.parent) depth += 1;
	return depth;
}

/** Components that are to render. A set alone would give them in an order that differs from run to run. */
export class RenderQueue<Node extends Nested> {
	/** Delete a component from this once it needs no render. */
	public readonly due: Set<Node> = new Set();
	/** Also holds those that were deleted since. */
	private arrivals = new Array<Node>();

	public add(node: Node): void {
		if (this.due.has(node)) return;
		this.due.add(node);
		this.arrivals.push(node);
	}

	public isEmpty(): boolean {
		return this.arrivals.isEmpty();
	}

	/** Those that were added since the last call: ancestors first, and otherwise as they came. They stay due. */
	public take(): ReadonlyArray<Node> {
		const nodes = this.arrivals;
		this.arrivals = [];
		if (nodes.size() < 2 || nodes.every((node) => node.parent === nodes[0].parent)) return nodes;

		const byDepth = new Array<Array<Node>>();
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
