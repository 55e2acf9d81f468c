import { Client, World, WorldOptions } from "../../engine";

/** Starts the demo place, and lets these players join it. */
export function startDemo(names: string[], options: WorldOptions = {}) {
	const world = new World({ place: "build/demo.rbxl", ...options });
	const server = world.startServer();
	const clients = names.map((name) => server.join(name));
	world.advance(1);
	return { world, server, clients };
}

/** A player's health, as their own client sees it. */
export function healthOf({ localPlayer }: Client) {
	return localPlayer.Character!.FindFirstChildOfClass("Humanoid")!.Health;
}

/** A player's XP, as their own player list shows it. */
export function experienceOf({ localPlayer }: Client) {
	return (localPlayer as Player & { leaderstats: { XP: IntValue } }).leaderstats.XP.Value;
}

/** Triggers the prompt on a part of the arena. */
export function use(client: Client, part: "Crystal" | "Portal") {
	client.trigger(client.server.find(`Workspace.Arena.${part}.Prompt`));
}

/** The cards of the Studio-style roster, as "name rank", in order. */
export function crewStripOf({ playerGui }: Client) {
	const gui = playerGui.FindFirstChild("Crew") as ScreenGui & { Strip: Frame };
	const cards = gui.Strip.GetChildren().filter((child) => gui.Enabled && child.IsA("Frame")) as Array<
		Frame & { Member: TextLabel; Rank: TextLabel }
	>;
	return cards.sort((a, b) => a.LayoutOrder < b.LayoutOrder).map((card) => `${card.Member.Text} ${card.Rank.Text}`);
}
