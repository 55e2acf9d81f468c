import { batch, derive, effect, state } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { expectReport, expectUnjammed, Probe } from "./support";

export = () => {
	it("runs at once and once for each change, cleaning up before each run and at its end", () => {
		const [a, b] = [new Probe(1), state(10)];
		const log = new Array<string>();
		const stop = effect((use) => {
			const sum = use(a) + use(b);
			log.push(`run ${sum}`);
			return () => log.push(`clean ${sum}`);
		});
		batch(() => {
			a.set(2);
			b.set(20);
		});
		stop();
		stop();
		b.set(30);
		expectEqual([log, a.subscribers()], [["run 11", "clean 11", "run 22", "clean 22"], 0]);
	});

	it("may set state, and reads what follows from that", () => {
		const [input, output] = [state(1), state(0)];
		const doubled = derive(output, (value) => value * 2);
		const seen = new Array<number>();
		effect((use) => {
			seen.push(doubled.get());
			output.set(use(input));
			seen.push(doubled.get());
		});
		input.set(5);
		expectEqual(seen, [0, 2, 2, 10]);
	});

	it("can end itself", () => {
		const count = state(0);
		const log = new Array<string>();
		const stop: () => void = effect((use) => {
			if (use(count) === 1) stop();
			return () => log.push("clean");
		});
		count.set(1);
		count.set(2);
		expectEqual(log, ["clean", "clean"]);
	});

	it("reports a throw, a yield and a loop, and recovers", () => {
		const mode = state("calm");
		const count = state(0);
		let runs = 0;
		const stop = effect((use) => {
			runs += 1;
			if (use(mode) === "throw") error("Boom");
			if (use(mode) === "yield") task.wait();
			if (use(mode) === "loop") count.set(use(count) + 1);
		});
		expectReport(() => mode.set("throw"), "an effect failed", "Boom");
		expectReport(() => mode.set("yield"), "an effect must not yield");
		expectReport(() => mode.set("loop"), "cycle");
		runs = 0;
		mode.set("calm");
		stop();
		expect(runs).to.equal(1);
		expectUnjammed();
	});
};
