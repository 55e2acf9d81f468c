/** The matches that a queue makes. */
export interface Shape {
	readonly teams: number;
	readonly teamSize: number;
	readonly minPlayers: number;
	readonly waitSeconds: number;
	/** If false, each party is a match by itself. */
	readonly fill: boolean;
}

/** A party that waits for a match. */
export interface Candidate {
	readonly members: ReadonlyArray<number>;
	/** When it began to wait. */
	readonly since: number;
}

/** How many steps one search may take. Common shapes need under a hundred. */
export const SEARCH_STEPS = 2000;
