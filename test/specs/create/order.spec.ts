import { Attribute, batch, Children, Cleanup, Create, derive, each, Hydrate, Init, state, Tag } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";

/** The same props in tables of many sizes and histories, which Luau walks in different orders. */
function inManyOrders(props: object) {
	const entries = new Array<[unknown, unknown]>();
	for (const [key, value] of pairs(props)) entries.push([key, value]);
	const tables = new Array<never>();
	for (const padding of $range(0, 24)) {
		const shuffled = new Map<unknown, unknown>();
		for (const index of $range(1, padding * 3)) shuffled.set(Attribute(`Pad${index}`), index);
		for (const index of $range(0, entries.size() - 1)) {
			const [key, value] = entries[(index + padding) % entries.size()];
			shuffled.set(key, value);
		}
		tables.push(shuffled as never);
	}
	return tables;
}

export = () => {
	it("applies properties, attributes, tags, children, Init, handlers and Parent, in that order", () => {
		const parent = new Instance("Folder");
		const steps = new Array<string>();
		const logged = <T>(step: string, value: T) => ({
			get() {
				if (!steps.includes(step)) steps.push(step);
				return value;
			},
			subscribe() {
				return () => {};
			},
		});
		for (const props of inManyOrders({
			Parent: logged("Parent", parent),
			AncestryChanged: () => steps.push("handler heard of Parent"),
			[Init]: () => steps.push("Init"),
			[Children]: logged("children", []),
			[Tag]: logged("tags", "t"),
			[Attribute("A")]: logged("attributes", 1),
			Name: logged("properties", "N"),
		})) {
			steps.clear();
			Create("Folder", props);
			task.wait();
			expectEqual(steps, [
				"properties",
				"attributes",
				"tags",
				"children",
				"Init",
				"Parent",
				"handler heard of Parent",
			]);
		}
	});

	it("sets a Parent that came through spread props once, last", () => {
		const parent = new Instance("Folder");
		const base = { Parent: parent, Name: "base" };
		const frame = new Instance("Frame");
		const changes = new Array<string>();
		(frame as Frame & ChangedSignal).Changed.Connect((property) => changes.push(property));
		Hydrate(frame, { ...base, ZIndex: 4, Visible: false });
		task.wait();
		expectEqual([changes.indexOf("Parent"), changes.size()], [3, 4]);
	});

	it("lets Position and Orientation refine CFrame, and Color refine BrickColor", () => {
		const [position, color] = [new Vector3(1, 2, 3), new Color3(1, 1, 0)];
		for (const props of inManyOrders({
			Position: position,
			Orientation: new Vector3(0, 90, 0),
			CFrame: new CFrame(9, 9, 9),
			Color: color,
			BrickColor: new BrickColor("Really blue"),
		})) {
			const part = Create("Part", props) as Part;
			expectEqual([part.Position, math.round(part.Orientation.Y), part.Color], [position, 90, color]);
		}
	});

	it("writes MaxHealth before Health, and Font before FontFace", () => {
		for (const props of inManyOrders({ Health: 250, MaxHealth: 300 })) {
			expect((Create("Humanoid", props) as Humanoid).Health).to.equal(250);
		}
		const face = new Font("rbxasset://fonts/families/Oswald.json");
		for (const props of inManyOrders({ FontFace: face, Font: Enum.Font.Arial })) {
			expect((Create("TextLabel", props) as TextLabel).FontFace.Family).to.equal(face.Family);
		}
	});

	it("keeps that order when watchables change together", () => {
		const [health, max] = [state(100), state(100)];
		const humanoid = Create("Humanoid")({ Health: health, MaxHealth: max });
		batch(() => {
			health.set(250);
			max.set(300);
		});
		expect(humanoid.Health).to.equal(250);
	});

	it("keeps it along a chain, and for properties that only limit one another", () => {
		const chains: [keyof CreatableInstances, [string, unknown][]][] = [
			[
				"ScrollingFrame",
				[
					["Size", UDim2.fromOffset(9, 9)],
					["CanvasPosition", new Vector2(0, 1)],
				],
			],
			[
				"Sound",
				[
					["SoundId", "rbxassetid://1"],
					["TimePosition", 1],
					["Playing", true],
				],
			],
			[
				"Part",
				[
					["CFrame", new CFrame(1, 2, 3)],
					["Position", Vector3.one],
				],
			],
		];
		for (const [className, chain] of chains) {
			const isChanged = state(false);
			const instance = new Instance(className);
			const read = new Array<string>();
			// Bound last to first, so that they also hear of the change in that order.
			for (const index of $range(chain.size() - 1, 0, -1)) {
				const [name, value] = chain[index];
				const initial = (instance as unknown as Record<string, unknown>)[name];
				const source = derive((use) => (use(isChanged) ? read.push(name) > 0 && value : initial));
				Hydrate(instance, { [name]: source } as never);
			}
			isChanged.set(true);
			expectEqual(
				read,
				chain.map(([name]) => name),
			);
		}
	});

	it("writes a bound Parent last of the watchables that change together", () => {
		const [parent, size] = [state<Instance | undefined>(undefined), state(UDim2.fromOffset(1, 1))];
		const frame = Create("Frame")({ Parent: parent, Size: size });
		const changes = new Array<string>();
		(frame as Frame & ChangedSignal).Changed.Connect((property) => changes.push(property));
		batch(() => {
			parent.set(new Instance("Folder"));
			size.set(UDim2.fromOffset(2, 2));
		});
		task.wait();
		expectEqual(changes, ["Size", "Parent"]);
	});

	it("writes even the first of them only after each has updated its rows", () => {
		const [limits, ids] = [state(new Map([["a", 50]])), state(["a"])];
		const rows = each(
			ids,
			(id) => id,
			(id) => Create("Humanoid")({ MaxHealth: derive((use) => use(limits).get(use(id))! * 2) }),
		);
		const model = Create("Model")({ [Children]: rows });
		batch(() => {
			limits.set(new Map());
			ids.set([]);
		});
		expectEqual(model.GetChildren(), []);
	});

	it("runs the Cleanup of a call that throws, wherever in the table the fault is", () => {
		let cleanups = 0;
		const tables = inManyOrders({ Nope: state(1), Size: state(1), [Cleanup]: () => (cleanups += 1) });
		for (const props of tables) {
			expect(() => Create("Frame", props)).to.throw();
			expect(() => Hydrate(new Instance("Frame"), props)).to.throw();
		}
		expect(cleanups).to.equal(tables.size() * 2);
	});
};
