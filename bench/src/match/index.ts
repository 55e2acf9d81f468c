import { host } from "../host";
import { collectGarbage, interleave, Plan, Recorder, Samples, Stopwatch } from "../measure";
import { checkMatches } from "./check";
import { createQueue, CROWDS, Entry, Match, NOW, Shape, shapeOf } from "./queues";

interface Matching {
	readonly makeMatches: (entries: ReadonlyArray<Entry>, shape: Shape, now: number) => ReadonlyArray<Match>;
}

const { makeMatches } = host.import<Matching>("muster", "match", "rules", "matching");

/** A turn matches this many in all, so that short queues meet the same caches and the same collector as a long one. */
const ENTRIES = 10_000;

/** `operation` is a crowd's name, which "-overdue" may follow. */
function measureMatching(operation: string, length: number, record: Recorder): void {
	const [name, lateness] = operation.split("-");
	const [crowd, isOverdue] = [CROWDS[name], lateness === "overdue"];
	const shape = shapeOf(crowd, isOverdue);
	const queues = table
		.create(ENTRIES / length, 0)
		.map((_, index) => createQueue(crowd, length, isOverdue, index + 1));
	const results = new Array<ReadonlyArray<Match>>();
	const stopwatch = new Stopwatch();

	collectGarbage();
	stopwatch.time(() => queues.forEach((queue) => results.push(makeMatches(queue, shape, NOW))));
	stopwatch.record(record, operation, queues.size());

	results.forEach((matches, index) => {
		checkMatches(matches, queues[index], shape);
		if (matches.isEmpty() === (crowd.fits || isOverdue)) error(`${operation} gave ${matches.size()} matches`, 0);
	});
	record(operation, "matches", results[0].size());
}

/** Runs the match workload. A contender is the length of a queue. */
export function run(plan: Plan): Samples {
	return interleave(plan, (length, record) => {
		for (const operation of plan.operations) measureMatching(operation, tonumber(length)!, record);
	});
}
