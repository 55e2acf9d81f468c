import { Server, World } from "../../engine";
import { expectEqual } from "../../support/equal";

const mapOn = (server: Server) => server.game.GetService("MemoryStoreService").GetHashMap("Map");
const increment = (count?: number) => (count ?? 0) + 1;

export = () => {
	describe("MemoryStoreService", () => {
		it("stores JSON, and forgets it on expiry", () => {
			const world = new World();
			const map = mapOn(world.startServer());
			world.run(() => map.SetAsync("key", new Map([[1001, "a"]]), 10));
			expectEqual(
				world.run(() => map.GetAsync("key")),
				{ ["1001"]: "a" },
			);
			world.advance(10);
			expect(world.run(() => map.GetAsync("key"))).to.equal(undefined);
			expect(world.memoryStore.bytes).to.equal(0);
		});

		it("runs a transform again when another server got in first, and aborts on nil", () => {
			const world = new World();
			let runs = 0;
			const counted = (count?: number) => {
				runs += 1;
				return increment(count);
			};
			for (const map of [mapOn(world.startServer()), mapOn(world.startServer())]) {
				world.spawn(() => map.UpdateAsync("key", counted, 60));
			}
			world.advance(1);
			world.run(() => mapOn(world.servers[0]).UpdateAsync("key", () => undefined, 60));
			expectEqual([world.memoryStore.read("Map", "key"), runs, world.memoryStore.requests.total], [2, 3, 8]);
		});

		it("refuses what is over a limit", () => {
			const world = new World();
			const map = mapOn(world.startServer());
			const refusal = (call: () => void) => tostring(world.run(() => pcall(call)[1])).match("^%a+")[0];
			expect(refusal(() => map.SetAsync("key", "a".rep(33_000), 60))).to.equal("ItemValueSizeTooLarge");
			expect(refusal(() => map.SetAsync("key", 1, 4_000_000))).to.equal("InvalidExpirationTime");
			expect(refusal(() => map.GetAsync("k".rep(129)))).to.equal("InvalidRequest");
			const fill = () => ["a", "b", "c"].forEach((key) => map.SetAsync(key, "a".rep(30_000), 60));
			expect(refusal(fill)).to.equal("TotalMemoryOverLimit");
			world.memoryStore.requests.spend(996);
			expect(refusal(() => map.GetAsync("key"))).to.equal("TotalRequestsOverLimit");
			world.advance(60);
			expect(world.run(() => map.GetAsync("key"))).to.equal(undefined);
		});

		it("throttles a hot key for a minute, and no other, and counts each server's units", () => {
			const world = new World();
			const [writer, reader] = [world.startServer(), world.startServer()];
			const store = world.memoryStore;
			// Travellers count as users, which lifts the experience's quota out of the way.
			world.teleports.travelling = 1000;
			const map = mapOn(writer);
			const works = (call: () => void) => world.run(() => pcall(call)[0]);
			world.web.faultFor = () => ({ conflicts: 1 });
			world.run(() => map.UpdateAsync("hot", increment, 60));
			expect(store.peakKeyShare).to.equal(4 / 5000);
			store.spend(writer, "Map", "hot", { reads: 0, writes: 4995 });
			expect(works(() => map.SetAsync("hot", 1, 60))).to.equal(true);
			expectEqual([store.peakKeyShare, store.unitsByServer.get(writer)], [1, 5000]);
			expect(works(() => map.RemoveAsync("hot"))).to.equal(false);
			expect(store.peakKeyShare > 1).to.equal(true);
			expect(works(() => map.SetAsync("cold", 1, 60))).to.equal(true);
			expect(works(() => mapOn(reader).GetAsync("hot"))).to.equal(true);
			expect(store.unitsByServer.get(reader)).to.equal(1);
			store.spend(writer, "Map", "hot", { reads: 14_995, writes: 0 });
			expect(works(() => map.GetAsync("hot"))).to.equal(false);
			world.advance(60);
			expect(works(() => map.UpdateAsync("hot", increment, 60))).to.equal(true);
		});

		it("can land a write that reports failure", () => {
			const world = new World();
			const map = mapOn(world.startServer());
			world.web.faultFor = () => ({ error: "InternalError", lands: true });
			expect(world.run(() => pcall(() => map.UpdateAsync("key", increment, 60))[0])).to.equal(false);
			expect(world.memoryStore.read("Map", "key")).to.equal(1);
		});

		it("can land a write long after its transform, though its call has thrown and its server has died", () => {
			const world = new World();
			const server = world.startServer();
			world.web.faultFor = () => ({ error: "InternalError", lands: true, commitDelay: 10 });
			expect(world.run(() => pcall(() => mapOn(server).UpdateAsync("key", increment, 60))[0], 1)).to.equal(false);
			server.crash();
			world.advance(9);
			expect(world.memoryStore.read("Map", "key")).to.equal(undefined);
			world.advance(2);
			expect(world.memoryStore.read("Map", "key")).to.equal(1);
		});

		it("drops a late write if the key has changed, and runs its transform again", () => {
			const world = new World();
			const map = mapOn(world.startServer());
			world.web.faultFor = ({ name }) => (name === "MemoryStoreHashMap.UpdateAsync" ? { commitDelay: 10 } : {});
			world.spawn(() => map.UpdateAsync("key", increment, 60));
			world.advance(5);
			world.run(() => map.SetAsync("key", 10, 60));
			world.advance(6);
			expect(world.memoryStore.read("Map", "key")).to.equal(11);
		});
	});

	describe("MessagingService", () => {
		it("delivers, repeats and loses messages, within its size and quota", () => {
			const world = new World();
			const [from, to] = [world.startServer(), world.startServer()];
			const service = from.game.GetService("MessagingService");
			const heard = new Array<defined>();
			world.run(() =>
				to.game.GetService("MessagingService").SubscribeAsync("topic", ({ Data }) => heard.push(Data!)),
			);
			for (const index of $range(1, 3)) {
				world.messaging.deliveries = () => [[1], [], [1, 2]][index - 1];
				world.run(() => service.PublishAsync("topic", index));
			}
			world.advance(3);
			expectEqual(heard, [1, 3, 3]);
			expect(() => service.PublishAsync("topic", "a".rep(1100))).to.throw("1 kB");
			world.messaging.deliveries = undefined;
			for (const _ of $range(1, 300)) world.spawn(() => service.PublishAsync("topic", 0));
			world.advance(3);
			expect(heard.size()).to.equal(40 + 80 * 2);
		});
	});

	describe("TeleportService", () => {
		it("moves players to a reserved server, and hands back options that reach it after a failure", () => {
			const world = new World();
			const lobby = world.startServer();
			const [ada, ben] = [lobby.join("Ada").player, lobby.addPlayer("Ben")];
			const service = lobby.game.GetService("TeleportService");
			service.TeleportInitFailed.Connect((player, _result, _message, placeId, options) => {
				world.teleports.tripFor = undefined;
				service.TeleportAsync(placeId, [player], options);
			});
			world.teleports.tripFor = (userId) => (userId === ben.UserId ? { fails: Enum.TeleportResult.Failure } : {});
			const options = lobby.create("TeleportOptions");
			options.ShouldReserveServer = true;
			options.SetTeleportData("pointer");
			const result = world.run(() => service.TeleportAsync(200, [ada, ben], options));
			world.advance(10);
			const match = world.serverOf(ada.UserId)!;
			expectEqual([lobby.playerCount(), match.playerCount(), match.game.PlaceId], [0, 2, 200]);
			expect(match.game.PrivateServerId).to.equal(result.PrivateServerId);
			expect(match.players()[1].GetJoinData().TeleportData).to.equal("pointer");
		});

		it("names a server for the retry of a group, and for a lone player only if the call did", () => {
			const world = new World();
			const lobby = world.startServer();
			const [ada, ben] = [lobby.addPlayer("Ada"), lobby.addPlayer("Ben")];
			const service = lobby.game.GetService("TeleportService");
			const retries = new Array<string>();
			service.TeleportInitFailed.Connect((_player, _result, _message, _placeId, options) =>
				retries.push(options.ServerInstanceId),
			);
			world.teleports.tripFor = () => ({ fails: Enum.TeleportResult.Failure });
			const options = lobby.create("TeleportOptions");
			options.ServerInstanceId = "closed";
			world.run(() => service.TeleportAsync(200, [ada]));
			world.run(() => service.TeleportAsync(200, [ada], options));
			world.run(() => service.TeleportAsync(200, [ada, ben]));
			world.advance(2);
			expectEqual(retries, ["", "closed", retries[2], retries[2]]);
			expect(retries[2]).never.to.equal("");
		});

		it("refuses a negative place, and gives Members to a group alone", () => {
			const world = new World();
			const lobby = world.startServer();
			const players = ["Ada", "Ben", "Cleo"].map((name) => lobby.addPlayer(name));
			const ids = players.map((player) => player.UserId);
			const service = lobby.game.GetService("TeleportService");
			expect(world.run(() => pcall(() => service.TeleportAsync(-1, players))[0])).to.equal(false);
			world.run(() => service.TeleportAsync(200, [players[0]]));
			world.run(() => service.TeleportAsync(200, [players[1], players[2]]));
			world.advance(5);
			const membersOf = (userId: number) =>
				world.serverOf(userId)!.game.GetService("Players").GetPlayerByUserId(userId)!.GetJoinData().Members;
			expect(membersOf(ids[0])).to.equal(undefined);
			expectEqual(membersOf(ids[1]), [ids[1], ids[2]]);
		});
	});
};
