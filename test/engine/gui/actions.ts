import type { Client } from "../client";
import { fail } from "../core/fail";
import { Node, nodeOf } from "../core/node";
import { centreOf, Pair } from "./geometry";
import { sinksInput, takesInput } from "./input";
import { visibleAreaOf } from "./inspect";
import { reveal, scrollBy } from "./scrolling";
import type { Direction } from "./selection";
import { stackOf, topmostAt } from "./stack";

function clientOf(object: Instance): Client {
	return nodeOf(object).machine as Client;
}

/** The middle of what shows of an object. Throws if nothing shows, or if something else is in the way there. */
function aimAt(object: GuiObject, isPartOfIt: (node: Node) => boolean): Pair {
	const target = nodeOf(object);
	const point = centreOf(visibleAreaOf(object) ?? fail(`${object.GetFullName()} is not on the screen`));
	const top = topmostAt(stackOf(clientOf(object)), point, (node) => {
		if (node === target) return true;
		if (node.isDescendantOf(target)) return !isPartOfIt(node);
		return sinksInput(node) || node.get("BackgroundTransparency") === 0;
	});
	if (top !== target) fail(`${object.GetFullName()} is covered by ${top?.fullName()}`);
	return point;
}

function press(object: GuiObject): void {
	const point = aimAt(object, (node) => !sinksInput(node));
	if (!takesInput(nodeOf(object))) fail(`${object.GetFullName()} does not take input`);
	clientOf(object).input.clickAt(point);
}

/** Clicks or taps a button. Throws if it is hidden, clipped, off the screen, covered or disabled. */
export function click(button: GuiButton): void {
	press(button);
}

/** Clicks a box, replaces its text, and leaves it. Throws if the player could not. */
export function typeInto(box: TextBox, text: string): void {
	press(box);
	const { input } = clientOf(box);
	input.type(text);
	input.focus(undefined);
}

/** Scrolls a frame down by some pixels, or up if they are negative. Throws if the player could not reach it. */
export function scroll(frame: ScrollingFrame, pixels: number): void {
	aimAt(frame, () => true);
	scrollBy(nodeOf(frame), [0, pixels]);
}

/** Scrolls the frames around an object until it shows, as far as they let a player. */
export function scrollIntoView(object: GuiObject): void {
	reveal(nodeOf(object));
}

/** Presses and releases a key or a gamepad button. While something is selected, ButtonA activates it. */
export function pressKey(client: Client, key: Enum.KeyCode): void {
	client.input.pressKey(key);
}

/** Presses the D-pad, and gives what is selected afterwards. */
export function moveSelection(client: Client, direction: Direction): GuiObject | undefined {
	client.input.pressKey(Enum.KeyCode[`DPad${direction}`]);
	return client.input.selection.current()?.expose();
}
