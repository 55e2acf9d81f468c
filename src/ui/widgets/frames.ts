import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Bindable, Child, Props } from "../../create/props";
import type { Ui } from "../context";
import { GAP } from "../layout/metrics";
import { derive } from "../../state/derive";

/** The size of something that fills its parent. */
export const FULL = UDim2.fromScale(1, 1);

/** An invisible frame that lets input through. It fills its parent unless it is given a size. */
export function group(props: Props<Frame>, children?: Child): Frame {
	return Create("Frame", { BackgroundTransparency: 1, Size: FULL, ...props, [Children]: children });
}

/** The theme's corners. */
export function corners(ui: Ui): UICorner {
	return Create("UICorner", { CornerRadius: new UDim(0, ui.theme.cornerRadius) });
}

/** Corners that make a square a circle, and a bar a pill. */
export function round(): UICorner {
	return Create("UICorner", { CornerRadius: new UDim(0.5, 0) });
}

/** An outlined surface that floats over the game. */
export function card(ui: Ui, props: Props<Frame>, children: Child): Frame {
	const outline = Create("UIStroke", { Color: ui.theme.control, Thickness: 1 });
	return Create("Frame", {
		BackgroundColor3: ui.theme.background,
		...props,
		[Children]: [corners(ui), outline, children],
	});
}

/** Space inside the edges. */
export function padding(sides: number, ends: Bindable<number> = sides): UIPadding {
	const [x, y] = [new UDim(0, sides), derive(ends, (pixels) => new UDim(0, pixels))];
	return Create("UIPadding", { PaddingLeft: x, PaddingRight: x, PaddingTop: y, PaddingBottom: y });
}

/** Lays children out downwards, by their LayoutOrder. */
export function column(gap: number): UIListLayout {
	return Create("UIListLayout", { SortOrder: "LayoutOrder", Padding: new UDim(0, gap) });
}

/** Lays children out side by side, by their LayoutOrder, and shares the width out among them. */
export function across(): UIListLayout {
	return Create("UIListLayout", {
		FillDirection: "Horizontal",
		HorizontalFlex: "Fill",
		SortOrder: "LayoutOrder",
		Padding: new UDim(0, GAP),
	});
}
