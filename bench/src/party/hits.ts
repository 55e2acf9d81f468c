import { collectGarbage, heapBytes, Recorder, Stopwatch } from "../measure";
import { Queries } from "./system";

const HITS = 14_000;

/** Makes a call for each attacker and victim, and returns how many were between mates. */
type Ask = (
	queries: Queries,
	attackers: ReadonlyArray<Player | Model>,
	victims: ReadonlyArray<Player | Model>,
) => number;

const askTogether: Ask = (queries, attackers, victims) => {
	let mates = 0;
	for (const hit of $range(1, HITS)) {
		if (queries.ArePlayersInPartyTogether(attackers[hit - 1] as Player, victims[hit - 1] as Player)) mates += 1;
	}
	return mates;
};

const askCanDamage: Ask = (queries, attackers, victims) => {
	let mates = 0;
	for (const hit of $range(1, HITS)) {
		if (!queries.CanDamage(attackers[hit - 1], victims[hit - 1])) mates += 1;
	}
	return mates;
};

const QUERIES: ReadonlyArray<readonly [name: string, ask: Ask, identify: (player: Player) => Player | Model]> = [
	["together", askTogether, (player) => player],
	["can-damage", askCanDamage, (player) => player],
	["can-damage-characters", askCanDamage, (player) => player.Character!],
];

/** Times the queries over hits that go round all the parties. Every second hit is on a mate. */
export function measureHits(
	queries: Queries,
	parties: ReadonlyArray<ReadonlyArray<Player>>,
	operations: ReadonlyArray<string>,
	record: Recorder,
): void {
	const attackers = new Array<Player>();
	const victims = new Array<Player>();
	for (const turn of $range(1, HITS / 2)) {
		const party = parties[turn % parties.size()];
		const strangers = parties[(turn + 1) % parties.size()];
		const seat = math.floor(turn / parties.size());
		attackers.push(party[seat % party.size()], party[seat % party.size()]);
		victims.push(party[(seat + 1) % party.size()], strangers[seat % party.size()]);
	}

	for (const [name, ask, identify] of QUERIES) {
		if (!operations.includes(name)) continue;
		const [from, to] = [attackers.map(identify), victims.map(identify)];
		const stopwatch = new Stopwatch();
		let mates = 0;
		const work = (): unknown => (mates = ask(queries, from, to));

		collectGarbage();
		// The first pass regrows the stack that the collector has just shrunk.
		stopwatch.time(work);
		const before = heapBytes();
		stopwatch.time(work);
		record(name, "bytes", (heapBytes() - before) / HITS);
		stopwatch.record(record, name, HITS * 2);
		if (mates !== HITS / 2) error(`${name} found ${mates} hits on mates, not ${HITS / 2}`, 0);
	}
}
