import { batch, state, watchedList } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectReport, expectThrow, record } from "./support";

export = () => {
	describe("state", () => {
		it("tells listeners of each change, in order, and not of the current value", () => {
			const count = state(1);
			const heard = new Array<string>();
			count.subscribe((value) => heard.push(`a${value}`));
			count.subscribe((value) => heard.push(`b${value}`));
			count.set(2);
			count.update((value) => value * 5);
			expectEqual(heard, ["a2", "b2", "a10", "b10"]);
			expect(count.get()).to.equal(10);
		});

		it("notifies nobody of an equal value, NaN and datatypes included", () => {
			for (const make of [() => 1, () => 0 / 0, () => UDim2.fromScale(1, 1), () => false]) {
				const value = state<defined>(make());
				const heard = record(value);
				value.set(make());
				expect(heard.size()).to.equal(0);
			}
		});

		it("tells nil from false", () => {
			const value = state<boolean>();
			let calls = 0;
			value.subscribe(() => (calls += 1));
			value.set(false);
			value.set(undefined);
			expect(calls).to.equal(2);
		});

		it("ends each subscription on its own, also twice and in the middle of a change", () => {
			const value = state(0);
			const heard = new Array<string>();
			const listener = () => heard.push("same");
			value.subscribe(() => stop());
			const stop = value.subscribe(listener);
			value.subscribe(listener);
			value.set(1);
			stop();
			value.set(2);
			expectEqual(heard, ["same", "same"]);
		});

		it("goes on to the other listeners when one throws, and reports it with a traceback", () => {
			const value = state(0);
			value.subscribe(() => error("boom"));
			const heard = record(value);
			expectReport(() => value.set(1), "a listener failed", "boom", "\n", "state.spec");
			expectEqual(heard, [1]);
		});

		it("lets a listener yield without holding anything up", () => {
			const value = state(0);
			value.subscribe(() => task.wait());
			const heard = record(value);
			value.set(1);
			value.set(2);
			expectEqual(heard, [1, 2]);
		});

		it("never gives a listener an old value after a newer one", () => {
			const value = state(0);
			value.subscribe((current) => value.set(math.min(current, 10)));
			const heard = record(value);
			value.set(50);
			expectEqual(heard, [10]);
		});

		it("ends a cycle of listeners with an error, and works afterwards", () => {
			const value = state(0);
			const stop = value.subscribe((current) => value.set(current + 1));
			const heard = record(value);
			expectReport(() => value.set(1), "cycle");
			expect(heard[heard.size() - 1]).to.equal(value.get());
			stop();
			value.set(-1);
			expect(heard[heard.size() - 1]).to.equal(-1);
		});

		it("does not take many listeners that each set something for a cycle", () => {
			const source = state(0);
			const total = state(0);
			record(total);
			for (const _ of $range(1, 500)) source.subscribe(() => total.update((sum) => sum + 1));
			source.set(1);
			expect(total.get()).to.equal(500);
		});

		it("refuses what is not a function", () => {
			expectThrow(() => state(0).subscribe(1 as never), "subscribe expects a function, got number");
			expectThrow(() => state(0).update(1 as never), "update expects a function");
			expectThrow(() => batch(1 as never), "batch expects a function");
		});
	});

	describe("batch", () => {
		it("notifies once, when the outermost batch ends, and returns the result", () => {
			const value = state(0);
			const heard = record(value);
			const result = batch(() => {
				batch(() => value.set(1));
				value.set(2);
				return heard.size() + value.get();
			});
			expect(result).to.equal(2);
			expectEqual(heard, [2]);
		});

		it("notifies nobody of a change that was undone", () => {
			const value = state(0);
			const heard = record(value);
			batch(() => [1, 0].forEach((step) => value.set(step)));
			expectEqual(heard, []);
		});

		it("still notifies when its body throws or yields", () => {
			const value = state(0);
			const heard = record(value);
			expect(() =>
				batch(() => {
					value.set(1);
					error("boom");
				}),
			).to.throw("boom");
			expectThrow(
				() =>
					batch(() => {
						value.set(2);
						task.wait();
						value.set(3);
					}),
				"a batch must not yield",
			);
			task.wait();
			task.wait();
			expectEqual(heard, [1, 2]);
		});
	});

	describe("watchedList", () => {
		it("makes a new array for each change, and leaves the caller's alone", () => {
			const items = ["b"];
			const list = watchedList(items);
			const heard = record(list);
			list.push("c");
			list.insert(1, "a");
			expect(list.remove("b")).to.equal(true);
			expect(list.removeAt(2)).to.equal("c");
			list.clear();
			expectEqual(heard, [["b", "c"], ["a", "b", "c"], ["a", "c"], ["a"], []]);
			expectEqual(items, ["b"]);
		});

		it("notifies nobody when nothing changes", () => {
			const list = watchedList<string>();
			const heard = record(list);
			expect(list.remove("a")).to.equal(false);
			expect(list.removeAt(1)).to.equal(undefined);
			list.clear();
			expectEqual(heard, []);
		});

		it("refuses what would leave a hole", () => {
			const list = watchedList(["a"]);
			for (const position of [0, 3, 1.5, 0 / 0]) expectThrow(() => list.insert(position, "b"), "from 1 to 2");
			expectThrow(() => list.push(undefined as never), "an item");
			expectEqual(list.get(), ["a"]);
		});
	});
};
