/** Walks every table that `root` holds strongly, and gives all the keys and values in them. Closures are not entered. */
export function reachableFrom(root: object) {
	const found = new Set<unknown>([root]);
	const queue = [root];
	const visit = (value: unknown) => {
		if (found.has(value)) return;
		found.add(value);
		if (typeIs(value, "table")) queue.push(value);
	};
	for (const container of queue) {
		if ((getmetatable(container) as { __mode?: string } | undefined)?.__mode !== undefined) continue;
		for (const [key, value] of container as Map<unknown, unknown>) {
			visit(key);
			visit(value);
		}
	}
	return { found, tableCount: queue.size() };
}
