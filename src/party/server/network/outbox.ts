import { RunService } from "@rbxts/services";
import type { PlayerView, RefusedAction } from "../../protocol/messages";
import type { PartyRemote } from "../../protocol/remote";
import { canFollow } from "../../rules/reading";
import type { PartyRecord } from "../../rules/record";
import type { Roster } from "../roster/roster";
import type { Session } from "../roster/session";

/** All that goes to clients: at most one snapshot a frame to each player whose view changed, and their refusals. */
export class Outbox {
	private stale = new Set<Session>();
	private line?: { readonly remote: PartyRemote; readonly viewOf: (session: Session) => PlayerView };
	private nextFrame?: RBXScriptConnection;

	public constructor(roster: Roster) {
		roster.observe({
			onChanged: ({ present, record }, before, isVisible) => {
				for (const session of present) {
					// The way to the leader is secret, so it can open or close while the snapshot stays the same.
					const follows = (it: PartyRecord): boolean => canFollow(it, session.userId, roster.server);
					if (isVisible || follows(before) !== follows(record)) this.touch(session);
				}
			},
			onRemoved: (session) => this.stale.delete(session),
		});
	}

	public start(remote: PartyRemote, viewOf: (session: Session) => PlayerView): void {
		this.line = { remote, viewOf };
	}

	public stop(): void {
		this.line = undefined;
		this.nextFrame?.Disconnect();
		this.stale.clear();
	}

	/** Notes that the player's view has changed. */
	public touch(session: Session | undefined): void {
		if (!session?.isListening || !session.isHere) return;
		this.stale.add(session);
		this.nextFrame ??= RunService.Heartbeat.Once(() => this.flush());
	}

	/** Tells a player that something they tried did not happen. */
	public refuse(session: Session, refused: RefusedAction): void {
		if (!session.isListening || !session.isHere) return;
		this.line?.remote.FireClient(session.player, { kind: "Refused", refused });
	}

	private flush(): void {
		this.nextFrame = undefined;
		const { line, stale } = this;
		// A new set, because a table that was once large stays slow to walk.
		this.stale = new Set();
		for (const session of stale) {
			line?.remote.FireClient(session.player, { kind: "View", view: line.viewOf(session) });
		}
	}
}
