import { reviewReadyCheck } from "./ready-check";
import { findSeat, keep, withSeat, type Limits, type PartyRecord, type Seat, type Visit } from "./record";
import type { RefusalReason } from "./types";

/** On what ground a player joins. "Open", "Friends" and "Request" are the party's access of the same name. */
export type JoinGround = "Invite" | "RemoteInvite" | "Open" | "Friends" | "Request" | "RobloxParty" | "Game";

/** The ground of a join, and the member who vouches for it. */
export interface Admission {
	readonly ground: JoinGround;
	readonly sponsor: number;
}

/** Why the player cannot join, if they cannot. */
export function checkJoin(
	record: PartyRecord,
	userId: number,
	{ ground, sponsor }: Admission,
	now: number,
	limits: Limits,
): RefusalReason | undefined {
	const isInvited = ground === "Invite" || ground === "RemoteInvite";
	if (findSeat(record, sponsor) === undefined) return isInvited ? "NoInvite" : "NotMember";
	if (findSeat(record, userId) !== undefined) return "AlreadyMember";
	if (ground === "RemoteInvite" && !record.invites?.some(({ from, to }) => from === sponsor && to === userId)) {
		return "NoInvite";
	}
	if (ground === "Open" || ground === "Friends" || ground === "Request") {
		if (record.access !== ground) return "NotAccepting";
		if (ground === "Request" && record.leader !== sponsor) return "NotLeader";
	}
	if (!isInvited && ground !== "Game" && record.bans?.some((ban) => ban.userId === userId && now < ban.expiresAt)) {
		return "RecentlyKicked";
	}
	return record.seats.size() >= limits.maxSize ? "PartyFull" : undefined;
}

/** Why the member cannot invite the player, as far as the party itself is concerned. */
export function checkInvite(record: PartyRecord, from: number, to: number, limits: Limits): RefusalReason | undefined {
	if (findSeat(record, to) !== undefined) return "AlreadyMember";
	if (limits.leaderOnlyInvites && record.leader !== from) return "NotLeader";
	return record.seats.size() >= limits.maxSize ? "PartyFull" : undefined;
}

/** Seats a player whom `checkJoin` has passed. */
export function addSeat(record: PartyRecord, seat: Seat): PartyRecord {
	return {
		...record,
		seats: [...record.seats, seat],
		bans: keep(record.bans, (ban) => ban.userId !== seat.userId),
		invites: keep(record.invites, (invite) => invite.to !== seat.userId),
	};
}

/** Frees the seats that match. The lead, if it falls vacant, goes to the longest-standing member. */
export function freeSeats(record: PartyRecord, isFreed: (seat: Seat) => boolean, now: number): PartyRecord {
	const seats = record.seats.filter((seat) => !isFreed(seat));
	if (seats.size() === record.seats.size()) return record;
	const stays = (userId: number): boolean => seats.some((seat) => seat.userId === userId);
	const leader = seats.isEmpty() || stays(record.leader) ? record.leader : seats[0].userId;
	const invites = keep(record.invites, (invite) => stays(invite.from));
	return reviewReadyCheck({ ...record, seats, leader, invites }, now);
}

/** Keeps a seat for a player who has gone, unless a later visit already holds it. */
export function markAway(record: PartyRecord, userId: number, since: number, expiresAt: number): PartyRecord {
	const seat = findSeat(record, userId);
	if (seat === undefined || seat.since > since) return record;
	const invites = keep(record.invites, (invite) => invite.from !== userId);
	return withSeat({ ...record, invites }, { ...seat, since, isAway: true, expiresAt });
}

/** Gives a seat to a visit of its player, unless a later visit already holds it. */
export function markPresent(
	record: PartyRecord,
	userId: number,
	ticket: number,
	{ server, placeId, isPrivate, since }: Visit,
): PartyRecord | RefusalReason {
	const seat = findSeat(record, userId);
	if (seat === undefined || seat.ticket !== ticket) return "NotMember";
	if (seat.since > since) return "NotInServer";
	if (seat.since === since && seat.server === server && !seat.isAway) return record;
	return withSeat(record, { ...seat, server, placeId, isPrivate, since, isAway: undefined, expiresAt: undefined });
}
