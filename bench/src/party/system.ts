import { importMuster } from "../host";
import { signalOf } from "../stand-in/instance";
import { fire } from "../stand-in/signal";

const { PartyManager } = importMuster();

/** The queries that run on every hit. */
export interface Queries {
	ArePlayersInPartyTogether(a: Player, b: Player): boolean;
	CanDamage(attacker: Player | Model, victim: Player | Model): boolean;
}

/** What a client asks for. "Sync" says that it has started. */
export interface Request {
	readonly action: "Sync" | "Invite" | "AcceptInvite" | "Leave";
	readonly target?: number;
}

/** A running party system. */
export interface PartySystem {
	readonly queries: Queries;
	readonly receive: (player: Player, request: Request) => void;
	readonly stop: () => void;
}

/** A PartyManager with its default options. Requests come in through its remote, its guard and its rate limit. */
export function startMuster(): PartySystem {
	const manager = new PartyManager();
	manager.Start();
	const requests = signalOf(game.GetService("ReplicatedStorage").FindFirstChild("MusterParty")!, "OnServerEvent");
	return {
		queries: manager,
		receive: (player, request) => fire(requests, player, request),
		stop: () => manager.Destroy(),
	};
}
