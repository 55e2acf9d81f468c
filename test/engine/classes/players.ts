import type { Account } from "../accounts";
import type { Client } from "../client";
import type { ClassModel } from "../core/class-model";
import { expectArgument, fail, notModelled } from "../core/fail";
import type { Node } from "../core/node";
import { copyPayload } from "../network/payload";
import { spawnCharacter } from "../characters";
import { exitReasonOf } from "./exit-reasons";
import { onClient, onServer, serverOf } from "./side";

const OTHER_PLACE_ID = 9999;

/** What `GetFriendsOnlineAsync` says of a friend who is not playing here. One who is editing a place has a PlaceId too. */
const WHEREABOUTS: Record<Account["otherwise"], object | undefined> = {
	Offline: undefined,
	Website: { LocationType: LocationType.Website },
	Studio: { LocationType: LocationType.Studio, PlaceId: OTHER_PLACE_ID },
	TeamCreate: { LocationType: LocationType.TeamCreate, PlaceId: OTHER_PLACE_ID, GameId: "team-create" },
	OtherGame: { LocationType: LocationType.MobileInGame, PlaceId: OTHER_PLACE_ID, GameId: "other-game" },
};

function playersOf(service: Node): Node[] {
	return service.children.filter((child) => child.isA("Player"));
}

function accountOf(player: Node): Account {
	return player.machine.world.accounts.get(player.get<number>("UserId"));
}

function isFriendsWith(player: Node, userId: unknown): boolean {
	const other = expectArgument(userId, "number");
	return player.machine.world.web.call(player, "IsFriendsWithAsync", [other], () =>
		accountOf(player).friends.has(other),
	);
}

function getFriendsOnline(player: Node): object[] {
	const { world } = onClient(player, "GetFriendsOnlineAsync");
	return world.web.call(player, "GetFriendsOnlineAsync", [], () =>
		[...accountOf(player).friends].sort().mapFiltered((userId) => {
			const address = world.serverOf(userId)?.address;
			const { name, displayName, otherwise } = world.accounts.get(userId);
			const where = address
				? { LocationType: LocationType.InGame, PlaceId: address.placeId, GameId: address.jobId }
				: WHEREABOUTS[otherwise];
			return where && { VisitorId: userId, UserName: name, DisplayName: displayName, IsOnline: true, ...where };
		}),
	);
}

function getCore(starterGui: Node, name: string): unknown {
	const client = onClient(starterGui, "GetCore");
	client.wait(client.getCoreDelay);
	if (client.world.clock.now() < client.coreScriptsReadyAt) {
		fail(`GetCore: ${name} has not been registered by the CoreScripts`);
	}
	if (name === "GetBlockedUserIds") {
		// Roblox's own script never loads the list for one of Studio's test players.
		return client.account.userId < 0 ? fail(`GetCore: ${name} failed`) : [...client.account.blocked].sort();
	}
	if (name === "PlayerBlockedEvent") return client.blockedEvent;
	return name === "PlayerUnblockedEvent" ? client.unblockedEvent : notModelled(`GetCore("${name}")`);
}

/** Players, and what Roblox knows of their accounts. */
export const PLAYER_MODELS: readonly ClassModel[] = [
	{
		className: "Players",
		defaults: { CharacterAutoLoads: true, RespawnTime: 5 },
		get: {
			LocalPlayer: ({ machine }) => (machine.side === "client" ? (machine as Client).localPlayer : undefined),
			MaxPlayers: (service) => serverOf(service).maxPlayers,
		},
		events: ["PlayerAdded", "PlayerRemoving"],
		methods: {
			GetPlayers: (service) => playersOf(service).map((player) => player.expose()),
			GetPlayerByUserId: (service, userId: unknown) => {
				expectArgument(userId, "number");
				return service.children.find((player) => player.values.get("UserId") === userId)?.expose();
			},
			GetPlayerFromCharacter: (service, character?: Instance) =>
				character && service.children.find((player) => player.values.get("Character") === character)?.expose(),
			GetNameFromUserIdAsync: (service, userId: unknown) => {
				const { web, accounts } = service.machine.world;
				const id = expectArgument(userId, "number");
				return web.call(service, "GetNameFromUserIdAsync", [id], () => accounts.get(id).name);
			},
		},
	},
	{
		className: "Player",
		events: ["CharacterAdded", "CharacterRemoving"],
		parented: (player) => player.parent?.fire("PlayerAdded", player.expose()),
		unparenting: (player) => player.parent?.fire("PlayerRemoving", player.expose(), exitReasonOf(player)),
		changed: {
			Character: (player, previous?: Instance) => {
				const character = player.get<Instance | undefined>("Character");
				if (previous) player.fire("CharacterRemoving", previous);
				if (character) player.fire("CharacterAdded", character);
				if (character && player.machine.side === "client") (player.machine as Client).characterSpawned(player);
			},
		},
		methods: {
			GetFriendsOnlineAsync: getFriendsOnline,
			GetJoinData: (player) => {
				onServer(player, "GetJoinData");
				return copyPayload(player.state ?? {});
			},
			IsFriendsWithAsync: isFriendsWith,
			Kick: (player) => {
				const server = onServer(player, "Kick");
				server.world.clock.after(0, () => server.removePlayer(player.expose(), "CreatorKick"));
			},
			LoadCharacterAsync: (player) => {
				onServer(player, "LoadCharacterAsync").wait();
				spawnCharacter(player);
			},
		},
	},
	{ className: "StarterGui", methods: { GetCore: getCore } },
	{
		className: "SocialService",
		methods: {
			GetPlayersByPartyId: ({ machine }, partyId: unknown) => {
				expectArgument(partyId, "string");
				return playersOf(machine.service("Players"))
					.filter((player) => player.get("PartyId") === partyId)
					.map((player) => player.expose());
			},
		},
	},
];
