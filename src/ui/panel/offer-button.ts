import type { PlayerDeadline } from "../../party/protocol/messages";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { secondsUntil } from "../live/countdown";
import { fill } from "../strings";
import { button, type Tone } from "../widgets/button";

/** How a row's button looks. */
export interface Look {
	readonly name: string;
	readonly label: string;
	readonly tone: Tone;
}

/** An invite or a join request that a row can send. */
export interface Offer {
	/** The seconds left on one that is out. */
	readonly pending: Watchable<number | undefined>;
	/** The seconds until another may be sent. */
	readonly cooldown: Watchable<number | undefined>;
	/** How the button looks at other times. */
	readonly idle: Watchable<Look>;
	readonly send: () => void;
	readonly cancel: () => void;
}

/** The seconds left on a player's entry in a list of deadlines; undefined without one. */
export function secondsFor(
	deadlines: Watchable<ReadonlyArray<PlayerDeadline>>,
	userId: number,
): Watchable<number | undefined> {
	return secondsUntil(derive(deadlines, (all) => all.find((entry) => entry.userId === userId)?.expiresAt));
}

/** Sends an offer, cancels it, or counts down to the next. It is one button throughout, so it stays selected. */
export function offerButton(ui: Ui, offer: Offer): TextButton {
	const { strings } = ui;
	const look = derive((use): Look => {
		if (use(offer.pending) !== undefined) return { name: "Cancel", label: strings.cancel, tone: "plain" };
		const seconds = use(offer.cooldown) ?? 0;
		return seconds > 0
			? { name: "Cooldown", label: fill(strings.cooldown, { seconds }), tone: "dim" }
			: use(offer.idle);
	});
	return button(
		ui,
		derive(look, ({ tone }) => tone),
		{
			Name: derive(look, ({ name }) => name),
			Text: derive(look, ({ label }) => label),
			Activated: () => (offer.pending.get() === undefined ? offer.send() : offer.cancel()),
		},
	);
}
