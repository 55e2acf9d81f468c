import { collectGarbage, interleave, Plan, Recorder, Samples } from "../measure";
import { Version } from "../party/managers";
import { Meter } from "../party/traffic";
import { createPlayer, join, quit, sent } from "../stand-in/services";
import { advance } from "../stand-in/threads";
import { shareByHand, shareByManager, SharedParty } from "./contenders";

/** Of each kind, in a turn. A multiple of every party size. */
const CHANGES = 120;
/** Long enough that nobody reaches a rate limit. */
const PAUSE_SECONDS = 10;

/** The members take turns to change their one value. */
function measureValues(party: SharedParty, members: ReadonlyArray<Player>, record: Recorder): void {
	const meter = new Meter("value");
	collectGarbage();
	for (const level of $range(1, CHANGES)) meter.time(() => party.setLevel(members[level % members.size()], level));
	meter.record(record, CHANGES);
}

/** The leader asks, and each of the others answers in a frame of their own. */
function measureChecks(party: SharedParty, members: ReadonlyArray<Player>, record: Recorder): void {
	const meter = new Meter("ready-check");
	const checks = CHANGES / members.size();
	collectGarbage();
	for (const _ of $range(1, checks)) {
		meter.time(party.startCheck);
		for (const answered of $range(1, members.size() - 1)) {
			if (party.countReady() !== answered) error("an answer was lost", 0);
			meter.time(() => party.answer(members[answered]));
		}
		if (party.countReady() !== undefined) error("a ready check did not end", 0);
		advance(PAUSE_SECONDS);
	}
	meter.record(record, checks);
}

/** `contender` is "Muster", "Release" or "Remote", and the party's size. */
function takeTurn(contender: string, record: Recorder): void {
	const [name, size] = contender.split(" ");
	const members = table.create(tonumber(size)!, 0).map(() => createPlayer());
	members.forEach(join);
	const party = name === "Remote" ? shareByHand(members) : shareByManager(name as Version, members);
	for (const member of members) party.setLevel(member, 0);
	advance(PAUSE_SECONDS);

	measureValues(party, members, record);
	measureChecks(party, members, record);

	members.forEach(quit);
	party.stop();
	advance(60);
	sent.clear();
}

/** Runs the workload of small changes to one party. */
export function run(plan: Plan): Samples {
	return interleave(plan, takeTurn);
}
