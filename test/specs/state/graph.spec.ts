import { batch, derive, state, Watchable } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";
import { forEachSeed, pick, Probe } from "./support";

/** A value of the real graph, beside a naive model of it that caches nothing. */
interface Cell {
	real: Watchable<number>;
	model: () => number;
	/** The probes that the model reads right now. */
	probes: () => Probe<number>[];
}

interface Listener {
	cell: Cell;
	last: number;
	calls: number;
	stop: () => void;
}

function randomGraph(random: Random) {
	const cells = new Array<Cell>();
	const setters = new Array<(value: number) => void>();
	const probes = new Array<Probe<number>>();

	for (const index of $range(1, 5)) {
		let value = 0;
		const probe = index <= 2 ? new Probe(0) : undefined;
		const real = probe ?? state(0);
		if (probe) probes.push(probe);
		setters.push((changed) => real.set((value = changed)));
		// A probe tells its own listeners inside a batch too, so it is listened to through the graph.
		cells.push({
			real: probe ? derive((use) => use(probe)) : real,
			model: () => value,
			probes: () => (probe ? [probe] : []),
		});
	}
	for (const _ of $range(1, 12)) {
		const [condition, a, b] = [pick(random, cells), pick(random, cells), pick(random, cells)];
		// Which sources it reads, and in what order, depends on a value.
		const inputs = (value: number) => [[a], [b, a], [a, b, a], []][value % 4];
		const sum = (read: (cell: Cell) => number) =>
			inputs(read(condition)).reduce((all, cell) => all + read(cell), 1) % 5;
		cells.push({
			real: derive((use) => sum((cell) => use(cell.real))),
			model: () => sum((cell) => cell.model()),
			probes: () =>
				inputs(condition.model()).reduce((all, cell) => [...all, ...cell.probes()], condition.probes()),
		});
	}
	return { cells, setters, probes };
}

function play(random: Random) {
	const { cells, setters, probes } = randomGraph(random);
	const listeners = new Array<Listener>();
	const faults = new Array<string>();
	const check = (cell: Cell) => {
		if (cell.real.get() !== cell.model()) faults.push(`cell ${cells.indexOf(cell)} is out of date`);
	};
	const setOne = () => pick(random, setters)(random.NextInteger(0, 3));
	const listen = () => {
		const cell = pick(random, cells);
		const stop = cell.real.subscribe((value) => {
			if (value !== cell.model()) faults.push("a listener got a half-updated value");
			listener.calls += 1;
			check(pick(random, cells));
		});
		const listener: Listener = { cell, last: cell.model(), calls: 0, stop };
		listeners.push(listener);
	};
	const unlisten = () => listeners.remove(random.NextInteger(0, math.max(listeners.size() - 1, 0)))?.stop();
	const read = () => check(pick(random, cells));
	const several = () =>
		batch(() => {
			for (const _ of $range(1, 5)) pick(random, [setOne, setOne, setOne, read, listen, unlisten])();
		});

	for (const _ of $range(1, 80)) {
		pick(random, [setOne, setOne, several, listen, unlisten, read])();
		expectEqual(faults, []);
		for (const listener of listeners) {
			const now = listener.cell.model();
			expectEqual(listener.calls, now === listener.last ? 0 : 1);
			listener.last = now;
			listener.calls = 0;
		}
		for (const probe of probes) {
			const isNeeded = listeners.some(({ cell }) => cell.probes().includes(probe));
			expectEqual(probe.subscribers(), isNeeded ? 1 : 0);
		}
	}
}

export = () => {
	it("agrees with a naive model on values, notifications and subscriptions", () => forEachSeed(100, play));
};
