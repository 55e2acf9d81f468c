import { duration, multiple, Sections, table, verdict } from "./format";
import { Results } from "./results";

const LABELS = {
	chain: "A chain of 50",
	diamond: "A diamond, 50 wide",
	fan: "A fan of 1,000",
	springs: "A frame of 1,000 springs",
};

/** The words that select a part of the graph workload. */
export const GRAPH_OPERATIONS: readonly string[] = Object.keys(LABELS);

/** Muster, and then its peers. */
export const GRAPH_CONTENDERS: readonly string[] = ["Muster", "Vide", "Charm", "Ripple"];

/** The table of the graph workload. */
export function reportGraph(results: Results): Sections {
	const rows = Object.entries(LABELS)
		.filter(([operation]) => results.has("Muster", operation))
		.map(([operation, label]) => {
			const times = GRAPH_CONTENDERS.map((name) =>
				results.has(name, operation) ? results.seconds(name, operation) : Infinity,
			);
			const ratio = times[0] / Math.min(...times.slice(1));
			const cells = times.map((time) => (time === Infinity ? "" : duration(time)));
			return [label, ...cells, multiple(ratio), verdict("1.0x", ratio <= 1), verdict("0.7x", ratio <= 0.7)];
		});
	return { graph: table(["Operation", ...GRAPH_CONTENDERS, "Ours / better peer", "Must reach", "Aim"], rows) };
}
