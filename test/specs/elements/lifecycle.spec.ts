import { Elements, Nil } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { childNames, expectReport, expectThrow } from "../state/support";
import { at, label, mountInFolder, nextFrame } from "./support";

const { classComponent, create, mount, unmount, update, withLifecycle } = Elements;

export = () => {
	describe("withLifecycle", () => {
		it("runs each step in order, with the instances in place for didMount, didUpdate and willUnmount", () => {
			const host = new Instance("Folder");
			const log = new Array<string>();
			const note = (step: string) => log.push(`${step} ${host.FindFirstChildOfClass("TextLabel")?.Text}`);
			const Logged = withLifecycle<{ n: number }>(() => ({
				init: ({ n }) => note(`init(${n})`),
				shouldUpdate: ({ n }, previous) => note(`shouldUpdate(${n},${previous.n})`) > 0 && n !== 2,
				willUpdate: ({ n }, previous) => note(`willUpdate(${n},${previous.n})`),
				render: ({ n }) => {
					note(`render(${n})`);
					return label(Elements.useMemo(() => n, [n]));
				},
				didMount: ({ n }) => note(`didMount(${n})`),
				didUpdate: ({ n }) => note(`didUpdate(${n})`),
				willUnmount: ({ n }) => note(`willUnmount(${n})`),
			}));
			const tree = mount(create(Logged, { n: 1 }), host);
			for (const n of [2, 3]) update(tree, create(Logged, { n }));
			unmount(tree);
			expectEqual(log, [
				...["init(1) nil", "render(1) nil", "didMount(1) 1"],
				"shouldUpdate(2,1) 1",
				...["shouldUpdate(3,2) 1", "willUpdate(3,2) 1", "render(3) 1", "didUpdate(3) 3"],
				"willUnmount(3) 3",
			]);
		});

		it("mounts children first and unmounts parents first", () => {
			const log = new Array<string>();
			const Logged = withLifecycle<{ name: string; child?: Elements.Element }>(() => ({
				render: ({ child }) => create("Frame", {}, { child }),
				didMount: ({ name }) => log.push(`+${name}`),
				willUnmount: ({ name }) => log.push(`-${name}`),
			}));
			unmount(mountInFolder(create(Logged, { name: "parent", child: create(Logged, { name: "child" }) })).tree);
			expectEqual(log, ["+child", "+parent", "-parent", "-child"]);
		});

		it("forces one update a frame, past shouldUpdate", () => {
			let force!: () => void;
			let renders = 0;
			const Stubborn = withLifecycle((forceUpdate) => {
				force = forceUpdate;
				return { shouldUpdate: () => false, render: () => label((renders += 1)) };
			});
			mountInFolder(create(Stubborn));
			force();
			force();
			expect(renders).to.equal(1);
			nextFrame();
			expect(renders).to.equal(2);
		});

		it("reports a step that throws, and still unmounts what init started", () => {
			let unmounts = 0;
			const Broken = withLifecycle(() => ({ render: () => error("boom"), willUnmount: () => (unmounts += 1) }));
			const Rude = withLifecycle(() => ({ render: () => label(1), willUnmount: () => error("bye") }));
			const { host, tree } = mountInFolder(undefined);
			expectReport(() => update(tree, create(Broken)), "boom");
			update(tree, create(Rude));
			expectReport(() => unmount(tree), "bye", "at Root");
			expectEqual([unmounts, childNames(host)], [1, []]);
		});
	});

	describe("classComponent", () => {
		interface State {
			count: number;
			note?: string;
		}

		function logged() {
			const log = new Array<string>();
			const selves = new Array<Elements.ClassSelf<{ n: number }, State>>();
			const Class = classComponent<{ n: number }, State, { note(step: string): void }>({
				note(step) {
					log.push(`${step} ${this.props.n}/${this.state.count}`);
				},
				init() {
					selves.push(this);
					this.setState({ count: 0, note: "new" });
					this.note("init");
				},
				shouldUpdate(props, state) {
					this.note(`shouldUpdate(${props.n}/${state.count})`);
					return state.count !== 13;
				},
				willUpdate(props, state) {
					this.note(`willUpdate(${props.n}/${state.count})`);
				},
				render() {
					this.note("render");
					return label(this.state.count);
				},
				didMount() {
					this.note("didMount");
				},
				didUpdate() {
					this.note("didUpdate");
				},
				willUnmount() {
					this.note("willUnmount");
				},
			});
			return { log, selves, Class, ...mountInFolder(create(Class, { n: 1 })) };
		}

		it("runs each step in order, and merges a frame's state changes into one render", () => {
			const { log, selves, Class, tree } = logged();
			update(tree, create(Class, { n: 2 }));
			selves[0].setState({ count: 1 });
			selves[0].setState(({ count }) => ({ count: count + 1 }));
			nextFrame();
			unmount(tree);
			selves[0].setState({ count: 9 });
			nextFrame();
			expectEqual(log, [
				...["init 1/0", "render 1/0", "didMount 1/0"],
				...["shouldUpdate(2/0) 1/0", "willUpdate(2/0) 1/0", "render 2/0", "didUpdate 2/0"],
				...["shouldUpdate(2/2) 2/0", "willUpdate(2/2) 2/0", "render 2/2", "didUpdate 2/2"],
				"willUnmount 2/2",
			]);
		});

		it("takes state that shouldUpdate refused to show, tells subscribers, and shows it when forced", () => {
			const { selves, host } = logged();
			const heard = new Array<State>();
			selves[0].subscribeState(() => heard.push(selves[0].state));
			selves[0].setState({ count: 13, note: Nil });
			nextFrame();
			expectEqual([heard, at(host, "Root").Text], [[{ count: 13 }], "0"]);
			selves[0].forceUpdate();
			nextFrame();
			expect(at(host, "Root").Text).to.equal("13");
		});

		it("gives each mount its own copy of the starting state", () => {
			const Class = classComponent({
				state: { count: 1 },
				init() {
					this.setState({ count: this.state.count + 1 });
				},
				render() {
					return label(this.state.count);
				},
			});
			const { host } = mountInFolder(create("Frame", {}, [create(Class), create(Class)]));
			expectEqual([at(host, "Root.1").Text, at(host, "Root.2").Text], ["2", "2"]);
			expectThrow(() => classComponent({} as never), "a render method");
		});
	});
};
