import { Children, Cleanup, Create, derive, each, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectUnjammed, isDestroyed, Probe } from "./support";

function folders(list: Watchable<readonly string[]>, onMade?: (id: string) => void, onGone?: (id: string) => void) {
	return each(
		list,
		(id) => id,
		(item) => {
			const id = item.get();
			onMade?.(id);
			return Create("Folder")({ Name: id, [Cleanup]: () => onGone?.(id) });
		},
	);
}

export = () => {
	it("ends every row of lists that are nested deeper than events may be", () => {
		let cleanups = 0;
		const level = (depth: number): Instance =>
			Create("Folder")({
				[Cleanup]: () => (cleanups += 1),
				[Children]: each(
					state(depth < 15 ? [depth] : []),
					(id) => id,
					() => level(depth + 1),
				),
			});
		level(1).Destroy();
		task.wait();
		expect(cleanups).to.equal(15);
	});

	it("lets a row's Cleanup set state when a derived value drops the list", () => {
		const [isOpen, gone] = [state(true), state("")];
		const rows = folders(state(["a"]), undefined, (id) => gone.set(id));
		const content = derive((use) => (use(isOpen) ? use(rows) : []));
		Create("Frame")({ [Children]: derive((use) => [use(isOpen) && [], use(content)]) });
		isOpen.set(false);
		task.wait();
		expect(gone.get()).to.equal("a");
	});

	it("lets a first render change the children that it is among", () => {
		const list = state(["a"]);
		const frame = Create("Frame")({ [Children]: folders(list, (id) => id === "a" && list.set(["a", "b"])) });
		expectEqual(childNames(frame), ["a", "b"]);
	});

	it("makes its rows again for a new parent, straight after the last was destroyed", () => {
		for (const isCounted of [false, true]) {
			const list = state(["a", "b"]);
			const rows = folders(list);
			const count = Create("IntValue")({ Value: isCounted ? derive((use) => use(rows).size()) : 3 });
			Create("Frame")({ [Children]: rows }).Destroy();
			Create("Frame")({ [Children]: rows }).Destroy();
			const frame = Create("Frame")({ [Children]: [rows] });
			task.wait();
			list.set(["a", "b", "c"]);
			expectEqual([childNames(frame), count.Value], [["a", "b", "c"], 3]);
		}
	});

	it("reports a list with a hole, and keeps the rows that it had", () => {
		const list = state<readonly string[]>(["a"]);
		const frame = Create("Frame")({ [Children]: folders(list) });
		expectReport(() => list.set(["a", undefined!, "c"]), "each", "item 2");
		expectEqual(childNames(frame), ["a"]);
		list.set([]);
		expectUnjammed();
	});

	it("leaves nothing when a row destroys the parent as it comes or goes", () => {
		for (const culprit of ["c", "a"]) {
			const list = new Probe(["a", "b"]);
			const made = new Array<Instance>();
			let frame: Frame | undefined = undefined;
			const rows = each(
				list,
				(id) => id,
				(item) => {
					const close = () => item.get() === culprit && frame?.Destroy();
					close();
					made.push(Create("Folder")({ [Cleanup]: close }));
					return made[made.size() - 1];
				},
			);
			frame = Create("Frame")({ [Children]: rows });
			list.set(["b", "c", "d"]);
			task.wait();
			expectEqual([made.every(isDestroyed), list.subscribers()], [true, 0]);
			expectUnjammed();
		}
	});
};
