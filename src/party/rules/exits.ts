import { append, type Exit, type PartyRecord, type Seat } from "./record";
import type { LeaveReason } from "./types";

const MAX_EXITS = 50;
/** About as long as a player who has gone keeps the claim that leads them here. */
const EXIT_SECONDS = 480;

function findExit(record: PartyRecord, userId: number, ticket: number): Exit | undefined {
	return record.exits?.find((exit) => exit.userId === userId && exit.ticket === ticket);
}

/** The record's exits, and one for each of these seats whose player may not hear of its end from this server. */
export function addExits(
	record: PartyRecord,
	seats: ReadonlyArray<Seat>,
	outcome: Exit["outcome"],
	now: number,
): PartyRecord["exits"] {
	let { exits } = record;
	for (const { userId, ticket, isAway } of seats) {
		if (isAway || record.version > 0)
			exits = append(exits, { userId, ticket, outcome, expiresAt: math.ceil(now + EXIT_SECONDS) }, MAX_EXITS);
	}
	return exits;
}

/** The player had left this seat before it was taken from them, so there is nothing to tell them. */
export function waiveExit(record: PartyRecord, userId: number, ticket: number): PartyRecord {
	const waived = findExit(record, userId, ticket);
	if (waived === undefined || waived.outcome === "Left") return record;
	return {
		...record,
		exits: record.exits!.map((exit): Exit => (exit === waived ? { ...exit, outcome: "Left" } : exit)),
	};
}

/** What to tell a player who comes for a seat that is gone. Nothing, if they had left it or never had it. */
export function newsOfExit(record: PartyRecord, userId: number, ticket: number): LeaveReason | undefined {
	const outcome = findExit(record, userId, ticket)?.outcome;
	if (outcome !== undefined) return outcome === "Left" ? undefined : outcome === "Removed" ? "Kicked" : outcome;
	// An older server writes no exits.
	const { exits = [], bans = [] } = record;
	const isTheirs = (entry: { readonly userId: number }): boolean => entry.userId === userId;
	if (bans.some(isTheirs) && !exits.some(isTheirs)) return "Kicked";
	return record.isDisbanded && !exits.some((exit) => exit.outcome === "Disbanded") ? "Disbanded" : undefined;
}

/** Why a seat is missing from a later record, which another server may have written. */
export function whyFreed(seat: Seat, after: PartyRecord, now: number): LeaveReason {
	const outcome = findExit(after, seat.userId, seat.ticket)?.outcome;
	if (outcome !== undefined) return outcome === "Removed" ? "Left" : outcome;
	if (after.bans?.some((ban) => ban.userId === seat.userId)) return "Kicked";
	if (after.isDisbanded) return "Disbanded";
	return now >= (seat.expiresAt ?? math.huge) ? "TimedOut" : "Left";
}
