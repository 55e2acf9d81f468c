import { readPlace, type Blueprint } from "../../engine/core/place";

/** The engine keeps one copy of a place for each way to spell its path, and this spelling is used only here. */
const PLACE = "./build/test.rbxl";
const UNUSED = new Set(["Tests", "Demo", "ui", "create", "elements", "charm", "reflex", "rodux", "testez"]);

let isPruned = false;

function prune({ children }: Blueprint) {
	const list = children as Array<Blueprint>;
	for (const index of $range(list.size() - 1, 0, -1)) if (UNUSED.has(list[index].name)) list.remove(index);
	list.forEach(prune);
}

/** The test place without what parties and matches never load. Each server and client copies its place, which is slow. */
export function leanPlace() {
	if (!isPruned) readPlace(PLACE).forEach(prune);
	isPruned = true;
	return PLACE;
}
