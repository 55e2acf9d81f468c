import { whyFreed } from "../../rules/exits";
import { findSeat, type PartyRecord } from "../../rules/record";
import type { LeaveReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { Events } from "../events";
import type { LiveParty } from "./session";

/** Fires the events for the difference between two records, whichever server made it. */
export function announce(events: Events, party: LiveParty, before: PartyRecord, reason?: LeaveReason): void {
	const { record, snapshot } = party;
	if (before.seats !== record.seats) {
		// A lone player who quits or joins others has not left anyone.
		const hadMates = before.seats.size() > 1;
		for (const seat of before.seats) {
			if (!hadMates || findSeat(record, seat.userId)?.ticket === seat.ticket) continue;
			events.memberLeft.fire(snapshot, seat.userId, reason ?? whyFreed(seat, record, now()));
		}
		for (const seat of record.seats) {
			if (findSeat(before, seat.userId)?.ticket !== seat.ticket) events.memberJoined.fire(snapshot, seat.userId);
		}
	}
	if (before.leader !== record.leader) events.leaderChanged.fire(snapshot, before.leader);

	const result = snapshot.lastReadyCheck;
	if (result !== undefined && result.id !== party.announcedCheck) {
		events.readyCheckEnded.fire(snapshot, result);
	}
}
