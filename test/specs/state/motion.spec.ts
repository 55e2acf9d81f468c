import { derive, spring, state, tween, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectReport, expectThrow, Probe, record } from "./support";

type Movable = number | Vector2 | Vector3 | UDim | UDim2 | Color3 | CFrame;

const LINEAR = new TweenInfo(0.5, Enum.EasingStyle.Linear);
const KINDS = {
	spring: <T extends Movable>(goal: Watchable<T>, from?: T) => spring(goal, { from: from as never }) as Watchable<T>,
	tween: <T extends Movable>(goal: Watchable<T>, from?: T) =>
		tween(goal, LINEAR, { from: from as never }) as Watchable<T>,
};
const TRIPS: Array<[Movable, Movable]> = [
	[0.1, 1e6 / 3],
	[Vector2.zero, new Vector2(3, -4)],
	[Vector3.one, new Vector3(0.1, 2, 3)],
	[new UDim(0, 0), new UDim(0.5, 200)],
	[new UDim2(), new UDim2(0.3, 100, 1, -50)],
	[new Color3(1, 0, 0), new Color3(0, 0.2, 1)],
	[new CFrame(), CFrame.Angles(1, 2, 0).add(Vector3.one)],
];

export = () => {
	for (const [kind, follow] of pairs(KINDS)) {
		it(`moves a ${kind} of each type through other values, to end exactly on its goal`, () => {
			const paths = TRIPS.map(([from, to]) => {
				const goal = state(from);
				const path = record(follow(goal));
				goal.set(to);
				return path;
			});
			task.wait(1.5);
			TRIPS.forEach(([from, to], index) => {
				const path = paths[index];
				expectEqual([path[path.size() - 1] === to, path[2] !== from && path[2] !== to], [true, true]);
			});
		});

		it(`has a ${kind} keep its speed when the goal turns round`, () => {
			const goal = state(0);
			const path = record(follow(goal));
			goal.set(100);
			while (path.size() < 2) task.wait();
			const turn = path.size();
			goal.set(path[turn - 1] - 1);
			task.wait(1.5);
			expect(path[turn] - path[turn - 1] > 0.3 * (path[turn - 1] - path[turn - 2])).to.equal(true);
			expect(path[path.size() - 1]).to.equal(goal.get());
		});

		it(`has an unwatched ${kind} stand on its goal and hold nothing, and start at from when it is watched`, () => {
			const goal = new Probe(1);
			const value = follow(goal, -1);
			goal.set(2);
			expectEqual([value.get(), goal.subscribers()], [2, 0]);
			const stop = value.subscribe(() => {});
			expect(value.get()).to.equal(-1);
			stop();
			expectEqual([value.get(), goal.subscribers()], [2, 0]);
		});

		it(`has a ${kind} jump where it cannot move, and report what it cannot hold`, () => {
			const goal = state<Movable>(0);
			const path = record(follow(goal));
			for (const value of [math.huge, 5, Vector2.one]) goal.set(value);
			expectEqual(path, [math.huge, 5, Vector2.one]);
			expectReport(() => goal.set("far" as never), `a ${kind} cannot move a string`);
		});
	}

	it("has a tween keep up with a goal that moves on every frame, whatever its easing", () => {
		const goal = state(0);
		const values = [Enum.EasingStyle.Quint, Enum.EasingStyle.Back].map((style) =>
			tween(goal, new TweenInfo(0.25, style, Enum.EasingDirection.In)),
		);
		for (const value of values) record(value);
		for (const step of $range(1, 120)) {
			goal.set(step);
			task.wait();
		}
		for (const value of values) expect(value.get()).to.be.near(120, 20);
	});

	it("keeps a tween within its goals when they change in mid-flight", () => {
		for (const second of [0.95, 0]) {
			const goal = state(0);
			const path = record(tween(goal, LINEAR));
			goal.set(1);
			while ((path[path.size() - 1] ?? 0) < 0.85) task.wait();
			goal.set(second);
			task.wait(0.6);
			expect(math.max(...path) <= (second === 0 ? 1 : second)).to.equal(true);
		}
	});

	it("turns a CFrame the short way round, from any heading", () => {
		const turns = table.create(12, 0).map((_, index) => {
			const start = CFrame.Angles(0, math.rad(30 * index), 0);
			const goal = state(start);
			const path = record(spring(goal));
			goal.set(CFrame.Angles(0, math.rad(30 * index + 40), 0));
			return { start, path };
		});
		task.wait(1);
		for (const { start, path } of turns) {
			expect(path.size() > 5 && path.every(({ LookVector }) => LookVector.Dot(start.LookVector) > 0.7)).to.equal(
				true,
			);
		}
	});

	it("bounces only when it is damped less than 1", () => {
		const goal = state(0);
		const paths = [0.3, 1, 3].map((damping) => record(spring(goal, { damping })));
		goal.set(1);
		task.wait(3);
		expectEqual(
			paths.map((path) => [math.max(...path) > 1, path[path.size() - 1]]),
			[
				[true, 1],
				[false, 1],
				[false, 1],
			],
		);
	});

	it("names a bad argument", () => {
		expectThrow(() => derive((use) => use(spring(state(1)))).get(), "a spring cannot be made inside derive");
		expectThrow(() => spring(1 as never), "a watchable goal");
		expectThrow(() => spring(state(1), { damping: 0 }), "damping");
		expectThrow(() => tween(state(1), new TweenInfo(1, undefined, undefined, -1)), "repeat");
	});
};
