import type { Change, MemberAction } from "../rules/changes";
import { OK, refuse } from "../rules/result";
import { checkJoin, type Admission } from "../rules/seating";
import type { CommandResult, RefusalReason } from "../rules/types";
import { now } from "./clock";
import type { Core } from "./core";
import type { CrossServer } from "./cross-server/cross-server";
import type { LiveParty, Session } from "./session";
import { askVeto } from "./vetting";

/** What a particular way of joining adds to the common steps. */
export interface JoinSteps {
	/** A further condition. It is asked again after every yield. */
	readonly check?: () => RefusalReason | undefined;
	/** While the store decides the seat, `check` is not asked again, so what it found must be kept true. */
	readonly setLocked?: (isLocked: boolean) => void;
	/** Runs in the same step as the move, just before it. */
	readonly onJoining?: () => void;
}

/** Joining a party, acting in it, and leaving it. */
export class Membership {
	public constructor(
		private readonly core: Core,
		private readonly crossServer: CrossServer | undefined,
	) {}

	/** Does something to the player's own party. The store decides for a shared one, which yields. */
	public act(session: Session, action: MemberAction): CommandResult {
		const { party } = session;
		const change: Change = { kind: "Act", actor: session.userId, action };
		return party.link?.submit(session, change) ?? this.core.roster.decide(party, change);
	}

	public startReadyCheck(session: Session): CommandResult {
		return this.act(session, { kind: "StartReadyCheck", id: this.core.roster.serial(), startedAt: now() });
	}

	public leave(session: Session): CommandResult {
		const { party, userId, ticket } = session;
		if (party.record.seats.size() === 1) return refuse("Alone");
		this.core.roster.impose(party, { kind: "Leave", userId, ticket }, "Left");
		return OK;
	}

	/** Seats a player in a member's party on the game's word alone. */
	public add(session: Session, memberId: number): CommandResult {
		const member = this.core.roster.byUserId.get(memberId);
		if (member === undefined) return refuse("NotInServer");
		if (member === session) return refuse("Self");
		return this.join(session, member.party, { ground: "Game", sponsor: memberId });
	}

	/** Why the rules or the game's veto keep the player out, if they do. May yield; the answer is current. */
	public vet(session: Session, party: LiveParty, admission: Admission, steps?: JoinSteps): RefusalReason | undefined {
		const { settings } = this.core;
		const check = (): RefusalReason | undefined => {
			if (!session.isHere) return "NotInServer";
			return steps?.check?.() ?? checkJoin(party.record, session.userId, admission, now(), settings);
		};
		if (settings.canJoin === undefined || admission.ground === "Game") return check();
		return check() ?? askVeto("canJoin", settings.canJoin, session.player, party.snapshot) ?? check();
	}

	/** Every way into a party ends here. A player who is refused keeps the party they had. */
	public join(session: Session, party: LiveParty, admission: Admission, steps?: JoinSteps): CommandResult {
		const reason = this.vet(session, party, admission, steps);
		if (reason !== undefined) return refuse(reason);
		const { roster } = this.core;
		const seat = roster.createSeat(session);
		if (party.link !== undefined) return this.crossServer!.join(session, party, seat, admission, steps);
		return roster.decide(party, { kind: "Join", seat, admission }, (record) => {
			steps?.onJoining?.();
			roster.move(session, party, record);
		});
	}
}
