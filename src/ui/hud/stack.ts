import { Children } from "../../create/keys";
import { derive } from "../../state/derive";
import { each } from "../../state/each";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { GAP, MARGIN } from "../layout/metrics";
import { countHeight, noticeHeight, type StackPlace } from "../layout/places";
import { pick, shown } from "../live/combine";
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
	const hidden = pick(place, ({ counted }) => counted);
	const belowCards = pick(place, ({ cards, cardHeight }) => UDim2.fromOffset(0, cards * (cardHeight + GAP)));
	const cards = each(
		inView,
		({ kind, userId }) => `${kind} ${userId}`,
		(prompt, index) => promptCard(ui, prompt, index, place),
	);

	const more = shown(
		pick(hidden, (count) => count > 0),
		() =>
			caption(ui, "small", {
				Name: "More",
				AnchorPoint: new Vector2(0.5, 0),
				BackgroundColor3: theme.background,
				BackgroundTransparency: 0,
				Position: pick(belowCards, (position) => position.add(UDim2.fromScale(0.5, 0))),
				Size: pick(metrics, (now) => UDim2.fromOffset(math.round(84 * now.scale), countHeight(now))),
				Text: pick(hidden, (count) => fill(ui.strings.more, { count })),
				TextXAlignment: "Center",
				[Children]: round(),
			}),
	);
	const sentence = shown(notice, ({ text, isRefusal }) =>
		caption(ui, "small", {
			Name: "Notice",
			// A refusal may hold a name.
			AutoLocalize: !isRefusal,
			BackgroundColor3: isRefusal ? theme.danger : theme.background,
			BackgroundTransparency: 0,
			Position: belowCards,
			Size: derive((use) => new UDim2(1, 0, 0, noticeHeight(use(metrics)))),
			Text: text,
			TextColor3: isRefusal ? theme.buttonText : theme.text,
			TextXAlignment: "Center",
			[Children]: [corners(ui), padding(MARGIN, 2)],
		}),
	);
	return group(
		{
			Name: "Prompts",
			Position: pick(place, ({ x, y }) => UDim2.fromOffset(x, y)),
			Size: pick(place, ({ width, y }) => new UDim2(0, width, 1, -y)),
		},
		[cards, more, sentence],
	);
}
