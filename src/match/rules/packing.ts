import { SEARCH_STEPS, type Shape } from "./shape";

/** The waiting parties of one size, as their positions in the queue, oldest first. */
export interface Line {
	readonly size: number;
	readonly positions: Array<number>;
	/** How many of them are in a match, or in the one that is being tried. */
	taken: number;
}

/** For each team, the lines that its parties come from. */
export type Packing = Array<Array<Line>>;

/** The position of a line's next party, or infinity. */
export function headOf({ positions, taken }: Line): number {
	return positions[taken] ?? math.huge;
}

function oldestFirst(a: Line, b: Line): boolean {
	return headOf(a) < headOf(b);
}

function largestFirst(a: Line, b: Line): boolean {
	return a.size > b.size;
}

/** A search over party sizes alone, so that its cost does not grow with the number of parties. It leaves lines as they were. */
function search(
	lines: ReadonlyArray<Line>,
	first: Line,
	{ teams, teamSize }: Shape,
	emptySeats: number,
	order: typeof oldestFirst,
): Packing | "Impossible" | "GaveUp" {
	const packing: Packing = [[]];
	const deadEnds = new Set<string>();
	let steps = 0;
	let [parties, players] = [0, 0];
	for (const { size, positions, taken } of lines) {
		parties += positions.size() - taken;
		players += (positions.size() - taken) * size;
	}
	const describe = (room: number): string => `${packing.size()} ${room} ${lines.map(({ taken }) => taken).join()}`;

	const place = (line: Line, room: number, spare: number): boolean => {
		const team = packing[packing.size() - 1];
		team.push(line);
		[line.taken, parties, players] = [line.taken + 1, parties - 1, players - line.size];
		const fits = fill(room - line.size, spare);
		[line.taken, parties, players] = [line.taken - 1, parties + 1, players + line.size];
		if (!fits) team.pop();
		return fits;
	};
	/** `room` is what the present team has left, and `spare` is how many more seats may stay empty. */
	const fill = (room: number, spare: number): boolean => {
		const laterTeams = teams - packing.size();
		if (parties < laterTeams || players < room + laterTeams * teamSize - spare || ++steps > SEARCH_STEPS)
			return false;
		if (!deadEnds.isEmpty() && deadEnds.has(describe(room))) return false;
		const choices = lines.filter((line) => line.size <= room && headOf(line) < math.huge).sort(order);
		for (const line of choices) if (place(line, room, spare)) return true;
		if (room < teamSize && room <= spare) {
			if (laterTeams === 0) return true;
			packing.push([]);
			if (fill(teamSize, spare - room)) return true;
			packing.pop();
		}
		deadEnds.add(describe(room));
		return false;
	};
	if (place(first, teamSize, emptySeats)) return packing;
	return steps > SEARCH_STEPS ? "GaveUp" : "Impossible";
}

/** Teams that hold the next party of `first`, with somebody on each and at most so many empty seats, if there are any. */
export function pack(lines: ReadonlyArray<Line>, first: Line, shape: Shape, emptySeats: number): Packing | undefined {
	let outcome = search(lines, first, shape, emptySeats, oldestFirst);
	// With many teams, taking the oldest can use up the small parties that the large ones need.
	if (outcome === "GaveUp") outcome = search(lines, first, shape, emptySeats, largestFirst);
	return typeIs(outcome, "string") ? undefined : outcome;
}
