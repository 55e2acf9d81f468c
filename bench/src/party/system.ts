import { Request, startManager, Version } from "./managers";

/** The queries that run on every hit. */
export interface Queries {
	ArePlayersInPartyTogether(a: Player, b: Player): boolean;
	CanDamage(attacker: Player | Model, victim: Player | Model): boolean;
}

/** A running party system. */
export interface PartySystem {
	readonly queries: Queries;
	readonly receive: (player: Player, request: Request) => void;
	readonly stop: () => void;
}

/** A PartyManager with its default options. */
export function startMuster(version: Version): PartySystem {
	const { manager, receive } = startManager(version);
	return { queries: manager, receive, stop: () => manager.Destroy() };
}
