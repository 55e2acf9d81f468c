import type { ClassModel } from "../core/class-model";
import { faceOf, fontOf } from "../core/fonts";
import type { Node } from "../core/node";
import type { Signal } from "../core/signal";
import { deviceOf, insetArea } from "../gui/device";
import type { Pair } from "../gui/geometry";
import { frameOf, laidOut, layoutOf } from "../gui/layout";
import { scrollTo } from "../gui/scrolling";
import { onClient } from "./side";

type Getters = Record<string, (node: Node) => unknown>;

/** Properties that layout decides, and their signals. */
function fromLayout(get: Getters): Pick<ClassModel, "get" | "signalCreated"> {
	const signalCreated: Record<string, (node: Node, signal: Signal) => void> = {};
	for (const [property] of pairs(get)) {
		signalCreated[property] = (node, signal) => layoutOf(node.machine).watch(node, property, signal);
	}
	return { get, signalCreated };
}

function inPixels(node: Node, [x, y]: Pair): Vector2 {
	const { scale } = frameOf(node);
	return new Vector2(x * scale, y * scale);
}

function textModels(className: string): ClassModel[] {
	return [
		{
			className,
			get: { Font: (label) => fontOf(label.get("FontFace")) },
			set: { Font: (label, font: Enum.Font) => label.store("FontFace", faceOf(font)) },
			changed: { FontFace: (label) => label.announce("Font") },
		},
		{
			className,
			...fromLayout({
				TextBounds: (label) => inPixels(label, laidOut(label).text!.bounds),
				TextFits: (label) => laidOut(label).text!.fits,
			}),
		},
	];
}

/** GUI objects: what layout decides, the events that input fires, and properties that are views of others. */
export const GUI_MODELS: readonly ClassModel[] = [
	{
		className: "GuiBase2d",
		...fromLayout({
			AbsoluteSize: (node) => inPixels(node, laidOut(node).size),
			AbsolutePosition: (node) => {
				const { x, y } = frameOf(node);
				const origin = insetArea(deviceOf(node.machine), "CoreUISafeInsets");
				return new Vector2(x - origin.x, y - origin.y);
			},
		}),
	},
	{
		className: "ScreenGui",
		get: { IgnoreGuiInset: (gui) => gui.get("ScreenInsets") !== Enum.ScreenInsets.CoreUISafeInsets },
		set: {
			IgnoreGuiInset: (gui, ignores: boolean) => {
				if (ignores === gui.get("IgnoreGuiInset")) return;
				gui.store("ScreenInsets", Enum.ScreenInsets[ignores ? "DeviceSafeInsets" : "CoreUISafeInsets"]);
				gui.announce("IgnoreGuiInset");
			},
		},
	},
	{ className: "GuiObject", events: ["MouseEnter", "MouseLeave", "SelectionGained", "SelectionLost"] },
	{ className: "GuiButton", events: ["Activated", "MouseButton1Click", "MouseButton1Down", "MouseButton1Up"] },
	{ className: "ImageLabel", defaults: { Image: "" } },
	{ className: "ImageButton", defaults: { Image: "" } },
	...textModels("TextLabel"),
	...textModels("TextButton"),
	...textModels("TextBox"),
	{
		className: "TextBox",
		events: ["Focused", "FocusLost"],
		methods: {
			CaptureFocus: (box) => onClient(box, "CaptureFocus").input.focus(box),
			IsFocused: (box) => onClient(box, "IsFocused").input.focused === box,
			ReleaseFocus: (box, isSubmitted?: boolean) => {
				const { input } = onClient(box, "ReleaseFocus");
				if (input.focused === box) input.focus(undefined, isSubmitted);
			},
		},
	},
	{
		className: "ScrollingFrame",
		set: { CanvasPosition: scrollTo },
		...fromLayout({
			AbsoluteCanvasSize: (frame) => inPixels(frame, laidOut(frame).scroller!.canvas),
			AbsoluteWindowSize: (frame) => inPixels(frame, laidOut(frame).scroller!.window),
			CanvasPosition: (frame) => laidOut(frame).node.stored("CanvasPosition"),
		}),
	},
	{
		className: "UIListLayout",
		...fromLayout({
			AbsoluteContentSize: ({ parent }) =>
				parent?.isA("GuiBase2d") ? inPixels(parent, laidOut(parent).listSize) : Vector2.zero,
		}),
	},
];
