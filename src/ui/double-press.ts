import { TARGET } from "./layout/metrics";

const DOUBLE_PRESS_SECONDS = 0.35;

/** Makes an action into a handler for a button's Activated. */
export type PressGuard = (action: () => void) => (button: GuiButton, input?: InputObject) => void;

/**
 * Drops the second half of a double click or tap. The first half changes what is under the finger, so the second would
 * cancel the invite just sent, or accept the next prompt. A gamepad has no position, so all its presses are in one place.
 */
export function createPressGuard(): PressGuard {
	let lastAt = -math.huge;
	let lastPoint = Vector2.zero;
	return (action) => (_, input) => {
		const point = input === undefined ? Vector2.zero : new Vector2(input.Position.X, input.Position.Y);
		if (os.clock() - lastAt < DOUBLE_PRESS_SECONDS && point.sub(lastPoint).Magnitude < TARGET / 2) return;
		lastAt = os.clock();
		lastPoint = point;
		action();
	};
}
