import { reviewReadyCheck, runningCheck } from "./ready-check";
import { keep, type Limits, type PartyRecord } from "./record";
import { freeSeats, markAway } from "./seating";

/** What time alone does to a party. Gives the same record if nothing is due. */
export function elapse(record: PartyRecord, now: number, limits: Limits): PartyRecord {
	const isRunning = ({ expiresAt }: { readonly expiresAt?: number }): boolean => now < (expiresAt ?? math.huge);

	const check = runningCheck(record);
	if (check !== undefined && now >= check.endsAt) record = reviewReadyCheck(record, now);

	record = freeSeats(record, (seat) => seat.isAway === true && !isRunning(seat), now);
	// The wait for a silent server starts when the silence is noticed, so that an outage alone costs nobody a seat.
	for (const seat of record.seats) {
		if (!isRunning(seat)) record = markAway(record, seat.userId, seat.since, math.ceil(now + limits.awaySeconds));
	}

	const bans = keep(record.bans, isRunning);
	const invites = keep(record.invites, isRunning);
	return bans === record.bans && invites === record.invites ? record : { ...record, bans, invites };
}

/** When `elapse` next has something to do, or infinity. */
export function nextDeadline(record: PartyRecord): number {
	let deadline = runningCheck(record)?.endsAt ?? math.huge;
	for (const seat of record.seats) deadline = math.min(deadline, seat.expiresAt ?? math.huge);
	if (record.bans !== undefined) for (const ban of record.bans) deadline = math.min(deadline, ban.expiresAt);
	return deadline;
}
