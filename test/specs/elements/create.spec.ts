import { Attribute, Changed, Children, Cleanup, derive, Elements, Event, Init, state, Tag } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow, isDestroyed, Probe } from "../state/support";
import { at, label, mountInFolder, recordChanges } from "./support";

const { combine, create, mount, portal, unmount, update } = Elements;

export = () => {
	it("names children by their keys, numbers included, unless they have a Name", () => {
		const { host } = mountInFolder(
			create(
				"Frame",
				{},
				{
					Title: label(1),
					[9876543210]: label(2),
					[-1]: label(3),
					Off: false,
					X: create("Folder", { Name: "Own" }),
				},
			),
		);
		expectEqual(childNames(at(host, "Root")), ["-1", "9876543210", "Title", "Own"]);
	});

	it("takes children under Children, listed among the props, or from a watchable", () => {
		const { host, tree } = mountInFolder(create("Frame", { [Children]: { A: label(1) }, 2: label(2) } as never));
		expectEqual(childNames(at(host, "Root")), ["2", "A"]);
		const ids = state([7]);
		update(
			tree,
			create(
				"Frame",
				{},
				derive((use) => new Map(use(ids).map((id) => [id, label(id)]))),
			),
		);
		ids.set([7, 8]);
		task.wait();
		expectEqual(childNames(at(host, "Root")), ["7", "8"]);
	});

	it("writes only what changed", () => {
		const { host, tree } = mountInFolder(
			create("TextLabel", { Text: "a", ZIndex: 2, Size: UDim2.fromScale(1, 1) }),
		);
		const root = at(host, "Root");
		// A write of the same value is silent, so change them behind its back to see whether it writes.
		root.ZIndex = 9;
		root.Size = new UDim2();
		const changes = recordChanges(root);
		update(tree, create("TextLabel", { Text: "b", ZIndex: 2, Size: UDim2.fromScale(1, 1) }));
		task.wait();
		expectEqual([changes.filter((name) => name !== "ContentText"), at(host, "Root")], [["Text"], root]);
	});

	it("keeps instances by key, destroys those that went, and rebuilds a changed class", () => {
		const { host, tree } = mountInFolder(create("Frame", {}, { A: label(1), B: label(2), C: label(3) }));
		const [a, b, c] = at(host, "Root").GetChildren();
		update(tree, create("Frame", {}, { A: label(4), C: create("TextButton") }));
		expectEqual(
			[at(host, "Root.A"), isDestroyed(b), isDestroyed(c), at(host, "Root.C").ClassName],
			[a, true, true, "TextButton"],
		);
	});

	it("puts a dropped prop back to the class default, and a dropped Name back to the key", () => {
		const text = new Probe("a");
		const props = { Name: "Own", Text: text, Font: Enum.Font.Arial, [Attribute("A")]: 1, [Tag]: "t" };
		const { host, tree } = mountInFolder(create("TextLabel", props));
		update(tree, create("TextLabel"));
		const [root, fresh] = [at(host, "Root"), new Instance("TextLabel")];
		expectEqual(
			[root.Text, root.Font, root.GetAttributes(), root.GetTags(), text.subscribers()],
			[fresh.Text, fresh.Font, {}, [], 0],
		);
	});

	it("binds watchables without rendering, and swaps them", () => {
		const [first, second] = [new Probe("a"), new Probe("x")];
		const { host, tree } = mountInFolder(create("TextLabel", { Text: first }));
		first.set("b");
		expect(at(host, "Root").Text).to.equal("b");
		update(tree, create("TextLabel", { Text: second }));
		expectEqual([at(host, "Root").Text, first.subscribers()], ["x", 0]);
		unmount(tree);
		expect(second.subscribers()).to.equal(0);
	});

	it("drops an instance's first binding and keeps its second, then binds the first key again", () => {
		const [text, order] = [new Probe("a"), new Probe(1)];
		const { host, tree } = mountInFolder(create("TextLabel", { Text: text }));
		const shown = () => [at(host, "Root").Text, at(host, "Root").LayoutOrder, text.subscribers()];
		update(tree, create("TextLabel", { Text: text, LayoutOrder: order }));
		update(tree, create("TextLabel", { Text: "plain", LayoutOrder: order }));
		text.set("b");
		order.set(2);
		expectEqual(shown(), ["plain", 2, 0]);
		update(tree, create("TextLabel", { Text: text, LayoutOrder: order }));
		text.set("c");
		expectEqual(shown(), ["c", 2, 1]);
		update(tree, create("TextLabel", { Text: "plain", LayoutOrder: order }));
		expectEqual(shown(), ["plain", 2, 0]);
		unmount(tree);
		expectEqual([text.subscribers(), order.subscribers()], [0, 0]);
	});

	it("writes a property again when only the one that it follows has changed", () => {
		const face = new Font("rbxasset://fonts/families/Oswald.json");
		const { host, tree } = mountInFolder(create("TextLabel", { Font: Enum.Font.Arial, FontFace: face }));
		update(tree, create("TextLabel", { Font: Enum.Font.Code, FontFace: face }));
		expect(at(host, "Root").FontFace.Family).to.equal(face.Family);
	});

	it("takes a long list down whole, in the order in which it came", () => {
		const [came, went] = [new Array<number>(), new Array<number>()];
		const rows = new Map<number, Elements.Element>();
		for (const id of $range(7000, 7, -7)) {
			rows.set(id, create("Folder", { [Init]: () => came.push(id), [Cleanup]: () => went.push(id) }));
		}
		unmount(mountInFolder(create("Frame", {}, rows)).tree);
		expectEqual([went.size(), went], [1000, came]);
	});

	it("calls the latest handler, and none once it is dropped", () => {
		const log = new Array<string>();
		const { host, tree } = mountInFolder(create("BindableEvent", { [Event("Event")]: () => log.push("first") }));
		for (const props of [{ [Event("Event")]: () => log.push("second") }, { Event: () => log.push("third") }, {}]) {
			update(tree, create("BindableEvent", props));
			at<BindableEvent>(host, "Root").Fire();
			task.wait();
		}
		expectEqual(log, ["second", "third"]);
	});

	it("runs Init once, with the children in and no parent yet, and the latest Cleanup at the end", () => {
		const log = new Array<string>();
		const element = (name: string) =>
			create(
				"Frame",
				{ [Init]: (rbx) => log.push(`${childNames(rbx)[0]} ${rbx.Parent}`), [Cleanup]: () => log.push(name) },
				{ A: label(1) },
			);
		const { tree } = mountInFolder(element("first"));
		unmount(update(tree, element("second")));
		expectEqual(log, ["A nil", "second"]);
	});

	it("shows a Changed handler both of two new values", () => {
		const seen = new Array<string>();
		const look = (rbx: TextLabel) => seen.push(`${rbx.Text}${rbx.ZIndex}`);
		const element = (text: string, zIndex: number) =>
			create("TextLabel", { Text: text, ZIndex: zIndex, [Changed("Text")]: look, [Changed("ZIndex")]: look });
		update(mountInFolder(element("a", 1)).tree, element("b", 2));
		task.wait();
		expectEqual(seen, ["b2", "b2"]);
	});

	it("lets handlers go before it takes a frame apart", () => {
		let calls = 0;
		const List = Elements.withState<number>((_, setState) => () => {
			const count = () => setState((calls += 1));
			return create("Frame", { ChildRemoved: count, Destroying: count }, { A: label(1) });
		});
		const { host, tree } = mountInFolder(create(List));
		unmount(tree);
		unmount(tree);
		task.wait();
		expectEqual([calls, childNames(host)], [0, []]);
	});

	it("never changes the caller's tables, and is not fooled when the caller does", () => {
		const children = table.freeze({ A: label(1) });
		const Pass = (props: { [Children]?: Elements.ElementChildren }) =>
			create("Frame", table.freeze({}), props[Children]);
		expectEqual(childNames(at(mountInFolder(create(Pass, table.freeze({}), children)).host, "Root")), ["A"]);

		const props = { Text: "a" };
		const { host, tree } = mountInFolder(create("TextLabel", props, children));
		props.Text = "b";
		update(tree, create("TextLabel", props, children));
		expectEqual([at(host, "Root").Text, props], ["b", { Text: "b" }]);
	});

	it("mounts a portal's children under its host, and moves them when that changes", () => {
		const [first, second] = [new Instance("Folder"), new Instance("Folder")];
		const element = (target: Instance) => create("Frame", {}, { Popup: portal(target, { Tip: label(1) }) });
		const { host, tree } = mountInFolder(element(first));
		expectEqual([childNames(at(host, "Root")), childNames(first)], [[], ["Tip"]]);
		update(tree, element(second));
		expectEqual([childNames(first), childNames(second)], [[], ["Tip"]]);
		unmount(tree);
		expectEqual([childNames(second), isDestroyed(second)], [[], false]);
	});

	it("combines elements on one host, by position, with gaps", () => {
		const { host, tree } = mountInFolder(combine(undefined, label("a"), false));
		const kept = at(host, "Root");
		update(tree, combine(create("Folder"), label("b")));
		expectEqual([childNames(host), kept.Text], [["Root", "Root"], "b"]);
		update(tree, combine());
		expectEqual(childNames(host), []);
	});

	it("mounts with no host and no name, and unmounts when its host is destroyed", () => {
		let made: Instance | undefined;
		mount(create("Frame", { [Init]: (rbx) => (made = rbx) }));
		expectEqual([made!.Name, made!.Parent], ["Frame"]);

		const source = new Probe(1);
		const { host, tree } = mountInFolder(create(() => label(Elements.useWatch(source))));
		host.Destroy();
		task.wait();
		update(tree, label(2));
		expectEqual([source.subscribers(), childNames(host)], [0, []]);
	});

	it("reports a prop that the engine refuses, with its place, and keeps the last good props", () => {
		const element = (props: object) =>
			create("Frame", {}, { Title: create("TextLabel", props as never), Other: label(1) });
		const { host, tree } = mountInFolder(element({ Text: "good", Visible: false }));
		for (const bad of [{ Size: 1 }, { Txet: "a" }, { Nope: () => {} }]) {
			expectReport(
				() => update(tree, element({ Text: "bad", ZIndex: 5, ...bad })),
				"Root > Title",
				"to TextLabel",
			);
			const title = at(host, "Root.Title");
			expectEqual([title.Text, title.ZIndex, title.Visible], ["good", 1, false]);
		}
	});

	it("leaves out an instance that cannot be made, and tries again on the next update", () => {
		const text = new Probe("a");
		const { host, tree } = mountInFolder(undefined);
		expectReport(() => update(tree, create("Nope" as "Frame")), "cannot create Nope");
		expectReport(() => update(tree, create("Frame", {}, { A: 1 as never })), 'the child "A"', "got number");
		expectReport(
			() => update(tree, create("TextLabel", { Text: text, Nope: () => {} } as never)),
			"Nope to TextLabel",
		);
		expectEqual([childNames(host), text.subscribers()], [[], 0]);
		update(tree, label("ok"));
		expect(at(host, "Root").Text).to.equal("ok");
	});

	it("refuses wrong arguments where they are given", () => {
		expectThrow(() => create(undefined as never), "a class name or a component");
		expectThrow(() => create("Frame", { Parent: game as never }), "takes no Parent");
		expectThrow(() => create("Frame", {}, label(1) as never), "got one element");
		expectThrow(() => combine(1 as never), "combine expects elements");
		expectThrow(() => mount({} as never), "mount expects an element");
		expectThrow(() => update({} as never, undefined), "a tree from mount");
		const { tree } = mountInFolder(undefined);
		unmount(tree);
		expectThrow(() => update(tree, undefined), "was unmounted");
	});
};
