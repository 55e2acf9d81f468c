import { refuse } from "../../rules/result";
import { checkJoin } from "../../rules/seating";
import type { CommandResult, JoinResult, RefusalReason } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { ServerContext } from "../context";
import type { Admissions } from "./admissions";
import type { OfferBook } from "./offer-book";
import type { LiveParty, Session } from "../roster/session";
import type { SpamGuard } from "./spam-guard";
import { findFriend } from "./friends";

/** Joining without an invite: walking into an open party or a friend's, or asking a leader. */
export class OpenJoining {
	public constructor(
		private readonly context: ServerContext,
		private readonly requests: OfferBook,
		private readonly spam: SpamGuard,
		private readonly admissions: Admissions,
	) {
		context.roster.observe({
			// A request is put to one leader, under one access.
			onChanged: (party, before) => {
				const { access, leader, seats } = party.record;
				if (before.access !== "Request") return;
				if (access === "Request" && leader === before.leader && !seats.isEmpty()) return;
				for (const request of requests.sentTo(before.leader)) {
					if (request.party === party) requests.close(request, "Void");
				}
			},
		});
	}

	public join(session: Session, memberId: number): JoinResult {
		const member = this.context.roster.byUserId.get(memberId);
		if (member === undefined) return refuse("NotInServer");
		if (member === session) return refuse("Self");
		const { party } = member;
		if (party === session.party) return refuse("AlreadyMember");

		const { access } = party.record;
		if (access === "InviteOnly") return refuse("NotAccepting");
		if (access === "Request") return this.request(session, party);
		if (access === "Open") return this.admissions.join(session, party, { ground: access, sponsor: memberId });

		const reason = checkJoin(
			party.record,
			session.userId,
			{ ground: access, sponsor: memberId },
			now(),
			this.context.settings,
		);
		if (reason !== undefined) return refuse(reason);
		// The friend is the sponsor, so the join fails if they leave while Roblox or the veto is being asked.
		const friend = findFriend(this.context.scheduler, session.player, party.snapshot.members);
		if (typeIs(friend, "string")) return refuse(friend);
		return this.admissions.join(session, party, { ground: access, sponsor: friend });
	}

	public cancel(session: Session, memberId: number): CommandResult {
		const leader = this.context.roster.byUserId.get(memberId)?.party.record.leader;
		const request = leader === undefined ? undefined : this.requests.get(session.userId, leader);
		if (request === undefined) return refuse("NoRequest");
		return this.requests.turnDown(request, "Cancelled");
	}

	public answer(leader: Session, applicantId: number, isDeny: boolean): CommandResult {
		if (leader.party.record.leader !== leader.userId) return refuse("NotLeader");
		const request = this.requests.get(applicantId, leader.userId);
		const applicant = this.context.roster.byUserId.get(applicantId);
		if (request === undefined || applicant === undefined) return refuse("NoRequest");
		if (isDeny) return this.requests.turnDown(request, "Declined");
		const steps = this.requests.stepsToAccept(request, "NoRequest");
		return this.admissions.join(applicant, request.party, { ground: "Request", sponsor: leader.userId }, steps);
	}

	private request(sender: Session, party: LiveParty): JoinResult {
		const to = party.record.leader;
		const check = (): RefusalReason | undefined => {
			const leader = this.context.roster.byUserId.get(to);
			if (leader?.party !== party || party.record.leader !== to) return "NotAccepting";
			if (this.requests.get(sender.userId, to) !== undefined) return "AlreadyRequested";
			return this.spam.checkSender(sender, to) ?? this.spam.checkReceiver(leader, sender.userId);
		};
		const refusal = this.admissions.vet(sender, party, { ground: "Request", sponsor: to }, { check });
		if (refusal !== undefined) return refusal;
		this.spam.count(sender);
		this.requests.open({ sender, to, party, expiresAt: now() + this.context.settings.joinRequestSeconds });
		return { ok: true, isRequested: true };
	}
}
