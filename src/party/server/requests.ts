import { isRequest } from "../protocol/guards";
import type { RefusedAction, Request } from "../protocol/messages";
import { RateLimit } from "../rules/rate-limit";
import { OK } from "../rules/result";
import type { CommandResult } from "../rules/types";
import { now } from "./clock";
import type { Parts } from "./parts";
import type { Session } from "./session";

function perform(parts: Parts, session: Session, request: Request): CommandResult {
	const { invitations, joining, membership, preferences } = parts;
	switch (request.action) {
		case "Sync":
			session.isListening = true;
			parts.core.outbox.touch(session);
			return OK;
		case "SetBrowsing":
			parts.directory.setBrowsing(session, request.value);
			return OK;
		case "Invite":
			return invitations.send(session, request.target);
		case "CancelInvite":
			return invitations.cancel(session, request.target);
		case "AcceptInvite":
			return invitations.accept(session, request.target);
		case "DeclineInvite":
			return invitations.decline(session, request.target);
		case "Join":
			return joining.join(session, request.target);
		case "CancelJoinRequest":
			return joining.cancel(session, request.target);
		case "AcceptJoinRequest":
		case "DeclineJoinRequest":
			return joining.answer(session, request.target, request.action === "DeclineJoinRequest");
		case "Leave":
			return membership.leave(session);
		case "Kick":
		case "Promote":
			return membership.act(session, { kind: request.action, target: request.target });
		case "Disband":
			return membership.act(session, { kind: "Disband" });
		case "SetAccess":
			return membership.act(session, { kind: "SetAccess", access: request.value });
		case "StartReadyCheck":
			return membership.startReadyCheck(session);
		case "SetReady":
			return membership.act(session, { kind: "SetReady", isReady: request.value });
		case "SetInvitePreference":
			return preferences.setInvitePreference(session, request.value);
		case "Mute":
			return preferences.mute(session, request.target);
		case "Unmute":
			return preferences.unmute(session, request.target);
		case "FollowLeader":
			return parts.teleports.follow(session);
	}
}

/** Carries out a well-formed request, and tells the player if it is refused. May yield. */
export function handleRequest(parts: Parts, session: Session, request: Request): void {
	const result = perform(parts, session, request);
	if (result.ok) return;
	const target = "target" in request ? request.target : undefined;
	parts.core.outbox.refuse(session, { action: request.action, reason: result.reason, target });
}

/** Charges a message to its sender's budget. A flood is reported once a second, to the game and to the player. */
export function admit({ core }: Parts, session: Session, action?: RefusedAction["action"]): boolean {
	session.requestRate ??= new RateLimit(core.settings.requestsPerSecond, 1);
	if (session.requestRate.take(now())) return true;
	session.floodReportRate ??= new RateLimit(1, 1);
	if (session.floodReportRate.take(now())) {
		core.events.requestRejected.fire(session.player, "RateLimited");
		if (action !== undefined) core.outbox.refuse(session, { action, reason: "RateLimited" });
	}
	return false;
}

/** Takes whatever a client has sent. */
export function receiveMessage(parts: Parts, session: Session, message: unknown): void {
	const request = isRequest(message) ? message : undefined;
	if (!admit(parts, session, request?.action)) return;
	if (request === undefined) parts.core.events.requestRejected.fire(session.player, "Malformed");
	else handleRequest(parts, session, request);
}
