import type { Node } from "../core/node";
import { clampToCanvas, scrollsAlong } from "./arrange";
import { containerOf } from "./box";
import type { Pair } from "./geometry";
import { frameOf, laidOut } from "./layout";

/** Sets CanvasPosition, within the canvas. */
export function scrollTo(frame: Node, position: Vector2): void {
	frame.store("CanvasPosition", clampToCanvas(laidOut(frame), position));
}

/** Scrolls as a player does, so only in the directions that the frame allows. */
export function scrollBy(frame: Node, [x, y]: Pair): void {
	const box = laidOut(frame);
	const step = new Vector2(scrollsAlong(box, 0) ? x : 0, scrollsAlong(box, 1) ? y : 0);
	scrollTo(frame, frame.get<Vector2>("CanvasPosition").add(step));
}

/** Scrolls the frames around an object no further than it takes to show it. */
export function reveal(node: Node): void {
	for (let above = containerOf(node); above; above = containerOf(above)) {
		if (!above.isA("ScrollingFrame")) continue;
		const [inner, outer] = [frameOf(node), frameOf(above)];
		const distance = (before: number, after: number): number => math.min(before, math.max(0, after)) / outer.scale;
		scrollBy(above, [
			distance(inner.x - outer.x, inner.x + inner.width - outer.x - outer.width),
			distance(inner.y - outer.y, inner.y + inner.height - outer.y - outer.height),
		]);
	}
}
