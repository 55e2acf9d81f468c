import type { Client } from "../client";
import { Node, nodeOf } from "../core/node";
import type { Box } from "./box";
import { insetArea } from "./device";
import { Area, centreOf, covers, intersect, Pair } from "./geometry";
import { Frame, frameOf, frameWithin, laidOut } from "./layout";

/** A GuiObject as it is drawn. */
export interface Drawn {
	readonly box: Box;
	/** Turned by `rotation` degrees about its middle, which the rotation of its ancestors has moved. */
	readonly frame: Frame;
	readonly rotation: number;
	/** What its ancestors let show. Missing if they let nothing show. */
	readonly clip?: Area;
	/** What the CanvasGroups around it leave of its opacity. */
	readonly opacity: number;
}

function turn([x, y]: Pair, [aroundX, aroundY]: Pair, degrees: number): Pair {
	const [sin, cos] = [math.sin(math.rad(degrees)), math.cos(math.rad(degrees))];
	return [aroundX + (x - aroundX) * cos - (y - aroundY) * sin, aroundY + (x - aroundX) * sin + (y - aroundY) * cos];
}

/** Sorts by a number, and keeps the order of equals. */
export function sortedBy<T extends defined>(items: readonly T[], rank: (item: T) => number): T[] {
	return items
		.map((item, index) => ({ item, index, rank: rank(item) }))
		.sort((a, b) => (a.rank !== b.rank ? a.rank < b.rank : a.index < b.index))
		.map(({ item }) => item);
}

function zIndexOf(box: Box): number {
	return box.node.get("ZIndex");
}

function addChildren(parent: Drawn, upright: Frame, isSibling: boolean, stack: Drawn[]): void {
	const { node } = parent.box;
	const { all, listed } = parent.box.children();
	const clips = node.isA("GuiObject") && node.get<boolean>("ClipsDescendants");
	const clip = clips ? parent.clip && intersect(parent.clip, parent.frame) : parent.clip;
	for (const box of isSibling ? sortedBy(all, zIndexOf) : all) {
		if (!box.style().isVisible) continue;
		const frame = frameWithin(box, upright, node);
		const [x, y] = turn(centreOf(frame), centreOf(upright), parent.rotation);
		const [movedX, movedY] = [parent.frame.x - upright.x, parent.frame.y - upright.y];
		// A layout overrides the rotation of what it places.
		const rotation = parent.rotation + (listed.includes(box) ? 0 : box.node.get<number>("Rotation"));
		const drawn: Drawn = {
			box,
			frame: { ...frame, x: x + movedX - frame.width / 2, y: y + movedY - frame.height / 2 },
			rotation,
			// Roblox does not clip what is rotated.
			clip: rotation === 0 ? clip : insetArea(box.device, "None"),
			opacity: parent.opacity * (box.node.isA("CanvasGroup") ? 1 - box.node.get<number>("GroupTransparency") : 1),
		};
		stack.push(drawn);
		addChildren(drawn, frame, isSibling, stack);
	}
}

/** Every visible GuiObject on a player's screen, from the back to the front. */
export function stackOf(client: Client): Drawn[] {
	const layers = nodeOf(client.playerGui)
		.descendants()
		.filter((node) => node.isA("ScreenGui") && node.get<boolean>("Enabled"));
	const stack = new Array<Drawn>();
	for (const layer of sortedBy(layers, (node) => node.get("DisplayOrder"))) {
		const frame = frameOf(layer);
		const isClipped =
			layer.get<boolean>("ClipToDeviceSafeArea") && layer.get("ScreenInsets") !== Enum.ScreenInsets.None;
		const clip = insetArea(client.device, isClipped ? "DeviceSafeInsets" : "None");
		const isSibling = layer.get("ZIndexBehavior") === Enum.ZIndexBehavior.Sibling;
		const inLayer = new Array<Drawn>();
		addChildren({ box: laidOut(layer), frame, rotation: 0, clip, opacity: 1 }, frame, isSibling, inLayer);
		for (const drawn of isSibling ? inLayer : sortedBy(inLayer, ({ box }) => zIndexOf(box))) stack.push(drawn);
	}
	return stack;
}

/** The frontmost object at a point that passes a test. */
export function topmostAt(stack: readonly Drawn[], point: Pair, test: (node: Node) => boolean): Node | undefined {
	for (const index of $range(stack.size() - 1, 0, -1)) {
		const { box, frame, rotation, clip } = stack[index];
		const isHit = clip && covers(clip, point) && covers(frame, turn(point, centreOf(frame), -rotation));
		if (isHit && test(box.node)) return box.node;
	}
}
