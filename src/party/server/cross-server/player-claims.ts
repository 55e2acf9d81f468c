import { append, keep } from "../../rules/record";
import { refuse } from "../../rules/result";
import type { CommandResult } from "../../rules/types";
import { now } from "../clock";
import type { Session } from "../session";
import { Latch } from "../waiting";
import type { Backend } from "./backend";
import { Chore } from "./chores";
import type { Claim } from "./format";
import { lifetime, REWRITE_SECONDS } from "./timing";

const MAX_STORED = 4;
const MAX_KNOWN = 16;

function includes(claims: ReadonlyArray<Claim>, { partyId, ticket }: Claim): boolean {
	return claims.some((claim) => claim.partyId === partyId && claim.ticket === ticket);
}

/** The claims in the order in which they count. */
export function newestFirst(claims: ReadonlyArray<Claim> = []): Array<Claim> {
	return [...claims].sort((a, b) => a.ticket > b.ticket);
}

/**
 * Keeps a player's record pointing at their shared party, so that their next server can find it. A claim to a seat
 * that they no longer have does no harm, so it is only dropped in passing.
 */
export class PlayerClaims {
	/** The seat that they are about to take. It is claimed first, as two keys cannot be written together. */
	private joining?: Claim;
	private joiningUntil = 0;
	/** The claims that this visit has made or looked into. Any other is an earlier server's, and must be kept. */
	private known: ReadonlyArray<Claim> = [];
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

	/** Whether a stored claim needs no looking into. */
	public knows(claim: Claim): boolean {
		const { party, ticket } = this.session;
		return includes(this.known, claim) || includes([{ partyId: party.id, ticket }], claim);
	}

	public remember(claim: Claim): void {
		if (!includes(this.known, claim)) this.known = append(this.known, claim, MAX_KNOWN);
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
		return this.wanted().every((claim) => isFresh && includes(this.written, claim));
	}

	private write(): boolean {
		if (this.isSaved()) return true;
		const { playerStore, settings } = this.backend;
		const claims = this.wanted();
		// A write that fails may land, and push out what was there.
		this.written = this.written.filter((old) => includes(claims, old));
		for (const claim of claims) this.remember(claim);
		const stored = playerStore.update(this.session.userId, lifetime(settings.awaySeconds), (earlier) => {
			const found = newestFirst(earlier?.claims);
			// The stored copy of a claim may have a newer version's fields.
			const own = claims.map((claim) => found.find((other) => includes([claim], other)) ?? claim);
			const others = found.filter((claim) => !includes(this.known, claim));
			const all = [...own, ...others].filter((_, index) => index < MAX_STORED);
			const inbox = keep(earlier?.inbox, ({ expiresAt }) => now() < expiresAt);
			return { ...earlier, claims: all, inbox };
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
