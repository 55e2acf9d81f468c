import {
	Attribute,
	Bind,
	Changed,
	Children,
	Cleanup,
	Clone,
	Create,
	FromTemplate,
	Hydrate,
	Nil,
	Tag,
} from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectThrow, isDestroyed, Probe } from "../state/support";

function template() {
	return Create("TextLabel")({ Text: "old", ZIndex: 3, [Children]: Create("UICorner")({}) });
}

export = () => {
	it("creates an instance with properties, attributes, tags and a parent, curried or not", () => {
		const parent = new Instance("Folder");
		const props = {
			Text: "Hi",
			AutomaticSize: "XY",
			[Attribute("Slot")]: 1,
			[Tag]: "Primary",
			Parent: parent,
		} as const;
		for (const label of [Create("TextLabel")(props), Create("TextLabel", props)]) {
			expectEqual(
				[
					label.ClassName,
					label.Text,
					label.AutomaticSize,
					label.GetAttribute("Slot"),
					label.GetTags(),
					label.Parent,
				],
				["TextLabel", "Hi", Enum.AutomaticSize.XY, 1, ["Primary"], parent],
			);
		}
	});

	it("makes a new instance each time that a curried builder is called", () => {
		const folder = Create("Folder");
		expect(folder({})).never.to.equal(folder({}));
	});

	it("clones deeply with Clone and shallowly with FromTemplate, and leaves the template alone", () => {
		const original = template();
		const props = { Text: "new" };
		for (const [copy, children] of [
			[Clone(original, props), ["UICorner"]],
			[Clone(original)(props), ["UICorner"]],
			[FromTemplate(original, props), []],
			[FromTemplate(original)(props), []],
		] as const) {
			expectEqual([copy.Text, copy.ZIndex, childNames(copy)], ["new", 3, children]);
		}
		expect(original.Text).to.equal("old");
	});

	it("hydrates an instance in place", () => {
		const label = template();
		expect(Hydrate(label, { Text: "a" })).to.equal(label);
		expect(Hydrate(label)({ ZIndex: 9 })).to.equal(label);
		expectEqual([label.Text, label.ZIndex, childNames(label)], ["a", 9, ["UICorner"]]);
	});

	it("writes nil for Nil", () => {
		const parent = new Instance("Folder");
		const value = Create("ObjectValue")({ Value: parent, [Attribute("A")]: 1, Parent: parent });
		Hydrate(value, { Value: Nil, [Attribute("A")]: Nil, Parent: Nil });
		expectEqual([value.Value, value.GetAttribute("A"), value.Parent], []);
	});

	it("releases what Bind connected, once, and spares what it borrowed", () => {
		const label = template();
		const text = new Probe("a");
		const log = new Array<string>();
		const release = Bind(label)({
			Text: text,
			[Changed("ZIndex")]: () => log.push("changed"),
			[Cleanup]: () => log.push("cleanup"),
			[Children]: Create("UIPadding")({}),
		});
		text.set("b");
		release();
		release();
		text.set("c");
		label.ZIndex = 1;
		task.wait();
		expectEqual([label.Text, text.subscribers(), log, isDestroyed(label)], ["b", 0, ["cleanup"], false]);
		expectEqual(childNames(label), ["UICorner", "UIPadding"]);
		label.Destroy();
		task.wait();
		expectEqual(log, ["cleanup"]);
	});

	it("refuses wrong arguments", () => {
		expectThrow(() => Create(1 as never), "Create expects a class name, got number");
		expectThrow(() => Create("Frame")(undefined as never), "Create expects a table of props, got nil");
		expectThrow(() => Hydrate(undefined as never, {}), "Hydrate expects an Instance, got nil");
		expectThrow(() => Create("Fram" as "Frame", {}), "cannot create Fram");
		expectThrow(() => Clone(Create("Folder")({ Archivable: false }), {}), "not Archivable");
		expectThrow(() => Attribute(undefined as never), "Attribute expects a name");
	});
};
