import type { Client, Server } from "../engine";
import { fail } from "../engine/core/fail";

type Activity = readonly [name: string, perform: (client: Client) => void];

/** There is no walking here, so the player steps over to the prompt and back. */
function visit(client: Client, prompt: ProximityPrompt): void {
	const character = client.player.Character ?? fail(`${client.account.displayName} has not spawned yet.`);
	const home = character.GetPivot();
	character.PivotTo((prompt.Parent as BasePart).CFrame);
	client.trigger(prompt);
	character.PivotTo(home);
}

/** What a player can do in a server's world: use each starting tool, and trigger each prompt. */
export function activitiesOn(server: Server): Activity[] {
	const activities = new Array<Activity>();
	for (const { Name } of server.game.GetService("StarterPack").GetChildren()) {
		activities.push([Name, (client) => client.useTool(Name)]);
	}
	for (const prompt of server.game.Workspace.GetDescendants()) {
		if (prompt.IsA("ProximityPrompt")) activities.push([prompt.ObjectText, (client) => visit(client, prompt)]);
	}
	return activities;
}
