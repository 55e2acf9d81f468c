import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Props } from "../../create/props";
import { round } from "./frames";

/** Steps hues so that neighbouring UserIds look far apart. */
const GOLDEN_RATIO = 0.618034;

/** A player's headshot, on a disc of their own colour that also shows while it loads. */
export function avatar(userId: number, props: Props<ImageLabel>): ImageLabel {
	return Create("ImageLabel", {
		Name: "Avatar",
		BackgroundColor3: Color3.fromHSV((userId * GOLDEN_RATIO) % 1, 0.4, 0.6),
		Image: `rbxthumb://type=AvatarHeadShot&id=${"%d".format(userId)}&w=100&h=100`,
		...props,
		[Children]: round(),
	});
}
