import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Bindable, Props } from "../../create/props";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { pick } from "../live/combine";
import { round } from "./frames";
import { glide, type Motion } from "./motion";

/** A track that is filled from the left by a share from 0 to 1. */
export function bar(
	ui: Ui,
	share: Watchable<number>,
	color: Bindable<Color3>,
	props: Props<Frame>,
	motion?: Motion,
): Frame {
	const filling = Create("Frame", { Name: "Fill", BackgroundColor3: color, [Children]: round() });
	const size = pick(share, (now) => UDim2.fromScale(now, 1));
	return Create("Frame", {
		BackgroundColor3: ui.theme.control,
		...props,
		[Children]: [round(), glide(filling, "Size", size, motion)],
	});
}
