import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Bindable, Props } from "../../create/props";
import { tween } from "../../state/motion/tween";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { derive } from "../../state/derive";
import { round } from "./frames";
import { BRISK } from "./motion";

/** A track that is filled from the left by a share from 0 to 1. */
export function bar(
	ui: Ui,
	share: Watchable<number>,
	color: Bindable<Color3>,
	props: Props<Frame>,
	info: TweenInfo = new TweenInfo(BRISK),
): Frame {
	const size = derive(tween(share, info, { obeysReducedMotion: true }), (now) =>
		UDim2.fromScale(math.clamp(now, 0, 1), 1),
	);
	const filling = Create("Frame", { Name: "Fill", Size: size, BackgroundColor3: color, [Children]: round() });
	return Create("Frame", {
		BackgroundColor3: ui.theme.control,
		...props,
		[Children]: [round(), filling],
	});
}
