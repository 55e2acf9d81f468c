import type { Client } from "../client";
import { Node } from "../core/node";
import { containerOf } from "./box";
import { insetArea } from "./device";
import type { Pair } from "./geometry";
import { Selection } from "./selection";
import { stackOf, topmostAt } from "./stack";

const KEY_STATES = [Enum.UserInputState.Begin, Enum.UserInputState.End];

/** Whether an object keeps a click from what lies behind it. */
export function sinksInput(node: Node): boolean {
	return node.isA("GuiButton") || node.isA("TextBox") || node.isA("ScrollingFrame") || node.get<boolean>("Active");
}

/** Whether a button or a box answers to input: it is active, and it and all above it are interactable. */
export function takesInput(node: Node): boolean {
	for (let above: Node | undefined = node; above?.isA("GuiObject"); above = containerOf(above)) {
		if (!above!.get<boolean>("Interactable")) return false;
	}
	return node.get("Active");
}

function eventFor(state: Enum.UserInputState): string {
	return state === Enum.UserInputState.Begin ? "InputBegan" : "InputEnded";
}

/** One player's pointer, keyboard and gamepad. */
export class Input {
	public readonly selection: Selection;
	public focused?: Node;
	public hovered?: Node;

	public constructor(private readonly client: Client) {
		this.selection = new Selection(client);
	}

	/** Moves the mouse to a point, or off the screen. */
	public hover(point: Pair | undefined): void {
		const previous = this.hovered;
		this.hovered = point && topmostAt(stackOf(this.client), point, sinksInput);
		if (previous === this.hovered) return;
		const [x, y] = point ?? [0, 0];
		previous?.fire("MouseLeave", x, y);
		this.hovered?.fire("MouseEnter", x, y);
	}

	/** Clicks or taps a point, whatever is there. */
	public clickAt(point: Pair): void {
		const isTouch = this.client.device.input === "touch";
		const kind = isTouch ? Enum.UserInputType.Touch : Enum.UserInputType.MouseButton1;
		const target = topmostAt(stackOf(this.client), point, sinksInput);
		const usable = target && takesInput(target) ? target : undefined;
		const button = usable?.isA("GuiButton") ? usable : undefined;
		const origin = insetArea(this.client.device, "CoreUISafeInsets");
		const position = new Vector3(point[0] - origin.x, point[1] - origin.y, 0);
		this.focus(usable?.isA("TextBox") ? usable : undefined);
		for (const state of KEY_STATES) {
			const input = this.createInput(kind, state, Enum.KeyCode.Unknown, position);
			button?.fire(state === Enum.UserInputState.Begin ? "MouseButton1Down" : "MouseButton1Up", ...point);
			if (button && state === Enum.UserInputState.End) this.activate(button, input);
			this.client.service("UserInputService").fire(eventFor(state), input, target !== undefined);
		}
	}

	/** Presses and releases a key or a gamepad button. */
	public pressKey(key: Enum.KeyCode): void {
		const isGamepad = key.Name.match("^Button")[0] !== undefined || key.Name.match("^DPad")[0] !== undefined;
		const kind = isGamepad ? Enum.UserInputType.Gamepad1 : Enum.UserInputType.Keyboard;
		const isTyping = !isGamepad && this.focused !== undefined;
		const selected = this.selection.current();
		const direction = key.Name.match("^DPad(.+)")[0] as Parameters<Selection["move"]>[0] | undefined;
		const navigates = selected !== undefined && (direction !== undefined || key === Enum.KeyCode.ButtonA);
		const isProcessed = isTyping || navigates || (selected !== undefined && key === Enum.KeyCode.ButtonB);
		for (const state of KEY_STATES) {
			const input = this.createInput(kind, state, key, Vector3.zero);
			this.client.service("UserInputService").fire(eventFor(state), input, isProcessed);
			if (!navigates || state !== Enum.UserInputState.End) continue;
			if (direction !== undefined) this.selection.move(direction);
			else if (selected.isA("GuiButton") && takesInput(selected)) this.activate(selected, input);
			else if (selected.isA("TextBox") && takesInput(selected)) this.focus(selected);
		}
		if (isTyping && key === Enum.KeyCode.Return) this.focus(undefined, true);
		if (isTyping && key === Enum.KeyCode.Escape) this.focus(undefined);
	}

	/** Gives the keyboard to a box, or takes it away. */
	public focus(box: Node | undefined, isSubmitted = false): void {
		const previous = this.focused;
		if (previous === box) return;
		this.focused = box;
		previous?.fire("FocusLost", isSubmitted);
		if (box?.get<boolean>("ClearTextOnFocus")) box.store("Text", "");
		box?.fire("Focused");
	}

	/** Replaces the text of the box that has the keyboard. */
	public type(text: string): void {
		if (this.focused?.get<boolean>("TextEditable")) this.focused.store("Text", text);
	}

	private activate(button: Node, input: InputObject): void {
		button.fire("MouseButton1Click");
		button.fire("Activated", input, 0);
	}

	private createInput(kind: EnumItem, state: EnumItem, key: EnumItem, position: Vector3): InputObject {
		const input = new Node(this.client, "InputObject");
		input.values.set("UserInputType", kind).set("UserInputState", state);
		input.values.set("KeyCode", key).set("Position", position);
		return input.expose();
	}
}
