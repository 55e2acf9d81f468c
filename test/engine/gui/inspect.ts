import type { Client } from "../client";
import { nodeOf } from "../core/node";
import { containerOf } from "./box";
import { Area, intersect } from "./geometry";
import { frameOf, laidOut } from "./layout";
import { stackOf } from "./stack";

/** Whether an object and all above it are visible, in an enabled ScreenGui of a PlayerGui. It may still be clipped. */
export function isShown(object: Instance): boolean {
	if (object.IsA("ScreenGui")) return object.Enabled && object.FindFirstAncestorOfClass("PlayerGui") !== undefined;
	if (object.IsA("GuiObject") && !object.Visible) return false;
	const container = containerOf(nodeOf(object));
	return container !== undefined && isShown(container.expose());
}

/** Where an object is, in pixels from the corner of the whole screen, which `AbsolutePosition` is not. */
export function areaOf(object: GuiBase2d): Area {
	const { x, y, width, height } = frameOf(nodeOf(object));
	return { x, y, width, height };
}

/** The part of an object that is on the screen and not clipped, if any. */
export function visibleAreaOf(object: GuiObject): Area | undefined {
	const node = nodeOf(object);
	const drawn = isShown(object) ? stackOf(node.machine as Client).find(({ box }) => box.node === node) : undefined;
	return drawn?.clip && intersect(drawn.clip, drawn.frame);
}

/** An object's text as it is drawn: wrapped, and truncated with "...". */
export function shownLines(object: TextLabel | TextButton | TextBox): readonly string[] {
	return laidOut(nodeOf(object)).text!.lines;
}
