import { derive, fromAttribute, type MatchClient, type QueueEntry, type Use, type Watchable } from "@rbxts/muster";
import { Players } from "@rbxts/services";

import { now, secondsUntil } from "./clock";
import { watchSetbacks } from "./setbacks";

function describeEntry(use: Use, { queue, stage, since, startsAt, isDelayed }: QueueEntry): string {
	if (stage === "Asking") return `${queue}: waiting until everybody is ready`;
	if (stage !== "Waiting") return `${queue}: match found`;
	if (startsAt !== undefined) return `The elevator leaves in ${secondsUntil(use, startsAt)} s`;
	// The pad is counting down for a party that picked another difficulty.
	if (queue === "Dungeon") return "Waiting for the next elevator";
	if (isDelayed) return `${queue}: delayed, but your place is kept`;
	return `${queue}: searching for ${math.max(0, math.floor(now(use) - since))} s`;
}

/** The one sentence that tells a player where they stand. */
export function watchStatus(matches: MatchClient): Watchable<string> {
	const setback = watchSetbacks(matches);
	const headline = fromAttribute(Players.LocalPlayer, "Headline");
	return derive((use) => {
		const news = use(setback) ?? use(headline);
		const entry = use(matches.entry);
		const rejoin = use(matches.rejoin);
		if (typeIs(news, "string")) return news;
		if (entry !== undefined) return describeEntry(use, entry);
		if (rejoin !== undefined) return `Your seat in the ${rejoin.queue} is kept`;
		return use(matches.queues).isEmpty() ? "Please wait..." : "Ride the elevator, or queue for the arena";
	});
}
