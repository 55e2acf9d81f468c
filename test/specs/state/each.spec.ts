import { batch, Children, Cleanup, Create, derive, each, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, forEachSeed, isDestroyed, pick, Probe } from "./support";

interface Item {
	id: string;
	text: string;
}

function items(...ids: string[]) {
	return ids.map((id) => ({ id, text: id.upper() }));
}

function labels(list: Watchable<readonly Item[]>) {
	return each(
		list,
		(item) => item.id,
		(item, index) =>
			Create("TextLabel")({ Name: item.get().id, Text: derive((use) => use(item).text), LayoutOrder: index }),
	);
}

function shown(frame: Instance) {
	const rows = frame.GetChildren() as TextLabel[];
	return rows.map((row) => `${row.LayoutOrder}${row.Text}`).sort();
}

export = () => {
	it("keeps a row's instance while its key lives, and updates its item and index", () => {
		const list = state(items("a", "b"));
		const frame = Create("Frame")({ [Children]: labels(list) });
		const [a, b] = frame.GetChildren();
		list.set([...items("c"), { id: "b", text: "new" }, ...items("a")]);
		expectEqual(shown(frame), ["1C", "2new", "3A"]);
		expectEqual([frame.FindFirstChild("a"), frame.FindFirstChild("b")], [a, b]);
	});

	it("destroys the rows that went, and does not touch the others", () => {
		const list = state(items("a", "b", "c"));
		const frame = Create("Frame")({ [Children]: labels(list) });
		const [a, b] = frame.GetChildren();
		let changes = 0;
		(a as Instance & ChangedSignal).Changed.Connect(() => (changes += 1));
		list.set(items("a", "c"));
		task.wait();
		expectEqual([shown(frame), isDestroyed(b), changes], [["1A", "2C"], true, 0]);
	});

	it("ends a row that went before its bindings can see that", () => {
		const names = state(new Map([["a", "Ada"]]));
		const ids = state(["a"]);
		const rows = each(
			ids,
			(id) => id,
			(id) => Create("TextLabel")({ Text: derive((use) => use(names).get(use(id))!.upper()) }),
		);
		const frame = Create("Frame")({ [Children]: rows });
		batch(() => {
			names.set(new Map());
			ids.set([]);
		});
		expectEqual(childNames(frame), []);
	});

	it("updates a row's item before any listener hears of the list", () => {
		const list = state([1]);
		let row: Watchable<number> | undefined;
		const seen = new Array<number>();
		list.subscribe(() => seen.push(row!.get()));
		const rows = each(
			list,
			(_, index) => index,
			(item) => {
				row = item;
				return Create("Folder")({});
			},
		);
		Create("Folder")({ [Children]: rows });
		list.set([2]);
		expectEqual(seen, [2]);
	});

	it("names a key that two rows have, and keeps the rows that it had", () => {
		expectThrow(() => Create("Frame")({ [Children]: labels(state(items("a", "a"))) }), 'the key "a" for two');

		const list = state(items("a"));
		const frame = Create("Frame")({ [Children]: labels(list) });
		expectReport(() => list.set(items("b", "c", "b")), 'the key "b" for two');
		expectEqual(shown(frame), ["1A"]);
		list.set(items("a", "b"));
		expectEqual(shown(frame), ["1A", "2B"]);
	});

	it("reports a row that throws, yields or is no instance, shows the rest, and tries it again", () => {
		for (const [fail, reason] of [
			[() => error("boom"), "boom"],
			[() => task.wait(), "must not yield"],
			[() => undefined, "expected an Instance"],
		] as const) {
			let isBroken = true;
			const list = state(["a"]);
			const rows = each(
				list,
				(id) => id,
				(id) => (id.get() === "b" && isBroken ? (fail() as never) : Create("Folder")({ Name: id })),
			);
			const folder = Create("Folder")({ [Children]: rows });
			expectReport(() => list.set(["a", "b", "c"]), 'the row "b" failed', reason);
			expectEqual(childNames(folder), ["a", "c"]);
			isBroken = false;
			list.set(["a", "b", "c"]);
			expectEqual(childNames(folder), ["a", "c", "b"]);
		}
	});

	it("lets go of its list and its rows when its parent is destroyed", () => {
		const list = new Probe(["a", "b"]);
		let cleanups = 0;
		const rows = each(
			list,
			(id) => id,
			() => Create("Folder")({ [Cleanup]: () => (cleanups += 1) }),
		);
		expect(list.subscribers()).to.equal(0);
		Create("Folder")({ [Children]: rows }).Destroy();
		task.wait();
		expectEqual([list.subscribers(), cleanups], [0, 2]);
	});

	it("destroys its rows when it is switched out, and makes new ones when it is back", () => {
		const isOpen = state(true);
		const rows = labels(state(items("a")));
		const frame = Create("Frame")({ [Children]: derive((use) => use(isOpen) && rows) });
		const [first] = frame.GetChildren();
		isOpen.set(false);
		expect(isDestroyed(first)).to.equal(true);
		isOpen.set(true);
		expectEqual(shown(frame), ["1A"]);
	});

	it("nests, and lets a row set state of its own", () => {
		const groups = state([{ id: 1, members: items("a") }]);
		const rows = each(
			groups,
			(group) => group.id,
			(group) => {
				const name = state("");
				name.set("Group");
				return Create("Frame")({ Name: name, [Children]: labels(derive((use) => use(group).members)) });
			},
		);
		const frame = Create("Frame")({ [Children]: rows });
		groups.set([{ id: 1, members: items("b", "a") }]);
		expectEqual(shown(frame.FindFirstChild("Group")!), ["1B", "2A"]);
	});

	it("shows any sequence of lists, with one instance for each life of a key", () => {
		forEachSeed(40, (random) => {
			const pool = items("a", "b", "c", "d", "e", "f");
			const list = state(new Array<Item>());
			const rows = labels(list);
			const frame = Create("Frame")({ [Children]: rows });
			const somewhere = (inside: Item[]) => random.NextInteger(0, math.max(inside.size() - 1, 0));
			const edits: Array<(edited: Item[], item: Item) => unknown> = [
				(edited, item) => edited.every(({ id }) => id !== item.id) && edited.insert(somewhere(edited), item),
				(edited, item) => edited.every(({ id }) => id !== item.id) && edited.push(item),
				(edited) => edited.remove(somewhere(edited)),
				(edited) => random.Shuffle(edited),
				(edited, { text }) => edited.size() > 0 && (edited[0] = { id: edited[0].id, text }),
			];

			for (const _ of $range(1, 25)) {
				const before = rows.get();
				// Changing the old array in place first must not hide the change.
				const edited = list.get();
				for (const _edit of $range(1, 3)) pick(random, edits)(edited, pick(random, pool));
				list.set([...edited]);

				const now = rows.get().map((row) => `${row.Name} ${row.LayoutOrder} ${row.Text} ${row.Parent}`);
				expectEqual(
					now,
					edited.map(({ id, text }, index) => `${id} ${index + 1} ${text} Frame`),
				);
				expect(frame.GetChildren().size()).to.equal(edited.size());
				for (const row of before) {
					const stays = edited.some(({ id }) => id === row.Name);
					expectEqual([rows.get().includes(row), isDestroyed(row)], [stays, !stays]);
				}
			}
		});
	});

	it("names a key that a new item shares with a row that has not moved", () => {
		const [a, b] = items("a", "b");
		const list = state([a, b]);
		Create("Frame")({ [Children]: labels(list) });
		expectReport(() => list.set([{ ...b }, b]), 'the key "b" for two');
	});

	it("refuses bad arguments and a missing key", () => {
		const render = () => Create("Folder")({});
		expectThrow(() => each([] as never, () => 1, render), "a watchable list");
		expectThrow(() => each(state([1]), () => undefined as never, render).get(), "the key nil for item 1");
		expectThrow(() => each(state(undefined as never), () => 1, render).get(), "an array, got nil");
	});
};
