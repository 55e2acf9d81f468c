import type { ClassModel } from "../core/class-model";
import { faceOf, fontOf } from "../core/fonts";

const TEXT_MODEL: Omit<ClassModel, "className"> = {
	get: { Font: (label) => fontOf(label.get("FontFace")) },
	set: { Font: (label, font: Enum.Font) => label.store("FontFace", faceOf(font)) },
	changed: { FontFace: (label) => label.announce("Font") },
};

/** GUI objects: the events that the input driver fires, and properties that are views of others. */
export const GUI_MODELS: readonly ClassModel[] = [
	{ className: "GuiObject", events: ["MouseEnter", "MouseLeave"] },
	{ className: "GuiButton", events: ["Activated", "MouseButton1Click"] },
	{ className: "TextLabel", ...TEXT_MODEL },
	{ className: "TextButton", ...TEXT_MODEL },
	{ className: "TextBox", ...TEXT_MODEL, events: ["Focused", "FocusLost"] },
];
