import { Entry, Match, Shape } from "./queues";

/** Throws unless every match has its teams and enough players, no team is too large, and nobody is seated twice. */
export function checkMatches(matches: ReadonlyArray<Match>, queue: ReadonlyArray<Entry>, shape: Shape): void {
	const waiting = new Set(queue);
	for (const match of matches) {
		if (match.size() !== shape.teams) error(`a match has ${match.size()} teams`, 0);
		let players = 0;
		for (const team of match) {
			let size = 0;
			for (const entry of team) {
				if (!waiting.delete(entry)) error(`${entry.id} was seated twice, or never waited`, 0);
				size += entry.members.size();
			}
			if (size === 0 || size > shape.teamSize) error(`a team has ${size} players`, 0);
			players += size;
		}
		// Where minPlayers is every seat, this also shows that each team is whole.
		if (players < shape.minPlayers) error(`a match has only ${players} players`, 0);
	}
}
