import { Players } from "@rbxts/services";
import type { PlayerIdentity } from "../rules/types";

const MAX_FRIENDS = 200;

/** Roblox also gives a PlaceId for a friend who is editing a place. */
function isPlaying({
	PlaceId,
	LocationType: location,
}: Partial<FriendOnlineInfoGame | FriendOnlineInfoStudio>): boolean {
	return PlaceId !== undefined && location !== LocationType.Studio && location !== LocationType.TeamCreate;
}

/**
 * The local player's friends who are playing on another server, those in this place first. Roblox tells a friend's
 * place but not its experience, so some may be in another game. Yields, and throws if Roblox does not answer.
 */
export function fetchFriendsElsewhere(): Array<PlayerIdentity> {
	const online = Players.LocalPlayer.GetFriendsOnlineAsync(MAX_FRIENDS) as Array<Partial<FriendOnlineInfoGame>>;
	const playing = online.filter(
		(friend) => isPlaying(friend) && Players.GetPlayerByUserId(friend.VisitorId!) === undefined,
	);
	playing.sort((a, b) => {
		const isNear = a.PlaceId === game.PlaceId;
		return isNear === (b.PlaceId === game.PlaceId) ? a.UserName!.lower() < b.UserName!.lower() : isNear;
	});
	return playing.map((friend) => ({
		userId: friend.VisitorId!,
		name: friend.UserName!,
		displayName: friend.DisplayName ?? friend.UserName!,
	}));
}
