import { StarterGui } from "@rbxts/services";

import { expectEqual } from "../../support/equal";

type Properties<T extends keyof CreatableInstances> = Partial<WritableInstanceProperties<CreatableInstances[T]>>;

const px = (x: number, y: number) => UDim2.fromOffset(x, y);

function add<T extends keyof CreatableInstances>(parent: Instance, className: T, properties: Properties<T> = {}) {
	const instance = new Instance(className);
	for (const [name, value] of pairs(properties as object))
		(instance as unknown as Map<unknown, unknown>).set(name, value);
	instance.Parent = parent;
	return instance;
}

export = () => {
	let gui: ScreenGui;
	let root: Frame;

	function expectAt(object: GuiObject, ...expected: number[]) {
		task.wait();
		const at = object.AbsolutePosition.sub(root.AbsolutePosition);
		expectEqual(
			[at.X, at.Y, object.AbsoluteSize.X, object.AbsoluteSize.Y].map((value) => math.round(value)),
			expected,
		);
	}

	function addList(parent: Instance, properties: Properties<"UIListLayout"> = {}) {
		return add(parent, "UIListLayout", { SortOrder: Enum.SortOrder.LayoutOrder, ...properties });
	}

	beforeEach(() => {
		gui = add(StarterGui, "ScreenGui");
		root = add(gui, "Frame", { Size: px(400, 200) });
	});

	afterEach(() => gui.Destroy());

	it("places by scale, offset and anchor, inside padding", () => {
		add(root, "UIPadding", { PaddingLeft: new UDim(0, 20), PaddingBottom: new UDim(0.5, 0) });
		const child = add(root, "Frame", {
			AnchorPoint: new Vector2(1, 0.5),
			Position: new UDim2(1, -10, 0.5, 0),
			Size: new UDim2(0.5, 10, 0, 40),
		});
		expectAt(child, 190, 30, 200, 40);
	});

	it("obeys constraints and UIScale", () => {
		const child = add(root, "Frame", { Size: UDim2.fromScale(1, 1) });
		add(child, "UISizeConstraint", { MaxSize: new Vector2(300, 100) });
		expectAt(child, 0, 0, 300, 100);
		const square = add(child, "Frame", { Size: UDim2.fromScale(1, 1), Position: px(10, 0) });
		add(square, "UIAspectRatioConstraint");
		expectAt(square, 10, 0, 100, 100);
		add(root, "UIScale", { Scale: 2 });
		expectAt(square, 20, 0, 200, 200);
	});

	it("lists visible children in order, aligned and spaced", () => {
		const list = addList(root, { Padding: new UDim(0, 10), HorizontalAlignment: Enum.HorizontalAlignment.Center });
		const last = add(root, "Frame", { Size: px(100, 30), LayoutOrder: 2, Position: px(99, 99) });
		const first = add(root, "Frame", { Size: px(200, 50), LayoutOrder: 1 });
		expectAt(last, 150, 60, 100, 30);
		expect(list.AbsoluteContentSize).to.equal(new Vector2(200, 90));
		first.Visible = false;
		expectAt(last, 150, 0, 100, 30);
	});

	it("shares spare space among flex items, up to their constraints", () => {
		addList(root, { FillDirection: Enum.FillDirection.Horizontal });
		const items = [1, 2, 3].map((order) => add(root, "Frame", { Size: px(50, 20), LayoutOrder: order }));
		for (const item of [items[0], items[1]]) add(item, "UIFlexItem", { FlexMode: Enum.UIFlexMode.Fill });
		expectAt(items[1], 175, 0, 175, 20);
		add(items[0], "UISizeConstraint", { MaxSize: new Vector2(100, 100) });
		expectAt(items[1], 100, 0, 250, 20);
		items[2].Size = px(360, 20);
		expectAt(items[1], 20, 0, 20, 20);
	});

	it("spreads, stretches and wraps a row", () => {
		const list = addList(root, { FillDirection: Enum.FillDirection.Horizontal });
		const items = [1, 2].map((order) => add(root, "Frame", { Size: px(150, 20), LayoutOrder: order }));
		list.HorizontalFlex = Enum.UIFlexAlignment.SpaceBetween;
		list.VerticalFlex = Enum.UIFlexAlignment.Fill;
		expectAt(items[1], 250, 0, 150, 200);
		list.HorizontalFlex = list.VerticalFlex = Enum.UIFlexAlignment.None;
		list.Wraps = true;
		items[0].Size = px(300, 40);
		expectAt(items[1], 0, 40, 150, 20);
	});

	it("grows an automatic size around its content, and never below its Size", () => {
		const card = add(root, "Frame", { Size: px(120, 0), AutomaticSize: Enum.AutomaticSize.XY });
		add(card, "UIPadding", { PaddingTop: new UDim(0, 5), PaddingRight: new UDim(0, 5) });
		addList(card);
		add(card, "Frame", { Size: px(50, 30) });
		expectAt(card, 0, 0, 120, 35);
		const wide = add(card, "Frame", { Size: px(200, 30) });
		expectAt(card, 0, 0, 205, 65);
		wide.Destroy();
		expectAt(card, 0, 0, 120, 35);
	});

	it("makes wrapped text taller as it gets narrower", () => {
		const label = add(root, "TextLabel", {
			Font: Enum.Font.BuilderSans,
			TextSize: 20,
			Text: "Everybody everywhere",
			TextWrapped: true,
			Size: px(400, 0),
			AutomaticSize: Enum.AutomaticSize.Y,
		});
		expectAt(label, 0, 0, 400, 20);
		label.Size = px(120, 0);
		expectAt(label, 0, 0, 120, 40);
	});

	it("keeps CanvasPosition inside the canvas, also when the canvas shrinks", () => {
		const frame = add(root, "ScrollingFrame", {
			Size: px(100, 100),
			CanvasSize: px(0, 0),
			AutomaticCanvasSize: Enum.AutomaticSize.Y,
			ScrollBarThickness: 10,
			VerticalScrollBarInset: Enum.ScrollBarInset.ScrollBar,
		});
		const row = add(frame, "Frame", { Size: new UDim2(1, 0, 0, 300) });
		task.wait();
		frame.CanvasPosition = new Vector2(0, 999);
		expectAt(row, 0, -200, 90, 300);
		expect(frame.AbsoluteWindowSize).to.equal(new Vector2(90, 100));
		let changes = 0;
		frame.GetPropertyChangedSignal("CanvasPosition").Connect(() => (changes += 1));
		row.Size = new UDim2(1, 0, 0, 50);
		task.wait();
		expectAt(row, 0, 0, 100, 50);
		expect(changes).to.equal(1);
	});
};
