import { Players, StarterGui } from "@rbxts/services";
import { now } from "../../scheduling/clock";
import type { Scheduler } from "../../scheduling/scheduler";

const RETRY_SECONDS = 0.5;
/** After this many failures, prompts are shown without the list, which is still tried for a while longer. */
const TRIES_BEFORE_SHOWING = 6;
const MAX_TRIES = 120;
/** GetCore may yield, and Roblox does not say for how long. After this, prompts are shown without the list. */
const LONGEST_WAIT_SECONDS = 10;

/** The players whom the local player has blocked on Roblox. Only a client can know them. */
export class BlockList {
	/** False while it is too early to tell whether a sender is blocked. */
	public isSettled = false;
	private readonly blocked = new Set<number>();
	private connections = new Array<RBXScriptConnection>();
	private isStopped = false;

	public constructor(
		private readonly scheduler: Scheduler,
		private readonly onChanged: () => void,
	) {}

	public start(): void {
		const { scheduler } = this;
		// Studio's test players have negative UserIds, for which Roblox never gives a list.
		if (Players.LocalPlayer.UserId < 0) return this.settle();
		scheduler.spawn(() => {
			// In short steps, so that nothing stays scheduled once the list is here.
			const deadline = now() + LONGEST_WAIT_SECONDS;
			while (now() < deadline && !this.isSettled && !this.isStopped) scheduler.sleep(RETRY_SECONDS);
			if (!this.isSettled) this.settle();
		});
		scheduler.spawn(() => {
			// GetCore throws until Roblox's own scripts have registered the names.
			for (let tries = 1; tries <= MAX_TRIES && !this.isStopped; tries++) {
				const [isLoaded] = pcall(() => this.load());
				if (isLoaded || tries === TRIES_BEFORE_SHOWING) this.settle();
				if (isLoaded) return;
				scheduler.sleep(RETRY_SECONDS);
			}
		});
	}

	public stop(): void {
		this.isStopped = true;
		for (const connection of this.connections) connection.Disconnect();
	}

	public has(userId: number): boolean {
		return this.blocked.has(userId);
	}

	private settle(): void {
		if (this.isStopped) return;
		this.isSettled = true;
		this.onChanged();
	}

	private load(): void {
		const onBlocked = StarterGui.GetCore("PlayerBlockedEvent");
		const onUnblocked = StarterGui.GetCore("PlayerUnblockedEvent");
		for (const userId of StarterGui.GetCore("GetBlockedUserIds")) this.blocked.add(userId);
		if (this.isStopped) return;
		this.connections = [
			onBlocked.Event.Connect((player: Player) => {
				this.blocked.add(player.UserId);
				this.onChanged();
			}),
			onUnblocked.Event.Connect((player: Player) => this.blocked.delete(player.UserId)),
		];
	}
}
