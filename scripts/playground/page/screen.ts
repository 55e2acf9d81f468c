import type { CorePart, Paint, Screen, Shape, ShapeText } from "../../../test/playground/protocol";
import { element, place } from "./dom";

const CORE_NAMES: Record<CorePart["name"], string> = {
	topBar: "Roblox top bar",
	chat: "Chat",
	playerList: "Player list",
	thumbstick: "Move",
	jumpButton: "Jump",
};

/** Successive users get hues that are far apart. */
const HUE_STEP = 137;

function css([red, green, blue, opacity]: Paint): string {
	return `rgb(${red} ${green} ${blue} / ${opacity})`;
}

function drawText(text: ShapeText): HTMLElement {
	const lines = text.lines.map((line) => element("span", {}, line));
	const drawn = place(element("div", { className: "text" }, ...lines), text);
	Object.assign(drawn.style, {
		alignItems: ["flex-start", "center", "flex-end"][text.alignment * 2],
		color: css(text.paint),
		fontSize: `${text.fontSize}px`,
		fontStyle: text.isItalic ? "italic" : "normal",
		fontWeight: text.weight,
		lineHeight: `${text.lineHeight}px`,
		webkitTextStroke: text.outline ? `${text.outline.thickness * 2}px ${css(text.outline.paint)}` : "",
	});
	return drawn;
}

/** The page fetches nothing from Roblox, so an avatar is a figure in a colour of its own, and a gamepad button a letter. */
function drawImage({ url, opacity }: NonNullable<Shape["image"]>): HTMLElement {
	const userId = /^rbxthumb:.*\bid=(-?\d+)/.exec(url)?.[1];
	const button = /^rbxasset:\/\/controls\/Button(\w\w?)/.exec(url)?.[1] ?? "";
	const drawn = element("div", { className: userId === undefined ? "image" : "avatar" }, button);
	drawn.style.setProperty("--hue", String((Number(userId ?? 0) * HUE_STEP) % 360));
	drawn.style.opacity = String(opacity);
	return drawn;
}

function drawShape(shape: Shape): HTMLElement {
	const drawn = place(element("div", { className: shape.scrolls ? "shape scrolls" : "shape" }), shape, shape.clip);
	drawn.dataset.path = shape.path;
	Object.assign(drawn.style, {
		background: css(shape.fill),
		borderRadius: `${shape.radius}px`,
		boxShadow: shape.stroke ? `0 0 0 ${shape.stroke.thickness}px ${css(shape.stroke.paint)}` : "",
		opacity: shape.opacity,
		rotate: shape.rotation === 0 ? "" : `${shape.rotation}deg`,
	});
	if (shape.image) drawn.append(drawImage(shape.image));
	if (shape.text) drawn.append(drawText(shape.text));
	return place(element("div", { className: "clip" }, drawn), shape.clip);
}

function drawCorePart(part: CorePart): HTMLElement {
	const lines = part.lines.map((line) => element("span", {}, line));
	return place(
		element("div", { className: `core ${part.name}` }, element("b", {}, CORE_NAMES[part.name]), ...lines),
		part,
	);
}

/** Draws a player's screen at its full size. The engine has done all the layout. */
export function drawScreen(screen: Screen): HTMLElement {
	const drawn = element(
		"div",
		{ className: "screen" },
		place(element("div", { className: "safe-area" }), screen.safeArea),
		...screen.core.map(drawCorePart),
		...screen.shapes.map(drawShape),
	);
	if (screen.selected) drawn.append(place(element("div", { className: "selection" }), screen.selected));
	return place(drawn, { x: 0, y: 0, width: screen.width, height: screen.height });
}
