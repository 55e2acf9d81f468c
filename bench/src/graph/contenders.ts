import type { Watchable } from "@rbxts/muster";

import { host, importMuster } from "../host";
import { heartbeat } from "../stand-in/threads";
import { Library } from "./library";

type Getter = () => number;

interface Vide {
	strict: boolean;
	defaults: boolean;
	readonly create: (className: string, props: object) => NumberValue;
	readonly root: (body: () => void) => () => void;
	readonly source: (initial: number) => (value?: number) => number;
	readonly derive: (compute: Getter) => Getter;
	readonly spring: (goal: Getter, period: number, damping: number) => Getter;
	readonly step: (seconds: number) => void;
}

interface Charm {
	readonly signal: (initial: number) => LuaTuple<[Getter, (value: number) => void]>;
	readonly computed: (compute: Getter) => Getter;
	readonly effect: (run: () => void) => unknown;
	readonly effectScope: (body: () => void) => () => void;
}

interface RippleSpring {
	setGoal(goal: number): void;
	onChange(listener: (value: number) => void): unknown;
	destroy(): void;
}

interface Ripple {
	readonly createSpring: (initial: number, options: object) => RippleSpring;
}

function add(values: ReadonlyArray<Getter>): number {
	let sum = 0;
	for (const value of values) sum += value();
	return sum;
}

function muster(): Library<Watchable<number>> {
	const { Create, derive, spring, state } = importMuster();
	return {
		// Bindings end with their instances.
		scope: (build) => {
			build();
			return () => {};
		},
		source: (initial) => {
			const source = state(initial);
			return [source, (value) => source.set(value)];
		},
		plusOne: (value) => derive((use) => use(value) + 1),
		sum: (values) =>
			derive((use) => {
				let sum = 0;
				for (const value of values) sum += use(value);
				return sum;
			}),
		spring: (goal) => spring(goal, { frequency: 1 }),
		show: (value) => Create("NumberValue", { Value: value }),
	};
}

function vide(): Library<Getter> {
	const Vide = host.import<Vide>("vide");
	[Vide.strict, Vide.defaults] = [false, false];
	// Takes its springs off Heartbeat, where they would run in the other contenders' frames.
	Vide.step(0);
	return {
		scope: (build) => {
			const stepping = heartbeat.Connect(Vide.step);
			const dispose = Vide.root(build);
			return () => {
				stepping.Disconnect();
				dispose();
			};
		},
		source: (initial) => {
			const source = Vide.source(initial);
			return [source, source];
		},
		plusOne: (value) => Vide.derive(() => value() + 1),
		sum: (values) => Vide.derive(() => add(values)),
		spring: (goal) => Vide.spring(goal, 1, 1),
		show: (value) => Vide.create("NumberValue", { Value: value }),
	};
}

function charm(): Library<Getter> {
	const Charm = host.import<Charm>("charm");
	return {
		scope: Charm.effectScope,
		source: (initial) => {
			const [get, set] = Charm.signal(initial);
			return [get, set];
		},
		plusOne: (value) => Charm.computed(() => value() + 1),
		sum: (values) => Charm.computed(() => add(values)),
		show: (value) => {
			const instance = new Instance("NumberValue");
			Charm.effect(() => {
				instance.Value = value();
			});
			return instance;
		},
	};
}

/** Ripple has no values apart from its springs, so a source is the spring itself. */
function ripple(): Library<RippleSpring> {
	const { createSpring } = host.import<Ripple>("ripple");
	const springs = new Array<RippleSpring>();
	return {
		scope: (build) => {
			build();
			return () => {
				for (const spring of springs) spring.destroy();
				springs.clear();
			};
		},
		source: (initial) => {
			const spring = createSpring(initial, { start: true, frequency: 1, dampingRatio: 1 });
			springs.push(spring);
			return [spring, (goal) => spring.setGoal(goal)];
		},
		spring: (goal) => goal,
		show: (spring) => {
			const instance = new Instance("NumberValue");
			spring.onChange((value) => (instance.Value = value));
			return instance;
		},
	};
}

/** Each library, by name. */
export const LIBRARIES = { Muster: muster(), Vide: vide(), Charm: charm(), Ripple: ripple() } as unknown as Record<
	string,
	Library
>;
