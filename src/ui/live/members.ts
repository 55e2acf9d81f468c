import type { Party, PartyMember } from "../../party/rules/types";
import { derive } from "../../state/derive";
import type { Watchable } from "../../state/watchable";
import type { Ui } from "../context";
import { fill } from "../strings";
import { secondsUntil } from "./countdown";

/** How long the answers stay on screen after a ready check ends. */
const LINGER_SECONDS = 5;

/** A member's part in a ready check. Each is also the key of its label. */
export type Answer = "ready" | "notReady" | "noAnswer";

/** The members to list: none for a player who is alone. */
export function membersOf(party: Party | undefined): ReadonlyArray<PartyMember> {
	return party !== undefined && party.roster.size() > 1 ? party.roster : [];
}

/** A member's answer to the ready check that is running or has just ended; undefined at other times. */
export function watchAnswer({ client }: Ui, userId: number): Watchable<Answer | undefined> {
	const linger = secondsUntil(
		derive(client.party, (party) => party?.lastReadyCheck && party.lastReadyCheck.endsAt + LINGER_SECONDS),
	);
	return derive((use) => {
		const party = use(client.party);
		const check = party?.readyCheck ?? ((use(linger) ?? 0) > 0 ? party?.lastReadyCheck : undefined);
		if (check === undefined) return undefined;
		if (check.ready.includes(userId)) return "ready";
		return check.notReady.includes(userId) ? "notReady" : "noAnswer";
	});
}

/** Where a member is, in words; undefined for one on this server. */
export function whereabouts({ strings, placeNames }: Ui, { presence, placeId }: PartyMember): string | undefined {
	if (presence === "Here") return undefined;
	if (presence === "Away") return strings.away;
	if (placeId === undefined || placeId === game.PlaceId) return strings.otherServer;
	const place = placeNames.get(placeId);
	return place === undefined ? strings.otherPlace : fill(strings.inPlace, { place });
}
