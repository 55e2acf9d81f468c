import { reject } from "../arguments";
import type { Refusal } from "../rules/types";

/** Where `TeleportParty` goes. Give at most one of the first three; with none, Roblox picks a public server. */
export interface PartyTeleportOptions {
	/** Whether to go to a new reserved server. Default false. */
	readonly reserve?: boolean;
	/** The access code of a server that the game has reserved. */
	readonly accessCode?: string;
	/** The JobId of a public server. */
	readonly serverId?: string;
	/** The game's own teleport data. Muster adds nothing to it. */
	readonly data?: unknown;
	/** With `crossServer`, whether to go although the store is down, at the risk of the party. Default false. */
	readonly evenIfUnsaved?: boolean;
}

/** What `TeleportParty` returns. `leftBehind` lists the members who did not go, those elsewhere or away included. */
export type TeleportPartyResult = { readonly ok: true; readonly leftBehind: ReadonlyArray<number> } | Refusal;

const TYPES = new Map<unknown, string>([
	["reserve", "boolean"],
	["accessCode", "string"],
	["serverId", "string"],
	["evenIfUnsaved", "boolean"],
]);

/**
 * Throws for a bad place or option.
 * @internal
 */
export function checkTeleport(placeId: number, options: PartyTeleportOptions): void {
	if (!typeIs(placeId, "number") || placeId % 1 !== 0 || placeId < 0) reject("placeId", "a place's id", placeId);
	if (!typeIs(options, "table")) reject("the teleport options", "a table", options);
	for (const [name, value] of options as Map<string, unknown>) {
		if (name === "data") continue;
		const expected = TYPES.get(name);
		if (expected === undefined) error(`Muster: there is no teleport option named ${name}`, 0);
		if (typeOf(value) !== expected) reject(`the teleport option ${name}`, `a ${expected}`, value);
	}
	const choices = [options.reserve === true, options.accessCode !== undefined, options.serverId !== undefined];
	if (choices.filter((isChosen) => isChosen).size() > 1) {
		error("Muster: give at most one of the teleport options reserve, accessCode and serverId", 0);
	}
}
