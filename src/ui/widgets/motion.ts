import { GuiService, TweenService } from "@rbxts/services";
import { Hydrate } from "../../create/builders";
import { Cleanup } from "../../create/keys";
import type { Watchable } from "../../state/watchable";

/** How a property moves. */
export interface Motion {
	/** Default 0.15. */
	readonly seconds?: number;
	/** Default: easing out. */
	readonly isSteady?: boolean;
	/** How far from its first value it starts. Default: at that value. */
	readonly entrance?: UDim2;
}

/** Binds a property so that it tweens to each new value, or jumps there for a player who asks for reduced motion. */
export function glide(
	frame: Frame,
	property: "Position" | "Size",
	target: Watchable<UDim2>,
	motion: Motion = {},
): Frame {
	const info = new TweenInfo(motion.seconds ?? 0.15, Enum.EasingStyle[motion.isSteady ? "Linear" : "Quad"]);
	let tween: Tween | undefined;
	const stop = (): void => {
		tween?.Cancel();
		tween?.Destroy();
		tween = undefined;
	};
	const moveTo = (value: UDim2): void => {
		stop();
		if (GuiService.ReducedMotionEnabled) {
			frame[property] = value;
		} else {
			tween = TweenService.Create(frame, info, { [property]: value });
			tween.Play();
		}
	};

	const first = target.get();
	frame[property] = motion.entrance === undefined ? first : first.add(motion.entrance);
	if (motion.entrance !== undefined) moveTo(first);
	return Hydrate(frame, { [Cleanup]: [target.subscribe(moveTo), stop] });
}
