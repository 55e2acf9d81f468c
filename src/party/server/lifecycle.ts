import { Players, RunService } from "@rbxts/services";
import { expectPlayer } from "../arguments";
import { createRemote } from "../protocol/remote";
import { ChatChannels } from "./chat/channels";
import { createChatCommand } from "./chat/commands";
import type { Features } from "./features";
import { receiveMessage } from "./network/requests";
import { RobloxParties } from "./joining/roblox-parties";
import type { Session } from "./roster/session";
import { viewOf } from "./network/views";

/** Ties the features to the engine: players coming and going, the remote, and Roblox's own features. */
export class Lifecycle {
	private phase: "New" | "Started" | "Destroyed" = "New";
	private isClosing = false;
	private readonly cleanups = new Array<() => void>();
	/** With Immediate signals, a player who has been removed is still in Players while other handlers run. */
	private readonly removed = new WeakSet<Player>();

	public constructor(private readonly features: Features) {}

	public start(): void {
		if (this.phase === "Destroyed") error("Muster: this PartyManager was destroyed; make a new one", 0);
		if (this.phase === "Started") return;
		if (!RunService.IsServer()) error("Muster: a PartyManager runs on the server; use PartyClient here", 0);
		const { features } = this;
		const remote = createRemote();
		this.phase = "Started";
		features.context.outbox.start(remote, (session) => viewOf(features, session));
		const connections = [
			Players.PlayerAdded.Connect((player) => this.sessionOf(player)),
			Players.PlayerRemoving.Connect((player) => this.remove(player)),
			remote.OnServerEvent.Connect((player, message) => {
				const session = this.sessionOf(player);
				if (session !== undefined) receiveMessage(features, session, message);
			}),
		];
		this.cleanups.push(() => {
			for (const connection of connections) connection.Disconnect();
			remote.Destroy();
		});
		this.startFeatures();
		for (const player of Players.GetPlayers()) this.sessionOf(player);
	}

	public destroy(): void {
		if (this.phase === "Destroyed") return;
		this.phase = "Destroyed";
		const { context, crossServer, launches } = this.features;
		context.events.disconnectAll();
		context.outbox.stop();
		launches.stop();
		crossServer?.stop();
		context.alarms.stop();
		context.roster.clear();
		for (const cleanup of this.cleanups) cleanup();
	}

	/** The player's session. The game's own PlayerAdded handler may run before ours, so one is begun if it is due. */
	public sessionOf(player: Player): Session | undefined {
		const session = this.features.context.roster.byPlayer.get(player);
		if (session !== undefined) return session;
		return !this.removed.has(expectPlayer(player)) && this.phase === "Started" ? this.add(player) : undefined;
	}

	public add(player: Player): Session | undefined {
		const { roster } = this.features.context;
		if (this.phase === "Destroyed" || this.isClosing || player.Parent === undefined) return undefined;
		const session = roster.byPlayer.get(player);
		if (session !== undefined) return session;
		// Someone who rejoins quickly can arrive before their earlier self is removed.
		const earlier = roster.byUserId.get(player.UserId);
		if (earlier !== undefined) this.remove(earlier.player);
		return roster.add(player);
	}

	public remove(player: Player): void {
		const { context, crossServer } = this.features;
		const session = context.roster.byPlayer.get(player);
		this.removed.add(player);
		if (session !== undefined) context.roster.remove(session, crossServer?.keepsSeat(session) ?? false);
	}

	private startFeatures(): void {
		const { features } = this;
		const { settings } = features.context;
		const { crossServer } = features;
		if (crossServer !== undefined) {
			crossServer.start();
			game.BindToClose(() => {
				this.isClosing = true;
				// Not Players:GetPlayers(): they may have gone already, with their PlayerRemoving still deferred.
				for (const [player] of features.context.roster.byPlayer) this.remove(player);
				crossServer.flush();
			});
		}
		if (settings.groupRobloxParties) {
			const robloxParties = new RobloxParties(features);
			this.cleanups.push(() => robloxParties.stop());
		}
		if (settings.chatChannel) {
			const channels = new ChatChannels(features.context);
			this.cleanups.push(() => channels.stop());
		}
		if (settings.chatCommands) {
			const [isMade, command] = pcall(createChatCommand, features);
			if (isMade) this.cleanups.push(() => command.Destroy());
			else warn(`Muster: /party could not be set up, and parties go on without it: ${command}`);
		}
	}
}
