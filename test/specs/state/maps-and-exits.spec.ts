import { Children, Create, derive, each, show, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, isDestroyed } from "./support";

function row(item: Watchable<string>, index: Watchable<defined>, isPresent: Watchable<boolean>) {
	return Create("TextLabel")({ Name: derive(index, tostring), Text: item, Visible: isPresent });
}

function describe(parent: Instance) {
	return (parent.GetChildren() as TextLabel[])
		.map(({ Name, Text, Visible }) => `${Name}=${Text}${Visible ? "" : " leaving"}`)
		.sort();
}

export = () => {
	it("makes a row for each entry of a map, with its key as the index", () => {
		const names = state<Record<string, string>>({ ada: "Ada", ben: "Ben" });
		const [byItem, byKey] = [each(names, (name) => name, row), each(names, row)].map((rows) =>
			Create("Folder")({ [Children]: rows }),
		);
		expectEqual([describe(byItem), describe(byKey)], table.create(2, ["ada=Ada", "ben=Ben"]));
		const [movedRow, changedRow] = [byItem.FindFirstChild("ada")!, byKey.FindFirstChild("ben")!];
		names.set({ abe: "Ada", ben: "Benny" });
		expectEqual([describe(byItem), describe(byKey)], table.create(2, ["abe=Ada", "ben=Benny"]));
		expectEqual([movedRow.Parent, changedRow.Parent], [byItem, byKey]);
		expectReport(() => names.set({ a: "Same", b: "Same" }), '"Same" for two items');
	});

	it("follows a map whose keys are numbers, as it comes to look like an array and stops", () => {
		const slots = state(
			new Map([
				[7, "a"],
				[1, "b"],
			]),
		);
		const [keyed, plain] = [each(slots, (item) => item, row), each(slots, row)].map((rows) =>
			Create("Folder")({ [Children]: rows }),
		);
		slots.set(
			new Map([
				[1, "a"],
				[2, "b"],
			]),
		);
		expectEqual([describe(keyed), describe(plain)], table.create(2, ["1=a", "2=b"]));
		slots.set(
			new Map([
				[0, "a"],
				[2, "b"],
			]),
		);
		expectEqual([describe(keyed), describe(plain)], table.create(2, ["0=a", "2=b"]));
	});

	it("keeps a row that has gone for exitSeconds, and takes it back if its key returns", () => {
		const list = state(["a", "b", "c"]);
		const folder = Create("Folder")({ [Children]: each(list, (item) => item, row, { exitSeconds: 0.3 }) });
		const [a, b] = folder.GetChildren();
		list.set(["c"]);
		expectEqual(describe(folder), ["1=a leaving", "1=c", "2=b leaving"]);
		task.wait(0.1);
		list.set(["c", "a"]);
		task.wait(0.4);
		expectEqual([describe(folder), a.Parent, isDestroyed(b)], [["1=c", "2=a"], folder, true]);
	});

	it("destroys leaving rows with the rest, and does not bring them to a new parent", () => {
		const list = state(["a", "b"]);
		const rows = each(list, (item) => item, row, { exitSeconds: 5 });
		const stop = rows.subscribe(() => {});
		const first = Create("Folder")({ [Children]: rows });
		list.set(["a"]);
		first.Destroy();
		const second = Create("Folder")({ [Children]: rows });
		expectEqual(describe(second), ["1=a"]);
		stop();
		const [last] = second.GetChildren();
		list.set([]);
		last.Parent = undefined;
		second.Destroy();
		task.wait();
		expect(isDestroyed(last)).to.equal(true);
	});

	it("shows one child for as long as a condition holds, and the other while it does not", () => {
		const name = state<string | false>();
		let renders = 0;
		const child = show(
			name,
			(value) => {
				renders += 1;
				return Create("Folder")({ Name: value });
			},
			() => Create("Model")({ Name: "Nobody" }),
		);
		const folder = Create("Folder")({ [Children]: child });
		const seen = (["Ada", "", false, "Cy"] as const).map((value) => {
			name.set(value);
			return childNames(folder).join();
		});
		expectEqual([seen, renders], [["Ada", "", "Nobody", "Cy"], 2]);
	});

	it("shows a keyed child anew for each value, while the last one leaves with its own", () => {
		const page = state<string | undefined>("Shop");
		const child = show(page, (value, isPresent) => row(value, value, isPresent), undefined, {
			isKeyed: true,
			exitSeconds: 0.1,
		});
		const folder = Create("Folder")({ [Children]: child });
		page.set("Map");
		expectEqual(describe(folder), ["Map=Map", "Shop=Shop leaving"]);
		page.set(undefined);
		task.wait(0.2);
		expectEqual(describe(folder), []);
	});

	it("names a bad argument", () => {
		expectThrow(() => each(state(["a"]), row, { exitSeconds: -1 }), "exitSeconds");
		expectThrow(() => show(true as never, () => new Instance("Folder")), "show");
	});
};
