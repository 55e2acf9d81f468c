import { Server, World, WorldOptions } from "../../engine";
import { expectEqual } from "../../support/equal";

type Fields = Partial<WritableInstanceProperties<TeleportOptions>>;

interface Failure {
	readonly player: Player;
	readonly result: string;
	readonly message: string;
	readonly options: TeleportOptions;
}

const ARENA = 200;

const serviceOf = (server: Server) => server.game.GetService("TeleportService");

function optionsOn(server: Server, fields: Fields) {
	const options = server.create("TeleportOptions");
	for (const [name, value] of pairs(fields)) options[name] = value as never;
	return options;
}

function setUp(worldOptions?: WorldOptions) {
	const world = new World(worldOptions);
	const failures = new Array<Failure>();
	world.onServerStarted = (server) =>
		serviceOf(server).TeleportInitFailed.Connect((player, { Name }, message, _placeId, options) =>
			failures.push({ player, result: Name, message, options }),
		);
	const lobby = world.startServer();
	let guests = 0;
	/** Teleports a new player, and gives the server that they are on afterwards. */
	const send = (fields: Fields, placeId = ARENA, from = lobby, player = from.addPlayer(`Guest${++guests}`)) => {
		const result = world.run(() => serviceOf(from).TeleportAsync(placeId, [player], optionsOn(from, fields)));
		world.advance(4);
		return { result, server: world.serverOf(player.UserId)! };
	};
	return { world, lobby, failures, send, results: () => failures.map(({ result }) => result) };
}

export = () => {
	it("opens a reserved server by its id, leads back to it, and reopens it, in each place", () => {
		const { world, send } = setUp();
		const { result, server } = send({ ReservedServerId: "id" });
		expectEqual([result.PrivateServerId, result.ReservedServerAccessCode], ["id", ""]);
		expectEqual([server.game.PrivateServerId, server.game.PrivateServerOwnerId], ["id", 0]);
		expect(send({ ReservedServerId: "id" }).server).to.equal(server);
		expect(send({ ReservedServerId: "id" }, 300).server.game.PlaceId).to.equal(300);
		server.crash();
		const reopened = send({ ReservedServerId: "id" }).server;
		expectEqual([reopened.game.PrivateServerId, reopened.game.JobId === server.game.JobId], ["id", false]);
		const started = world.startServer({ placeId: ARENA, privateServerId: "started" });
		expect(send({ ReservedServerId: "started" }).server).to.equal(started);
	});

	it("reaches no other kind of private server by ReservedServerId, and none by public routing", () => {
		const { world, send } = setUp();
		const old = send({ ShouldReserveServer: true }).server;
		const vip = world.startServer({ placeId: ARENA, privateServerId: "vip", ownerId: 7 });
		expect(send({ ReservedServerId: old.game.PrivateServerId }).server).never.to.equal(old);
		expect(send({ ReservedServerId: "vip" }).server).never.to.equal(vip);
		expect(send({}).server.game.PrivateServerId).to.equal("");
		expect(send({ ServerInstanceId: vip.game.JobId }).server).never.to.equal(vip);
		expect(send({ VipServerId: "vip" }).server).to.equal(vip);
	});

	it("throws for two routing fields", () => {
		const { lobby } = setUp();
		const players = [lobby.addPlayer("Ada")];
		const others: Fields[] = [
			{ VipServerId: "a" },
			{ ServerInstanceId: "a" },
			{ ReservedServerAccessCode: "a" },
			{ ShouldReserveServer: true },
		];
		for (const other of others) {
			const options = optionsOn(lobby, { ReservedServerId: "id", ...other });
			expect(() => serviceOf(lobby).TeleportAsync(ARENA, players, options)).to.throw("Incompatible");
		}
	});

	it("checks each player's access to a VIP server, in any place", () => {
		const { world, lobby, failures, send, results } = setUp();
		const [ada, ben, cy] = ["Ada", "Ben", "Cy"].map((name) => lobby.addPlayer(name));
		const id = world.teleports.openVip(ada.UserId, [ben.UserId]);
		world.run(() => serviceOf(lobby).TeleportAsync(ARENA, [ada, ben, cy], optionsOn(lobby, { VipServerId: id })));
		world.advance(4);
		const vip = world.serverOf(ada.UserId)!;
		expectEqual([vip.game.PrivateServerId, vip.game.PrivateServerOwnerId, vip.playerCount()], [id, ada.UserId, 2]);
		expectEqual([failures[0].player, failures[0].options.VipServerId], [cy, id]);
		expect(send({ VipServerId: id }, 300, vip, vip.players()[0]).server.game.PlaceId).to.equal(300);
		send({ VipServerId: "unknown" });
		expectEqual(results(), ["Unauthorized", "Unauthorized"]);
	});

	it("keeps each MatchmakingType on servers of its own", () => {
		const { world, lobby, send, results } = setUp();
		const xbox = world.startServer({ matchmakingType: "XboxOnly" });
		const client = xbox.join({ name: "Ada", matchmakingType: "XboxOnly" });
		expectEqual([xbox.game.MatchmakingType.Name, client.game.MatchmakingType.Name], ["XboxOnly", "Default"]);
		expect(() => lobby.addPlayer("Ada")).to.throw("XboxOnly");
		const twins = [lobby, xbox].map((from) => send({ ReservedServerId: "id" }, ARENA, from).server.game);
		expectEqual(
			twins.map((twin) => `${twin.PrivateServerId} ${twin.MatchmakingType.Name}`),
			["id Default", "id XboxOnly"],
		);
		expect(send({}, 100, xbox).server.game.MatchmakingType.Name).to.equal("XboxOnly");
		expect(send({ ServerInstanceId: lobby.game.JobId }, 100, xbox).server).to.equal(xbox);
		expectEqual(results(), ["Unauthorized"]);
	});

	it("hands back a failure's message and the reserved id, and refuses a second teleport while one is held", () => {
		const { world, lobby, failures, send, results } = setUp();
		const ada = lobby.addPlayer("Ada");
		const trips = [{ fails: Enum.TeleportResult.Failure, message: "Oh no" }, { departs: 240, arrives: 242 }, {}];
		world.teleports.tripFor = () => trips.shift();
		for (const _ of $range(1, 3)) send({ ReservedServerId: "id" }, ARENA, lobby, ada);
		expectEqual([failures[0].message, failures[0].options.ReservedServerId], ["Oh no", "id"]);
		expectEqual(results(), ["Failure", "IsTeleporting"]);
	});

	it("knows the experience's places, and lists them in pages on a server alone", () => {
		const { world, lobby, send, results } = setUp();
		const listPlaces = () => {
			const pages = lobby.game.GetService("AssetService").GetGamePlacesAsync();
			const ids = new Array<number>();
			for (;;) {
				for (const { PlaceId } of pages.GetCurrentPage()) ids.push(PlaceId);
				if (pages.IsFinished) return ids;
				pages.AdvanceToNextPageAsync();
			}
		};
		send({});
		expectEqual(world.run(listPlaces), [100, ARENA]);
		world.places = new Set([100, 101, 102, 103]);
		expectEqual(world.run(listPlaces), [100, 101, 102, 103]);
		expect(send({}).server).to.equal(lobby);
		expectEqual(results(), ["GameNotFound"]);
		expect(() => lobby.join("Ada").game.GetService("AssetService").GetGamePlacesAsync()).to.throw("server");
	});

	it("teleports in Studio, where servers have no ids and VIP servers are out of reach", () => {
		const { world, lobby, send, results } = setUp({ environment: "studio" });
		const { server } = send({ ReservedServerId: "id" });
		expectEqual([server.game.PlaceId, server.game.JobId, server.game.PrivateServerId], [ARENA, "", ""]);
		expect(send({ ReservedServerId: "id" }).server).to.equal(server);
		expectEqual([send({}, 300).server.game.PlaceId, send({}, 100, server).server === lobby], [300, true]);
		send({ VipServerId: world.teleports.openVip(7) });
		expectEqual(results(), ["Unauthorized"]);
		expect(() => serviceOf(lobby).GetPlayerPlaceInstanceAsync(1001)).to.throw("Studio");
	});

	it("gives every Team Test server a PrivateServerId of its own, and an unpublished place no teleports", () => {
		const { lobby, send } = setUp({ environment: "teamTest" });
		expect(lobby.game.PrivateServerId).never.to.equal("");
		expect(send({ ReservedServerId: "id" }).server.game.PrivateServerId).never.to.equal("id");
		const draft = new World({ environment: "unpublished" }).startServer();
		expect(() => serviceOf(draft).TeleportAsync(ARENA, [draft.addPlayer("Ada")])).to.throw("unpublished");
	});

	it("strips instances and functions from teleport data, and logs an error", () => {
		const { world, lobby } = setUp();
		const options = lobby.create("TeleportOptions");
		const data = { map: "Cave", part: lobby.create("Part"), callback: () => {} };
		const errors = world.output.captureErrors(() => options.SetTeleportData(data as never));
		expectEqual([options.GetTeleportData(), errors.size()], [{ map: "Cave" }, 1]);
	});
};
