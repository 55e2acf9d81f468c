import type { Box } from "./box";
import { Axis, Pair } from "./geometry";
import { layOutList, Space } from "./list";
import { resolve } from "./style";
import { shapeText } from "./text";

/** The pixels that padding takes on an axis of an object of this length. */
function paddingOf(box: Box, axis: Axis, length: number): number {
	const { paddingBefore, paddingAfter } = box.components();
	return resolve(paddingBefore[axis], length) + resolve(paddingAfter[axis], length);
}

/** The space that padding leaves in an object. */
export function spaceIn(box: Box, size: Pair, limit: Pair = size): Space {
	const [x, y] = [paddingOf(box, 0, size[0]), paddingOf(box, 1, size[1])];
	const inner: Pair = [math.max(0, size[0] - x), math.max(0, size[1] - y)];
	return { size: inner, limit: [math.max(inner[0], limit[0] - x), math.max(inner[1], limit[1] - y)] };
}

/** How long a parent must be to hold a child that its own Position places. */
function extentOf(child: Box, axis: Axis, length: number): number {
	const { position, anchor } = child.style();
	const [scale, offset] = position[axis];
	const toEnd = scale < 1 ? (offset + (1 - anchor[axis]) * length) / (1 - scale) : 0;
	return math.max(toEnd, scale > 0 ? (anchor[axis] * length - offset) / scale : 0);
}

/** The size that an object's text, children and padding need, when it starts at `size` and may grow to `limit`. */
export function contentSizeOf(box: Box, size: Pair, limit: Pair): Pair {
	const key = `${size[0]} ${size[1]} ${limit[0]} ${limit[1]}`;
	const known = box.measured.get(key);
	if (known) return known;
	const space = spaceIn(box, size, limit);
	const { text } = box.style();
	const { list } = box.components();
	const { listed, free } = box.children();
	let [width, height] = list ? layOutList(list, listed, space, sizeOf).size : [0, 0];
	if (text) {
		const isScaled = text.sizes[0] !== text.sizes[1];
		const { bounds } = shapeText({ ...text, truncates: false }, isScaled ? space.size : space.limit);
		[width, height] = [math.max(width, bounds[0]), math.max(height, bounds[1])];
	}
	for (const child of free) {
		if (!child.style().isVisible) continue;
		const childSize = sizeOf(child, space);
		width = math.max(width, extentOf(child, 0, childSize[0]));
		height = math.max(height, extentOf(child, 1, childSize[1]));
	}
	const content: Pair = [width + paddingOf(box, 0, size[0]), height + paddingOf(box, 1, size[1])];
	box.measured.set(key, content);
	return content;
}

/** The size of a GuiObject in a space, after its UIScale. A list may have settled either axis already. */
export function sizeOf(box: Box, space: Space, settled?: Pair<number | undefined>): Pair {
	const { size, sizeAxes, isAutomatic } = box.style();
	const { minSize, maxSize, aspectRatio, scale } = box.components();
	const constrain = (axis: Axis, length: number): number => math.max(minSize[axis], math.min(length, maxSize[axis]));
	const start = (axis: Axis): number => {
		const given = settled?.[axis];
		return constrain(axis, given !== undefined ? given / scale : resolve(size[axis], space.size[sizeAxes[axis]]));
	};
	let [width, height] = [start(0), start(1)];
	const tallest = isAutomatic[1] && settled?.[1] === undefined ? constrain(1, math.huge) : height;
	if (isAutomatic[0] && settled?.[0] === undefined) {
		// An automatic width stops at the parent's, and text wraps or truncates there.
		const widest = math.max(width, constrain(0, space.limit[0] / scale));
		width = math.clamp(contentSizeOf(box, [width, height], [widest, tallest])[0], width, widest);
	}
	if (tallest > height)
		height = math.clamp(contentSizeOf(box, [width, height], [width, tallest])[1], height, tallest);
	if (aspectRatio !== undefined) {
		width = math.min(width, height * aspectRatio);
		height = width / aspectRatio;
	}
	return [width * scale, height * scale];
}
