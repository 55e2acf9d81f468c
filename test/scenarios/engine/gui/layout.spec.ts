import { areaOf, coreUiAreas, DEVICES, shownLines } from "../../../engine";
import { nodeOf } from "../../../engine/core/node";
import { expectEqual } from "../../../support/equal";
import { add, expectAt, openScreen, px } from "./screen";

const TEXT = { Font: Enum.Font.BuilderSans, TextSize: 20 };

export = () => {
	it("measures from below the top bar and inside the cutouts", () => {
		const { gui } = openScreen(DEVICES.notchedPhone);
		expectAt(gui, 0, 0, 750, 311);
		expectEqual(areaOf(gui), { x: 47, y: 58, width: 750, height: 311 });
		gui.IgnoreGuiInset = true;
		expectAt(gui, 0, -58, 750, 369);
		gui.ScreenInsets = Enum.ScreenInsets.None;
		expectAt(gui, -47, -58, 844, 390);
	});

	it("tells listeners of a new size on the next frame, once", () => {
		const { world, client, gui } = openScreen();
		const frame = add(gui, "Frame", { Size: UDim2.fromScale(0.5, 0.5) });
		const widths = new Array<number>();
		frame.GetPropertyChangedSignal("AbsoluteSize").Connect(() => widths.push(frame.AbsoluteSize.X));
		client.setDevice({ width: 1000 });
		client.setDevice({ width: 600 });
		world.advance(0);
		expectEqual(widths, []);
		world.advance();
		frame.Position = px(5, 5);
		world.advance();
		expectEqual(widths, [300]);
	});

	it("tells scripts of the device and its changes", () => {
		const { world, client } = openScreen(DEVICES.phone);
		const input = client.game.GetService("UserInputService");
		const guiService = client.game.GetService("GuiService");
		const camera = client.game.Workspace.CurrentCamera!;
		const changed = new Array<string>();
		for (const source of [input, guiService, camera] as Array<Instance & ChangedSignal>) {
			source.Changed.Connect((name) => changed.push(name));
		}
		expect(input.PreferredInput.Name).to.equal("Touch");
		client.setDevice({ input: "gamepad", reducedMotion: true, height: 400 });
		world.advance();
		expectEqual(changed.sort(), [
			"GamepadEnabled",
			"PreferredInput",
			"ReducedMotionEnabled",
			"TouchEnabled",
			"ViewportSize",
		]);
		expect(camera.ViewportSize).to.equal(new Vector2(667, 400));
		expect(guiService.ReducedMotionEnabled).to.equal(true);
	});

	it("leaves out the parts of Roblox's interface that a device lacks or a script turned off", () => {
		const { client } = openScreen(DEVICES.tablet);
		const parts = () => [...coreUiAreas(client)].map(([name]) => name).sort();
		expectEqual(parts(), ["chat", "jumpButton", "playerList", "thumbstick", "topBar"]);
		client.setDevice(DEVICES.desktop);
		client.game.GetService("StarterGui").SetCoreGuiEnabled(Enum.CoreGuiType.Chat, false);
		expectEqual(parts(), ["playerList", "topBar"]);
	});

	it("scales text down until it fits, within its constraint", () => {
		const { gui } = openScreen();
		const label = add(gui, "TextLabel", { ...TEXT, Text: "Disband", TextScaled: true, Size: px(200, 20) });
		add(label, "UITextSizeConstraint", { MinTextSize: 12, MaxTextSize: 18 });
		expect(label.TextBounds.Y).to.equal(18);
		label.Size = px(45, 20);
		expect(label.TextBounds.Y < 18 && label.TextFits).to.equal(true);
		label.Size = px(20, 20);
		expectEqual([label.TextBounds.Y, label.TextFits], [12, false]);
	});

	it("grows text with the preferred size, unless a constraint holds it", () => {
		const { client, gui } = openScreen();
		const label = add(gui, "TextLabel", { ...TEXT, Text: "Party", AutomaticSize: Enum.AutomaticSize.XY });
		const before = label.AbsoluteSize;
		client.setDevice({ textSize: "Largest" });
		expect(label.AbsoluteSize.Y).to.equal(34);
		expect(label.AbsoluteSize.X > before.X).to.equal(true);
		add(label, "UITextSizeConstraint", { MaxTextSize: 20 });
		expect(label.AbsoluteSize).to.equal(before);
	});

	it("wraps at spaces, splits a word that is too long, and truncates whole characters", () => {
		const { gui } = openScreen();
		const label = add(gui, "TextLabel", { ...TEXT, Size: px(80, 100), TextWrapped: true, Text: "one two mmmmmmm" });
		expectEqual(shownLines(label), ["one two", "mmmmm", "mm"]);
		expect(label.TextFits).to.equal(true);
		label.Size = px(80, 25);
		expectEqual(shownLines(label), ["one two"]);
		expect(label.TextFits).to.equal(false);
		label.TextWrapped = false;
		label.TextTruncate = Enum.TextTruncate.AtEnd;
		label.Text = "日本語の長い名前";
		expectEqual(shownLines(label), ["日本語..."]);
		label.Text = "one mmmmmmm";
		expectEqual(shownLines(label), ["one..."]);
		label.TextTruncate = Enum.TextTruncate.SplitWord;
		expectEqual(shownLines(label), ["one mm..."]);
	});

	it("throws for layout that it does not model", () => {
		const { gui } = openScreen();
		const frame = add(gui, "Frame");
		const grid = add(frame, "UIGridLayout");
		expect(() => frame.AbsoluteSize).to.throw("UIGridLayout");
		grid.Destroy();
		add(frame, "TextLabel", { RichText: true, Text: "<b>bold</b>" });
		expect(() => frame.AbsoluteSize).to.throw("rich text");
	});

	it("does no layout until something is measured, and none on a frame without a change", () => {
		const { world, client, gui } = openScreen();
		const frame = add(gui, "Frame");
		world.advance();
		expect(client.layout).never.to.be.ok();
		frame.GetPropertyChangedSignal("AbsoluteSize").Connect(() => {});
		// Layout would give the frame a new box.
		const node = nodeOf(frame);
		node.state = undefined;
		frame.BackgroundTransparency = 0.5;
		world.advance(1);
		expect(node.state).never.to.be.ok();
		frame.Size = px(1, 1);
		world.advance();
		expect(node.state).to.be.ok();
	});
};
