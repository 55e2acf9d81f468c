import type { Session } from "../../../party/server/roster/session";
import type { MatchView } from "../../protocol/messages";
import type { QueueInfo } from "../../rules/types";
import type { MatchFeatures } from "../features";
import type { Queue } from "../options";

/** What a client may know of a queue. */
export function describeQueue({ name, teams, teamSize, minPlayers, readyCheck = false, padTag }: Queue): QueueInfo {
	return { name, teams, teamSize, minPlayers, readyCheck, hasPads: padTag !== undefined };
}

/** All that one player may know. That is no pool, no data, and no server's id. */
export function viewOf(features: MatchFeatures, queues: ReadonlyArray<QueueInfo>, session: Session): MatchView {
	const { entries, running, rejoining, host } = features;
	const match = running.of(session.userId);
	return {
		queues: features.isLobby() ? queues : [],
		entry: entries.of(session)?.snapshot,
		lastExit: entries.lastExitOf(session),
		gathering: match && host?.gathering,
		match: match?.lineup,
		rejoin: rejoining?.offerTo(session),
	};
}
