import { Players, Workspace } from "@rbxts/services";

type PromptPart = BasePart & { Prompt: ProximityPrompt };

/** The parts of demo/assets/Arena.model.json. */
export const arena = Workspace.WaitForChild("Arena") as Folder & { Crystal: PromptPart; Portal: PromptPart };

/** Calls back for each player who is here, and for each who comes. */
export function forEachPlayer(callback: (player: Player) => void): void {
	Players.PlayerAdded.Connect(callback);
	for (const player of Players.GetPlayers()) callback(player);
}
