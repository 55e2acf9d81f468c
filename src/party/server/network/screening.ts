import { now } from "../../../scheduling/clock";
import { RateLimit } from "../../rules/rate-limit";
import type { ServerContext } from "../context";
import type { Session } from "../roster/session";

/**
 * Charges a message to its sender's budget, whichever remote or chat command it came by. A flood is reported to the
 * game once a second, and "Flooding" says that the player is then to be told too.
 */
export function screen(
	{ settings, events }: ServerContext,
	session: Session,
	isWellFormed: boolean,
): "Admitted" | "Flooding" | "Dropped" {
	session.requestRate ??= new RateLimit(settings.requestsPerSecond, 1);
	if (session.requestRate.take(now())) {
		if (!isWellFormed) events.requestRejected.fire(session.player, "Malformed");
		return isWellFormed ? "Admitted" : "Dropped";
	}
	session.floodReportRate ??= new RateLimit(1, 1);
	if (!session.floodReportRate.take(now())) return "Dropped";
	events.requestRejected.fire(session.player, "RateLimited");
	return "Flooding";
}
