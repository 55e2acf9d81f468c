import { runningCheck } from "./ready-check";
import { findSeat, type Limits, type PartyRecord, type Seat } from "./record";
import type { LeaveReason, Party, PartyData, PartyMember, PartyPermissions, RefusalReason } from "./types";
import { deepFreeze } from "./values";

const NO_DATA: PartyData = table.freeze({});

function describeMember(seat: Seat, isHere: boolean, server: string): PartyMember {
	const { userId, name, displayName, data = NO_DATA } = seat;
	if (isHere) return { userId, name, displayName, data, presence: "Here" };
	if (!seat.isAway && seat.server !== server) {
		return { userId, name, displayName, data, presence: "Elsewhere", placeId: seat.placeId };
	}
	return { userId, name, displayName, data, presence: "Away", awayUntil: seat.isAway ? seat.expiresAt : undefined };
}

/** The public snapshot of a record, as seen from `server`. Fields are picked one by one, so no secret slips in. */
export function describeParty(
	id: string,
	record: PartyRecord,
	limits: Limits,
	server: string,
	isHere: (userId: number) => boolean,
): Party {
	const check = record.readyCheck;
	const answers = check && {
		id: check.id,
		startedAt: check.startedAt,
		endsAt: check.endsAt,
		ready: check.ready,
		notReady: check.notReady,
	};
	return deepFreeze({
		id,
		leader: record.leader,
		members: record.seats.map((seat) => seat.userId),
		roster: record.seats.map((seat) => describeMember(seat, isHere(seat.userId), server)),
		maxSize: limits.maxSize,
		access: record.access,
		data: record.data ?? NO_DATA,
		readyCheck: check?.outcome === undefined ? answers : undefined,
		lastReadyCheck: answers && check.outcome !== undefined ? { ...answers, outcome: check.outcome } : undefined,
	});
}

/** Why a seat is missing from a later record, which another server may have written. */
export function whyFreed(seat: Seat, after: PartyRecord, now: number): LeaveReason {
	if (after.bans?.some((ban) => ban.userId === seat.userId)) return "Kicked";
	if (after.isDisbanded) return "Disbanded";
	return now >= (seat.expiresAt ?? math.huge) ? "TimedOut" : "Left";
}

/** Where to teleport to. With neither `serverId` nor `accessCode`, Roblox picks a public server. */
export interface Destination {
	readonly placeId: number;
	readonly serverId?: string;
	readonly accessCode?: string;
}

/** The way from `server` to the party's leader. */
export function routeToLeader(record: PartyRecord, userId: number, server: string): Destination | RefusalReason {
	if (record.leader === userId) return "Self";
	const leader = findSeat(record, record.leader);
	if (leader === undefined || leader.isAway) return "Unreachable";
	if (leader.server === server) return "AlreadyHere";
	if (!leader.isPrivate) return { placeId: leader.placeId, serverId: leader.server };
	const { reservation } = record;
	if (reservation === undefined || reservation.server !== leader.server) return "Unreachable";
	return { placeId: leader.placeId, accessCode: reservation.accessCode };
}

/** Whether a member on `server` can follow the leader. */
export function canFollow(record: PartyRecord, userId: number, server: string): boolean {
	return !typeIs(routeToLeader(record, userId, server), "string");
}

/** What a member on `server` may do at the moment. */
export function permissionsOf(
	record: PartyRecord,
	userId: number,
	limits: Limits,
	server: string,
	spansServers: boolean,
): PartyPermissions {
	const leads = record.leader === userId;
	const hasMates = record.seats.size() > 1;
	const invite = record.seats.size() < limits.maxSize && (leads || !limits.leaderOnlyInvites);
	return {
		invite,
		inviteElsewhere: invite && spansServers,
		leave: hasMates,
		kick: leads && hasMates,
		promote: leads && hasMates,
		disband: leads && hasMates,
		setAccess: leads,
		startReadyCheck: leads && runningCheck(record) === undefined,
		followLeader: canFollow(record, userId, server),
	};
}
