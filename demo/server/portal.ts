import type { PartyManager } from "@rbxts/muster";

import { arena } from "./arena";

/** Teleports: a leader takes the party to a private server of this place. Studio has no teleports. */
export function startPortal(parties: PartyManager): void {
	arena.Portal.Prompt.Triggered.Connect((player) => {
		const result = parties.TeleportParty(player, game.PlaceId, { reserve: true });
		if (!result.ok) print(`The portal refused ${player.Name}: ${result.reason}`);
	});
}
