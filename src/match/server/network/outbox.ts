import type { Session } from "../../../party/server/roster/session";
import type { ViewSender } from "../../../sync/view-sender";
import type { MatchNotice, MatchView, RefusedMatchAction } from "../../protocol/messages";
import type { MatchClients } from "../context";

/** All that goes to a `MatchClient`. Nothing does until there is a sender. */
export class MatchOutbox implements MatchClients {
	public sender?: ViewSender<Session, MatchView, MatchNotice>;

	public touch({ player }: Session): void {
		this.sender?.touch(player);
	}

	public tell({ player }: Session, refused: RefusedMatchAction): void {
		this.sender?.notify(player, { kind: "Refused", refused });
	}
}
