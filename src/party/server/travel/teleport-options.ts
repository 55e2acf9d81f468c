import { badArgument } from "../../../arguments";
import { checkOptions, ofType, type Rule, type Rules } from "../../../options";
import type { Refusal } from "../../rules/types";

/** Where `TeleportParty` goes. Give at most one of the first five; with none, Roblox picks a public server. */
export interface PartyTeleportOptions {
	/** Whether to go to a new reserved server. Default false. */
	readonly reserve?: boolean;
	/** The `ReservedServerId` of a server that the game has reserved. */
	readonly reservedServerId?: string;
	/** The `PrivateServerId` of a VIP server. Roblox checks each player's access. */
	readonly vipServerId?: string;
	/** The access code of a server that the game has reserved with `ReserveServerAsync`. */
	readonly accessCode?: string;
	/** The JobId of a public server. */
	readonly serverId?: string;
	/** The game's own teleport data. Muster adds nothing to it. */
	readonly data?: unknown;
	/** With `crossServer`, whether to go although the store is down, at the risk of the party. Default false. */
	readonly evenIfUnsaved?: boolean;
	/** Whether members on other servers follow by themselves, as far as `canFollow` lets them. Default false. */
	readonly includeElsewhere?: boolean;
}

/** What `TeleportParty` returns. `leftBehind` lists the members who did not go, those elsewhere or away included. */
export type TeleportPartyResult = { readonly ok: true; readonly leftBehind: ReadonlyArray<number> } | Refusal;

/** Roblox takes "" for not set, and would send the party to any public server. */
const SERVER_NAME: Rule = {
	expected: "a string that is not empty",
	passes: (value) => typeIs(value, "string") && value !== "",
};

const RULES: Rules<PartyTeleportOptions> = {
	reserve: ofType("boolean"),
	reservedServerId: SERVER_NAME,
	vipServerId: SERVER_NAME,
	accessCode: SERVER_NAME,
	serverId: SERVER_NAME,
	data: { expected: "teleport data", passes: (value) => !typeIs(value, "function") && !typeIs(value, "Instance") },
	evenIfUnsaved: ofType("boolean"),
	includeElsewhere: ofType("boolean"),
};

/**
 * Throws for a bad place or option.
 * @internal
 */
export function checkTeleport(placeId: number, options: PartyTeleportOptions): void {
	if (!typeIs(placeId, "number") || placeId % 1 !== 0 || placeId < 0) badArgument("placeId", "a place's id", placeId);
	checkOptions("TeleportParty", options, RULES);
	const choices = [
		options.reserve === true,
		options.reservedServerId !== undefined,
		options.vipServerId !== undefined,
		options.accessCode !== undefined,
		options.serverId !== undefined,
	];
	if (choices.filter((isChosen) => isChosen).size() > 1) {
		error(
			"Muster: give at most one of the teleport options reserve, reservedServerId, vipServerId, accessCode and serverId",
			0,
		);
	}
}
