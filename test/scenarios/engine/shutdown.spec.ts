import { World } from "../../engine";
import { expectEqual } from "../../support/equal";

export = () => {
	it("keeps players through a soft shutdown, until the callbacks end or 30 s have passed", () => {
		for (const [busy, closes] of [
			[5, 5],
			[60, 30],
		]) {
			const world = new World();
			const server = world.startServer();
			const heard = new Array<string>();
			server.addPlayer("Ada");
			server.game.GetService("Players").PlayerRemoving.Connect(({ Name }) => heard.push(Name));
			server.game.BindToClose((reason) => {
				heard.push(reason.Name);
				server.wait(busy);
			});
			server.shutdown("soft", Enum.CloseReason.RobloxMaintenance);
			world.advance(closes - 0.5);
			expectEqual([heard, server.playerCount()], [["RobloxMaintenance"], 1]);
			world.advance(1);
			expectEqual([heard, server.isStopped], [["RobloxMaintenance", "Ada"], true]);
		}
	});

	it("teleports from BindToClose, but not a player who quits meanwhile", () => {
		const world = new World();
		const server = world.startServer();
		const [ada, ben] = [server.join("Ada"), server.join("Ben")];
		server.game.BindToClose(() => {
			server.game.GetService("TeleportService").TeleportAsync(200, server.players());
			ben.leave();
		});
		server.shutdown("soft");
		world.advance(5);
		expect(world.serverOf(ada.player.UserId)!.game.PlaceId).to.equal(200);
		expect(world.serverOf(ben.player.UserId)).to.equal(undefined);
	});

	it("drops the BindToClose callback and the subscription of a script that has ended", () => {
		const world = new World();
		const server = world.startServer();
		const messaging = server.game.GetService("MessagingService");
		const heard = new Array<string>();
		const [gone] = ["gone", "lasting"].map((name) =>
			server.runScript(() => {
				server.game.BindToClose(() => heard.push(`${name} closes`));
				messaging.SubscribeAsync("topic", () => heard.push(`${name} hears`));
			}),
		);
		world.advance();
		gone.Destroy();
		world.run(() => messaging.PublishAsync("topic", 1));
		world.advance(3);
		server.shutdown();
		expectEqual([heard, world.messaging.usageOf(server).subscriptions], [["lasting hears", "lasting closes"], 1]);
	});

	it("announces a restart, after which only a teleport that names the server reaches it", () => {
		const world = new World();
		const [lobby, doomed] = [world.startServer(), world.startServer()];
		const heard = new Array<defined>();
		doomed.game.ServerRestartScheduled.Connect((at, source, attributes) =>
			heard.push(at.UnixTimestamp, source.Name, attributes),
		);
		const due = world.clock.unixTime() + 300;
		doomed.scheduleRestart(300);
		const options = lobby.create("TeleportOptions");
		options.ServerInstanceId = doomed.game.JobId;
		const service = lobby.game.GetService("TeleportService");
		world.run(() => service.TeleportAsync(100, [lobby.addPlayer("Ada")]));
		world.run(() => service.TeleportAsync(100, [lobby.addPlayer("Ben")], options));
		world.advance(5);
		expectEqual(heard, [due, "DeveloperUpdate", {}]);
		expectEqual(
			doomed.players().map(({ Name }) => Name),
			["Ben"],
		);
	});

	it("restarts everybody onto one new server of the same kind", () => {
		for (const privateServerId of ["", "id"]) {
			const world = new World();
			world.startServer();
			const old = world.startServer({ privateServerId });
			old.join("Ada");
			old.addPlayer("Ben");
			const fresh = old.restart();
			world.advance(4);
			expectEqual([old.isStopped, fresh.game.JobId === old.game.JobId], [true, false]);
			expect(fresh.game.PrivateServerId).to.equal(privateServerId);
			expectEqual(
				fresh.players().map((player) => fresh.clientOf(player) !== undefined),
				[true, false],
			);
		}
	});
};
