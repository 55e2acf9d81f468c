import { reviewLaunch } from "./launch";
import { reviewReadyCheck, runningCheck } from "./ready-check";
import { keep, type Limits, type PartyRecord, type Seat } from "./record";
import { freeSeats, markAway } from "./seating";

/** What time alone does to a party. Gives the same record if nothing is due. */
export function elapse(record: PartyRecord, now: number, limits: Limits): PartyRecord {
	const isRunning = ({ expiresAt }: { readonly expiresAt?: number }): boolean => now < (expiresAt ?? math.huge);

	const check = runningCheck(record);
	if (check !== undefined && now >= check.endsAt) record = reviewReadyCheck(record, now);

	record = freeSeats(record, (seat) => seat.isAway === true && !isRunning(seat), now, "TimedOut");
	// The wait for a silent server starts when the silence is noticed, so that an outage alone costs nobody a seat.
	for (const seat of record.seats) {
		if (!isRunning(seat))
			record = markAway(record, seat.userId, seat.since, math.ceil(now + limits.awaySeconds), now);
	}

	if (record.launch !== undefined && !isRunning(record.launch)) record = { ...record, launch: undefined };
	if (record.summons !== undefined && !isRunning(record.summons)) record = { ...record, summons: undefined };
	record = reviewLaunch(record);

	const bans = keep(record.bans, isRunning);
	const invites = keep(record.invites, isRunning);
	// A party that is over is kept only to tell its members so.
	const exits = record.seats.isEmpty() ? record.exits : keep(record.exits, isRunning);
	const isSame = bans === record.bans && invites === record.invites && exits === record.exits;
	return isSame ? record : { ...record, bans, invites, exits };
}

/** Keeps, until `endsAt`, the seats that would have been freed since `startedAt`: nobody could return in that time. */
export function excuseAbsence(record: PartyRecord, startedAt: number, endsAt: number): PartyRecord {
	const isExcused = ({ isAway, expiresAt = 0 }: Seat): boolean =>
		isAway === true && expiresAt > startedAt && expiresAt < endsAt;
	if (!record.seats.some(isExcused)) return record;
	return {
		...record,
		seats: record.seats.map((seat) => (isExcused(seat) ? { ...seat, expiresAt: math.ceil(endsAt) } : seat)),
	};
}

/** When `elapse` next has something to do, or infinity. */
export function nextDeadline(record: PartyRecord): number {
	let deadline = math.min(runningCheck(record)?.endsAt ?? math.huge, record.launch?.expiresAt ?? math.huge);
	for (const seat of record.seats) deadline = math.min(deadline, seat.expiresAt ?? math.huge);
	if (record.bans !== undefined) for (const ban of record.bans) deadline = math.min(deadline, ban.expiresAt);
	return deadline;
}
