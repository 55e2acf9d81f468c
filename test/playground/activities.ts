import type { Client } from "../engine";
import { charge, finishDungeon, mineCrystal, stepOffPad, stepOnPad } from "../scenarios/demo/game";

/** What a player can do in the demo's world, by the label of its button. */
export const ACTIVITIES: ReadonlyArray<readonly [name: string, perform: (client: Client) => void]> = [
	["Sword", (client) => client.useTool("Sword")],
	["Charge", charge],
	["Crystal", mineCrystal],
	["Step on pad", stepOnPad],
	["Step off pad", stepOffPad],
	["Finish dungeon", finishDungeon],
];
