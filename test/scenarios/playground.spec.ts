import { carryOut } from "../playground/commands";
import { Game } from "../playground/game";
import { screenOf } from "../playground/screen";
import { Viewer } from "../playground/viewer";
import { expectEqual } from "../support/equal";
import { add, openScreen, px } from "./engine/gui/screen";

export = () => {
	it("sends a screen again only when it has changed", () => {
		const playground = new Game();
		const viewer = new Viewer(playground);
		const hasScreens = () => viewer.view().players.map(({ screen }) => screen !== undefined);
		const frame = add(add(playground.clients[1].playerGui, "ScreenGui"), "Frame");
		playground.advance(2);
		expectEqual(hasScreens(), [true, true, true]);
		playground.advance(2);
		expectEqual(hasScreens(), [false, false, false]);
		frame.BackgroundTransparency = 0.5;
		expectEqual(hasScreens(), [false, true, false]);
	});

	it("keeps a traveller's place and device, and closes the reserved server behind them", () => {
		const playground = new Game();
		const { userId } = playground.clients[0].account;
		carryOut(playground, { kind: "setDevice", device: "tablet", textSize: "Large" });
		playground.advance(2);
		carryOut(playground, { kind: "act", userId, activity: "Portal" });
		playground.advance(10);
		const { server, device } = playground.clients[0];
		expectEqual([server.label, device.width, device.textSize], ["Server 2", 1024, "Large"]);
		carryOut(playground, { kind: "travel", userId, server: "Server 1" });
		playground.advance(10);
		playground.advance(30);
		expectEqual(
			playground.world.servers.map((each) => each.playerCount()),
			[3],
		);
	});

	it("draws what shows from back to front, with a scroll bar over its rows", () => {
		const { client, gui } = openScreen();
		add(gui, "Frame", { Name: "Front", Size: px(10, 10), ZIndex: 2 });
		add(gui, "Frame", { Name: "Hidden", Size: px(10, 10), Visible: false });
		const list = add(gui, "ScrollingFrame", { Name: "List", Size: px(100, 100), CanvasSize: px(0, 400) });
		add(list, "Frame", { Name: "Row", Size: px(100, 50) });
		add(list, "Frame", { Name: "Clipped", Size: px(100, 50), Position: px(0, 200) });
		expectEqual(
			screenOf(client).shapes.map(({ path }) => path),
			["ScreenGui.List", "ScreenGui.List.Row", "ScreenGui.List (scroll bar)", "ScreenGui.Front"],
		);
	});
};
