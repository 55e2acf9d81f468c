import { Players, RunService } from "@rbxts/services";
import { expectPlayer } from "../arguments";
import { createRemote } from "../protocol/remote";
import { ChatChannels } from "./chat-channels";
import { createChatCommand } from "./chat-commands";
import type { Parts } from "./parts";
import { receiveMessage } from "./requests";
import { RobloxParties } from "./roblox-parties";
import type { Session } from "./session";
import { viewOf } from "./views";

/** Ties the parts to the engine: players coming and going, the remote, and Roblox's own features. */
export class Lifecycle {
	private phase: "New" | "Started" | "Destroyed" = "New";
	private isClosing = false;
	private readonly cleanups = new Array<() => void>();
	/** With Immediate signals, a player who has been removed is still in Players while other handlers run. */
	private readonly removed = new WeakSet<Player>();

	public constructor(private readonly parts: Parts) {}

	public start(): void {
		if (this.phase === "Destroyed") error("Muster: this PartyManager was destroyed; make a new one", 0);
		if (this.phase === "Started") return;
		if (!RunService.IsServer()) error("Muster: a PartyManager runs on the server; use PartyClient here", 0);
		const { parts } = this;
		const remote = createRemote();
		this.phase = "Started";
		parts.core.outbox.start(remote, (session) => viewOf(parts, session));
		const connections = [
			Players.PlayerAdded.Connect((player) => this.sessionOf(player)),
			Players.PlayerRemoving.Connect((player) => this.remove(player)),
			remote.OnServerEvent.Connect((player, message) => {
				const session = this.sessionOf(player);
				if (session !== undefined) receiveMessage(parts, session, message);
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
		const { core, crossServer, teleports } = this.parts;
		core.events.disconnectAll();
		core.outbox.stop();
		teleports.stop();
		crossServer?.stop();
		core.alarms.stop();
		core.roster.clear();
		for (const cleanup of this.cleanups) cleanup();
	}

	/** The player's session. The game's own PlayerAdded handler may run before ours, so one is begun if it is due. */
	public sessionOf(player: Player): Session | undefined {
		const session = this.parts.core.roster.byPlayer.get(player);
		if (session !== undefined) return session;
		return !this.removed.has(expectPlayer(player)) && this.phase === "Started" ? this.add(player) : undefined;
	}

	public add(player: Player): Session | undefined {
		const { roster } = this.parts.core;
		if (this.phase === "Destroyed" || this.isClosing || player.Parent === undefined) return undefined;
		const session = roster.byPlayer.get(player);
		if (session !== undefined) return session;
		// Someone who rejoins quickly can arrive before their earlier self is removed.
		const earlier = roster.byUserId.get(player.UserId);
		if (earlier !== undefined) this.remove(earlier.player);
		return roster.add(player);
	}

	public remove(player: Player): void {
		const { core, crossServer } = this.parts;
		const session = core.roster.byPlayer.get(player);
		this.removed.add(player);
		if (session !== undefined) core.roster.remove(session, crossServer?.keepsSeat(session) ?? false);
	}

	private startFeatures(): void {
		const { parts } = this;
		const { settings } = parts.core;
		const { crossServer } = parts;
		if (crossServer !== undefined) {
			crossServer.start();
			game.BindToClose(() => {
				this.isClosing = true;
				// Not Players:GetPlayers(): they may have gone already, with their PlayerRemoving still deferred.
				for (const [player] of parts.core.roster.byPlayer) this.remove(player);
				crossServer.flush();
			});
		}
		if (settings.groupRobloxParties) {
			const robloxParties = new RobloxParties(parts);
			this.cleanups.push(() => robloxParties.stop());
		}
		if (settings.chatChannel) {
			const channels = new ChatChannels(parts.core);
			this.cleanups.push(() => channels.stop());
		}
		if (settings.chatCommands) {
			const [isMade, command] = pcall(createChatCommand, parts);
			if (isMade) this.cleanups.push(() => command.Destroy());
			else warn(`Muster: /party could not be set up, and parties go on without it: ${command}`);
		}
	}
}
