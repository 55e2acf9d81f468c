/** A party that waits for a match. */
export interface Entry {
	readonly id: string;
	readonly members: ReadonlyArray<number>;
	readonly since: number;
}

/** The matches that a queue makes. */
export interface Shape {
	readonly teams: number;
	readonly teamSize: number;
	readonly minPlayers: number;
	readonly waitSeconds: number;
	readonly fill: boolean;
}

/** Teams of entries. */
export type Match = ReadonlyArray<ReadonlyArray<Entry>>;

/** Who waits in a queue of two teams. */
export interface Crowd {
	readonly sizes: ReadonlyArray<number>;
	readonly teamSize: number;
	/** Whether such parties can fill a team. */
	readonly fits: boolean;
}

/** The crowds, by name. In "evens" there are many ways to come close, so a search must work to find that none fits. */
export const CROWDS: Readonly<Record<string, Crowd>> = {
	mixed: { sizes: [1, 2, 3, 4], teamSize: 4, fits: true },
	threes: { sizes: [3], teamSize: 4, fits: false },
	evens: { sizes: [2, 4, 6], teamSize: 7, fits: false },
};

/** The moment of matching. */
export const NOW = 1_800_000_000;

const WAIT_SECONDS = 20;

/** Two teams. An overdue queue settles for half of the seats. */
export function shapeOf({ teamSize }: Crowd, isOverdue: boolean): Shape {
	return {
		teams: 2,
		teamSize,
		minPlayers: isOverdue ? teamSize : teamSize * 2,
		waitSeconds: WAIT_SECONDS,
		fill: true,
	};
}

/** Entries that came within one second, oldest first. The same seed gives the same sizes in every round. */
export function createQueue({ sizes }: Crowd, count: number, isOverdue: boolean, seed: number): Array<Entry> {
	const start = NOW - (isOverdue ? WAIT_SECONDS * 2 : 1);
	const entries = new Array<Entry>();
	let [random, userId] = [seed, 0];
	for (const index of $range(1, count)) {
		random = (random * 48_271) % 2_147_483_647;
		const members = table.create(sizes[random % sizes.size()], 0).map(() => ++userId);
		entries.push({ id: `entry-${index}`, members, since: start + index / count });
	}
	return entries;
}
