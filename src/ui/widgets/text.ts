import { Create } from "../../create/builders";
import { Children } from "../../create/keys";
import type { Props } from "../../create/props";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { lineOf, type TextRole } from "../layout/metrics";
import { derive } from "../../state/derive";

/** How far a label may shrink to fit a long translation. */
const LEAST_TEXT_SIZE = 9;

/** The size of a role's text. */
export function textSize(ui: Ui, role: TextRole): Watchable<number> {
	return derive(ui.metrics, (metrics) => metrics[role]);
}

/** Our sizes already hold the player's preference, so this keeps the engine from adding it again. */
export function sizeLimit(ui: Ui, role: TextRole): UITextSizeConstraint {
	return Create("UITextSizeConstraint", { MaxTextSize: textSize(ui, role), MinTextSize: LEAST_TEXT_SIZE });
}

/** One line that may hold a player's name: plain text, never translated, and cut short with an ellipsis. */
export function plainText(ui: Ui, role: TextRole, props: Props<TextLabel>): TextLabel {
	return Create("TextLabel", {
		AutoLocalize: false,
		BackgroundTransparency: 1,
		FontFace: ui.theme.font,
		RichText: false,
		Size: derive(ui.metrics, (metrics) => new UDim2(1, 0, 0, lineOf(metrics[role]))),
		TextColor3: ui.theme.text,
		TextSize: textSize(ui, role),
		// AtEnd would drop the whole of a long last word.
		TextTruncate: "SplitWord",
		TextXAlignment: "Left",
		...props,
		[Children]: [sizeLimit(ui, role), props[Children]],
	});
}

/** Wording of our own, with no name in it: open to translation, and wrapped or shrunk so that it is never cut. */
export function caption(ui: Ui, role: TextRole, props: Props<TextLabel>): TextLabel {
	return plainText(ui, role, {
		AutoLocalize: true,
		TextColor3: ui.theme.mutedText,
		TextScaled: true,
		TextTruncate: "None",
		TextWrapped: true,
		...props,
	});
}
