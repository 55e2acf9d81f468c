/** 0 is X and 1 is Y, so that one piece of code serves rows and columns. */
export type Axis = 0 | 1;

/** An X and a Y. */
export type Pair<T = number> = readonly [T, T];

/** A rectangle, in pixels from the top left corner of the whole screen. */
export interface Area {
	readonly x: number;
	readonly y: number;
	readonly width: number;
	readonly height: number;
}

/** Differences below this are rounding, not layout. */
export const EPSILON = 0.01;

/** The pair that has `along` on an axis and `across` on the other. */
export function orient<T>(axis: Axis, along: T, across: T): Pair<T> {
	return axis === 0 ? [along, across] : [across, along];
}

/** The part that two areas share, if any. */
export function intersect(a: Area, b: Area): Area | undefined {
	const x = math.max(a.x, b.x);
	const y = math.max(a.y, b.y);
	const width = math.min(a.x + a.width, b.x + b.width) - x;
	const height = math.min(a.y + a.height, b.y + b.height) - y;
	return width > EPSILON && height > EPSILON ? { x, y, width, height } : undefined;
}

/** Whether two areas share more than an edge. */
export function overlaps(a: Area, b: Area): boolean {
	return intersect(a, b) !== undefined;
}

/** Whether all of `inner` lies in `outer`. */
export function contains(outer: Area, inner: Area): boolean {
	return (
		inner.x >= outer.x - EPSILON &&
		inner.y >= outer.y - EPSILON &&
		inner.x + inner.width <= outer.x + outer.width + EPSILON &&
		inner.y + inner.height <= outer.y + outer.height + EPSILON
	);
}

/** Whether a point lies in an area. */
export function covers(area: Area, [x, y]: Pair): boolean {
	return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

/** The middle of an area. */
export function centreOf(area: Area): Pair {
	return [area.x + area.width / 2, area.y + area.height / 2];
}
