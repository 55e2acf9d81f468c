import { countResumes, problems, resume } from "./stand-in/threads";

const SETTLED_BYTES = 1024;
/** 32 MiB. */
const BALLAST_SLOTS = 2 ** 21;
const CACHE_SWEEPS = 3;

/** What to run. */
export interface Plan {
	readonly rounds: number;
	readonly contenders: ReadonlyArray<string>;
	readonly operations: ReadonlyArray<string>;
}

/** One value a round, under the name "contender/operation/quantity". */
export type Samples = Map<string, Array<number>>;

/** Keeps one value of this round. */
export type Recorder = (operation: string, quantity: string, value: number) => void;

/** The bytes on the Luau heap, garbage included. */
export function heapBytes(): number {
	return collectgarbage("count") * 1024;
}

/**
 * Runs the collector to the end of a cycle. Lune cannot be told to, but one large allocation puts the collector in
 * debt, and every string operation then works some of that off without allocating.
 */
function finishCycle(): void {
	const sentinel = setmetatable([{}], { __mode: "v" });
	const bytes = heapBytes();
	do {
		buffer.create(bytes * 2);
		for (const _ of $range(1, bytes / 256)) string.rep("a", 1);
	} while (sentinel[0] !== undefined || heapBytes() > bytes * 2);
}

/**
 * Collects, and keeps the collector from starting again for the next 32 MiB. Left alone, it starts at a point that
 * differs from turn to turn, but never below the heap that its last cycle ended with.
 */
export function collectGarbage(): void {
	const ballast = new Array<defined>(BALLAST_SLOTS);
	finishCycle();
	// A cycle leaves the processor's caches warm or cold by chance. Going over the ballast makes them cold for everyone.
	for (const _ of $range(1, CACHE_SWEEPS)) table.clear(ballast);
	// A first string key makes Luau resize the table, which frees its empty slots on the spot.
	(ballast as unknown as Set<string>).add("shrink");
}

/** The bytes on the heap that are not garbage. */
export function liveBytes(): number {
	let before: number;
	// The first may stop part-way through its sweep, having freed nothing yet.
	finishCycle();
	// Luau's own tables shrink a step with each cycle.
	do {
		before = heapBytes();
		finishCycle();
	} while (math.abs(before - heapBytes()) > SETTLED_BYTES);
	return heapBytes();
}

/** Adds up the time of pieces of work, and the threads that they resumed. */
export class Stopwatch {
	private seconds = 0;
	private resumes = 0;

	public time(work: () => void): void {
		const resumes = countResumes();
		const start = os.clock();
		work();
		this.seconds += os.clock() - start;
		this.resumes += countResumes() - resumes;
	}

	/** Records the totals, divided by `count`. */
	public record(record: Recorder, operation: string, count: number): void {
		record(operation, "seconds", this.seconds / count);
		record(operation, "resumes", this.resumes / count);
	}
}

/** What Lune's resume, a Rust wrapper, costs beyond two protected calls, which stand for going in and coming back. */
function measureSurcharge(): number {
	const COUNT = 20_000;
	const nothing = (): void => {};
	const thread = coroutine.create(() => {
		for (;;) coroutine.yield();
	});
	const start = os.clock();
	for (const _ of $range(1, COUNT)) resume(thread);
	const middle = os.clock();
	for (const _ of $range(1, COUNT * 2)) pcall(nothing);
	return (middle - start - (os.clock() - middle)) / COUNT;
}

function shuffled(names: ReadonlyArray<string>): Array<string> {
	const order = new Array<string>();
	for (const name of names) order.insert(math.random(0, order.size()), name);
	return order;
}

/**
 * Gives the contenders their turns in a new order each round, so that a busy moment of the machine, and the heap that
 * each leaves to the next, fall on all of them. A first round warms up, and is not kept.
 */
export function interleave(plan: Plan, takeTurn: (contender: string, record: Recorder) => void): Samples {
	const samples: Samples = new Map();
	for (const round of $range(0, plan.rounds)) {
		const keep = (name: string, value: number): void => {
			if (round > 0) samples.set(name, [...(samples.get(name) ?? []), value]);
		};
		for (const contender of shuffled(plan.contenders)) {
			const [ok, reason] = xpcall(
				() =>
					takeTurn(contender, (operation, quantity, value) =>
						keep(`${contender}/${operation}/${quantity}`, value),
					),
				(reason) => debug.traceback(tostring(reason)),
			);
			if (!ok) problems.push(reason as string);
			if (!problems.isEmpty()) error(`${contender} failed: ${problems.join("\n")}`, 0);
		}
		keep("lune/resume/seconds", measureSurcharge());
	}
	return samples;
}
