import { Children, Create, type PartyManager } from "@rbxts/muster";
import { Players, Workspace } from "@rbxts/services";

import { forEachPlayer } from "./players";

const XP_PER_STRIKE = 100;

const lobby = Workspace.WaitForChild("Lobby") as Folder & { Crystal: BasePart & { Prompt: ProximityPrompt } };

/** Shared XP: the crystal pays its miner and their party, and Roblox's player list shows the totals. */
export function startCrystal(parties: PartyManager): void {
	const totals = new Map<Player, IntValue>();
	forEachPlayer((player) => {
		const total = Create("IntValue")({ Name: "XP" });
		Create("Folder")({ Name: "leaderstats", [Children]: total, Parent: player });
		totals.set(player, total);
	});
	Players.PlayerRemoving.Connect((player) => totals.delete(player));

	lobby.Crystal.Prompt.Triggered.Connect((miner) => {
		for (const [player, share] of parties.ShareExperience(miner, XP_PER_STRIKE)) {
			const total = totals.get(player);
			if (total) total.Value += share;
		}
	});
}
