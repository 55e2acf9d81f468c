import { Changed, Cleanup, derive, Elements, Nil, state } from "@rbxts/muster";

import { captureErrors } from "../../support/output";
import { childNames, expectReport, expectUnjammed } from "../state/support";
import { at, label, mountInFolder, nextFrame } from "./support";

const { create, mount, unmount, update, useWatch } = Elements;

export = () => {
	it("renders again when what useWatch could not select becomes nil", () => {
		const party = state<{ name?: string } | undefined>(undefined);
		const host = new Instance("Folder");
		const Title = () => label(useWatch(party, (value) => value!.name));
		expectReport(() => mount(create(Title), host, "Root"), "a render failed");
		party.set({});
		nextFrame();
		expect(at(host, "Root").Text).to.equal("nil");
	});

	it("reports a watchable that fails under useWatch once, with its place, and recovers", () => {
		const isReady = state(false);
		const text = derive((use) => (use(isReady) ? "ready" : error("boom")));
		const host = new Instance("Folder");
		const Title = () => label(useWatch(text));
		expectReport(() => mount(create(Title), host, "Root"), "a render failed at Root", "boom");
		isReady.set(true);
		nextFrame();
		expect(at(host, "Root").Text).to.equal("ready");
	});

	it("unmounts past a Cleanup list that was given something wrong later", () => {
		const tasks = new Array<defined>();
		const { host, tree } = mountInFolder(create("Frame", { [Cleanup]: tasks as never }));
		let cleanups = 0;
		tasks.push(5, () => (cleanups += 1));
		expectReport(() => unmount(tree), "Cleanup of Frame", "got number");
		expect(childNames(host).size()).to.equal(0);
		expect(cleanups).to.equal(1);
		expectUnjammed();
	});

	it("stops a component that renders itself without end, and jams nothing", () => {
		function Endless(): Elements.Element {
			return create("Folder", {}, [create(Endless), create(Endless)]);
		}
		const { host, tree } = mountInFolder(label("a"));
		for (const _ of $range(1, 2)) expectReport(() => update(tree, create(Endless)), "<Endless>", "nested");
		expectUnjammed();
		update(
			tree,
			create(() => label("b")),
		);
		expect(at(host, "Root").Text).to.equal("b");
	});

	it("stops a handler that keeps updating its own instance, also when a listener started it", () => {
		const LIMIT = 1000;
		const start = state(0);
		let count = 0;
		const bump = () => (count += 1) < LIMIT && update(tree, counter());
		const counter = (): Elements.Element => create("IntValue", { Value: count, [Changed("Value")]: bump });
		const tree: Elements.Tree = mount(counter());
		start.subscribe(bump);
		const errors = captureErrors(() => start.set(1));
		expect(count < LIMIT).to.equal(true);
		expect(errors.size()).to.equal(1);
		expectUnjammed();
	});

	it("sets a callback again after it was Nil", () => {
		const { host, tree } = mountInFolder(create("BindableFunction", { OnInvoke: () => 1 }));
		update(tree, create("BindableFunction", { OnInvoke: Nil }));
		update(tree, create("BindableFunction", { OnInvoke: () => 2 }));
		expect(at<BindableFunction<() => number>>(host, "Root").Invoke()).to.equal(2);
	});
};
