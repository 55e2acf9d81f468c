import type { Node } from "../engine/core/node";
import { Area, intersect } from "../engine/gui/geometry";
import { spaceIn } from "../engine/gui/measure";
import type { Drawn } from "../engine/gui/stack";
import { alignmentOf, resolve } from "../engine/gui/style";
import { showsPlaceholder } from "../engine/gui/text";
import type { Paint, Shape, ShapeText, Stroke } from "./protocol";

/** How much of its colour a button with AutoButtonColor keeps under the mouse. */
const HOVER_SHADE = 0.7;

function paintOf(node: Node, colour: string, transparency: string, shade = 1): Paint {
	const { R, G, B } = node.get<Color3>(colour);
	const opacity = math.clamp(1 - node.get<number>(transparency), 0, 1);
	return [math.round(R * 255 * shade), math.round(G * 255 * shade), math.round(B * 255 * shade), opacity];
}

/** A UIStroke outlines the letters of a text object, unless it is told to outline the border. */
function strokeOf({ box, frame }: Drawn, around: "letters" | "border"): Stroke | undefined {
	const stroke = box.node.children.find((child) => child.isA("UIStroke") && child.get<boolean>("Enabled"));
	if (!stroke) return undefined;
	const isOnLetters = box.text !== undefined && stroke.get("ApplyStrokeMode") === Enum.ApplyStrokeMode.Contextual;
	if (isOnLetters !== (around === "letters")) return undefined;
	return {
		paint: paintOf(stroke, "Color", "Transparency"),
		thickness: stroke.get<number>("Thickness") * frame.scale,
	};
}

function textOf(drawn: Drawn): ShapeText | undefined {
	const { box, frame } = drawn;
	const { node, text } = box;
	if (!text || text.bounds[0] === 0) return undefined;
	const { typeface, lineHeight } = box.style().text!;
	const { paddingBefore } = box.components();
	const [width, height] = spaceIn(box, box.size).size;
	const line = text.textSize * typeface.height;
	const top =
		resolve(paddingBefore[1], box.size[1]) + (height - text.bounds[1]) * alignmentOf(node, "TextYAlignment");
	return {
		x: resolve(paddingBefore[0], box.size[0]) * frame.scale,
		// A page centres each line in its line height, where Roblox puts the extra below it.
		y: (top - (line * (lineHeight - 1)) / 2) * frame.scale,
		width: width * frame.scale,
		height: text.bounds[1] * frame.scale,
		lines: text.lines,
		paint: paintOf(node, showsPlaceholder(node) ? "PlaceholderColor3" : "TextColor3", "TextTransparency"),
		alignment: alignmentOf(node, "TextXAlignment"),
		fontSize: text.textSize * typeface.em * frame.scale,
		lineHeight: line * lineHeight * frame.scale,
		weight: typeface.weight,
		isItalic: typeface.isItalic,
		outline: strokeOf(drawn, "letters") ?? {
			paint: paintOf(node, "TextStrokeColor3", "TextStrokeTransparency"),
			thickness: 1,
		},
	};
}

function pathOf(node: Node): string {
	return node.parent!.isA("PlayerGui") ? node.name : `${pathOf(node.parent!)}.${node.name}`;
}

/** The shape of a GuiObject, unless it is clipped away. */
export function shapeOf(drawn: Drawn, isHovered: boolean): Shape | undefined {
	const { box, frame, clip, rotation, opacity } = drawn;
	if (!clip || !intersect(clip, frame)) return undefined;
	const { node } = box;
	const { x, y, width, height } = frame;
	const corner = node.children.find((child) => child.isA("UICorner"))?.get<UDim>("CornerRadius");
	const shorter = math.min(width, height);
	const shade = isHovered && node.isA("GuiButton") && node.get<boolean>("AutoButtonColor") ? HOVER_SHADE : 1;
	const border = corner ? 0 : node.get<number>("BorderSizePixel");
	const url = node.isA("ImageLabel") || node.isA("ImageButton") ? node.get<string>("Image") : "";
	return {
		path: pathOf(node),
		x,
		y,
		width,
		height,
		clip: { x: clip.x, y: clip.y, width: clip.width, height: clip.height },
		rotation,
		opacity,
		fill: paintOf(node, "BackgroundColor3", "BackgroundTransparency", shade),
		radius: corner ? math.min(corner.Scale * shorter + corner.Offset * frame.scale, shorter / 2) : 0,
		stroke:
			strokeOf(drawn, "border") ??
			(border > 0
				? { paint: paintOf(node, "BorderColor3", "BackgroundTransparency"), thickness: border }
				: undefined),
		scrolls: box.scroller !== undefined,
		text: textOf(drawn),
		image: url !== "" ? { url, opacity: 1 - node.get<number>("ImageTransparency") } : undefined,
	};
}

/** The thumbs of the scroll bars that a ScrollingFrame shows. */
export function scrollBarsOf({ box, frame, clip, opacity }: Drawn): Shape[] {
	const { node, scroller, size } = box;
	if (!scroller || !clip) return [];
	const { window, canvas } = scroller;
	const { X, Y } = node.get<Vector2>("CanvasPosition");
	const thumbs = new Array<Area>();
	if (window[0] < size[0]) {
		const share = window[1] / canvas[1];
		thumbs.push({ x: window[0], y: Y * share, width: size[0] - window[0], height: window[1] * share });
	}
	if (window[1] < size[1]) {
		const share = window[0] / canvas[0];
		thumbs.push({ x: X * share, y: window[1], width: window[0] * share, height: size[1] - window[1] });
	}
	return thumbs.map(({ x, y, width, height }) => ({
		path: `${pathOf(node)} (scroll bar)`,
		x: frame.x + x * frame.scale,
		y: frame.y + y * frame.scale,
		width: width * frame.scale,
		height: height * frame.scale,
		clip,
		rotation: 0,
		opacity,
		fill: paintOf(node, "ScrollBarImageColor3", "ScrollBarImageTransparency"),
		radius: math.min(width, height) / 2,
	}));
}
