import { applyChange, applyChanges, type Change } from "../../rules/changes";
import { elapse } from "../../rules/elapse";
import { append, type PartyRecord } from "../../rules/record";
import type { RefusalReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { LiveParty } from "../roster/session";
import { LEASE_SECONDS } from "./timing";

const RECEIPTS_KEPT = 4;

/** A change that a player is waiting on. */
export interface Command {
	readonly change: Change;
	readonly receipt: number;
	/** The version that its first failed write began from. That write may have landed all the same. */
	inDoubtSince?: number;
}

/** What a write would make of a record. */
export interface Draft {
	/** The stored record itself, if this server has no news for it. */
	readonly record: PartyRecord;
	readonly refusal?: RefusalReason;
}

/** Whether no member is on any server. */
export function isDeserted(record: PartyRecord): boolean {
	return record.seats.every((seat) => seat.isAway === true);
}

/** The record with this server as the one that its access code opens, if it has the code of this server. */
function bindReservation(record: PartyRecord, server: string): PartyRecord {
	const { reservation, nextReservation } = record;
	if (nextReservation?.privateServerId === game.PrivateServerId) {
		return { ...record, reservation: { ...nextReservation, server }, nextReservation: undefined };
	}
	if (reservation?.privateServerId !== game.PrivateServerId || reservation.server === server) return record;
	return { ...record, reservation: { ...reservation, server } };
}

/** Brings a stored record up to date with all that this server knows. It changes nothing, so a transform can call it. */
export function draft(
	{ settings, roster }: ServerContext,
	party: LiveParty,
	stored: PartyRecord,
	pending: ReadonlyArray<Change>,
	command?: Command,
): Draft {
	const time = now();
	const attendance = party.present.map(({ userId, ticket, visit }): Change => ({
		kind: "Attend",
		userId,
		ticket,
		visit,
	}));
	let record = applyChanges(elapse(stored, time, settings), [...pending, ...attendance], time, settings);
	// Console players without cross-play get a twin of a reserved server. The leader's is the one to follow.
	if (party.present.some(({ userId }) => userId === record.leader)) record = bindReservation(record, roster.server);

	if (command === undefined || stored.receipts?.includes(command.receipt)) return { record };
	// So much has been written since the doubtful write that its receipt could be gone.
	const isUnknowable = stored.version > (command.inDoubtSince ?? math.huge) + RECEIPTS_KEPT;
	if (isUnknowable) return { record, refusal: "Unavailable" };
	const outcome = applyChange(record, command.change, time, settings);
	if (typeIs(outcome, "string")) return { record, refusal: outcome };
	// Attending twice does no harm, so it needs no receipt.
	if (outcome === record || command.change.kind === "Attend") return { record: outcome };
	return { record: { ...outcome, receipts: append(outcome.receipts, command.receipt, RECEIPTS_KEPT) } };
}

/** The record as its next version, with new leases on the seats that this server answers for. */
export function seal(party: LiveParty, record: PartyRecord, server: string): PartyRecord {
	const expiresAt = math.ceil(now() + LEASE_SECONDS);
	const seats = record.seats.map((seat) => {
		if (seat.isAway || seat.server !== server) return seat;
		const isHeld =
			seat.expiresAt === undefined ||
			party.present.some(({ userId, ticket }) => userId === seat.userId && ticket === seat.ticket);
		return isHeld ? { ...seat, expiresAt } : seat;
	});
	return { ...record, seats, version: record.version + 1 };
}
