import { Children, Create, each, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { collectGarbage } from "./support";

function itself(id: string) {
	return id;
}

/** Rows that bind their index, on themselves and on a child. */
function listOf(ids: Watchable<string[]>) {
	const rows = each(ids, itself, (id, index) =>
		Create("Frame")({ Name: id.get(), LayoutOrder: index, [Children]: [Create("Frame")({ LayoutOrder: index })] }),
	);
	const folder = Create("Folder")({ [Children]: rows });
	return (id: string) => {
		const row = folder.FindFirstChild(id) as Frame;
		return [row, row.GetChildren()[0] as Frame];
	};
}

/** How many of the instances that `work` tracks are still in memory afterwards. */
function survivorsOf(work: (track: <T extends Instance>(instance: T) => T) => void) {
	const survivors = new WeakSet<Instance>();
	// On a thread of its own, so that no stack slot keeps an instance alive.
	task.spawn(work, (instance) => {
		survivors.add(instance);
		return instance;
	});
	task.wait();
	collectGarbage();
	return survivors.size();
}

export = () => {
	it("end when other code destroys a row, or a part of one", () => {
		const ids = state(["a", "b"]);
		const find = listOf(ids);
		const [[a, inA], [b, inB]] = [find("a"), find("b")];
		a.Destroy();
		inB.Destroy();
		ids.set(["x", "y", "a", "b"]);
		expectEqual([a.LayoutOrder, inA.LayoutOrder, b.LayoutOrder, inB.LayoutOrder], [1, 1, 4, 2]);
	});

	it("go on when it is only unparented, without being moved, until it is destroyed", () => {
		const ids = state(["a"]);
		const [, inner] = listOf(ids)("a");
		inner.Parent = undefined;
		let moves = 0;
		inner.AncestryChanged.Connect(() => (moves += 1));
		ids.set(["x", "a"]);
		expectEqual([inner.LayoutOrder, inner.Parent], [2]);
		ids.set(["x", "y", "a"]);
		task.wait();
		expectEqual([inner.LayoutOrder, moves], [3, 0]);

		inner.Destroy();
		ids.set(["a"]);
		expect(inner.LayoutOrder).to.equal(3);
	});

	it("hold no row that has gone", () => {
		const ids = state(["a", "b"]);
		const survivors = survivorsOf((track) => {
			const rows = each(ids, itself, (_, index) => track(Create("Frame")({ LayoutOrder: index })));
			Create("Folder")({ [Children]: rows });
			ids.set(["b"]);
		});
		expectEqual([survivors, ids.get()], [1, ["b"]]);
	});

	it("hold nothing that was bound to a living row after its render", () => {
		const ids = state(["a"]);
		let item!: Watchable<string>;
		const rows = each(ids, itself, (id) => {
			item = id;
			return new Instance("Folder");
		});
		Create("Folder")({ [Children]: rows });
		const survivors = survivorsOf((track) => track(Create("TextLabel")({ Text: item })).Destroy());
		expectEqual([survivors, item.get()], [0, "a"]);
	});

	it("hold no instance of a row that was made again for a new parent", () => {
		const ids = state(["a"]);
		const survivors = survivorsOf((track) => {
			const rows = each(ids, itself, (_, index) => track(Create("Frame")({ LayoutOrder: index })));
			rows.subscribe(() => {});
			for (const _ of $range(1, 5)) Create("Folder")({ [Children]: rows }).Destroy();
			Create("Folder")({ [Children]: rows });
		});
		expectEqual([survivors, ids.get()], [1, ["a"]]);
	});
};
