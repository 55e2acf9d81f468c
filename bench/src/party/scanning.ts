import { PartySystem, Queries } from "./system";

const players = game.GetService("Players");

/**
 * The baseline: the usual first party system, which keeps lists of UserIds and scans them to find a player. It has no
 * guards, limits, expiry or chat.
 */
class ScanningParties implements Queries {
	/** Each party's members, the leader first. */
	private readonly parties = new Set<Array<number>>();
	private readonly invited = new Map<number, Array<number>>();

	public constructor(private readonly remote: RemoteEvent) {}

	public ArePlayersInPartyTogether(a: Player, b: Player): boolean {
		return a !== b && this.find(a.UserId).includes(b.UserId);
	}

	public CanDamage(attacker: Player | Model, victim: Player | Model): boolean {
		return !this.ArePlayersInPartyTogether(playerOf(attacker), playerOf(victim));
	}

	public add(userId: number): void {
		this.invited.set(userId, []);
		this.seatAlone(userId);
	}

	public remove(userId: number): void {
		this.invited.delete(userId);
		for (const [, list] of this.invited) removeFrom(list, userId);
		this.unseat(userId);
	}

	public invite(from: number, to: number): void {
		this.invited.get(from)!.push(to);
		this.tell(to, { from });
	}

	public accept(to: number, from: number): void {
		if (!removeFrom(this.invited.get(from)!, to)) return;
		this.tell(to, { from, isOver: true });
		const party = this.find(from);
		this.unseat(to);
		party.push(to);
		this.announce(party);
	}

	public leave(userId: number): void {
		this.unseat(userId);
		this.seatAlone(userId);
	}

	private find(userId: number): Array<number> {
		for (const party of this.parties) {
			if (party.includes(userId)) return party;
		}
		return [];
	}

	private seatAlone(userId: number): void {
		const party = [userId];
		this.parties.add(party);
		this.announce(party);
	}

	private unseat(userId: number): void {
		const party = this.find(userId);
		removeFrom(party, userId);
		if (party.isEmpty()) this.parties.delete(party);
		this.announce(party);
	}

	private announce(party: Array<number>): void {
		for (const userId of party) this.tell(userId, party);
	}

	private tell(userId: number, message: object): void {
		this.remote.FireClient(players.GetPlayerByUserId(userId)!, message);
	}
}

function removeFrom(list: Array<number>, userId: number): boolean {
	const index = list.indexOf(userId);
	if (index >= 0) list.remove(index);
	return index >= 0;
}

function playerOf(who: Player | Model): Player {
	return who.IsA("Player") ? who : players.GetPlayerFromCharacter(who)!;
}

/** Starts the baseline. */
export function startScanning(): PartySystem {
	const remote = new Instance("RemoteEvent");
	const parties = new ScanningParties(remote);
	for (const player of players.GetPlayers()) parties.add(player.UserId);
	const connections = [
		players.PlayerAdded.Connect((player) => parties.add(player.UserId)),
		players.PlayerRemoving.Connect((player) => parties.remove(player.UserId)),
	];
	return {
		queries: parties,
		receive: ({ UserId }, { action, target }) => {
			if (action === "Invite") parties.invite(UserId, target!);
			else if (action === "AcceptInvite") parties.accept(UserId, target!);
			else if (action === "Leave") parties.leave(UserId);
		},
		stop: () => connections.forEach((connection) => connection.Disconnect()),
	};
}
