import { Players } from "@rbxts/services";
import { badArgument } from "../../../arguments";
import type { Roster } from "../roster/roster";
import type { Session } from "../roster/session";

// These run on every hit, so they allocate nothing.

/** The session of a Player, a UserId or a character. Undefined for nil, an NPC, or someone not on this server. */
function findCombatant(roster: Roster, who: unknown): Session | undefined {
	const session = roster.byPlayer.get(who as Player) ?? roster.byUserId.get(who as number);
	if (session !== undefined || who === undefined || typeIs(who, "number")) return session;
	if (typeIs(who, "Instance")) {
		if (who.IsA("Model")) return roster.byPlayer.get(Players.GetPlayerFromCharacter(who)!);
		if (who.IsA("Player")) return undefined;
	}
	return badArgument("a combatant argument", "a Player, a character Model or a UserId", who);
}

/** Whether two different players on this server are in one party. */
export function areMates(roster: Roster, a: unknown, b: unknown): boolean {
	const first = findCombatant(roster, a);
	const second = findCombatant(roster, b);
	return first !== undefined && second !== undefined && first !== second && first.party === second.party;
}
