// What a player of the demo sees, read from their own client's instances.
import { click, Client, isShown } from "../../engine";
import { hasText } from "../ui/screen";

/** A player's health, as their own client sees it. */
export function healthOf({ localPlayer }: Client) {
	return localPlayer.Character!.FindFirstChildOfClass("Humanoid")!.Health;
}

/** A player's XP, as their own player list shows it. */
export function experienceOf({ localPlayer }: Client) {
	return (localPlayer as Player & { leaderstats: { XP: IntValue } }).leaderstats.XP.Value;
}

/** The cards of the Studio-style roster, as "name rank", in order. */
export function crewStripOf({ playerGui }: Client) {
	const gui = playerGui.FindFirstChild("Crew") as ScreenGui & { Strip: Frame };
	const cards = gui.Strip.GetChildren().filter((child) => gui.Enabled && child.IsA("Frame")) as Array<
		Frame & { Member: TextLabel; Rank: TextLabel }
	>;
	return cards.sort((a, b) => a.LayoutOrder < b.LayoutOrder).map((card) => `${card.Member.Text} ${card.Rank.Text}`);
}

/** The frame of the demo's queue UI. */
export function barOf({ playerGui }: Client) {
	return playerGui.FindFirstChild("Queue")!.FindFirstChild("Bar") as Frame;
}

/** The labels and buttons that the queue bar shows, in order. */
export function partsOfBar(client: Client) {
	const parts = barOf(client).GetDescendants();
	return parts.filter(hasText).filter((part) => isShown(part));
}

/** The queue bar's sentence, and then its buttons. */
export function readBar(client: Client) {
	return partsOfBar(client).map((part) => part.Text);
}

/** Presses a button of the queue bar, and lets the server answer. */
export function pressOnBar(client: Client, name: "Difficulty" | "Arena" | "Leave" | "Rejoin") {
	click(barOf(client).FindFirstChild(name, true) as TextButton);
	client.world.advance(0.4);
}

/** What the loading screen says, while it shows. */
export function loadingTextOf({ playerGui }: Client) {
	const caption = playerGui.FindFirstChild("Loading")?.FindFirstChild("Caption", true) as TextLabel | undefined;
	return caption !== undefined && isShown(caption) ? caption.Text : undefined;
}

export function isLoading(client: Client) {
	return loadingTextOf(client) !== undefined;
}

/** What the sign over the elevator says, once the client has made it. */
export function signOf(client: Client) {
	return client.find("Workspace.Lobby.Elevator").FindFirstChildWhichIsA("TextLabel", true)?.Text;
}
