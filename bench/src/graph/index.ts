import { collectGarbage, interleave, Plan, Recorder, Samples, Stopwatch } from "../measure";
import { step } from "../stand-in/threads";
import { LIBRARIES } from "./contenders";
import { Library } from "./library";

const CHANGES = 50;
const FRAMES = 20;
const GOAL = 100;

/** Makes derived values over a source, and gives those that are shown, with what each must be for a source of `n`. */
type Graph = (library: Required<Library>, source: unknown) => [shown: Array<defined>, expected: (n: number) => number];

function fanOut({ plusOne }: Required<Library>, source: unknown, width: number): Array<defined> {
	return table.create(width, 0).map(() => plusOne(source) as defined);
}

const GRAPHS: Record<string, Graph> = {
	chain: ({ plusOne }, source) => {
		let last = source;
		for (const _ of $range(1, 50)) last = plusOne(last);
		return [[last as defined], (n) => n + 50];
	},
	diamond: (library, source) => [[library.sum(fanOut(library, source, 50)) as defined], (n) => 50 * (n + 1)],
	fan: (library, source) => [fanOut(library, source, 1000), (n) => n + 1],
};

function finish(instances: ReadonlyArray<NumberValue>, stop: () => void, isRight: (value: number) => boolean): void {
	for (const instance of instances) {
		if (!isRight(instance.Value)) error(`a wrong value was shown: ${instance.Value}`, 0);
		instance.Destroy();
	}
	stop();
}

function measureGraph(library: Required<Library>, operation: string, record: Recorder): void {
	const stopwatch = new Stopwatch();
	let [instances, last] = [new Array<NumberValue>(), 0];
	let change!: (value: number) => void;
	const stop = library.scope(() => {
		const [source, set] = library.source(0);
		const [shown, expected] = GRAPHS[operation](library, source);
		[instances, last, change] = [shown.map((value) => library.show(value)), expected(CHANGES), set];
	});
	collectGarbage();
	stopwatch.time(() => {
		for (const value of $range(1, CHANGES)) change(value);
	});
	stopwatch.record(record, operation, CHANGES);
	finish(instances, stop, (value) => value === last);
}

function measureSprings(library: Required<Library>, record: Recorder): void {
	const stopwatch = new Stopwatch();
	const [instances, setters] = [new Array<NumberValue>(), new Array<(goal: number) => void>()];
	const stop = library.scope(() => {
		for (const _ of $range(1, 1000)) {
			const [goal, set] = library.source(0);
			instances.push(library.show(library.spring(goal)));
			setters.push(set);
		}
	});
	for (const set of setters) set(GOAL);
	collectGarbage();
	stopwatch.time(() => {
		for (const _ of $range(1, FRAMES)) step();
	});
	stopwatch.record(record, "springs", FRAMES);
	// After a third of a second, such a spring has come 62% of its way.
	finish(instances, stop, (value) => math.abs(value / GOAL - 0.62) < 0.05);
}

/** Runs the graph workload. A library takes part in the operations that it can do. */
export function run(plan: Plan): Samples {
	return interleave(plan, (name, record) => {
		const library = LIBRARIES[name];
		for (const operation of plan.operations) {
			if (operation === "springs" && library.spring) measureSprings(library as Required<Library>, record);
			else if (operation !== "springs" && library.sum)
				measureGraph(library as Required<Library>, operation, record);
		}
	});
}
