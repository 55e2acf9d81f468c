import { Players } from "@rbxts/services";
import type { PartyClient } from "../../party/client/party-client";
import { foldCase } from "../../fold-case";
import type { PlayerIdentity } from "../../party/rules/types";
import { derive } from "../../state/derive";
import { state } from "../../state/state";
import type { Watchable } from "../../state/watchable";

/** Someone who could be invited. */
export interface Candidate extends PlayerIdentity {
	/** Stays the same as others come and go, so that their rows are not touched. */
	readonly order: number;
	readonly isElsewhere: boolean;
	/** Both names, in one letter case. */
	readonly searchText: string;
}

/** Friends on other servers come after everyone here. */
const FRIEND_ORDER = 1e9;

function toCandidate({ userId, name, displayName }: PlayerIdentity, order: number): Candidate {
	const searchText = foldCase(`${displayName}\n@${name}`);
	return { userId, name, displayName, order, isElsewhere: order >= FRIEND_ORDER, searchText };
}

function identify({ UserId, Name, DisplayName }: Player): PlayerIdentity {
	return { userId: UserId, name: Name, displayName: DisplayName };
}

/** The other players here by name, then newcomers as they arrive, so that no row moves from under a finger. */
function watchServer(): LuaTuple<[Watchable<ReadonlyArray<Candidate>>, Array<RBXScriptConnection>]> {
	const present = Players.GetPlayers()
		.filter((player) => player !== Players.LocalPlayer)
		.map((player) => toCandidate(identify(player), 0))
		.sort((a, b) => a.searchText < b.searchText);
	const list = state(present.map((candidate, order) => ({ ...candidate, order })));
	let count = present.size();
	const without = (player: Player): Array<Candidate> => list.get().filter(({ userId }) => userId !== player.UserId);
	return $tuple(list, [
		Players.PlayerAdded.Connect((player) => list.set([...without(player), toCandidate(identify(player), count++)])),
		Players.PlayerRemoving.Connect((player) => list.set(without(player))),
	]);
}

/** Everyone whom the player could invite, and a function that stops watching. */
export function watchCandidates(client: PartyClient): LuaTuple<[Watchable<ReadonlyArray<Candidate>>, () => void]> {
	const [here, connections] = watchServer();
	const reachesOut = derive(client.can, (can) => can.inviteElsewhere);
	const refresh = (): void => {
		if (reachesOut.get()) client.RefreshFriends();
	};
	const stopRefreshing = reachesOut.subscribe(refresh);
	refresh();

	const friends = derive((use) =>
		use(client.friendsElsewhere)
			.map((friend, index) => toCandidate(friend, FRIEND_ORDER + index))
			// A full party invites nobody, but an invite that is out can still be cancelled.
			.filter(({ userId }) => use(reachesOut) || use(client.sentInvites).some((sent) => sent.userId === userId)),
	);
	const all = derive((use) => {
		const ids = new Set(use(here).map(({ userId }) => userId));
		return [...use(here), ...use(friends).filter(({ userId }) => !ids.has(userId))];
	});
	return $tuple(all, () => {
		stopRefreshing();
		for (const connection of connections) connection.Disconnect();
	});
}

/** The candidates with the typed text in either name, in any letter case. */
export function search(candidates: ReadonlyArray<Candidate>, typed: string): ReadonlyArray<Candidate> {
	// Bytes of UTF-8 can count as "%s", so only the space itself is trimmed.
	const wanted = foldCase(typed.gsub("^ +", "")[0].gsub(" +$", "")[0]);
	if (wanted === "") return candidates;
	return candidates.filter(({ searchText }) => searchText.find(wanted, 1, true)[0] !== undefined);
}
