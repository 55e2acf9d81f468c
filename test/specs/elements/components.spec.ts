import { Elements, Init } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow } from "../state/support";
import { at, label, mountInFolder, nextFrame, note } from "./support";

const { create, createTyped, memo, unmount, update, withDeferredState, withSignal, withState } = Elements;

/** A component that shows its state, with a handle on that state. */
function counter(withSomeState: typeof withState) {
	const handle = { renders: 0, set: undefined! as Elements.Setter<number>, get: () => 0 };
	const Counter = withSomeState<number>((getCount, setCount) => {
		setCount(0);
		handle.get = getCount;
		handle.set = setCount;
		return () => {
			handle.renders += 1;
			return label(getCount());
		};
	});
	return { handle, Counter };
}

export = () => {
	it("renders a function with its props, and lets it return nothing", () => {
		const Maybe = (props: { text?: string }) => props.text !== undefined && label(props.text);
		const { host, tree } = mountInFolder(create(Maybe));
		expectEqual(childNames(host), []);
		update(tree, createTyped(Maybe, { text: "a" }));
		expect(at(host, "Root").Text).to.equal("a");
		update(
			tree,
			create(() => {}),
		);
		expectEqual(childNames(host), []);
	});

	it("skips a memo's render while its props are equal", () => {
		const renders = new Array<string>();
		const Show = (props: { text: string; extra?: number }) => note(renders, props.text);
		const [Shallow, ByLength] = [memo(Show), memo(Show, (a, b) => a.text.size() === b.text.size())];
		const { tree } = mountInFolder(undefined);
		for (const props of [{ text: "a" }, { text: "a" }, { text: "a", extra: 1 }, { text: "a" }])
			update(tree, create(Shallow, props));
		for (const text of ["b", "c", "dd"]) update(tree, create(ByLength, { text }));
		expectEqual(renders, ["a", "a", "a", "b", "dd"]);
	});

	it("renders withState at once, for a value or an updater, and not for an equal one", () => {
		const { handle, Counter } = counter(withState);
		const { host } = mountInFolder(create(Counter));
		handle.set(5);
		handle.set((count) => count + 1);
		handle.set(6);
		expectEqual([at(host, "Root").Text, handle.renders], ["6", 3]);
	});

	it("renders withDeferredState once a frame", () => {
		const { handle, Counter } = counter(withDeferredState);
		const { host } = mountInFolder(create(Counter));
		handle.set(1);
		task.defer(() => task.defer(() => handle.set((count) => count + 1)));
		expectEqual([handle.get(), at(host, "Root").Text], [1, "0"]);
		nextFrame();
		expectEqual([at(host, "Root").Text, handle.renders], ["2", 2]);
	});

	it("keeps state by key, and starts afresh under a new one", () => {
		const { handle, Counter } = counter(withState);
		const { host, tree } = mountInFolder(create("Frame", {}, { A: create(Counter) }));
		handle.set(5);
		update(tree, create("Frame", {}, { B: create(Counter), A: create(Counter) }));
		expectEqual([at(host, "Root.A").Text, at(host, "Root.B").Text], ["5", "0"]);
	});

	it("tells subscribeState's listeners until they leave, and ignores state set after unmount", () => {
		for (const withSomeState of [withState, withDeferredState]) {
			const heard = new Array<string>();
			let set!: Elements.Setter<number>;
			const Logger = withSomeState<number>((get, setState, subscribe) => {
				set = setState;
				const stop = subscribe(() => {
					heard.push(`once ${get()}`);
					stop();
				});
				subscribe(() => heard.push(`always ${get()}`));
				return () => label(get());
			});
			const { host, tree } = mountInFolder(create(Logger));
			set(1);
			set(2);
			unmount(tree);
			set(3);
			nextFrame();
			expectEqual([heard, childNames(host)], [["once 1", "always 1", "always 2"], []]);
		}
	});

	it("renders withSignal once a frame, while it is mounted", () => {
		const event = new Instance("BindableEvent");
		let renders = 0;
		const { tree } = mountInFolder(create(withSignal(event.Event, () => label((renders += 1)))));
		for (const _ of $range(1, 2)) {
			event.Fire();
			event.Fire();
			nextFrame();
			expect(renders).to.equal(2);
			unmount(tree);
		}
	});

	it("queues an update, a state change or an unmount that comes during an update", () => {
		const log = new Array<string>();
		const { handle, Counter } = counter(withState);
		const { host, tree } = mountInFolder(create("Frame", {}, { Count: create(Counter) }));
		const during = (action: () => void) =>
			create(
				"Frame",
				{},
				{
					Count: create(Counter),
					Meddler: create(() =>
						create("Folder", {
							[Init]: () => {
								action();
								log.push(`${at(host, "Root.Count").Text} ${childNames(host)[0]}`);
							},
						}),
					),
				},
			);

		update(
			tree,
			during(() => handle.set(1)),
		);
		expect(at(host, "Root.Count").Text).to.equal("1");
		update(
			tree,
			during(() => update(tree, create("Frame", { ZIndex: 3 }, { Count: create(Counter) }))),
		);
		expectEqual([at(host, "Root").ZIndex, childNames(at(host, "Root"))], [3, ["Count"]]);
		update(
			tree,
			during(() => unmount(tree)),
		);
		expectEqual([log, childNames(host)], [["0 Root", "1 Root", "1 Root"], []]);
	});

	it("reports a render that throws or yields with its place, keeps the last good UI, and jams nothing", () => {
		for (const [fail, reason] of [
			[() => error("boom"), "boom"],
			[() => task.wait(), "a render must not yield"],
			[() => "text", "expected an element or nothing"],
		] as const) {
			function Row(props: { text: string }) {
				return props.text === "bad" ? (fail() as never) : label(props.text);
			}
			const MemoRow = memo(Row);
			function Roster(props: { text: string }) {
				return create("Frame", {}, { [42]: create(MemoRow, props), Footer: label(props.text) });
			}
			const { host, tree } = mountInFolder(create(Roster, { text: "good" }));
			const texts = () => [at(host, "Root.42").Text, at(host, "Root.Footer").Text];
			expectReport(() => update(tree, create(Roster, { text: "bad" })), "Root > <Roster> > 42 > <Row>", reason);
			expectEqual(texts(), ["good", "bad"]);
			update(tree, create(Roster, { text: "fine" }));
			expectEqual(texts(), ["fine", "fine"]);
		}
	});

	it("stops a render that always sets state, and works afterwards", () => {
		const Restless = withState<number>((get, set) => () => {
			set((get() ?? 0) + 1);
			return label(get());
		});
		const { host, tree } = mountInFolder(undefined);
		expectReport(() => update(tree, create(Restless)), "cycle");
		update(tree, label("calm"));
		expect(at(host, "Root").Text).to.equal("calm");
	});

	it("lets a render mount another tree without losing its own hooks", () => {
		const Inner = () => label(Elements.useState("inner")[0]);
		const Outer = () => {
			const [first] = Elements.useState("a");
			const { host } = mountInFolder(create(Inner));
			const [second] = Elements.useState("b");
			return label(`${first} ${at(host, "Root").Text} ${second}`);
		};
		const { host, tree } = mountInFolder(create(Outer));
		update(tree, create(Outer));
		expect(at(host, "Root").Text).to.equal("a inner b");
	});

	it("refuses a higher-order function that gets or gives no function", () => {
		expectThrow(() => withState(undefined as never), "withState expects a function");
		expectThrow(() => withSignal({} as never, () => {}), "a signal");
		expectReport(() => mountInFolder(create(withState(() => label(1) as never))), "to return a component");
	});
};
