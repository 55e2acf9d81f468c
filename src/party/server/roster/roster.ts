import { HttpService } from "@rbxts/services";
import { applyChange, applyChanges, type Change } from "../../rules/changes";
import { elapse, nextDeadline } from "../../rules/elapse";
import { describeParty, whyFreed } from "../../rules/reading";
import { findSeat, NO_PARTY, partyOfOne, type PartyRecord, type Seat } from "../../rules/record";
import { OK, refuse } from "../../rules/result";
import type { CommandResult, LeaveReason, Party } from "../../rules/types";
import { deepEqual } from "../../rules/values";
import { announce } from "./announce";
import { now, type Alarms } from "../../../scheduling/clock";
import type { Events } from "../events";
import type { Settings } from "../options";
import type { LiveParty, Session } from "./session";

/** The attribute that holds a player's party id, for scripts that do not import Muster. */
export const PARTY_ATTRIBUTE = "MusterPartyId";

/** Hears of a change while it is being made, so it must not yield or run the game's code. */
export interface RosterObserver {
	readonly onAdded?: (session: Session) => void;
	readonly onMoved?: (session: Session) => void;
	readonly onRemoved?: (session: Session) => void;
	/** `isVisible` is false when the party's snapshot is the same as before. */
	readonly onChanged?: (party: LiveParty, before: PartyRecord, isVisible: boolean) => void;
}

/** Who is on this server and in which party. The only place where either changes. */
export class Roster {
	public readonly byPlayer = new Map<Player, Session>();
	public readonly byUserId = new Map<number, Session>();
	/** The parties with a member on this server. */
	public readonly parties = new Set<LiveParty>();
	public readonly server = game.JobId;

	private readonly observers = new Array<RosterObserver>();
	private readonly idPrefix = HttpService.GenerateGUID(false).gsub("-", "")[0].sub(1, 12).lower();
	private partyCount = 0;
	/** Starts at 40 random bits: a command whose receipt matched another server's would be taken for done. */
	private lastSerial = tonumber(this.idPrefix.sub(1, 10), 16)!;
	private lastStamp = 0;

	public constructor(
		private readonly settings: Settings,
		private readonly events: Events,
		private readonly alarms: Alarms,
	) {}

	public observe(observer: RosterObserver): void {
		this.observers.push(observer);
	}

	/** A number that this server has not handed out before, for a receipt or a ready check. */
	public serial(): number {
		return ++this.lastSerial;
	}

	/** A party with nobody in it yet. */
	public createParty(id = `${this.idPrefix}${++this.partyCount}`): LiveParty {
		return { id, record: NO_PARTY, snapshot: undefined as unknown as Party, present: [] };
	}

	/** A seat with a new ticket. */
	public createSeat({ userId, name, displayName, visit }: Session): Seat {
		const { server, placeId, isPrivate, since } = visit;
		return { userId, name, displayName, ticket: this.stamp(), server, placeId, isPrivate, since };
	}

	/** Seats a player who has arrived in a party of one. */
	public add(player: Player): Session {
		const isPrivate = game.PrivateServerId !== "" ? true : undefined;
		const session: Session = {
			player,
			userId: player.UserId,
			name: player.Name,
			displayName: player.DisplayName,
			visit: { server: this.server, placeId: game.PlaceId, isPrivate, since: this.stamp() },
			isHere: true,
			party: this.createParty(),
			ticket: 0,
			invitePreference: "Everyone",
			promptCount: 0,
		};
		this.byPlayer.set(player, session);
		this.byUserId.set(session.userId, session);
		this.seatAlone(session, session.party);
		for (const { onAdded } of this.observers) onAdded?.(session);
		this.label(session);
		return session;
	}

	/** Takes out a player who has gone, and keeps their seat for a while if asked to. */
	public remove(session: Session, keepsSeat: boolean): void {
		const { party, userId, ticket, visit } = session;
		session.isHere = false;
		this.byPlayer.delete(session.player);
		this.byUserId.delete(userId);
		this.detach(session);
		const expiresAt = math.ceil(now() + this.settings.awaySeconds);
		if (keepsSeat) this.impose(party, { kind: "Depart", userId, since: visit.since, expiresAt });
		else this.impose(party, { kind: "Leave", userId, ticket }, "Quit");
		for (const { onRemoved } of this.observers) onRemoved?.(session);
	}

	/** Puts a change to a local party to the rules. If it passes, `adopt` takes in the new record, or else `update`. */
	public decide(party: LiveParty, change: Change, adopt?: (record: PartyRecord) => void): CommandResult {
		const outcome = applyChange(party.record, change, now(), this.settings);
		if (typeIs(outcome, "string")) return refuse(outcome);
		party.journal?.push(change);
		if (adopt !== undefined) adopt(outcome);
		else if (outcome !== party.record) this.update(party, outcome);
		return OK;
	}

	/** Makes a change that no outage may hold up, such as leaving. Never yields. */
	public impose(party: LiveParty, change: Change, reason?: LeaveReason): void {
		party.journal?.push(change);
		const record = party.link?.enqueue(change) ?? applyChanges(party.record, [change], now(), this.settings);
		this.update(party, record, reason);
	}

	/** Moves a player out of their party and into the seat that `record` has for them, as one step. */
	public move(session: Session, party: LiveParty, record: PartyRecord): void {
		const { party: previous, userId, ticket } = session;
		this.detach(session);
		this.attach(session, party, findSeat(record, userId)!.ticket);
		this.impose(previous, { kind: "Leave", userId, ticket }, "Switched");
		for (const { onMoved } of this.observers) onMoved?.(session);
		this.update(party, record);
		this.label(session);
	}

	/** Takes in a party's new record. Players who have no seat in it get parties of their own. */
	public update(party: LiveParty, record: PartyRecord, reason?: LeaveReason): void {
		const before = party.record;
		const unseated = party.present.filter(({ userId, ticket }) => findSeat(record, userId)?.ticket !== ticket);
		for (const session of unseated) this.detach(session);
		this.install(party, record, reason);
		for (const session of unseated) {
			const why = reason ?? whyFreed(findSeat(before, session.userId)!, record, now());
			session.lastExit = { partyId: party.id, reason: why, at: now() };
			this.seatAlone(session, this.createParty());
			for (const { onMoved } of this.observers) onMoved?.(session);
		}
		for (const session of unseated) this.label(session);
	}

	/** Takes the attribute off every player, and forgets them all. */
	public clear(): void {
		const players = [...this.byPlayer].map(([player]) => player);
		for (const [, session] of this.byPlayer) session.isHere = false;
		for (const party of this.parties) party.present.clear();
		this.byPlayer.clear();
		this.byUserId.clear();
		this.parties.clear();
		for (const player of players) player.SetAttribute(PARTY_ATTRIBUTE, undefined);
	}

	/** The time in Unix milliseconds, but never the same twice. */
	private stamp(): number {
		this.lastStamp = math.max(math.floor(now() * 1000), this.lastStamp + 1);
		return this.lastStamp;
	}

	private install(party: LiveParty, record: PartyRecord, reason?: LeaveReason): void {
		const before = party.record;
		const isHere = (userId: number): boolean => this.byUserId.get(userId)?.party === party;
		const snapshot = describeParty(party.id, record, this.settings, this.server, isHere);
		const isVisible = !deepEqual(party.snapshot, snapshot);
		party.record = record;
		if (isVisible) party.snapshot = snapshot;

		// Events are for parties that have, or just had, a member on this server.
		if (isVisible && this.parties.has(party)) announce(this.events, party, before, reason);
		party.announcedCheck = snapshot.lastReadyCheck?.id ?? party.announcedCheck;
		if (party.present.isEmpty()) {
			this.parties.delete(party);
		} else {
			this.parties.add(party);
			if (isVisible) this.events.partyChanged.fire(snapshot);
		}

		const isOver = record.seats.isEmpty() || (party.link !== undefined && party.present.isEmpty());
		this.alarms.set(party, isOver ? math.huge : nextDeadline(record), () => this.passTime(party));
		for (const { onChanged } of this.observers) onChanged?.(party, before, isVisible);
	}

	private passTime(party: LiveParty): void {
		if (party.link !== undefined) party.link.refresh();
		else this.update(party, elapse(party.record, now(), this.settings));
	}

	private seatAlone(session: Session, party: LiveParty): void {
		const seat = this.createSeat(session);
		this.attach(session, party, seat.ticket);
		this.install(party, partyOfOne(seat));
	}

	private attach(session: Session, party: LiveParty, ticket: number): void {
		session.party = party;
		session.ticket = ticket;
		party.present.push(session);
	}

	private detach(session: Session): void {
		const { present } = session.party;
		present.remove(present.indexOf(session));
	}

	/** Always the last step: with Immediate signals, the game's attribute handlers run here and may call back in. */
	private label(session: Session): void {
		if (session.isHere) session.player.SetAttribute(PARTY_ATTRIBUTE, session.party.id);
	}
}
