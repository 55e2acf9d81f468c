import { fail } from "../core/fail";
import { Node, nodeOf } from "../core/node";

/** Whether an object is on its player's screen: it and all above it are visible, in an enabled ScreenGui. */
export function isShown(object: Instance): boolean {
	if (object.IsA("ScreenGui")) return object.Enabled && object.FindFirstAncestorOfClass("PlayerGui") !== undefined;
	return !(object.IsA("GuiObject") && !object.Visible) && object.Parent !== undefined && isShown(object.Parent);
}

function expectUsable(object: GuiObject): Node {
	if (!isShown(object)) fail(`${object.GetFullName()} is not on the screen`);
	if (!object.Active || !object.Interactable) fail(`${object.GetFullName()} does not take input`);
	return nodeOf(object);
}

/** Clicks a button. Throws if the player could not. */
export function click(button: GuiButton): void {
	const node = expectUsable(button);
	const input = new Node(node.machine, "InputObject");
	input.values.set("UserInputType", Enum.UserInputType.MouseButton1).set("UserInputState", Enum.UserInputState.End);
	node.fire("MouseButton1Click");
	node.fire("Activated", input.expose(), 0);
}

/** Replaces the text of a box. Throws if the player could not. */
export function typeInto(box: TextBox, text: string): void {
	const node = expectUsable(box);
	node.fire("Focused");
	node.store("Text", text);
	node.fire("FocusLost", false);
}
