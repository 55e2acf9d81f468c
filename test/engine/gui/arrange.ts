import type { Box } from "./box";
import { Axis, EPSILON, Pair } from "./geometry";
import { layOutList, Space } from "./list";
import { contentSizeOf, sizeOf, spaceIn } from "./measure";
import { automaticAxes, lengthsOf, resolve } from "./style";
import { shapeText } from "./text";

/** Whether a ScrollingFrame lets the player scroll along an axis. */
export function scrollsAlong({ node }: Box, axis: Axis): boolean {
	const direction = node.get<Enum.ScrollingDirection>("ScrollingDirection").Name;
	return node.get<boolean>("ScrollingEnabled") && direction !== (axis === 0 ? "Y" : "X");
}

/** Works out a ScrollingFrame's window and canvas, and gives the size that its children are laid out in. */
function arrangeCanvas(box: Box, parentSize: Pair): Pair {
	const { node, size } = box;
	const thickness = node.get<number>("ScrollBarThickness");
	const asked = lengthsOf(node.get("CanvasSize"));
	const isAutomatic = automaticAxes(node.get("AutomaticCanvasSize"));
	const canvasWith = (bars: Pair<boolean>): Pair => {
		const least = (axis: Axis, property: string): number => {
			const inset = node.get<Enum.ScrollBarInset>(property).Name;
			const isInset = inset === "Always" || (inset === "ScrollBar" && bars[1 - axis]);
			return math.max(size[axis] - (isInset ? thickness : 0), resolve(asked[axis], parentSize[axis]));
		};
		const base: Pair = [least(0, "VerticalScrollBarInset"), least(1, "HorizontalScrollBarInset")];
		if (!isAutomatic[0] && !isAutomatic[1]) return base;
		const limit: Pair = [isAutomatic[0] ? math.huge : base[0], isAutomatic[1] ? math.huge : base[1]];
		const content = contentSizeOf(box, base, limit);
		return [math.clamp(content[0], base[0], limit[0]), math.clamp(content[1], base[1], limit[1])];
	};
	const withoutBars = canvasWith([false, false]);
	const hasBar = (axis: Axis): boolean => withoutBars[axis] > size[axis] + EPSILON && scrollsAlong(box, axis);
	const bars: Pair<boolean> = [hasBar(0), hasBar(1)];
	const canvas = canvasWith(bars);
	box.scroller = { canvas, window: [size[0] - (bars[1] ? thickness : 0), size[1] - (bars[0] ? thickness : 0)] };
	node.values.set("CanvasPosition", clampToCanvas(box, node.stored("CanvasPosition")));
	return canvas;
}

/** The nearest position that an arranged ScrollingFrame can scroll to. */
export function clampToCanvas({ scroller, size }: Box, { X, Y }: Vector2): Vector2 {
	const { canvas, window } = scroller!;
	const furthest = (axis: Axis): number => (canvas[axis] > size[axis] + EPSILON ? canvas[axis] - window[axis] : 0);
	return new Vector2(math.clamp(X, 0, furthest(0)), math.clamp(Y, 0, furthest(1)));
}

/** Sizes and places a GuiObject by its own Position, in a space that starts at `origin`. */
export function placeFreely(box: Box, space: Space, origin: Pair): void {
	const size = sizeOf(box, space);
	const { position, anchor } = box.style();
	const along = (axis: Axis): number =>
		origin[axis] + resolve(position[axis], space.size[axis]) - anchor[axis] * size[axis];
	box.offset = [along(0), along(1)];
	arrange(box, size, space.size);
}

/** Lays out all that is inside an object, given its size after its UIScale. What has not changed is skipped. */
export function arrange(box: Box, outerSize: Pair, parentSize: Pair): void {
	const { scale, list, paddingBefore } = box.components();
	const size: Pair = [outerSize[0] / scale, outerSize[1] / scale];
	const scrolls = box.node.isA("ScrollingFrame");
	if (box.isArranged && !scrolls && size[0] === box.size[0] && size[1] === box.size[1]) return;
	box.size = size;
	const inside = scrolls ? arrangeCanvas(box, parentSize) : size;
	const space = spaceIn(box, inside);
	const origin: Pair = [resolve(paddingBefore[0], inside[0]), resolve(paddingBefore[1], inside[1])];
	const text = box.node.isA("GuiObject") ? box.style().text : undefined;
	box.text = text && shapeText(text, space.size);

	const { listed, free } = box.children();
	for (const child of free) placeFreely(child, space, origin);
	if (list) {
		const { placements, size: listSize } = layOutList(list, listed, space, sizeOf);
		box.listSize = listSize;
		for (const { box: child, offset, size: childSize } of placements) {
			child.offset = [origin[0] + offset[0], origin[1] + offset[1]];
			arrange(child, childSize, space.size);
		}
	}
	box.isArranged = true;
}
