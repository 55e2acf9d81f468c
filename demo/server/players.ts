import { Players } from "@rbxts/services";

/** Calls back for each player who is here, and for each who comes. */
export function forEachPlayer(callback: (player: Player) => void): void {
	Players.PlayerAdded.Connect(callback);
	for (const player of Players.GetPlayers()) callback(player);
}
