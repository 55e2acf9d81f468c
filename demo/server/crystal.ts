import { Children, Create, type PartyManager } from "@rbxts/muster";
import { Players } from "@rbxts/services";

import { arena, forEachPlayer } from "./arena";

const XP_PER_STRIKE = 100;

/** Shared XP: the crystal pays its miner and their party, and Roblox's player list shows the totals. */
export function startCrystal(parties: PartyManager): void {
	const totals = new Map<Player, IntValue>();
	forEachPlayer((player) => {
		const total = Create("IntValue")({ Name: "XP" });
		Create("Folder")({ Name: "leaderstats", [Children]: total, Parent: player });
		totals.set(player, total);
	});
	Players.PlayerRemoving.Connect((player) => totals.delete(player));

	arena.Crystal.Prompt.Triggered.Connect((miner) => {
		for (const [player, share] of parties.ShareExperience(miner, XP_PER_STRIKE)) {
			const total = totals.get(player);
			if (total) total.Value += share;
		}
	});
}
