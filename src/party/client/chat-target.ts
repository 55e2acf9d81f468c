import { Players, TextChatService } from "@rbxts/services";
import type { Scheduler } from "../../scheduling/scheduler";
import { state } from "../../state/state";
import { PARTY_ATTRIBUTE } from "../protocol/wire";

function isReadBy(channel: TextChannel, userId: number): boolean {
	return channel.GetChildren().some((source) => source.IsA("TextSource") && source.UserId === userId);
}

/** Points the chat's input bar at the party's channel, and back. Muster never sees what is typed. */
export class ChatTarget {
	/** Whether the input bar sends to the party. */
	public readonly isOn = state(false);
	/** The party that the player wants to write to. The server may have to replace its channel. */
	private wanted?: string;
	private channel?: TextChannel;
	private previous?: TextChannel;
	private connections = new Array<RBXScriptConnection>();

	public constructor(private readonly scheduler: Scheduler) {}

	public isWanted(): boolean {
		return this.wanted !== undefined;
	}

	/** Writes to the party with that id or, with none, to wherever the bar sent before. */
	public aim(partyId: string | undefined): void {
		if (partyId === this.wanted) return;
		this.wanted = partyId;
		for (const connection of this.connections) connection.Disconnect();
		// Deferred, because what is being removed is still there when Roblox tells of it.
		const review = (): void => this.scheduler.defer(() => this.review());
		const signals =
			partyId === undefined ? [] : [TextChatService.DescendantAdded, TextChatService.DescendantRemoving];
		this.connections = signals.map((signal) => this.scheduler.connect(signal, review));
		this.review();
	}

	/** Stops writing to a party that the player is no longer in, or is alone in. */
	public keepOnly(partyId: string | undefined): void {
		if (this.wanted !== partyId) this.aim(undefined);
	}

	private findChannel(): TextChannel | undefined {
		if (this.wanted === undefined) return undefined;
		return TextChatService.GetChildren().find(
			(child): child is TextChannel =>
				child.IsA("TextChannel") &&
				child.GetAttribute(PARTY_ATTRIBUTE) === this.wanted &&
				isReadBy(child, Players.LocalPlayer.UserId),
		);
	}

	private review(): void {
		const channel = this.findChannel();
		const bar = TextChatService.FindFirstChildOfClass("ChatInputBarConfiguration");
		if (channel === this.channel || bar === undefined) return;
		const current = bar.TargetTextChannel;
		if (this.channel === undefined) this.previous = current;
		// If the game has pointed the bar elsewhere meanwhile, it stays there.
		if (channel !== undefined || current === this.channel || current === undefined) {
			const general = TextChatService.FindFirstChild("RBXGeneral", true) as TextChannel | undefined;
			const isPreviousOpen =
				this.previous?.Parent !== undefined && this.previous.GetAttribute(PARTY_ATTRIBUTE) === undefined;
			bar.TargetTextChannel = channel ?? (isPreviousOpen ? this.previous : general);
		}
		this.channel = channel;
		this.isOn.set(channel !== undefined);
	}
}
