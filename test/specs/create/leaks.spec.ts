import {
	Attribute,
	Bind,
	Changed,
	Children,
	Cleanup,
	Create,
	derive,
	each,
	fromProperty,
	state,
	Tag,
} from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { collectGarbage, Probe } from "../state/support";

const ROUNDS = 10_000;

export = () => {
	it(`holds nothing after ${ROUNDS} rounds of creating and destroying`, () => {
		// These outlive every round, so they are what would hold a leak.
		const [name, foreign, list] = [state("a"), new Probe(1), state([1])];
		const [parent, borrowed] = [new Instance("Folder"), new Instance("Folder")];

		const survivors = new WeakSet<object>();
		const tracked = <T>(value: T) => {
			survivors.add(value as object);
			return value;
		};
		let cleanups = 0;

		const round = (index: number) => {
			const upper = tracked(derive((use) => use(name).upper()));
			const row = () => tracked(Create("Folder")({ Name: upper }));
			const folder = Create("Folder")({
				Name: upper,
				[tracked(Attribute(`N${index}`))]: foreign,
				[Tag]: upper,
				[Changed("Name")]: tracked(() => upper),
				[Cleanup]: () => (cleanups += 1),
				[Children]: tracked(each(list, (id) => id, row)),
				Parent: parent,
			});
			Bind(borrowed, { Name: tracked(fromProperty(folder, "Name")), ChildAdded: tracked(() => upper) })();
			tracked(folder).Destroy();
		};
		// On a thread of their own, so that no stack slot keeps the last round alive.
		for (const batch of $range(0, ROUNDS - 1, 500)) {
			task.spawn(() => {
				for (const index of $range(batch, batch + 499)) round(index);
			});
			task.wait();
		}
		collectGarbage();

		expectEqual([cleanups, foreign.subscribers(), survivors.size()], [ROUNDS, 0, 0]);
		expectEqual([name.get(), list.get(), parent.GetChildren(), borrowed.Name], ["a", [1], [], "A"]);
	});
};
