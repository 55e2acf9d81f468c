import { duration, Sections, size, table, verdict } from "./format";
import { againstRelease } from "./release";
import { Results } from "./results";

const SYSTEMS = ["Muster", "Release", "Remote"];
const PARTY_SIZES = [5, 40];

interface Change {
	readonly operation: string;
	readonly label: string;
	readonly isPerMember: boolean;
	/** The most bytes, by the party's size. */
	readonly limits: Readonly<Record<number, number | undefined>>;
}

const CHANGES: readonly Change[] = [
	{ operation: "value", label: "One member's value", isPerMember: true, limits: { 5: 80, 40: 80 } },
	{ operation: "ready-check", label: "A whole ready check", isPerMember: false, limits: { 40: 150_000 } },
];

/** Each system, at each size of party. */
export const CHANGE_CONTENDERS: readonly string[] = SYSTEMS.flatMap((name) => PARTY_SIZES.map((it) => `${name} ${it}`));

function bytesRow(results: Results, { operation, label, isPerMember, limits }: Change, members: number): string[] {
	const bytes = SYSTEMS.map(
		(name) => results.get(`${name} ${members}`, operation, "bytes") / (isPerMember ? members : 1),
	);
	const limit = limits[members];
	return [
		`${label}, party of ${members}, ${isPerMember ? "to each" : "in all"}`,
		...bytes.map(size),
		limit === undefined ? "" : verdict(size(limit), bytes[0] <= limit),
	];
}

function timeRow(results: Results, { operation, label }: Change, members: number): string[] {
	const times = SYSTEMS.map((name) => results.seconds(`${name} ${members}`, operation));
	return [`${label}, party of ${members}`, ...times.map(duration), ...againstRelease([times[0] / times[1]])];
}

/** The tables of the workload of small changes. */
export function reportChanges(results: Results): Sections {
	const rows = (row: typeof timeRow): string[][] =>
		CHANGES.flatMap((change) => PARTY_SIZES.map((members) => row(results, change, members)));
	return {
		"change-bytes": table(["Bytes", ...SYSTEMS, "Must reach"], rows(bytesRow)),
		"change-times": table(["Server time", ...SYSTEMS, "Muster / Release", "Must reach"], rows(timeRow)),
	};
}
