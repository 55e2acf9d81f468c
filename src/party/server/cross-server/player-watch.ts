import { findSeat, type PartyRecord } from "../../rules/record";
import { now } from "../clock";
import type { Session } from "../session";
import { Latch } from "../waiting";
import type { Backend } from "./backend";
import { Chore } from "./chores";
import type { Claim } from "./format";
import { isSameClaim, PlayerClaims } from "./player-claims";
import type { SharedParties } from "./shared-parties";
import { COMMAND_SECONDS, POLL_SECONDS } from "./timing";

/** After a teleport, the waits between the first reads: the server that the player left may still be writing. */
const EARLY_POLL_SECONDS = [2, 5];

/** Reads a player's record while they are here: for the party that they bring along, and for invites from afar. */
export class PlayerWatch {
	public readonly claims: PlayerClaims;
	/** After the first read, whether they have been in a shared party lately. */
	public readonly hasHistory = new Latch<boolean>();
	private readonly reading: Chore;
	private readonly settled = new Array<Claim>();
	private readonly earlyPolls: Array<number>;

	public constructor(
		private readonly backend: Backend,
		private readonly parties: SharedParties,
		private readonly session: Session,
	) {
		this.claims = new PlayerClaims(backend, session);
		this.reading = new Chore(backend.chores, () => this.read());
		const [, joinData] = pcall(() => session.player.GetJoinData());
		const wasTeleported = typeIs(joinData, "table") && (joinData as PlayerJoinInfo).SourcePlaceId !== undefined;
		this.earlyPolls = wasTeleported ? [...EARLY_POLL_SECONDS] : [];
	}

	public refresh(): void {
		this.reading.request();
	}

	public stop(): void {
		this.backend.alarms.clear(this);
		this.claims.review();
	}

	private read(): boolean {
		const { session } = this;
		if (!session.isHere) return true;
		const stored = this.backend.playerStore.read(session.userId);
		const record = typeIs(stored, "string") ? undefined : stored;
		// Claims from this visit are our own, and those from a later one mean that the player is no longer ours.
		const inherited = (record?.since ?? math.huge) < session.visit.since ? (record?.claims ?? []) : [];
		const isDone = stored !== "Failed" && inherited.every((claim) => this.settle(claim));
		this.hasHistory.resolve(!inherited.isEmpty());
		if (!session.isHere) return true;

		for (const { partyId, expiresAt } of record?.inbox ?? []) {
			if (now() < expiresAt) this.parties.linkTo(partyId).refresh();
		}
		if (!isDone) return false;
		this.claims.review();
		if (session.party.link !== undefined) this.earlyPolls.clear();
		this.backend.alarms.set(this, now() + (this.earlyPolls.shift() ?? POLL_SECONDS), () => this.refresh());
		return true;
	}

	/** Whether they have done nothing here that a party from before should give way to. */
	private isFree(): boolean {
		const { party } = this.session;
		return party.link === undefined && party.record.seats.size() === 1;
	}

	/** Takes the seat that an earlier visit claims, or gives it up. False if the store did not answer. */
	private settle(claim: Claim): boolean {
		const { session } = this;
		const isCurrent = isSameClaim(claim, { partyId: session.party.id, ticket: session.ticket });
		if (!session.isHere || this.settled.some((other) => isSameClaim(claim, other))) return true;
		if (!isCurrent && !this.isFree()) this.giveUp(claim);
		else if (!isCurrent && !this.take(claim)) return false;
		this.settled.push(claim);
		return true;
	}

	private giveUp({ partyId, ticket }: Claim): void {
		const { party } = this.parties.linkTo(partyId);
		this.backend.roster.impose(party, { kind: "Leave", userId: this.session.userId, ticket }, "Switched");
	}

	private take(claim: Claim): boolean {
		const { session } = this;
		const { userId, visit } = session;
		const { roster, settings, outbox } = this.backend;
		const link = this.parties.linkTo(claim.partyId);
		const { party } = link;
		const adopt = (record: PartyRecord): void => {
			const isSeated = findSeat(record, userId)?.ticket === claim.ticket;
			if (isSeated && session.isHere && this.isFree()) return roster.move(session, party, record);
			roster.update(party, record);
			if (session.isHere) return this.giveUp(claim);
			const expiresAt = math.ceil(now() + settings.awaySeconds);
			roster.impose(party, { kind: "Depart", userId, since: visit.since, expiresAt });
		};
		const deadline = now() + COMMAND_SECONDS;
		const result = link.write({ kind: "Attend", userId, ticket: claim.ticket, visit }, deadline, adopt);
		if (result.ok) return true;

		const wasKicked = party.record.bans?.some((ban) => ban.userId === userId);
		if (result.reason === "NotMember" && (wasKicked || party.record.isDisbanded)) {
			session.lastExit = { partyId: party.id, reason: wasKicked ? "Kicked" : "Disbanded" };
			outbox.touch(session);
		}
		return result.reason !== "Unavailable";
	}
}
