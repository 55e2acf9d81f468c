import { keep } from "../../rules/record";
import { refuse } from "../../rules/result";
import type { CommandResult } from "../../rules/types";
import { now } from "../clock";
import type { Session } from "../session";
import { Latch } from "../waiting";
import type { Backend } from "./backend";
import { Chore } from "./chores";
import type { Claim } from "./format";
import { lifetime, REWRITE_SECONDS } from "./timing";

/** Whether two claims are to the same seat. */
export function isSameClaim(a: Claim, b: Claim): boolean {
	return a.partyId === b.partyId && a.ticket === b.ticket;
}

/**
 * Keeps a player's record pointing at their shared party, so that their next server can find it. A claim to a seat
 * that they no longer have does no harm, so none is ever taken back.
 */
export class PlayerClaims {
	/** The seat that they are about to take. It is claimed first, as two keys cannot be written together. */
	private joining?: Claim;
	private joiningUntil = 0;
	private written: ReadonlyArray<Claim> = [];
	private writtenAt = 0;
	private nextWrite = new Latch<true>();
	private readonly writing: Chore;

	public constructor(
		private readonly backend: Backend,
		private readonly session: Session,
	) {
		this.writing = new Chore(backend.chores, () => this.write());
	}

	/** Writes in the background, if there is anything to write. */
	public review(): void {
		if (!this.isSaved()) this.writing.request();
	}

	/** Yields until the claims are stored, or until the deadline. Says whether they are. */
	public save(deadline: number): boolean {
		while (!this.isSaved()) {
			this.writing.hurry();
			if (this.nextWrite.wait(deadline - now()) === undefined) return false;
		}
		return true;
	}

	/** Whether a join is under way. One whose thread the game has cancelled stops counting at its deadline. */
	public isJoining(): boolean {
		return this.joining !== undefined && now() <= this.joiningUntil;
	}

	/** Stores a claim to a new seat beside the present one, and then runs `join`. Yields. */
	public whileJoining(claim: Claim, deadline: number, join: () => CommandResult): CommandResult {
		this.joining = claim;
		this.joiningUntil = deadline;
		const result = this.save(deadline) ? join() : refuse("Unavailable");
		if (this.joining === claim) this.joining = undefined;
		return result;
	}

	private wanted(): Array<Claim> {
		const { party, ticket } = this.session;
		const claims = this.joining === undefined ? [] : [this.joining];
		if (party.link !== undefined && this.joining?.partyId !== party.id) claims.push({ partyId: party.id, ticket });
		return claims;
	}

	private isSaved(): boolean {
		const isFresh = now() < this.writtenAt + REWRITE_SECONDS;
		return this.wanted().every((claim) => isFresh && this.written.some((other) => isSameClaim(claim, other)));
	}

	private write(): boolean {
		if (this.isSaved()) return true;
		const { playerStore, settings } = this.backend;
		const { userId, visit } = this.session;
		const claims = this.wanted();
		// A write that fails may land, and push out what was there.
		this.written = this.written.filter((old) => claims.some((claim) => isSameClaim(claim, old)));
		const stored = playerStore.update(userId, lifetime(settings.awaySeconds), (earlier) => {
			// The player has moved on, and this server is only now catching up.
			if ((earlier?.since ?? 0) > visit.since) return undefined;
			const inbox = keep(earlier?.inbox, ({ expiresAt }) => now() < expiresAt);
			return { ...earlier, since: visit.since, claims, inbox };
		});
		if (stored === "Failed") return false;
		if (stored === "Unreadable") return true;
		this.written = claims;
		this.writtenAt = now();
		this.nextWrite.resolve(true);
		this.nextWrite = new Latch();
		return true;
	}
}
