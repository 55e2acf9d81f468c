import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { Node, nodeOf } from "../core/node";
import { copyPayload, overNetwork } from "../network/payload";
import type { Address, Server } from "../server";
import { GAME_ID } from "./services";
import { heardOnServerOnly, onServer } from "./side";

const MAX_PLAYERS_PER_CALL = 50;
const WITHOUT_INSTANCES = overNetwork(() => undefined);

function liveServer(service: Node, method: string): Server {
	const server = onServer(service, method);
	return server.world.environment === "live" ? server : fail(`${method}: HTTP 403 (Forbidden) in Studio`);
}

function destinationOf(from: Server, placeId: number, seats: number, options: Node): Address {
	const { teleports } = from.world;
	const code = options.get<string>("ReservedServerAccessCode");
	const jobId = options.get<string>("ServerInstanceId");
	const reserves = options.get<boolean>("ShouldReserveServer");
	if ([code !== "", jobId !== "", reserves].filter((isSet) => isSet).size() > 1) fail("Incompatible TeleportOptions");
	if (reserves) return teleports.reserve(placeId);
	if (code === "") return teleports.findPublic(from, placeId, jobId, seats);
	const reserved = teleports.findReserved(code);
	return reserved?.placeId === placeId ? reserved : fail("The access code is not one of this place's");
}

function teleport(service: Node, givenPlaceId: unknown, givenPlayers: unknown, givenOptions?: Instance): unknown {
	const server = liveServer(service, "TeleportAsync");
	const placeId = expectArgument(givenPlaceId, "number");
	if (placeId < 0) fail("Invalid placeId");
	const players = table.clone(expectArgument(givenPlayers, "table", 2)) as Player[];
	const areHere = players.every((player) => typeIs(player, "Instance") && player.IsA("Player") && !!player.Parent);
	if (players.isEmpty() || players.size() > MAX_PLAYERS_PER_CALL || !areHere)
		fail("Invalid list of players for teleport");
	if (givenOptions && !givenOptions.IsA("TeleportOptions")) fail("Invalid TeleportOptions");
	const options = givenOptions ? nodeOf(givenOptions) : new Node(server, "TeleportOptions");
	const isGroup = players.size() > 1;
	const joinData = {
		SourceGameId: GAME_ID,
		SourcePlaceId: server.address.placeId,
		Members: isGroup ? players.map((player) => player.UserId) : undefined,
		TeleportData: options.state,
	} as PlayerJoinInfo;
	return server.world.web.call(service, "TeleportAsync", [placeId, players], () => {
		const to = destinationOf(server, placeId, players.size(), options);
		const askedFor = options.get<string>("ServerInstanceId");
		const retryJobId = askedFor === "" && isGroup ? to.jobId : askedFor;
		for (const player of players) server.world.teleports.begin(server, player, to, joinData, retryJobId);
		const result = new Node(server, "TeleportAsyncResult");
		result.values.set("PrivateServerId", to.privateServerId).set("ReservedServerAccessCode", to.accessCode);
		return givenOptions && result.expose();
	});
}

/** TeleportService and its options. */
export const TELEPORT_MODELS: readonly ClassModel[] = [
	{
		className: "TeleportOptions",
		defaults: { ReservedServerAccessCode: "", ServerInstanceId: "", ShouldReserveServer: false },
		methods: {
			GetTeleportData: (options) => copyPayload(options.state),
			SetTeleportData: (options, data: unknown) => {
				options.state = copyPayload(data, WITHOUT_INSTANCES);
			},
		},
	},
	{
		className: "TeleportService",
		events: ["TeleportInitFailed"],
		signalCreated: { TeleportInitFailed: heardOnServerOnly },
		methods: {
			TeleportAsync: teleport,
			GetPlayerPlaceInstanceAsync: (service, givenUserId: unknown) => {
				const server = liveServer(service, "GetPlayerPlaceInstanceAsync");
				const userId = expectArgument(givenUserId, "number");
				const found = server.world.web.call(
					service,
					"GetPlayerPlaceInstanceAsync",
					[userId],
					() => server.world.serverOf(userId) ?? fail("HTTP 400 (Bad Request): the user is not online"),
				);
				return $tuple(found === server, "", found.address.placeId, found.address.jobId);
			},
			ReserveServerAsync: (service, givenPlaceId: unknown) => {
				const { web, teleports } = liveServer(service, "ReserveServerAsync").world;
				const placeId = expectArgument(givenPlaceId, "number");
				const address = web.call(service, "ReserveServerAsync", [placeId], () => teleports.reserve(placeId));
				return $tuple(address.accessCode, address.privateServerId);
			},
		},
	},
];
