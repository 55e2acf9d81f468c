import type { PartyManager, PartyOptions } from "@rbxts/muster";
import { importMuster, importRelease } from "../host";
import { signalOf } from "../stand-in/instance";
import { fire } from "../stand-in/signal";

/** Today's code, or the release. */
export type Version = "Muster" | "Release";

/** What a client asks for. "Sync" says that it has started. */
export interface Request {
	readonly action: "Sync" | "Invite" | "AcceptInvite" | "Leave" | "StartReadyCheck" | "SetReady";
	readonly target?: number;
	readonly value?: boolean;
}

/** A started PartyManager, and the way in through its remote, its guard and its rate limit. */
export interface RunningManager {
	readonly manager: PartyManager;
	readonly receive: (player: Player, request: Request) => void;
}

/** Starts a version's PartyManager. */
export function startManager(version: Version, options?: PartyOptions): RunningManager {
	const { PartyManager } = version === "Muster" ? importMuster() : importRelease();
	const manager = new PartyManager(options);
	manager.Start();
	const requests = signalOf(game.GetService("ReplicatedStorage").FindFirstChild("MusterParty")!, "OnServerEvent");
	return { manager, receive: (player, request) => fire(requests, player, request) };
}
