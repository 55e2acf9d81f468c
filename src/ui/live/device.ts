import { GuiService, UserInputService } from "@rbxts/services";
import { fromProperty, fromSignal } from "../../state/adapters";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import { measure, type Metrics } from "../layout/metrics";

/** The metrics of a screen, through resizing, rotation and changes of the player's settings. */
export function watchMetrics(screen: ScreenGui): Watchable<Metrics> {
	const size = fromProperty(screen, "AbsoluteSize");
	const isTouch = fromProperty(UserInputService, "TouchEnabled");
	const textSize = fromProperty(GuiService, "PreferredTextSize");
	return derive((use) => measure(use(size), use(isTouch), use(textSize)));
}

/** Whether the player last used a gamepad. */
export function watchGamepad(): Watchable<boolean> {
	return fromSignal(
		UserInputService.LastInputTypeChanged,
		() => UserInputService.GetLastInputType().Name.sub(1, 7) === "Gamepad",
	);
}
