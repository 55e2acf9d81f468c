import { World } from "../../engine";
import { expectEqual } from "../../support/equal";

function connect() {
	const world = new World();
	const server = world.startServer();
	const storage = server.find("ReplicatedStorage");
	const remote = server.create("RemoteEvent", storage);
	const client = server.join("Ada");
	const heard = new Array<Array<unknown>>();
	const listen = () => client.copyOf(remote).OnClientEvent.Connect((...args: unknown[]) => heard.push(args));
	return { world, server, storage, remote, client, heard, listen };
}

export = () => {
	it("mangles what a remote carries", () => {
		const { world, server, remote, client, heard, listen } = connect();
		listen();
		const mixed = new Map<unknown, string>([
			[1, "kept"],
			["key", "lost"],
		]);
		const hidden = server.find("ServerStorage");
		remote.FireClient(
			client.player,
			{ mixed, keyed: new Map([[1001, 1]]), call: print, hidden },
			client.player,
			0 / 0,
		);
		world.advance();
		expectEqual(heard[0][0], { mixed: ["kept"], keyed: { ["1001"]: 1 } });
		expect(heard[0][1]).to.equal(client.localPlayer);
		expect(heard[0][2] !== heard[0][2]).to.equal(true);
	});

	it("queues 256 messages before a listener, and reports the next", () => {
		const { world, remote, client, heard, listen } = connect();
		for (const index of $range(1, 257)) remote.FireClient(client.player, index);
		expect(world.output.captureErrors(() => world.advance())[0].find("queue exhausted")[0]).to.be.ok();
		listen();
		world.advance();
		expectEqual([heard.size(), heard[0], heard[255]], [256, [1], [256]]);
	});

	it("keeps remotes in order when the delay changes, and lets them overtake replication", () => {
		const { world, server, storage, remote, client, heard, listen } = connect();
		listen();
		client.link.delays.replication = 5;
		client.link.delays.remotes = 1;
		const folder = server.create("Folder", storage);
		remote.FireClient(client.player, 1, folder);
		client.link.delays.remotes = 0;
		remote.FireClient(client.player, 2);
		world.advance(0.9);
		expectEqual(heard, []);
		world.advance(0.2);
		expectEqual(heard, [[1], [2]]);
		expect(() => client.copyOf(folder)).to.throw("has not reached");
		world.advance(4);
		expect(client.copyOf(folder).Parent).to.equal(client.copyOf(storage));
	});

	it("shows the server nothing that a client makes or changes", () => {
		const { world, storage, remote, client, heard } = connect();
		remote.OnServerEvent.Connect((...args) => heard.push(args));
		const folder = client.create("Folder", client.copyOf(storage));
		client.copyOf(remote).Name = "Renamed";
		client.copyOf(remote).FireServer(folder, "after");
		world.advance();
		expectEqual(heard, [[client.player, undefined, "after"]]);
		expect(storage.FindFirstChild("Folder")).to.equal(undefined);
		expect(remote.Name).to.equal("RemoteEvent");
		expect(() => client.find("ServerStorage")).to.throw();
	});

	it("refuses a remote's members on the wrong side", () => {
		const { remote, client } = connect();
		expect(() => remote.FireServer()).to.throw("client");
		expect(() => client.copyOf(remote).OnServerEvent).to.throw("server");
	});

	it("replicates players, characters, health and respawns", () => {
		const { world, server, client } = connect();
		const other = server.addPlayer("Ben");
		world.advance();
		const first = client.copyOf(other).Character!;
		other.Character!.FindFirstChildOfClass("Humanoid")!.TakeDamage(500);
		world.advance();
		expect(first.FindFirstChildOfClass("Humanoid")!.Health).to.equal(0);
		world.advance(6);
		expect(first.Parent).to.equal(undefined);
		expect(client.copyOf(other).Character!.FindFirstChildOfClass("Humanoid")!.Health).to.equal(100);
		server.removePlayer(other);
		world.advance();
		expectEqual(client.game.GetService("Players").GetPlayers(), [client.localPlayer]);
	});

	it("gives each machine its own modules", () => {
		const { server, client } = connect();
		const runtime = "ReplicatedStorage.rbxts_include.RuntimeLib";
		expect(server.require(runtime)).to.equal(server.require(runtime));
		expect(server.require(runtime)).never.to.equal(client.require(runtime));
		expect(server.scripts.sharedTable).never.to.equal(client.scripts.sharedTable);
	});
};
