import type { Scheduler } from "../../../scheduling/scheduler";
import { ViewSender } from "../../../sync/view-sender";
import type { Notice, PlayerView } from "../../protocol/messages";
import { PATCHER } from "../../protocol/wire";
import type { Clients } from "../context";
import type { Features } from "../features";
import type { Roster } from "../roster/roster";
import type { Session } from "../roster/session";
import { updateParty, viewOf } from "./views";

/** All that goes to clients: each player's view, and their notices. */
export class Outbox implements Clients {
	private sender?: ViewSender<PlayerView, Notice>;
	/** Those in whose view more than the party has changed. */
	private readonly withOwnNews = new Set<Player>();

	public constructor(private readonly roster: Roster) {
		roster.observe({
			onChanged: ({ present, link }, _before, isVisible) => {
				// The way to the leader is secret, so it can open or close while the snapshot stays the same.
				if (isVisible || link !== undefined) for (const { player } of present) this.sender?.touch(player);
			},
			onMoved: (session) => this.touch(session),
			onRemoved: ({ player }) => {
				this.withOwnNews.delete(player);
				this.sender?.remove(player);
			},
		});
	}

	public start(scheduler: Scheduler, remote: RemoteEvent, features: Features): void {
		this.sender = new ViewSender(scheduler, remote, PATCHER, (player, last: PlayerView | undefined) => {
			const session = this.roster.byPlayer.get(player)!;
			const hasOwnNews = this.withOwnNews.delete(player);
			return last === undefined || hasOwnNews ? viewOf(features, session) : updateParty(features, session, last);
		});
	}

	public stop(): void {
		this.sender?.destroy();
		this.sender = undefined;
		this.withOwnNews.clear();
	}

	public welcome(session: Session): void {
		this.sender?.add(session.player);
		this.roster.noteListening(session);
	}

	public touch(session: Session | undefined): void {
		if (!session?.isListening || !session.isHere) return;
		this.withOwnNews.add(session.player);
		this.sender?.touch(session.player);
	}

	public notify({ player }: Session, notice: Notice): void {
		this.sender?.notify(player, notice);
	}
}
