import { isRequest } from "../../protocol/guards";
import type { RefusedAction, Request } from "../../protocol/messages";
import { RateLimit } from "../../rules/rate-limit";
import { OK } from "../../rules/result";
import type { CommandResult } from "../../rules/types";
import { now } from "../../../scheduling/clock";
import type { Features } from "../features";
import type { Session } from "../roster/session";

function perform(features: Features, session: Session, request: Request): CommandResult {
	const { invitations, joining, admissions, preferences } = features;
	switch (request.action) {
		case "Sync":
			session.isListening = true;
			features.context.outbox.touch(session);
			return OK;
		case "SetBrowsing":
			features.directory.setBrowsing(session, request.value);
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
			return admissions.leave(session);
		case "Kick":
		case "Promote":
			return admissions.act(session, { kind: request.action, target: request.target });
		case "Disband":
			return admissions.act(session, { kind: "Disband" });
		case "SetAccess":
			return admissions.act(session, { kind: "SetAccess", access: request.value });
		case "StartReadyCheck":
			return admissions.startReadyCheck(session);
		case "SetReady":
			return admissions.act(session, { kind: "SetReady", isReady: request.value });
		case "SetInvitePreference":
			return preferences.setInvitePreference(session, request.value);
		case "Mute":
			return preferences.mute(session, request.target);
		case "Unmute":
			return preferences.unmute(session, request.target);
		case "FollowLeader":
			return features.launches.follow(session);
	}
}

/** Carries out a well-formed request, and tells the player if it is refused. May yield. */
export function handleRequest(features: Features, session: Session, request: Request): void {
	const result = perform(features, session, request);
	if (result.ok) return;
	const target = "target" in request ? request.target : undefined;
	features.context.outbox.refuse(session, { action: request.action, reason: result.reason, target });
}

/** Charges a message to its sender's budget. A flood is reported once a second, to the game and to the player. */
export function admit({ context }: Features, session: Session, action?: RefusedAction["action"]): boolean {
	session.requestRate ??= new RateLimit(context.settings.requestsPerSecond, 1);
	if (session.requestRate.take(now())) return true;
	session.floodReportRate ??= new RateLimit(1, 1);
	if (session.floodReportRate.take(now())) {
		context.events.requestRejected.fire(session.player, "RateLimited");
		if (action !== undefined) context.outbox.refuse(session, { action, reason: "RateLimited" });
	}
	return false;
}

/** Takes whatever a client has sent. */
export function receiveMessage(features: Features, session: Session, message: unknown): void {
	const request = isRequest(message) ? message : undefined;
	if (!admit(features, session, request?.action)) return;
	if (request === undefined) features.context.events.requestRejected.fire(session.player, "Malformed");
	else handleRequest(features, session, request);
}
