import { Hydrate } from "../../create/builders";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { GAP, lineOf, MARGIN } from "../layout/metrics";
import { belowCards, promptWidths, senderTop, type StackPlace } from "../layout/places";
import { secondsUntil } from "../live/countdown";
import type { Prompt } from "../live/prompts";
import { fill } from "../strings";
import { avatar } from "../widgets/avatar";
import { bar } from "../widgets/bar";
import { button, type Tone } from "../widgets/button";
import { across, card, FULL, group } from "../widgets/frames";
import { entering } from "../widgets/motion";
import { caption, plainText } from "../widgets/text";

const BAR_HEIGHT = 4;
/** The share of the heading's width that its topic takes. */
const TOPIC_SHARE = 0.5;

type Choice = readonly [name: string, label: string, tone: Tone, choose: () => void];

function choicesFor({ client, strings }: Ui, { kind, userId }: Prompt): Array<Choice> {
	if (kind === "ReadyCheck") {
		return [
			["Ready", strings.ready, "primary", () => client.SetReady(true)],
			["NotReady", strings.notReady, "plain", () => client.SetReady(false)],
		];
	}
	const isInvite = kind === "Invite";
	return [
		[
			"Accept",
			strings.accept,
			"primary",
			() => (isInvite ? client.AcceptInvite(userId) : client.AcceptJoinRequest(userId)),
		],
		[
			"Decline",
			strings.decline,
			"plain",
			() => (isInvite ? client.DeclineInvite(userId) : client.DeclineJoinRequest(userId)),
		],
		["Mute", strings.mute, "quiet", () => client.Mute(userId)],
	];
}

/** What is asked, and the time left as a bar and in figures. */
function heading(ui: Ui, prompt: Watchable<Prompt>): Array<Instance> {
	const { metrics, strings, theme } = ui;
	const topics = { Invite: strings.invitePrompt, Request: strings.requestPrompt, ReadyCheck: strings.readyPrompt };
	const secondsWidth = derive(metrics, ({ scale }) => math.round(30 * scale));
	const seconds = secondsUntil(derive(prompt, ({ expiresAt }) => expiresAt));
	const timeLeft = derive((use) => {
		const { sentAt, expiresAt } = use(prompt);
		return math.min(1, (use(seconds) ?? 0) / math.max(expiresAt - sentAt, 1));
	});
	return [
		caption(ui, "small", {
			Name: "Topic",
			Size: UDim2.fromScale(TOPIC_SHARE, 1),
			Text: topics[prompt.get().kind],
			TextColor3: theme.text,
		}),
		bar(
			ui,
			timeLeft,
			theme.accent,
			{
				Name: "TimeLeft",
				AnchorPoint: new Vector2(0, 0.5),
				Position: new UDim2(TOPIC_SHARE, GAP, 0.5, 0),
				Size: derive(secondsWidth, (width) => new UDim2(1 - TOPIC_SHARE, -width - GAP, 0, BAR_HEIGHT)),
			},
			new TweenInfo(1, Enum.EasingStyle.Linear),
		),
		caption(ui, "small", {
			Name: "Seconds",
			AnchorPoint: new Vector2(1, 0),
			Position: UDim2.fromScale(1, 0),
			Size: derive(secondsWidth, (width) => new UDim2(0, width, 1, 0)),
			Text: derive(seconds, (now = 0) =>
				now < 100
					? fill(strings.seconds, { seconds: now })
					: fill(strings.minutes, { minutes: math.ceil(now / 60) }),
			),
			TextXAlignment: "Right",
		}),
	];
}

/** Who asks. Anyone can copy a display name, so the user name has a whole line of its own. */
function sender(ui: Ui, prompt: Watchable<Prompt>): Array<Instance> {
	const { metrics, strings, theme } = ui;
	const left = derive(metrics, ({ twoLines }) => twoLines + MARGIN);
	return [
		avatar(prompt.get().userId, { Size: derive(metrics, ({ twoLines }) => UDim2.fromOffset(twoLines, twoLines)) }),
		plainText(ui, "body", {
			Name: "Title",
			FontFace: theme.boldFont,
			Position: derive(left, (x) => UDim2.fromOffset(x, 0)),
			Size: derive((use) => new UDim2(1, -use(left), 0, lineOf(use(metrics).body))),
			Text: derive(prompt, ({ displayName }) => displayName),
		}),
		plainText(ui, "small", {
			Name: "UserName",
			Position: derive((use) => UDim2.fromOffset(use(left), lineOf(use(metrics).body))),
			Size: derive((use) => new UDim2(1, -use(left), 0, lineOf(use(metrics).small))),
			Text: derive(prompt, ({ name }) => fill(strings.userName, { name })),
			TextColor3: theme.mutedText,
		}),
	];
}

/** It is the game that asks, so its words stand in place of a sender. They may hold a name. */
function purposeLabel(ui: Ui, purpose: string): TextLabel {
	return caption(ui, "body", {
		Name: "Purpose",
		AutoLocalize: false,
		FontFace: ui.theme.boldFont,
		Size: FULL,
		Text: purpose,
		TextColor3: ui.theme.text,
	});
}

/** An invite, a join request or a ready check. Only its buttons take input, and it never takes the selection. */
export function promptCard(
	ui: Ui,
	prompt: Watchable<Prompt>,
	index: Watchable<number>,
	place: Watchable<StackPlace>,
): Frame {
	const { metrics } = ui;
	const { kind, userId, purpose } = prompt.get();
	const buttonsWidth = derive(place, ({ width, isDocked }) => promptWidths(width, isDocked).buttons);
	const textWidth = derive(place, ({ width, isDocked }) => promptWidths(width, isDocked).text);
	const extra = derive(place, ({ extraHeight }) => (purpose === undefined ? 0 : extraHeight));
	const buttonsInset = derive((use) => {
		const { isDocked, cardHeight } = use(place);
		return isDocked ? math.floor((cardHeight + use(extra) - use(metrics).control) / 2) : MARGIN;
	});

	const body = card(
		ui,
		{
			Name: kind === "ReadyCheck" ? kind : `${kind}_${userId}`,
			Size: derive((use) => new UDim2(1, 0, 0, use(place).cardHeight + use(extra))),
		},
		[
			group(
				{
					Name: "Heading",
					Position: UDim2.fromOffset(MARGIN, GAP - 1),
					Size: derive((use) => UDim2.fromOffset(use(textWidth), lineOf(use(metrics).small))),
				},
				heading(ui, prompt),
			),
			group(
				{
					Name: "Sender",
					Position: derive(metrics, (now) => UDim2.fromOffset(MARGIN, senderTop(now))),
					Size: derive((use) => UDim2.fromOffset(use(textWidth), use(metrics).twoLines + use(extra))),
				},
				purpose === undefined ? sender(ui, prompt) : purposeLabel(ui, purpose),
			),
			group(
				{
					Name: "Buttons",
					AnchorPoint: Vector2.one,
					Position: derive(buttonsInset, (inset) => new UDim2(1, -MARGIN, 1, -inset)),
					Size: derive((use) => UDim2.fromOffset(use(buttonsWidth), use(metrics).control)),
				},
				[
					across(),
					choicesFor(ui, prompt.get()).map(([name, label, tone, choose], order) =>
						button(ui, tone, { Name: name, LayoutOrder: order, Text: label, Activated: choose }),
					),
				],
			),
		],
	);
	const position = derive((use) => UDim2.fromOffset(0, belowCards(use(place), use(index) - 1)));
	return Hydrate(body, { Position: entering(position, -GAP) });
}
