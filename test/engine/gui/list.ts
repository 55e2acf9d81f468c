import type { Box } from "./box";
import { Axis, EPSILON, orient, Pair } from "./geometry";
import { Flex, ListStyle, resolve } from "./style";

/** The space inside an object. On an automatic axis it may grow from `size` up to `limit`. */
export interface Space {
	readonly size: Pair;
	readonly limit: Pair;
}

/** Gives an object's size in a space. A list may have settled either axis already. */
export type Sizer = (box: Box, space: Space, settled?: Pair<number | undefined>) => Pair;

/** Where a list puts one object. */
export interface Placement {
	readonly box: Box;
	offset: Pair;
	size: Pair;
}

const RIGID: Flex = [0, 0];
const FILL: Flex = [1, 1];
const LINE_ALIGNMENTS = { Start: 0, Center: 0.5, End: 1, Stretch: 0 };

function lengthOf(lengths: readonly number[], gap: number): number {
	return lengths.reduce((sum, length) => sum + length, gap * math.max(0, lengths.size() - 1));
}

function breakLines(items: Placement[], axis: Axis, gap: number, room: number): Placement[][] {
	const lines = new Array<Placement[]>();
	let used = math.huge;
	for (const item of items) {
		used += gap + item.size[axis];
		if (lines.isEmpty() || used > room + EPSILON) {
			lines.push([]);
			used = item.size[axis];
		}
		lines[lines.size() - 1].push(item);
	}
	return lines;
}

/** Shares out spare or lacking space. An item that meets its size constraint leaves the rest to the others. */
function flexLengths(line: Placement[], list: ListStyle, spare: number): number[] {
	const { axis } = list;
	const lengths = line.map(({ size }) => size[axis]);
	const weights = line.map(({ box, size }) => {
		const [grow, shrink] = box.components().flex ?? (list.flex[axis] === "Fill" ? FILL : RIGID);
		return spare > 0 ? grow : shrink * size[axis];
	});
	while (math.abs(spare) > EPSILON) {
		const total = lengthOf(weights, 0);
		if (total <= 0) break;
		const share = spare / total;
		line.forEach(({ box }, index) => {
			if (weights[index] === 0) return;
			const { minSize, maxSize, scale } = box.components();
			const wanted = lengths[index] + share * weights[index];
			const length = math.max(minSize[axis] * scale, math.min(wanted, maxSize[axis] * scale));
			if (length !== wanted) weights[index] = 0;
			spare -= length - lengths[index];
			lengths[index] = length;
		});
	}
	return lengths;
}

/** The space before the first of some items, and the extra between them. */
function spread(list: ListStyle, axis: Axis, spare: number, count: number): Pair {
	const flex = spare > 0 ? list.flex[axis] : "None";
	if (flex === "SpaceBetween") return [0, spare / math.max(1, count - 1)];
	if (flex === "SpaceAround") return [spare / count / 2, spare / count];
	if (flex === "SpaceEvenly") return [spare / (count + 1), spare / (count + 1)];
	return [spare * list.alignment[axis], 0];
}

/** Places objects as a UIListLayout does, and gives the size that they take together. */
export function layOutList(
	list: ListStyle,
	boxes: readonly Box[],
	space: Space,
	sizeOf: Sizer,
): { placements: Placement[]; size: Pair } {
	const main = list.axis;
	const cross = (1 - main) as Axis;
	const gap = resolve(list.gap, space.size[main]);
	const placements = boxes.map((box): Placement => ({ box, offset: [0, 0], size: sizeOf(box, space) }));
	const lines = breakLines(placements, main, gap, list.wraps ? space.limit[main] : math.huge);
	const lineLength = (line: Placement[]): number =>
		lengthOf(
			line.map(({ size }) => size[main]),
			gap,
		);

	let thicknesses = lines.map((line) => {
		const natural = lineLength(line);
		const lengths = flexLengths(line, list, math.clamp(natural, space.size[main], space.limit[main]) - natural);
		line.forEach((item, index) => {
			if (lengths[index] === item.size[main]) return;
			item.size = sizeOf(item.box, space, orient(main, lengths[index], undefined));
		});
		return line.reduce((most, { size }) => math.max(most, size[cross]), 0);
	});
	const fillsAcross = list.flex[cross] === "Fill";
	if (fillsAcross) {
		const extra = math.max(0, space.size[cross] - lengthOf(thicknesses, gap)) / lines.size();
		thicknesses = thicknesses.map((thickness) => math.min(thickness + extra, space.limit[cross]));
	}

	const thickness = lengthOf(thicknesses, gap);
	const [firstLine, betweenLines] = spread(list, cross, space.size[cross] - thickness, lines.size());
	let across = firstLine;
	let longest = 0;
	lines.forEach((line, index) => {
		const length = lineLength(line);
		const [first, between] = spread(list, main, space.size[main] - length, line.size());
		let along = first;
		for (const item of line) {
			let alignment = item.box.components().lineAlignment ?? "Automatic";
			if (alignment === "Automatic") alignment = list.lineAlignment;
			if (alignment === "Automatic" && fillsAcross) alignment = "Stretch";
			if (alignment === "Stretch") {
				item.size = sizeOf(item.box, space, orient(main, item.size[main], thicknesses[index]));
			}
			const share = alignment === "Automatic" ? list.alignment[cross] : LINE_ALIGNMENTS[alignment];
			item.offset = orient(main, along, across + (thicknesses[index] - item.size[cross]) * share);
			along += item.size[main] + gap + between;
		}
		across += thicknesses[index] + gap + betweenLines;
		longest = math.max(longest, length);
	});
	return { placements, size: orient(main, longest, thickness) };
}
