import { Elements, state } from "@rbxts/muster";
import { RunService } from "@rbxts/services";

import { expectEqual } from "../../support/equal";
import { captureErrors } from "../../support/output";
import { expectText } from "../state/support";

const { create, mount, unmount, useEffect, useState } = Elements;

function reportsOf(component: Elements.Component) {
	return captureErrors(() => {
		const tree = mount(create("Folder", {}, { Culprit: create(component) }));
		for (const _ of $range(1, 250)) task.wait();
		unmount(tree);
	});
}

const ticks = state(0);
const Counter = Elements.createContext((): void => {});
const Bumper = Elements.memo(() => useEffect(Elements.useContext(Counter)));

const LOOPS: Record<string, Elements.Component> = {
	"a render": () => {
		const [count, setCount] = useState(0);
		setCount(count + 1);
	},
	"an effect": () => {
		const [count, setCount] = useState(0);
		useEffect(() => setCount(count + 1));
	},
	"a watchable": () => {
		const count = Elements.useWatch(ticks);
		useEffect(() => ticks.set(count + 1));
	},
	"a class": Elements.classComponent({
		render() {
			this.setState({ token: {} });
		},
	}),
	"deferred state": Elements.withDeferredState<object>((_, setState) => () => setState({})),
	"a memoised consumer": () => {
		const [count, setCount] = useState(0);
		return create(Counter.Provider, { value: () => setCount(count + 1) }, [create(Bumper)]);
	},
};

export = () => {
	for (const [name, component] of pairs(LOOPS)) {
		it(`reports once a component that keeps itself rendering through ${name}`, () => {
			const reports = reportsOf(component);
			expect(reports.size()).to.equal(1);
			expectText(reports[0], "Culprit > <", "cycle");
		});
	}

	it("leaves alone state that is set on each frame from outside, and what follows from it", () => {
		let last = 0;
		const Mirror = ({ time }: { time: number }) => {
			const [copy, setCopy] = useState(0);
			useEffect(() => setCopy(time), [time]);
			last = copy;
		};
		const Clock = () => {
			const [time, setTime] = useState(0);
			const [, setCopy] = useState(0);
			useEffect(() => setCopy(time), [time]);
			useEffect(() => {
				const connection = RunService.Heartbeat.Connect(() => setTime((before) => before + 1));
				return () => connection.Disconnect();
			}, []);
			return create(Mirror, { time });
		};
		expectEqual([reportsOf(Clock), last > 200], [[], true]);
	});
};
