import { duration, figure, multiple, Sections, table, verdict } from "./format";
import { Results } from "./results";

/** The UI operations, by the word that selects each. */
export const UI_OPERATIONS: Readonly<Record<string, string>> = {
	create: "Create",
	"one-row": "Change one row 1,000 times",
	"every-row": "Change every row",
	insert: "Insert at the front",
	swap: "Swap two rows",
	destroy: "Destroy",
	heap: "Heap per row",
};

/** One of our styles beside its peers. Targets are multiples of the best rival's cost. */
interface Comparison {
	/** The word that selects it. */
	readonly name: string;
	readonly ours: string;
	readonly rivals: readonly string[];
	/** Shown for scale, with no target. */
	readonly others: readonly string[];
	readonly must: number;
	readonly aims: Readonly<Record<string, number | undefined>>;
	/** Whether the aims are multiples of the floor instead. */
	readonly aimsAtFloor?: boolean;
	/** Default: all. */
	readonly operations?: readonly string[];
}

/** The comparisons. */
export const COMPARISONS: readonly Comparison[] = [
	{
		name: "static",
		ours: "Create (static)",
		rivals: ["Make"],
		others: [],
		must: 1,
		aims: { create: 1.3 },
		aimsAtFloor: true,
		operations: ["create"],
	},
	{
		name: "watched",
		ours: "Create (watched)",
		rivals: ["Vide"],
		others: ["Fusion"],
		must: 1,
		aims: { create: 0.7, "one-row": 0.5, "every-row": 0.5, insert: 0.5, swap: 0.5 },
	},
	{
		name: "elements",
		ours: "Elements",
		rivals: ["Roact", "React"],
		others: [],
		must: 0.9,
		aims: Object.fromEntries(Object.keys(UI_OPERATIONS).map((operation) => [operation, 0.5])),
	},
];

/** Left out of a quick run, of which they would take most. */
const SLOW_PEERS = ["Fusion", "React"];

/** The comparisons of these names. */
export function pickComparisons(names: readonly string[], isQuick: boolean): Comparison[] {
	const isKept = (peer: string): boolean => !isQuick || !SLOW_PEERS.includes(peer);
	return COMPARISONS.filter(({ name }) => names.includes(name)).map((comparison) => ({
		...comparison,
		rivals: comparison.rivals.filter(isKept),
		others: comparison.others.filter(isKept),
	}));
}

/** Everyone who takes part in these comparisons. */
function uiContenders(comparisons: readonly Comparison[]): string[] {
	return ["Floor", ...comparisons.flatMap(({ ours, rivals, others }) => [ours, ...rivals, ...others])];
}

/** The turns of one round. The close races are between the fast, so a thorough run gives those a second turn. */
export function uiTurns(comparisons: readonly Comparison[], isQuick: boolean): string[] {
	const contenders = uiContenders(comparisons);
	return isQuick ? contenders : [...contenders, ...contenders.filter((name) => !SLOW_PEERS.includes(name))];
}

function compare(results: Results, comparison: Comparison, operation: string): string[] {
	const isHeap = operation === "heap";
	const cost = (name: string): number =>
		isHeap ? results.get(name, operation, "bytes") : results.seconds(name, operation);
	const cell = (name: string): string =>
		isHeap ? `${figure(cost(name))} B` : `${duration(cost(name))} (${multiple(cost(name) / cost("Floor"))})`;

	const ratio = cost(comparison.ours) / Math.min(...comparison.rivals.map(cost));
	const aim = comparison.aims[operation];
	const aimed = comparison.aimsAtFloor ? cost(comparison.ours) / cost("Floor") : ratio;
	return [
		UI_OPERATIONS[operation],
		isHeap ? cell("Floor") : duration(cost("Floor")),
		...[comparison.ours, ...comparison.rivals, ...comparison.others].map(cell),
		ratio > 1 ? `**${multiple(ratio)}, peer wins**` : multiple(ratio),
		verdict(`${comparison.must.toFixed(1)}x`, ratio <= comparison.must),
		aim === undefined ? "" : verdict(`${aim}x${comparison.aimsAtFloor ? " the floor" : ""}`, aimed <= aim),
	];
}

function comparisonTable(results: Results, comparison: Comparison, operations: readonly string[]): string {
	const { ours, rivals, others } = comparison;
	const ratio = `Ours / ${rivals.length === 1 ? rivals[0] : "better peer"}`;
	return table(
		["Operation", "Floor", ours, ...rivals, ...others, ratio, "Must reach", "Aim"],
		operations
			.filter((operation) => comparison.operations?.includes(operation) ?? true)
			.map((operation) => compare(results, comparison, operation)),
	);
}

function engineTable(results: Results, comparisons: readonly Comparison[], operations: readonly string[]): string {
	const rows = uiContenders(comparisons).map((name) => {
		const writes = (who: string, operation: string): number => results.get(who, operation, "writes");
		const done = operations.filter((operation) => results.has(name, operation));
		const isOurs = comparisons.some((comparison) => comparison.ours === name);
		const hasNoExtra = done.every((operation) => writes(name, operation) <= writes("Floor", operation));
		return [
			name,
			...operations.map((operation) => (done.includes(operation) ? figure(writes(name, operation)) : "")),
			isOurs ? verdict("none extra", hasNoExtra) : "",
			figure(results.get(name, "create", "connections")),
		];
	});
	return table(["Writes", ...operations.map((name) => UI_OPERATIONS[name]), "Must reach", "Connections"], rows);
}

/** The times from which Lune's surcharge took a twentieth or more. */
function correctionTable(results: Results, comparisons: readonly Comparison[], operations: readonly string[]): string {
	const rows = uiContenders(comparisons).flatMap((name) =>
		operations
			.filter((operation) => results.has(name, operation))
			.filter((operation) => results.seconds(name, operation) <= results.get(name, operation, "seconds") * 0.95)
			.map((operation) => [
				name,
				UI_OPERATIONS[operation],
				figure(results.get(name, operation, "resumes")),
				duration(results.get(name, operation, "seconds")),
			]),
	);
	const header = [
		"Contender",
		"Operation",
		`Resumes, at ${duration(results.surcharge)}`,
		"Time before the correction",
	];
	return table(header, rows);
}

/** The tables of the UI workload. */
export function reportUi(
	results: Results,
	comparisons: readonly Comparison[],
	operations: readonly string[],
): Sections {
	const timed = operations.filter((operation) => operation !== "heap");
	return {
		...Object.fromEntries(
			comparisons.map((comparison) => [comparison.name, comparisonTable(results, comparison, operations)]),
		),
		writes: engineTable(results, comparisons, timed),
		corrections: correctionTable(results, comparisons, timed),
	};
}
