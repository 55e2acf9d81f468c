import { areaOf, Client, coreUiAreas } from "../engine";
import { insetArea } from "../engine/gui/device";
import { Drawn, stackOf } from "../engine/gui/stack";
import type { CorePart, Screen, Shape } from "./protocol";
import { scrollBarsOf, shapeOf } from "./shapes";

const CHAT_LINES = 5;
const LIST_ROWS = 8;

function chatLines({ chatLines: lines, world }: Client): string[] {
	return lines
		.filter((_, index) => index >= lines.size() - CHAT_LINES)
		.map(({ from, text }) => (from === undefined ? text : `${world.accounts.get(from).displayName}: ${text}`));
}

/** A player's leaderstats, such as "100 XP". */
export function statsOf(player: Player): string[] {
	const stats = player.FindFirstChild("leaderstats")?.GetChildren() ?? [];
	return stats.mapFiltered((stat) => (stat.IsA("ValueBase") ? `${stat.Value} ${stat.Name}` : undefined));
}

function listRows(client: Client): string[] {
	const players = client.game.GetService("Players").GetPlayers();
	return players
		.filter((_, index) => index < LIST_ROWS)
		.map((player) => [player.DisplayName, ...statsOf(player)].join(" · "));
}

/** Roblox's own interface on a player's screen. */
export function corePartsOf(client: Client): CorePart[] {
	return [...coreUiAreas(client)]
		.map(([name, area]): CorePart => {
			const lines = name === "chat" ? chatLines(client) : name === "playerList" ? listRows(client) : [];
			return { ...area, name, lines };
		})
		.sort((a, b) => a.name < b.name);
}

function shapesOf(client: Client): Shape[] {
	const shapes = new Array<Shape>();
	// A scroll bar lies over what its frame holds, so it waits until all of that is drawn.
	const scrollers = new Array<Drawn>();
	const addBars = (upcoming?: Drawn): void => {
		while (!scrollers.isEmpty() && !upcoming?.box.node.isDescendantOf(scrollers[scrollers.size() - 1].box.node)) {
			for (const bar of scrollBarsOf(scrollers.pop()!)) shapes.push(bar);
		}
	};
	for (const drawn of stackOf(client)) {
		addBars(drawn);
		const shape = shapeOf(drawn, drawn.box.node === client.input.hovered);
		if (shape) shapes.push(shape);
		if (drawn.box.scroller) scrollers.push(drawn);
	}
	addBars();
	return shapes;
}

/** What a player sees, from the instances in their PlayerGui and the engine's layout of them. */
export function screenOf(client: Client): Screen {
	const { device, input } = client;
	const selected = input.selection.current();
	const focused = input.focused?.expose<TextBox>();
	return {
		width: device.width,
		height: device.height,
		safeArea: insetArea(device, "DeviceSafeInsets"),
		core: corePartsOf(client),
		shapes: shapesOf(client),
		selected: selected && areaOf(selected.expose()),
		focused: focused && { ...areaOf(focused), text: focused.Text },
		isOverButton: input.hovered?.isA("GuiButton") ?? false,
	};
}
