import { type MatchClient, type QueueExitReason, type RefusalReason, state, type Watchable } from "@rbxts/muster";

const SHOWN_SECONDS = 4;

const REFUSALS: Partial<Record<RefusalReason, string>> = {
	NotLeader: "Only your leader can take the party in.",
	PartyTooLarge: "Your party is too large for one team.",
	MemberAbsent: "Somebody in your party is not here.",
	AlreadyQueued: "Your party is in a queue already.",
	AlreadyPlaying: "Somebody in your party is in a match.",
	ReadyCheckRunning: "Finish the ready check first.",
	NoMatch: "That match is over.",
	Busy: "Your party is on its way somewhere.",
	RateLimited: "Too many tries. Wait a minute.",
	TeleportFailed: "The teleport failed.",
	Unavailable: "Matches are not available right now.",
};

const EXITS: Partial<Record<QueueExitReason, string>> = {
	Left: "Your party left the queue.",
	MembersChanged: "Your party changed, so it left the queue.",
	OptionsChanged: "The difficulty changed. Step in again.",
	NotReady: "Not everybody was ready.",
	TeleportFailed: REFUSALS.TeleportFailed,
	Unavailable: REFUSALS.Unavailable,
};

/** For a few seconds, the sentence for a refusal or for a queue that ended without a match. */
export function watchSetbacks(matches: MatchClient): Watchable<string | undefined> {
	const sentence = state<string | undefined>(undefined);
	let timer: thread | undefined;
	const show = (text: string | undefined): void => {
		if (timer !== undefined) task.cancel(timer);
		sentence.set(text);
		timer = task.delay(SHOWN_SECONDS, () => sentence.set(undefined));
	};
	matches.Refused.Connect(({ reason, message }) => show(REFUSALS[reason] ?? message ?? "That did not work."));
	matches.lastExit.subscribe((exit) => show(exit && EXITS[exit.reason]));
	// A new try makes the last one's failure old news.
	matches.entry.subscribe((entry) => entry !== undefined && show(undefined));
	return sentence;
}
