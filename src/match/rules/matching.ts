import { balance } from "./balancing";
import { headOf, pack, type Line, type Packing } from "./packing";
import type { Candidate, Shape } from "./shape";

function inOrderOfAge<Entry extends Candidate>(entries: ReadonlyArray<Entry>): ReadonlyArray<Entry> {
	const isSorted = entries.every((entry, index) => index === 0 || entries[index - 1].since <= entry.since);
	return isSorted ? entries : [...entries].sort((a, b) => a.since < b.since);
}

function lineUp(entries: ReadonlyArray<Candidate>, teamSize: number): Array<Line> {
	const lines = new Array<Line>();
	const bySize = new Map<number, Line>();
	entries.forEach(({ members }, position) => {
		const size = members.size();
		if (!bySize.has(size) && size >= 1 && size <= teamSize) {
			bySize.set(size, { size, positions: [], taken: 0 });
			lines.push(bySize.get(size)!);
		}
		bySize.get(size)?.positions.push(position);
	});
	return lines;
}

function playersIn(packing: Packing): number {
	return packing.reduce((count, team) => team.reduce((more, { size }) => more + size, count), 0);
}

/**
 * Makes every match that the waiting parties allow, each as its teams. The oldest party goes first, unless it fits
 * nowhere. A full match is made at once. A party that has waited `waitSeconds` gets the fullest one of `minPlayers` or more.
 */
export function makeMatches<Entry extends Candidate>(
	waiting: ReadonlyArray<Entry>,
	shape: Shape,
	now: number,
): Array<Array<Array<Entry>>> {
	const entries = inOrderOfAge(waiting);
	if (!shape.fill) return entries.map((entry) => [[entry]]);
	const seats = shape.teams * shape.teamSize;
	const lines = lineUp(entries, shape.teamSize);
	const matches = new Array<Array<Array<Entry>>>();
	// Parties only get fewer, so a size that once needed so many empty seats always will.
	const fewestEmpty = new Map(lines.map((line) => [line, 0]));

	const packFullest = (first: Line, mostEmpty: number): Packing | undefined => {
		let fullest: Packing | undefined;
		for (let empty = mostEmpty; empty >= fewestEmpty.get(first)!; empty = seats - playersIn(fullest) - 1) {
			const packing = pack(lines, first, shape, empty);
			if (packing === undefined) fewestEmpty.set(first, empty + 1);
			if (packing === undefined) break;
			fullest = packing;
		}
		return fullest;
	};
	const matchAll = (mostEmpty: number, latestSince: number): void => {
		for (;;) {
			let first: Line | undefined;
			for (const line of lines) {
				if (fewestEmpty.get(line)! <= mostEmpty && headOf(line) < (first ? headOf(first) : math.huge))
					first = line;
			}
			if (first === undefined || entries[headOf(first)].since > latestSince) return;
			const teams = packFullest(first, mostEmpty)?.map((team) =>
				team.map((line) => entries[line.positions[line.taken++]]),
			);
			if (teams !== undefined) matches.push(mostEmpty === 0 ? teams : balance(teams, shape.teamSize));
		}
	};
	matchAll(0, math.huge);
	if (shape.minPlayers < seats) matchAll(seats - shape.minPlayers, now - shape.waitSeconds);
	return matches;
}
