import { MEMBER_DATA_BYTES, PARTY_DATA_BYTES, withEntry } from "./data";
import { answerReadyCheck, startReadyCheck } from "./ready-check";
import { append, findSeat, keep, withSeat } from "./record";
import type { Limits, PartyRecord, RemoteInvite, Reservation, Seat, Visit } from "./record";
import { addSeat, checkInvite, checkJoin, freeSeats, markAway, markPresent, type Admission } from "./seating";
import type { PartyAccess, PartyDataValue, RefusalReason } from "./types";

const MAX_BANS = 20;
const MAX_REMOTE_INVITES = 10;

/** What only the leader may do. */
type LeaderAction =
	| { readonly kind: "Kick" | "Promote"; readonly target: number }
	| { readonly kind: "Disband" }
	| { readonly kind: "SetAccess"; readonly access: PartyAccess }
	| { readonly kind: "StartReadyCheck"; readonly id: number; readonly startedAt: number };

/** What a member does to their own party. */
export type MemberAction =
	| LeaderAction
	| { readonly kind: "SetReady"; readonly isReady: boolean }
	| { readonly kind: "SetPartyData" | "SetMemberData"; readonly key: string; readonly value?: PartyDataValue }
	| { readonly kind: "Invite"; readonly invite: RemoteInvite };

/** Everything that can happen to a party, apart from time passing. */
export type Change =
	| { readonly kind: "Act"; readonly actor: number; readonly action: MemberAction }
	| { readonly kind: "Join"; readonly seat: Seat; readonly admission: Admission }
	// With `since`, it leaves alone a seat that a later visit has taken.
	| { readonly kind: "Leave"; readonly userId: number; readonly ticket: number; readonly since?: number }
	| { readonly kind: "Depart"; readonly userId: number; readonly since: number; readonly expiresAt: number }
	| { readonly kind: "Attend"; readonly userId: number; readonly ticket: number; readonly visit: Visit }
	| { readonly kind: "EndInvite"; readonly from: number; readonly to: number; readonly expiresAt: number }
	| { readonly kind: "Reserve"; readonly reservation: Reservation }
	// What a party decided while `version` was being written as its first record. It is applied only once.
	| { readonly kind: "CatchUp"; readonly version: number; readonly changes: ReadonlyArray<Change> };

function lead(record: PartyRecord, action: LeaderAction, now: number, limits: Limits): PartyRecord | RefusalReason {
	switch (action.kind) {
		case "Kick":
		case "Promote": {
			const { target } = action;
			if (target === record.leader) return "Self";
			if (findSeat(record, target) === undefined) return "NotMember";
			if (action.kind === "Promote") return { ...record, leader: target };
			const bans = append(record.bans, { userId: target, expiresAt: now + limits.kickSeconds }, MAX_BANS);
			return freeSeats({ ...record, bans }, (seat) => seat.userId === target, now);
		}
		case "Disband":
			return record.seats.size() === 1 ? "Alone" : freeSeats({ ...record, isDisbanded: true }, () => true, now);
		case "SetAccess":
			return record.access === action.access ? record : { ...record, access: action.access };
		case "StartReadyCheck":
			return startReadyCheck(record, action.id, action.startedAt, limits.readyCheckSeconds);
	}
}

function act(
	record: PartyRecord,
	seat: Seat,
	action: MemberAction,
	now: number,
	limits: Limits,
): PartyRecord | RefusalReason {
	switch (action.kind) {
		case "SetReady":
			return answerReadyCheck(record, seat.userId, action.isReady, now);
		case "SetPartyData": {
			const data = withEntry(record.data, action.key, action.value, PARTY_DATA_BYTES);
			if (typeIs(data, "string")) return data;
			return data === record.data ? record : { ...record, data };
		}
		case "SetMemberData": {
			const data = withEntry(seat.data, action.key, action.value, MEMBER_DATA_BYTES);
			if (typeIs(data, "string")) return data;
			return data === seat.data ? record : withSeat(record, { ...seat, data });
		}
		case "Invite": {
			const { invite } = action;
			const invites = record.invites ?? [];
			if (invites.some(({ from, to }) => from === invite.from && to === invite.to)) return "AlreadyInvited";
			if (invites.size() >= MAX_REMOTE_INVITES) return "RateLimited";
			return checkInvite(record, invite.from, invite.to, limits) ?? { ...record, invites: [...invites, invite] };
		}
		default:
			return record.leader === seat.userId ? lead(record, action, now, limits) : "NotLeader";
	}
}

/** Decides a change, for local and shared parties alike. Gives the same record if the change makes no difference. */
export function applyChange(
	record: PartyRecord,
	change: Change,
	now: number,
	limits: Limits,
): PartyRecord | RefusalReason {
	switch (change.kind) {
		case "Act": {
			const seat = findSeat(record, change.actor);
			return seat === undefined ? "NotMember" : act(record, seat, change.action, now, limits);
		}
		case "Join":
			return checkJoin(record, change.seat.userId, change.admission, now, limits) ?? addSeat(record, change.seat);
		case "Leave": {
			const { userId, ticket, since } = change;
			const isLeft = (seat: Seat): boolean =>
				seat.userId === userId && seat.ticket === ticket && (since === undefined || seat.since <= since);
			return freeSeats(record, isLeft, now);
		}
		case "Depart":
			return markAway(record, change.userId, change.since, change.expiresAt);
		case "Attend":
			return markPresent(record, change.userId, change.ticket, change.visit);
		case "EndInvite": {
			const invites = keep(
				record.invites,
				({ from, to, expiresAt }) => from !== change.from || to !== change.to || expiresAt !== change.expiresAt,
			);
			return invites === record.invites ? "NoInvite" : { ...record, invites };
		}
		case "Reserve":
			return { ...record, nextReservation: change.reservation };
		case "CatchUp":
			if (record.caughtUp === change.version) return record;
			return { ...applyChanges(record, change.changes, now, limits), caughtUp: change.version };
	}
}

/** Applies changes in order, and skips those that are refused. */
export function applyChanges(
	record: PartyRecord,
	changes: ReadonlyArray<Change>,
	now: number,
	limits: Limits,
): PartyRecord {
	for (const change of changes) {
		const outcome = applyChange(record, change, now, limits);
		if (!typeIs(outcome, "string")) record = outcome;
	}
	return record;
}
