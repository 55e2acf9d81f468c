import { Build, Children, Create, state } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, Probe } from "../state/support";

export = () => {
	it("builds nested tables, with any props, and overrides a child's Parent", () => {
		const [parent, elsewhere] = [new Instance("Folder"), new Instance("Folder")];
		const text = state("a");
		const top = Build({
			Type: "Frame",
			Parent: parent,
			[Children]: [
				{ Type: "TextLabel", Text: text, Parent: elsewhere, [Children]: [{ Type: "UICorner" }] },
				false,
				new Instance("UIPadding"),
			],
		});
		text.set("b");
		const label = top.FindFirstChildOfClass("TextLabel")!;
		expectEqual(
			[top.Parent, childNames(top), childNames(label), label.Text],
			[parent, ["TextLabel", "UIPadding"], ["UICorner"], "b"],
		);
	});

	it("takes children listed among the props, as Luau writes them", () => {
		const tree = { Type: "Folder", 1: { Type: "Model", 1: { Type: "Part" } }, 2: { Type: "Frame" } } as const;
		const top = Build(tree);
		expectEqual([childNames(top), childNames(top.GetChildren()[0])], [["Model", "Frame"], ["Part"]]);
	});

	it("clones an instance that is given as the Type", () => {
		const template = Create("TextLabel")({ Text: "old", [Children]: new Instance("UICorner") });
		const copy = Build({ Type: template, Text: "new" });
		expectEqual([copy.Text, childNames(copy), template.Text], ["new", ["UICorner"], "old"]);
	});

	it("makes _count copies, each with its own children", () => {
		const top = Build({
			Type: "Folder",
			[Children]: [
				{ Type: "Model", _count: 2, [Children]: [{ Type: "Part", _count: 3 }] },
				{ Type: "Frame", _count: 0 },
			],
		});
		expectEqual([childNames(top), top.GetDescendants().size()], [["Model", "Model"], 8]);
		expect(Build({ Type: "Folder", _count: 2 }).size()).to.equal(2);
	});

	it("runs _init deferred, with the index, once the whole tree stands", () => {
		const parent = new Instance("Folder");
		const log = new Array<string>();
		Build({
			Type: "Folder",
			Parent: parent,
			[Children]: [
				{ Type: "Model", _init: () => error("boom") },
				{
					Type: "Part",
					_count: 2,
					_init: (part: Part, index) => log.push(`${index} ${part.IsDescendantOf(parent)}`),
				},
			],
		});
		expectEqual(log, []);
		expectReport(() => {}, "_init of Model", "boom");
		expectEqual(log, ["1 true", "2 true"]);
	});

	it("leaves nothing when any part fails", () => {
		const [parent, home] = [new Instance("Folder"), new Instance("Folder")];
		const borrowed = Create("Folder")({ Parent: home });
		const name = new Probe("a");
		let inits = 0;
		const good = { Type: "Folder", Name: name, _init: () => (inits += 1), [Children]: [borrowed] };
		for (const [bad, reason] of [
			[{ Type: "Frame", Nope: 1 }, "Nope to Frame"],
			[{ Type: "Nope" }, "cannot create Nope"],
			[{ Type: "Frame", _count: 1.5 }, "_count"],
			[{ Type: "Frame", _count: math.huge }, "_count"],
			[{ Type: "Frame", _init: 1 }, "_init"],
			[{ Name: "typeless" }, "a Type"],
		] as const) {
			expectThrow(() => Build({ Type: "Folder", Parent: parent, [Children]: [good, bad] as never }), reason);
			task.wait();
			expectEqual([name.subscribers(), inits, childNames(parent), borrowed.Parent], [0, 0, [], home]);
		}
	});
};
