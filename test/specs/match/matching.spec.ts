import { makeMatches } from "../../../src/match/rules/matching";
import type { Shape } from "../../../src/match/rules/shape";
import { expectEqual } from "../../support/equal";

/** Parties of these sizes, oldest first. */
function waiting(sizes: ReadonlyArray<number>) {
	return sizes.map((size, since) => ({ since, members: table.create(size, since) }));
}

function shapeOf(teams: number, teamSize: number, minPlayers = teams * teamSize): Shape {
	return { teams, teamSize, minPlayers, waitSeconds: 100, fill: true };
}

/** Each match, as the positions in the queue of each team's parties. */
function match(sizes: ReadonlyArray<number>, shape: Shape, now = 0) {
	return makeMatches(waiting(sizes), shape, now).map((teams) =>
		teams.map((team) => team.map(({ since }) => since).sort()),
	);
}

/** Tries every way to seat the parties, the first among them. Gives the most players, and the least spread with all of them. */
function bruteForce(sizes: ReadonlyArray<number>, { teams, teamSize, minPlayers }: Shape) {
	const loads = table.create(teams, 0);
	const best = { players: 0, spreadOfAll: math.huge };
	const place = (index: number, players: number, hasAll: boolean) => {
		if (index === sizes.size()) {
			if (math.min(...loads) === 0 || players < minPlayers) return;
			best.players = math.max(best.players, players);
			if (hasAll) best.spreadOfAll = math.min(best.spreadOfAll, math.max(...loads) - math.min(...loads));
			return;
		}
		if (index > 0) place(index + 1, players, false);
		for (const team of $range(0, teams - 1)) {
			loads[team] += sizes[index];
			if (loads[team] <= teamSize) place(index + 1, players + sizes[index], hasAll);
			loads[team] -= sizes[index];
		}
	};
	place(0, 0, true);
	return best;
}

export = () => {
	it("takes the oldest first, and passes over one that fits nowhere", () => {
		expectEqual(match([1, 2, 2, 1, 1], shapeOf(2, 2)), [[[0, 3], [1]]]);
		expectEqual(match([3, 2, 2, 4], shapeOf(2, 4)), [[[1, 2], [3]]]);
	});

	it("does not take 3 + 3 + 2 for four against four", () => {
		expectEqual(match([3, 3, 2], shapeOf(2, 4)), []);
	});

	it("starts short-handed only once a party is overdue", () => {
		expectEqual(match([1, 1, 2], shapeOf(2, 4, 2), 99), []);
		expectEqual(match([1, 1, 2], shapeOf(2, 4, 2), 100), [[[0, 1], [2]]]);
	});

	it("fills many teams when the oldest parties would use up the small ones", () => {
		const sizes = [...table.create(25, 1), ...table.create(25, 3)];
		expect(match(sizes, shapeOf(25, 4))[0].size()).to.equal(25);
	});

	it("agrees with trying every way, on the most players and on the most even teams", () => {
		const random = new Random(1);
		for (const _ of $range(1, 400)) {
			const [teams, teamSize] = [random.NextInteger(1, 3), random.NextInteger(2, 6)];
			const sizes = table.create(random.NextInteger(1, 6), 0).map(() => random.NextInteger(1, teamSize));
			const shape = shapeOf(teams, teamSize, random.NextInteger(1, teams * teamSize));
			const matches = match(sizes, shape, 100);
			const loadsOf = (made: Array<Array<number>>) =>
				made.map((team) => team.reduce((sum, at) => sum + sizes[at], 0));
			// A full match of younger parties goes first, and takes them out of the count.
			if (
				matches.some(
					(made) => math.min(...loadsOf(made)) === teamSize && !made.some((team) => team.includes(0)),
				)
			)
				continue;
			const loads = matches.isEmpty() ? [0] : loadsOf(matches[0]);
			const players = loads.reduce((sum, load) => sum + load, 0);
			expectEqual([sizes, shape, players], [sizes, shape, bruteForce(sizes, shape).players]);
			if (matches.isEmpty()) continue;
			const chosen = sizes.filter((_, at) => matches[0].some((team) => team.includes(at)));
			expect(math.max(...loads) - math.min(...loads)).to.equal(bruteForce(chosen, shape).spreadOfAll);
		}
	});
};
