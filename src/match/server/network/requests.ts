import { screen } from "../../../party/server/network/screening";
import { waitForParties } from "../../../party/server/roster/loading";
import type { Session } from "../../../party/server/roster/session";
import { isMatchRequest } from "../../protocol/guards";
import type { MatchFeatures } from "../features";
import type { MatchOutbox } from "./outbox";

/** Takes whatever a client has sent. It shares the budget of the party's remote. May yield. */
export function receiveMessage(features: MatchFeatures, outbox: MatchOutbox, session: Session, message: unknown): void {
	const { parties, roster } = features.context;
	const request = isMatchRequest(message) ? message : undefined;
	const verdict = screen(parties.context, session, request !== undefined);
	if (request === undefined || verdict === "Dropped") return;
	const { action } = request;
	if (verdict === "Flooding") return outbox.tell(session, { action, reason: "RateLimited" });
	if (action === "Sync") {
		outbox.sender?.add(session.player, session);
		return roster.noteListening(session);
	}

	// Leaving waits too, so that it cannot overtake the entering before it.
	if (!waitForParties(roster, session)) return;
	const result =
		request.action === "EnterQueue"
			? features.entering.enter(session, request.queue)
			: action === "LeaveQueue"
				? features.entering.leave(session)
				: features.rejoin(session);
	if (!result.ok)
		outbox.tell(session, {
			action,
			reason: result.reason,
			message: result.message,
			teleportResult: result.teleportResult,
		});
}
