import type { Change, MemberAction } from "../../rules/changes";
import { OK, refuse } from "../../rules/result";
import { checkJoin, type Admission } from "../../rules/seating";
import type { CommandResult, RefusalReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { CrossServer } from "../cross-server/cross-server";
import type { JoinSteps } from "../roster/join-steps";
import type { LiveParty, Session } from "../roster/session";
import { askVeto } from "../vetoes";

/** Joining a party, acting in it, and leaving it. */
export class Admissions {
	public constructor(
		private readonly context: ServerContext,
		private readonly crossServer: CrossServer | undefined,
	) {}

	/** Does something to the player's own party. The store decides for a shared one, which yields. */
	public act(session: Session, action: MemberAction): CommandResult {
		const { party } = session;
		const change: Change = { kind: "Act", actor: session.userId, action };
		return party.link?.submit(session, change) ?? this.context.roster.decide(party, change);
	}

	public startReadyCheck(session: Session): CommandResult {
		return this.act(session, { kind: "StartReadyCheck", id: this.context.roster.serial(), startedAt: now() });
	}

	public leave(session: Session): CommandResult {
		const { party, userId, ticket } = session;
		if (party.record.seats.size() === 1) return refuse("Alone");
		this.context.roster.impose(party, { kind: "Leave", userId, ticket }, "Left");
		return OK;
	}

	/** Seats a player in a member's party on the game's word alone. */
	public add(session: Session, memberId: number): CommandResult {
		const member = this.context.roster.byUserId.get(memberId);
		if (member === undefined) return refuse("NotInServer");
		if (member === session) return refuse("Self");
		return this.join(session, member.party, { ground: "Game", sponsor: memberId });
	}

	/** Why the rules or the game's veto keep the player out, if they do. May yield; the answer is current. */
	public vet(session: Session, party: LiveParty, admission: Admission, steps?: JoinSteps): RefusalReason | undefined {
		const { settings } = this.context;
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
		const { roster } = this.context;
		const seat = roster.createSeat(session);
		if (party.link !== undefined) return this.crossServer!.join(session, party, seat, admission, steps);
		return roster.decide(party, { kind: "Join", seat, admission }, (record) => {
			steps?.onJoining?.();
			roster.move(session, party, record);
		});
	}
}
