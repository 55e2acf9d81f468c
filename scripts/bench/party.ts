import { duration, figure, multiple, Sections, table, verdict } from "./format";
import { Results } from "./results";

const QUERIES = {
	together: "`ArePlayersInPartyTogether`",
	"can-damage": "`CanDamage`, Players",
	"can-damage-characters": "`CanDamage`, characters",
};
const ACTIONS = {
	invite: "Invite",
	accept: "Accept",
	pair: "Accept, forming a party",
	leave: "Leave",
	join: "Join the server",
	quit: "Quit the server",
};

/** The words that select a part of the party workload. */
export const PARTY_OPERATIONS: readonly string[] = [...Object.keys(QUERIES), "actions", "idle", "player-heap"];

/** Each system, at each number of players. */
export const PARTY_CONTENDERS: readonly string[] = ["Muster", "Scan"].flatMap((name) =>
	[10, 70, 700].map((players) => `${name} ${players}`),
);

/** The tables of the party workload. */
export function reportParty(results: Results): Sections {
	const measured = (labels: object): Array<[string, string]> =>
		Object.entries(labels).filter(([operation]) => results.has("Muster 700", operation));

	const scaling = (operation: string, from: number, limit: number): string[] => {
		const growth = results.seconds("Muster 700", operation) / results.seconds(`Muster ${from}`, operation);
		const times = PARTY_CONTENDERS.map((name) => duration(results.seconds(name, operation)));
		return [...times, multiple(growth), verdict(`${limit}x`, growth <= limit)];
	};
	const allocation = (operation: string): string => {
		const bytes = Math.max(...[10, 70, 700].map((players) => results.get(`Muster ${players}`, operation, "bytes")));
		return verdict(`${figure(bytes)} B`, bytes === 0);
	};
	const traffic = (operation: string): string[] =>
		["Muster 70", "Muster 700", "Scan 700"].map((name) => {
			const [messages, bytes] = ["messages", "bytes"].map((quantity) => results.get(name, operation, quantity));
			return `${figure(messages)} (${figure(bytes)} B)`;
		});
	const atRest = (label: string, operation: string, show: (name: string) => string): string[][] =>
		results.has("Muster 700", operation) ? [[label, ...PARTY_CONTENDERS.map(show)]] : [];
	const idle = (label: string, quantity: string): string[][] =>
		atRest(label, "idle", (name) => figure(results.get(name, "idle", quantity)));

	return {
		queries: table(
			["Query", ...PARTY_CONTENDERS, "Muster 700 / 10", "Must reach", "Allocates (must be 0)"],
			measured(QUERIES).map(([operation, label]) => [
				label,
				...scaling(operation, 10, 1.5),
				allocation(operation),
			]),
		),
		actions: table(
			["Action", ...PARTY_CONTENDERS, "Muster 700 / 70", "Must reach"],
			measured(ACTIONS).map(([operation, label]) => [label, ...scaling(operation, 70, 2)]),
		),
		traffic: table(
			["Messages (bytes in all)", "Muster 70", "Muster 700", "Scan 700"],
			measured(ACTIONS).map(([operation, label]) => [label, ...traffic(operation)]),
		),
		rest: table(
			["At rest", ...PARTY_CONTENDERS],
			[
				...atRest(
					"Heap per player",
					"player-heap",
					(name) => `${figure(results.get(name, "player-heap", "bytes"))} B`,
				),
				...atRest("An idle frame", "idle", (name) => duration(results.seconds(name, "idle"))),
				...idle("Heartbeat handlers", "handlers"),
				...idle("Threads resumed a frame", "resumes"),
				...idle("Messages a frame", "messages"),
			],
		),
	};
}
