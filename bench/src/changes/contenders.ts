import { startManager, Version } from "../party/managers";

/** One party, and whatever keeps its members' clients up to date. The first member leads. */
export interface SharedParty {
	readonly setLevel: (member: Player, level: number) => void;
	readonly startCheck: () => void;
	readonly answer: (member: Player) => void;
	/** How many are ready, while a check runs. */
	readonly countReady: () => number | undefined;
	readonly stop: () => void;
}

/** A party of a PartyManager. */
export function shareByManager(version: Version, members: ReadonlyArray<Player>): SharedParty {
	const [leader] = members;
	const { manager, receive } = startManager(version, { maxSize: members.size() });
	for (const member of members) {
		receive(member, { action: "Sync" });
		if (member !== leader && !manager.AddPlayerToParty(member, leader).ok) error("a member was refused", 0);
	}
	return {
		setLevel: (member, level) => manager.SetMemberData(member, "level", level),
		startCheck: () => receive(leader, { action: "StartReadyCheck" }),
		answer: (member) => receive(member, { action: "SetReady", value: true }),
		countReady: () => manager.GetParty(leader)!.readyCheck?.ready.size(),
		stop: () => manager.Destroy(),
	};
}

/** The floor: a hand-written remote that sends who, the key and the value to each member, and checks nothing. */
export function shareByHand(members: ReadonlyArray<Player>): SharedParty {
	const remote = new Instance("RemoteEvent");
	const ready = new Set<Player>();
	const tell = (who: Player, key: string, value: unknown): void => {
		for (const member of members) remote.FireClient(member, who.UserId, key, value);
	};
	const answer = (member: Player): void => {
		ready.add(member);
		tell(member, "ready", true);
		if (ready.size() === members.size()) ready.clear();
	};
	return {
		setLevel: (member, level) => tell(member, "level", level),
		startCheck: () => answer(members[0]),
		answer,
		countReady: () => (ready.isEmpty() ? undefined : ready.size()),
		stop: () => remote.Destroy(),
	};
}
