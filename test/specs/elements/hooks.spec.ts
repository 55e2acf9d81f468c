import { Elements, state } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectReport, expectThrow, Probe } from "../state/support";
import { at, label, mountInFolder, nextFrame, note } from "./support";

const { create, mount, unmount, update } = Elements;
const { useCallback, useEffect, useMemo, useReducer, useRef, useState, useWatch } = Elements;

export = () => {
	it("renders a frame's state changes once, with one lasting setter and one lazy start", () => {
		const setters = new Array<Elements.Setter<number>>();
		let starts = 0;
		const { host, tree } = mountInFolder(
			create(() => {
				const [count, setCount] = useState(() => (starts += 1));
				setters.push(setCount);
				return label(count);
			}),
		);
		setters[0](10);
		setters[0]((count) => count + 1);
		expect(at(host, "Root").Text).to.equal("1");
		nextFrame();
		setters[0](11);
		nextFrame();
		expectEqual([at(host, "Root").Text, setters, starts], ["11", [setters[0], setters[0]], 1]);
		unmount(tree);
		setters[0](() => error("not called"));
	});

	it("renders a parent and its child once each when both change in one frame", () => {
		const setters = new Array<Elements.Setter<number>>();
		const log = new Array<string>();
		const Level = ({ depth }: { depth: number }): Elements.MaybeElement => {
			const [count, setCount] = useState(0);
			setters[depth] = setCount;
			log.push(`${depth}:${count}`);
			return depth < 3 && create(Level, { depth: depth + 1 });
		};
		mountInFolder(create(Level, { depth: 0 }));
		log.clear();
		for (const depth of [3, 1, 2]) setters[depth](1);
		nextFrame();
		expectEqual(log, ["1:1", "2:1", "3:1"]);
	});

	it("renders state that an effect sets on the next frame, not in a loop", () => {
		let renders = 0;
		const Ticker = () => {
			const [count, setCount] = useState(0);
			useEffect(() => setCount(count + 1));
			renders += 1;
		};
		const { tree } = mountInFolder(create(Ticker));
		for (const frames of $range(1, 3)) {
			task.wait();
			expect(renders).to.equal(1 + frames);
		}
		unmount(tree);
	});

	it("reduces with the latest reducer", () => {
		let send!: (times: number) => void;
		const Sum = ({ step }: { step: number }) => {
			const [total, dispatch] = useReducer((sum, times: number) => sum + step * times, 0);
			send = dispatch;
			return label(total);
		};
		const { host, tree } = mountInFolder(create(Sum, { step: 1 }));
		send(2);
		update(tree, create(Sum, { step: 10 }));
		send(3);
		nextFrame();
		expect(at(host, "Root").Text).to.equal("32");
	});

	it("keeps memos and callbacks until a dependency changes, nil included, and refs for good", () => {
		const [memos, callbacks, refs] = [new Set<object>(), new Set<Callback>(), new Set<object>()];
		const Cached = ({ value }: { value?: number }) => {
			memos.add(useMemo(() => ({}), [undefined, value]));
			callbacks.add(useCallback(() => value, [value]));
			refs.add(useRef(value));
		};
		const { tree } = mountInFolder(create(Cached));
		for (const props of [{}, { value: 1 }, { value: 1 }, {}]) update(tree, create(Cached, props));
		expectEqual([memos.size(), callbacks.size(), refs.size()], [3, 3, 1]);
	});

	it("runs effects once the instances are in place, and cleans up before a rerun and on unmount", () => {
		const host = new Instance("Folder");
		const log = new Array<string>();
		const logged = (name: string) => () => {
			log.push(`${name} ${at(host, "Root").Text}`);
			return () => note(log, `~${name}`);
		};
		const Effects = ({ n, text }: { n: number; text: string }) => {
			useEffect(logged("once"), []);
			useEffect(logged("n"), [n]);
			useEffect(logged("always"));
			return label(text);
		};
		const tree = mount(create(Effects, { n: 1, text: "a" }), host, "Root");
		update(tree, create(Effects, { n: 1, text: "b" }));
		update(tree, create(Effects, { n: 2, text: "c" }));
		unmount(tree);
		expectEqual(log, [
			...["once a", "n a", "always a"],
			...["~always", "always b"],
			...["~n", "~always", "n c", "always c"],
			...["~once", "~n", "~always"],
		]);
	});

	it("runs no effect of a render that failed, and does not forget it", () => {
		const log = new Array<number>();
		const Flaky = ({ n, fails }: { n: number; fails?: boolean }) => {
			useEffect(() => note(log, n), [n]);
			if (fails) error("boom");
		};
		const { tree } = mountInFolder(create(Flaky, { n: 1 }));
		expectReport(() => update(tree, create(Flaky, { n: 2, fails: true })), "boom");
		expectEqual(log, [1]);
		update(tree, create(Flaky, { n: 2 }));
		expectEqual(log, [1, 2]);
	});

	it("runs an effect once when an update renders twice", () => {
		const log = new Array<number>();
		const Twice = Elements.withState<number>((get, set) => () => {
			const value = get() ?? 0;
			useEffect(() => note(log, value), []);
			set(1);
		});
		mountInFolder(create(Twice));
		expectEqual(log, [1]);
	});

	it("goes on past an effect that throws, and cleans up after one that outlived its component", () => {
		const log = new Array<string>();
		const Effects = () => {
			useEffect(() => error("boom"), []);
			useEffect(() => {
				task.wait();
				return () => note(log, "late cleanup");
			}, []);
			useEffect(() => note(log, "ran"), []);
		};
		expectReport(() => unmount(mountInFolder(create(Effects)).tree), "an effect failed at Root", "boom");
		expectEqual(log, ["ran", "late cleanup"]);
	});

	it("says so when the order of hooks breaks", () => {
		const Fickle = ({ hooks }: { hooks: Callback[] }) => hooks.forEach((hook) => hook());
		const { tree } = mountInFolder(create(Fickle, { hooks: [useState, useRef] }));
		for (const [hooks, detail] of [
			[[useRef, useState], "hook 1 was useState and is now useRef"],
			[[useState], "called 1 of 2"],
			[[useState, useRef, useRef], "useRef was called after the 2"],
		] as Array<[Callback[], string]>) {
			expectReport(() => update(tree, create(Fickle, { hooks })), "same order", detail);
		}
		expectThrow(() => useState(1), "useState can only be called while a component renders");
		expectReport(() => mountInFolder(create(() => label(useMemo(() => useRef(1), [])))), "useRef can only");
	});

	it("renders for useWatch only when the selected value changes", () => {
		const wallet = state({ coins: 1, gems: 1 });
		let renders = 0;
		const Coins = () => label(`${useWatch(wallet, ({ coins }) => coins)} #${(renders += 1)}`);
		const { host } = mountInFolder(create(Coins));
		wallet.set({ coins: 1, gems: 2 });
		nextFrame();
		wallet.set({ coins: 2, gems: 2 });
		wallet.set({ coins: 3, gems: 2 });
		nextFrame();
		expect(at(host, "Root").Text).to.equal("3 #2");
	});

	it("moves useWatch to a new source, and lets go on unmount", () => {
		const [first, second] = [new Probe(1), new Probe(2)];
		const Show = ({ source }: { source: Probe<number> }) => label(useWatch(source));
		const { host, tree } = mountInFolder(create(Show, { source: first }));
		update(tree, create(Show, { source: second }));
		second.set(3);
		nextFrame();
		expectEqual([at(host, "Root").Text, first.subscribers(), second.subscribers()], ["3", 0, 1]);
		unmount(tree);
		expect(second.subscribers()).to.equal(0);
	});

	it("is quiet about a selector that throws for a row which the same change removes", () => {
		const names = state(["Ada"]);
		const Row = () => label(useWatch(names, (all) => all[0].upper()));
		const { host } = mountInFolder(create(() => !useWatch(names).isEmpty() && create(Row)));
		names.set([]);
		nextFrame();
		expect(host.GetChildren().size()).to.equal(0);
	});
};
