import { findSeat } from "../../rules/record";
import type { ServerContext } from "../context";
import type { LiveParty, Session } from "../roster/session";
import type { PlayerClaims } from "./player-claims";

interface HeldSeat {
	readonly session: Session;
	readonly claims: PlayerClaims;
}

/** The seats of players who have left a party that is not shared yet: for a moment, or for as long as an outage. */
export class HeldSeats {
	private readonly seats = new Map<number, HeldSeat>();

	public constructor(private readonly context: ServerContext) {
		context.roster.observe({
			onChanged: (party, before) => {
				if (this.seats.isEmpty()) return;
				for (const { userId } of before.seats) {
					const isFreed = findSeat(party.record, userId) === undefined;
					if (isFreed && this.seats.get(userId)?.session.party === party) this.seats.delete(userId);
				}
			},
		});
	}

	public hold(session: Session, claims: PlayerClaims): void {
		this.seats.set(session.userId, { session, claims });
	}

	public clear(): void {
		this.seats.clear();
	}

	/** The party is shared now, so the store takes over: those who are away get their claims. */
	public release(party: LiveParty): void {
		for (const { userId } of party.record.seats) {
			const held = this.seats.get(userId);
			if (held?.session.party !== party) continue;
			this.seats.delete(userId);
			held.claims.review();
		}
	}

	/** Gives a player who has come back to this server their seat, with no need of the store. */
	public restore(session: Session): void {
		const { roster } = this.context;
		const { userId, visit } = session;
		const earlier = this.seats.get(userId)?.session;
		if (earlier === undefined || !session.isHere || session.party.record.seats.size() > 1) return;
		this.seats.delete(userId);
		const { party, ticket } = earlier;
		roster.decide(party, { kind: "Attend", userId, ticket, visit }, (record) =>
			roster.move(session, party, record),
		);
	}
}
