import { click, moveSelection, pressKey, scroll, scrollIntoView, typeInto } from "../../../engine";
import { expectEqual } from "../../../support/equal";
import { add, openScreen, px } from "./screen";

function addButton(parent: Instance, name: string, x: number, y: number, log: string[] = []): TextButton {
	const button = add(parent, "TextButton", { Name: name, Position: px(x, y), Size: px(50, 50) });
	button.Activated.Connect(() => log.push(name));
	return button;
}

export = () => {
	it("refuses to click what is hidden, off the screen, clipped or disabled", () => {
		const { world, gui } = openScreen();
		const log = new Array<string>();
		const frame = add(gui, "Frame", { Size: px(100, 100) });
		const button = addButton(frame, "A", 200, 0, log);
		click(button);
		frame.Interactable = false;
		expect(() => click(button)).to.throw("does not take input");
		frame.ClipsDescendants = true;
		expect(() => click(button)).to.throw("not on the screen");
		expect(() => click(addButton(gui, "B", 800, 0, log))).to.throw("not on the screen");
		button.Position = px(0, 0);
		frame.Visible = false;
		expect(() => click(button)).to.throw("not on the screen");
		world.advance();
		expectEqual(log, ["A"]);
	});

	it("refuses to click what is covered, by ZIndex and by DisplayOrder", () => {
		const { client, gui } = openScreen();
		const button = addButton(gui, "A", 0, 0);
		const cover = add(gui, "Frame", { Name: "Cover", Size: px(50, 50), BackgroundTransparency: 1 });
		click(button);
		cover.Active = true;
		expect(() => click(button)).to.throw("Cover");
		button.ZIndex = 2;
		click(button);
		const other = add(client.playerGui, "ScreenGui");
		addButton(other, "Above", 0, 0);
		expect(() => click(button)).to.throw("Above");
		other.DisplayOrder = -1;
		click(button);
	});

	it("scrolls within the canvas, and only then reaches a row", () => {
		const { gui } = openScreen();
		const frame = add(gui, "ScrollingFrame", { Size: px(100, 100), CanvasSize: px(0, 500) });
		const button = addButton(frame, "A", 0, 300);
		expect(() => click(button)).to.throw("not on the screen");
		scrollIntoView(button);
		expect(frame.CanvasPosition.Y).to.equal(250);
		click(button);
		scroll(frame, 1000);
		expect(frame.CanvasPosition.Y).to.equal(400);
		frame.ScrollingEnabled = false;
		scroll(frame, -100);
		expect(frame.CanvasPosition.Y).to.equal(400);
	});

	it("focuses a box, types, and leaves it", () => {
		const { world, gui } = openScreen();
		const box = add(gui, "TextBox", { Size: px(100, 40), Text: "" });
		const log = new Array<string>();
		box.Focused.Connect(() => log.push("focused"));
		box.GetPropertyChangedSignal("Text").Connect(() => log.push(box.Text));
		box.FocusLost.Connect(() => log.push("lost"));
		typeInto(box, "ben");
		world.advance();
		expectEqual(log, ["focused", "ben", "lost"]);
	});

	it("moves a gamepad's selection, keeps it in a group that stops it, and activates it", () => {
		const { world, client, gui } = openScreen({ input: "gamepad" });
		const log = new Array<string>();
		const group = add(gui, "Frame", { SelectionGroup: true });
		const [first, below] = [addButton(group, "First", 0, 0, log), addButton(group, "Below", 0, 100, log)];
		const outside = addButton(gui, "Outside", 100, 100, log);
		client.game.GetService("GuiService").Select(group);
		expect(moveSelection(client, "Up")).to.equal(first);
		expect(moveSelection(client, "Down")).to.equal(below);
		group.SelectionBehaviorRight = Enum.SelectionBehavior.Stop;
		expect(moveSelection(client, "Right")).to.equal(below);
		group.SelectionBehaviorRight = Enum.SelectionBehavior.Escape;
		expect(moveSelection(client, "Right")).to.equal(outside);
		pressKey(client, Enum.KeyCode.ButtonA);
		world.advance();
		expectEqual(log, ["Outside"]);
		outside.Destroy();
		expect(client.game.GetService("GuiService").SelectedObject).never.to.be.ok();
	});

	it("tells scripts which input the GUI has already used", () => {
		const { world, client, gui } = openScreen();
		const log = new Array<string>();
		client.game.GetService("UserInputService").InputBegan.Connect(({ KeyCode, UserInputType }, isProcessed) => {
			log.push(`${KeyCode === Enum.KeyCode.Unknown ? UserInputType.Name : KeyCode.Name} ${isProcessed}`);
		});
		const box = add(gui, "TextBox", { Size: px(100, 40) });
		pressKey(client, Enum.KeyCode.P);
		box.CaptureFocus();
		pressKey(client, Enum.KeyCode.P);
		click(addButton(gui, "A", 200, 0));
		client.input.clickAt([400, 400]);
		world.advance();
		expectEqual(log, ["P false", "P true", "MouseButton1 true", "MouseButton1 false"]);
		expect(box.IsFocused()).to.equal(false);
	});
};
