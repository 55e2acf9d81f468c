import { findSeat, type PartyRecord } from "../../rules/record";
import type { CommandResult } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { LiveParty, Session } from "../roster/session";
import { Latch } from "../../../scheduling/latch";
import type { StoreContext } from "./store-context";
import { Job } from "../../../scheduling/jobs";
import type { Claim } from "./format";
import { newestFirst, PlayerClaims } from "./player-claims";
import type { SharedParties } from "./shared-parties";
import { COMMAND_SECONDS, POLL_SECONDS } from "./timing";

/** After a teleport, the waits between the first reads: the server that the player left may still be writing. */
const EARLY_POLL_SECONDS = [2, 5];
const FRESH_SECONDS = 2 * COMMAND_SECONDS;

/** Reads a player's record while they are here: for the party that they bring along, and for invites from afar. */
export class PlayerWatch {
	public readonly claims: PlayerClaims;
	/** Set once it is known which party they bring, or is no longer worth waiting for. */
	private readonly loaded = new Latch<true>();
	/** Whether their record had claims when it was first read. */
	private hasHistory?: boolean;
	private readonly reading: Job;
	private readonly earlyPolls: Array<number>;
	/** Set once the player turns out to be on another server, before this one has heard that they left. */
	private isOutdated = false;

	public constructor(
		private readonly context: StoreContext,
		private readonly parties: SharedParties,
		private readonly session: Session,
	) {
		this.claims = new PlayerClaims(context, session);
		this.reading = new Job(context.jobs, () => this.read());
		const [, joinData] = pcall(() => session.player.GetJoinData());
		const wasTeleported = typeIs(joinData, "table") && (joinData as PlayerJoinInfo).SourcePlaceId !== undefined;
		this.earlyPolls = wasTeleported ? [...EARLY_POLL_SECONDS] : [];
	}

	public refresh(): void {
		this.reading.request();
	}

	/** Yields until their party has loaded, in the first seconds of the visit only. Says whether they had claims. */
	public waitForHistory(): boolean {
		this.loaded.wait(this.session.visit.since / 1000 + COMMAND_SECONDS - now());
		this.loaded.resolve(true);
		return this.hasHistory ?? false;
	}

	public stop(): void {
		this.loaded.resolve(true);
		this.context.alarms.clear(this);
		this.claims.review();
	}

	private read(): boolean {
		const { session, claims } = this;
		if (!session.isHere) return true;
		const stored = this.context.playerStore.read(session.userId);
		const record = typeIs(stored, "string") ? undefined : stored;
		if (stored !== "Failed") this.hasHistory ??= record?.claims !== undefined;
		const isDone = stored !== "Failed" && newestFirst(record?.claims).every((claim) => this.settle(claim));
		if (isDone) this.loaded.resolve(true);
		if (!session.isHere) return true;

		claims.review();
		for (const { partyId, expiresAt } of record?.inbox ?? []) {
			if (now() < expiresAt) this.parties.linkTo(partyId).refresh();
		}
		if (!isDone) return false;
		if (session.party.link !== undefined) this.earlyPolls.clear();
		this.context.alarms.set(this, now() + (this.earlyPolls.shift() ?? POLL_SECONDS), () => this.refresh());
		return true;
	}

	/** Whether a claim beats the seat that they have: it is newer, or theirs is only the party of one that all get. */
	private prefers(claim: Claim): boolean {
		const { party, ticket } = this.session;
		return claim.ticket > ticket || (party.link === undefined && party.record.seats.size() === 1);
	}

	/** Takes the seat that another visit has claimed, or gives it up. False if the store did not answer. */
	private settle(claim: Claim): boolean {
		if (!this.session.isHere || this.isOutdated || this.claims.knows(claim)) return true;
		if (!this.prefers(claim)) {
			this.giveUp(claim);
			return true;
		}
		const result = this.take(claim);
		if (result.ok) return true;
		if (result.reason === "NotInServer") this.isOutdated = true;
		// A claim is written before its seat, which may be yet to come.
		const isFresh = now() < claim.ticket / 1000 + FRESH_SECONDS;
		if (result.reason === "NotMember" && !isFresh) this.claims.discard(claim);
		return result.reason !== "Unavailable";
	}

	private giveUp(claim: Claim): void {
		const { userId, visit } = this.session;
		const { party } = this.parties.linkTo(claim.partyId);
		this.claims.remember(claim);
		this.context.roster.impose(
			party,
			{ kind: "Leave", userId, ticket: claim.ticket, since: visit.since },
			"Switched",
		);
	}

	private take(claim: Claim): CommandResult {
		const { session } = this;
		const { userId, visit } = session;
		const { roster, settings } = this.context;
		const link = this.parties.linkTo(claim.partyId);
		const { party } = link;
		const adopt = (record: PartyRecord): void => {
			this.claims.remember(claim);
			const isSeated = findSeat(record, userId)?.ticket === claim.ticket;
			if (isSeated && session.isHere && this.prefers(claim)) return roster.move(session, party, record);
			roster.update(party, record);
			if (session.isHere) return this.giveUp(claim);
			const expiresAt = math.ceil(now() + settings.awaySeconds);
			roster.impose(party, { kind: "Depart", userId, since: visit.since, expiresAt });
		};
		const deadline = now() + COMMAND_SECONDS;
		const result = link.write({ kind: "Attend", userId, ticket: claim.ticket, visit }, deadline, adopt);
		if (!result.ok && result.reason === "NotMember") this.tellOfEnd(party);
		return result;
	}

	/** A claim that outlives its seat means that no server was there to tell the player what became of it. */
	private tellOfEnd({ id, record }: LiveParty): void {
		const { session } = this;
		const wasKicked = record.bans?.some((ban) => ban.userId === session.userId);
		if (session.lastExit !== undefined || !(wasKicked || record.isDisbanded)) return;
		session.lastExit = { partyId: id, reason: wasKicked ? "Kicked" : "Disbanded", at: now() };
		this.context.outbox.touch(session);
	}
}
