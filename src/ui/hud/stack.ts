import { Children } from "../../create/keys";
import { derive } from "../../state/derive";
import { each } from "../../state/each";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { MARGIN } from "../layout/metrics";
import { belowCards, countHeight, type StackPlace } from "../layout/places";
import { show } from "../../state/show";
import type { Notice } from "../live/notices";
import type { Prompt } from "../live/prompts";
import { fill } from "../strings";
import { corners, group, padding, round } from "../widgets/frames";
import { caption } from "../widgets/text";
import { promptCard } from "./prompt-card";

/** The prompts that fit, a count of those that wait behind them, and the notice. */
export function stack(
	ui: Ui,
	place: Watchable<StackPlace>,
	prompts: Watchable<ReadonlyArray<Prompt>>,
	notice: Watchable<Notice | undefined>,
): Frame {
	const { metrics, theme } = ui;
	const inView = derive((use) => use(prompts).filter((_, index) => index < use(place).cards));
	const hidden = derive(place, ({ counted }) => counted);
	const below = derive(place, (now) => UDim2.fromOffset(0, belowCards(now, now.cards)));
	const cards = each(
		inView,
		({ kind, userId, purpose = "" }) => `${kind} ${userId} ${purpose}`,
		(prompt, index) => promptCard(ui, prompt, index, place),
	);

	const more = show(
		derive(hidden, (count) => count > 0),
		() =>
			caption(ui, "small", {
				Name: "More",
				AnchorPoint: new Vector2(0.5, 0),
				BackgroundColor3: theme.background,
				BackgroundTransparency: 0,
				Position: derive(below, (position) => position.add(UDim2.fromScale(0.5, 0))),
				Size: derive(metrics, (now) => UDim2.fromOffset(math.round(84 * now.scale), countHeight(now))),
				Text: derive(hidden, (count) => fill(ui.strings.more, { count })),
				TextXAlignment: "Center",
				[Children]: round(),
			}),
	);
	const sentence = show(
		notice,
		(shown) => {
			const { text, isRefusal } = shown.get();
			return caption(ui, "small", {
				Name: "Notice",
				// A refusal may hold a name, or the game's own text.
				AutoLocalize: !isRefusal,
				BackgroundColor3: isRefusal ? theme.danger : theme.background,
				BackgroundTransparency: 0,
				Position: below,
				Size: derive(place, ({ noticeHeight }) => new UDim2(1, 0, 0, noticeHeight)),
				Text: text,
				TextColor3: isRefusal ? theme.buttonText : theme.text,
				TextXAlignment: "Center",
				[Children]: [corners(ui), padding(MARGIN, 2)],
			});
		},
		undefined,
		{ isKeyed: true },
	);
	return group(
		{
			Name: "Prompts",
			Position: derive(place, ({ x, y }) => UDim2.fromOffset(x, y)),
			Size: derive(place, ({ width, y }) => new UDim2(0, width, 1, -y)),
		},
		[cards, more, sentence],
	);
}
