import { batch, Children, Create, state, watchedList } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, isDestroyed } from "../state/support";

function named(name: string) {
	return Create("Folder")({ Name: name });
}

export = () => {
	it("takes nested lists and named tables, with false and holes, in a fixed order", () => {
		const folder = Create("Folder")({
			[Children]: [named("a"), false, undefined, [[named("b")]], { z: named("e"), m: named("d"), c: named("c") }],
		});
		expectEqual(childNames(folder), ["a", "b", "c", "d", "e"]);
	});

	it("takes children listed among the props, as Luau writes them", () => {
		const props = { Name: "Top", 1: named("a"), 2: false, 4: [named("b")], [Children]: named("c") };
		expectEqual(childNames(Create("Folder")(props)), ["a", "b", "c"]);
	});

	it("overrides a child's own Parent", () => {
		const child = Create("Folder")({ Parent: named("elsewhere") });
		const folder = Create("Folder")({ [Children]: child });
		expect(child.Parent).to.equal(folder);
	});

	it("follows watchables at any depth, and unparents what they drop without destroying it", () => {
		const [a, b] = [named("a"), named("b")];
		const page = state<Instance | false>(a);
		const list = watchedList<Instance>();
		const folder = Create("Folder")({ [Children]: [named("fixed"), page, state({ list })] });
		page.set(b);
		list.push(named("c"));
		expectEqual([childNames(folder), isDestroyed(a)], [["fixed", "b", "c"], false]);
		page.set(false);
		list.set([a]);
		expectEqual(childNames(folder), ["fixed", "a"]);
	});

	it("moves a child from one watchable to another, in either order", () => {
		const child = named("child");
		const [left, right] = [state([child]), state(new Array<Folder>())];
		const [leftFolder, rightFolder] = [
			Create("Folder")({ [Children]: left }),
			Create("Folder")({ [Children]: right }),
		];
		batch(() => {
			right.set([child]);
			left.set([]);
		});
		expect(child.Parent).to.equal(rightFolder);
		batch(() => {
			right.set([]);
			left.set([child]);
		});
		expect(child.Parent).to.equal(leftFolder);
	});

	it("reports a destroyed child and takes the others", () => {
		const [list, dead] = [watchedList<Instance>(), named("dead")];
		dead.Destroy();
		const folder = Create("Folder")({ [Children]: list });
		expectReport(() => list.set([dead, named("a")]), "Children to Folder");
		expectEqual(childNames(folder), ["a"]);
	});

	it("refuses what is not a child, and a table that holds itself", () => {
		expectThrow(() => Create("Folder")({ [Children]: ["text" as never] }), "Children to Folder", "got string");
		const loop = new Array<defined>();
		loop.push(loop);
		expectThrow(() => Create("Folder")({ [Children]: loop as never }), "nested more than");
	});
};
