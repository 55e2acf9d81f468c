import { Attribute, Children, Create, Hydrate, Nil } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectThrow, forEachSeed, isDestroyed, Probe } from "../state/support";

function named(name: string, parent?: Instance) {
	return Create("Folder")({ Name: name, Parent: parent });
}

function destroyed() {
	const folder = new Instance("Folder");
	folder.Destroy();
	return folder;
}

/** Builds a TextButton from props that `seed` picks, and describes all that came of it. */
function outcomeOf(seed: number, build: (props: never) => TextButton) {
	const [text, order] = [new Probe("a"), new Probe(1)];
	const home = new Instance("Folder");
	const choices: [unknown, unknown[]][] = [
		["Text", ["plain", text]],
		["LayoutOrder", [5, order]],
		["Size", [UDim2.fromOffset(3, 4)]],
		["Font", [Enum.Font.Arial]],
		["FontFace", [new Font("rbxasset://fonts/families/Oswald.json")]],
		["NextSelectionUp", [Nil]],
		["Activated", [() => {}]],
		["Changed", [() => {}]],
		[Attribute("Slot"), [1]],
		[
			Children,
			[
				[named("A"), named("B")],
				[named("A"), named("B", home)],
				[named("A"), false, named("B")],
				[named("A"), [named("B")]],
				named("A"),
			],
		],
		["Parent", [home]],
	];
	const random = new Random(seed);
	const props = new Map<unknown, unknown>();
	for (const [key, values] of choices) {
		if (random.NextNumber() < 0.35) props.set(key, values[random.NextInteger(0, values.size() - 1)]);
	}

	const button = build(props as never);
	text.set("b");
	order.set(2);
	return [
		[button.Text, button.LayoutOrder, button.Size, button.FontFace.Family, button.GetAttributes()],
		[childNames(button), childNames(home), text.subscribers(), order.subscribers()],
	];
}

// A new instance takes a shorter way than one that is hydrated.
export = () => {
	it("gives a new instance just what Hydrate would", () => {
		forEachSeed(150, (random) => {
			const seed = random.NextInteger(1, 2 ** 30);
			expectEqual(
				outcomeOf(seed, (props) => Create("TextButton", props)),
				outcomeOf(seed, (props) => Hydrate(new Instance("TextButton"), props)),
			);
		});
	});

	it("leaves no subscription, not even for a moment, when a step after the binding fails", () => {
		const name = new Probe("a");
		const child = named("A");
		expectThrow(() => Create("Frame")({ Name: name, [Children]: [child, destroyed()] }), "Children to Frame");
		expectThrow(() => Create("Frame")({ Name: name, Nope: () => {} } as never), "Nope to Frame");
		expectEqual([name.subscribers(), isDestroyed(child)], [0, true]);
	});

	it("binds once beside a callback", () => {
		const name = new Probe("a");
		const bindable = Create("BindableFunction")({ Name: name, OnInvoke: () => 1, [Children]: [named("A")] });
		name.set("b");
		expectEqual([bindable.Name, bindable.Invoke(), childNames(bindable), name.subscribers()], ["b", 1, ["A"], 1]);
	});

	it("gives a child back to its parent when a later child fails", () => {
		const home = new Instance("Folder");
		expectThrow(() => Create("Frame")({ [Children]: [named("A", home), destroyed()] }), "Children to Frame");
		expectEqual(childNames(home), ["A"]);
	});
};
