/** The least width and height of anything that can be pressed. */
export const TARGET = 44;
/** The space inside a card, and between it and the edge of the screen. */
export const MARGIN = 8;
/** The space between neighbours. */
export const GAP = 6;

/** The two sizes of text. */
export type TextRole = "body" | "small";

/** The sizes that follow from a screen and from its player's preferred text size, in pixels. */
export interface Metrics extends Readonly<Record<TextRole, number>> {
	/** The safe area. */
	readonly width: number;
	readonly height: number;
	readonly isTouch: boolean;
	/** A screen on which Roblox shrinks its touch controls. */
	readonly isSmall: boolean;
	/** How much larger than on a phone the text is, and so whatever must hold text. */
	readonly scale: number;
	/** The height of a button. */
	readonly control: number;
	/** The height of a name with a line of detail below it. */
	readonly twoLines: number;
	/** The height of a row in the panel. */
	readonly row: number;
}

const BODY = 16;
/** What each preference adds to the height of text where there is room for all of it. */
const GROWTH: Readonly<Record<string, number | undefined>> = { Large: 4, Larger: 10, Largest: 14 };
/** The share of that growth which a phone has room for. */
const LEAST_ROOM = 0.43;

/** The height of one line of text. */
export function lineOf(textSize: number): number {
	return textSize + 2;
}

/** Works out the metrics for a safe area. */
export function measure(size: Vector2, isTouch: boolean, preferred: Enum.PreferredTextSize): Metrics {
	const { X: width, Y: height } = size;
	const extent = math.min(height, (width * 9) / 16);
	const room = math.clamp((extent - 200) / 700, LEAST_ROOM, 1);
	const body = BODY + (extent >= 900 ? 2 : 0) + math.round((GROWTH[preferred.Name] ?? 0) * room);
	const small = body - 2;
	const control = math.max(TARGET, body + 22);
	const twoLines = lineOf(body) + lineOf(small);
	return {
		width,
		height,
		isTouch,
		isSmall: math.min(width, height) <= 500,
		scale: body / BODY,
		body,
		small,
		control,
		twoLines,
		row: math.max(control, twoLines) + MARGIN,
	};
}
