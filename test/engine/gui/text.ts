import { notModelled } from "../core/fail";
import type { Node } from "../core/node";
import { deviceOf } from "./device";
import { EPSILON, Pair } from "./geometry";
import { advanceOf, Typeface, typefaceOf } from "./glyphs";

/** What decides the shape of an object's text. */
export interface TextStyle {
	readonly content: string;
	readonly typeface: Typeface;
	/** The least and the greatest TextSize. They differ only for scaled text. */
	readonly sizes: Pair;
	readonly lineHeight: number;
	readonly wraps: boolean;
	readonly truncates: boolean;
	/** Whether truncation drops the whole of a word that does not fit, unless it is the first. */
	readonly keepsWordsWhole: boolean;
}

/** Text, broken into the lines that are drawn. */
export interface TextBlock {
	readonly lines: readonly string[];
	readonly textSize: number;
	readonly bounds: Pair;
	/** False if any of it is cut or spills out. */
	readonly fits: boolean;
}

/** The pixels that each preferred text size adds. Roblox does not document them. */
const EXTRA_SIZE = { Medium: 0, Large: 4, Larger: 10, Largest: 14 };
const LARGEST_SCALED_SIZE = 100;
const ELLIPSIS = "...";

/** Whether a box shows its placeholder. */
export function showsPlaceholder(node: Node): boolean {
	return node.isA("TextBox") && node.get("Text") === "";
}

/** Reads the text properties of a label, a button or a box. */
export function readTextStyle(node: Node, constraint: Node | undefined): TextStyle {
	const content = node.get<string>(showsPlaceholder(node) ? "PlaceholderText" : "Text");
	if (node.get<boolean>("RichText") && content.find("[<&]")[0] !== undefined) notModelled("Measuring rich text");
	if (utf8.len(content)[0] === undefined) notModelled("Measuring text that is not UTF-8");
	const least = constraint?.get<number>("MinTextSize") ?? 1;
	const greatest = math.max(least, constraint?.get<number>("MaxTextSize") ?? math.huge);
	const size = math.clamp(
		node.get<number>("TextSize") + EXTRA_SIZE[deviceOf(node.machine).textSize],
		least,
		greatest,
	);
	const isScaled = node.get<boolean>("TextScaled");
	return {
		content,
		typeface: typefaceOf(node.get("FontFace")),
		sizes: isScaled ? [least, math.min(greatest, LARGEST_SCALED_SIZE)] : [size, size],
		lineHeight: node.get("LineHeight"),
		wraps: isScaled || node.get<boolean>("TextWrapped"),
		truncates: node.get("TextTruncate") !== Enum.TextTruncate.None,
		keepsWordsWhole: node.get("TextTruncate") === Enum.TextTruncate.AtEnd,
	};
}

function widthOf(text: string, typeface: Typeface): number {
	let width = 0;
	for (const [, code] of utf8.codes(text)) width += advanceOf(code, typeface);
	return width;
}

/** The longest start of a text that is no wider than `room`. */
function startThatFits(text: string, typeface: Typeface, room: number): string {
	for (const [position, code] of utf8.codes(text)) {
		room -= advanceOf(code, typeface);
		if (room < 0) return text.sub(1, position - 1);
	}
	return text;
}

/** The whole words in a start of a text; nothing if the start is inside the first word. */
function wordsIn(start: string, text: string): string | undefined {
	return text.sub(1, start.size() + 1).match("^(.*%S) ")[0] as string | undefined;
}

function truncate(text: string, { typeface, keepsWordsWhole }: TextStyle, room: number): string {
	const start = startThatFits(text, typeface, room - widthOf(ELLIPSIS, typeface));
	return (keepsWordsWhole && start !== text ? (wordsIn(start, text) ?? start) : start) + ELLIPSIS;
}

function wrap(paragraph: string, typeface: Typeface, room: number, lines: string[]): void {
	let rest = paragraph;
	do {
		let line = startThatFits(rest, typeface, room);
		if (line !== rest)
			line = wordsIn(line, rest) ?? (line !== "" ? line : (rest.match(utf8.charpattern)[0] as string));
		lines.push(line);
		rest = rest.sub(line.size() + 1).gsub("^ +", "")[0];
	} while (rest !== "");
}

function shapeAt(style: TextStyle, textSize: number, [width, height]: Pair): TextBlock {
	const { content, typeface } = style;
	const room = (width + EPSILON) / textSize;
	const whole = new Array<string>();
	for (const paragraph of content.split("\n")) {
		if (style.wraps) wrap(paragraph, typeface, room, whole);
		else whole.push(paragraph);
	}
	const line = textSize * typeface.height;
	const step = line * style.lineHeight;
	const lineLimit = math.max(1, math.floor((height + EPSILON - line) / step) + 1);
	let lines = style.wraps || style.truncates ? whole.filter((_, index) => index < lineLimit) : whole;
	const fits =
		line + (whole.size() - 1) * step <= height + EPSILON && whole.every((text) => widthOf(text, typeface) <= room);
	if (style.truncates && !fits) {
		const last = lines.size() < whole.size() ? lines.size() - 1 : undefined;
		lines = lines.map((text, index) =>
			index === last || widthOf(text, typeface) > room ? truncate(text, style, room) : text,
		);
	}
	const widest = lines.reduce((most, text) => math.max(most, widthOf(text, typeface)), 0);
	const bounds: Pair = [math.ceil(widest * textSize), line + (lines.size() - 1) * step];
	return { lines, textSize, bounds, fits: fits || content === "" };
}

/** Breaks, scales and truncates text for a space. */
export function shapeText(style: TextStyle, space: Pair): TextBlock {
	const [least, greatest] = style.sizes;
	for (let size = math.min(greatest, math.floor(space[1])); size > least; size--) {
		const block = shapeAt(style, size, space);
		if (block.fits) return block;
	}
	return shapeAt(style, least, space);
}
