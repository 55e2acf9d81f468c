import { World } from "../../engine";
import { expectEqual } from "../../support/equal";

export = () => {
	it("says why a player is removed", () => {
		const world = new World();
		const server = world.startServer();
		const reasons = new Array<string>();
		server.game.GetService("Players").PlayerRemoving.Connect((_, reason) => reasons.push(reason.Name));
		server.removePlayer(server.addPlayer("Ada"));
		server.removePlayer(server.addPlayer("Ben"), "PlatformKick");
		server.addPlayer("Cy").Kick();
		world.advance();
		expectEqual(reasons, ["Unknown", "PlatformKick", "CreatorKick"]);
	});

	it("destroys a leaver and their character, unless the world says not to", () => {
		for (const isKept of [false, true]) {
			const world = new World(isKept ? { destroysPlayers: false } : {});
			const server = world.startServer();
			const ada = server.addPlayer("Ada");
			world.advance();
			const connections = [ada, ada.Character!].map((instance) => instance.ChildAdded.Connect(() => {}));
			server.removePlayer(ada);
			for (const { Connected } of connections) expect(Connected).to.equal(isKept);
			expectEqual([ada.Name, ada.UserId], ["Ada", 1001]);
		}
	});

	it("respawns a character that was loaded by a script which has ended", () => {
		const world = new World();
		const server = world.startServer();
		const ada = server.addPlayer("Ada");
		world.advance();
		const loader = server.runScript(() => ada.LoadCharacterAsync());
		world.advance();
		loader.Destroy();
		const humanoid = () => ada.Character!.FindFirstChildOfClass("Humanoid")!;
		humanoid().Health = 0;
		world.advance(6);
		expect(humanoid().Health).to.equal(100);
	});

	it("never gives a Studio test player their blocked list", () => {
		const world = new World();
		const starterGui = world.startServer().join({ name: "Player1", userId: -1 }).game.GetService("StarterGui");
		expect(world.run(() => pcall(() => starterGui.GetCore("GetBlockedUserIds"))[0])).to.equal(false);
	});

	it("fires a client's tag signals for what replicates, Players included", () => {
		const world = new World();
		const server = world.startServer();
		const tags = server.join("Ada").game.GetService("CollectionService");
		const heard = new Array<string>();
		tags.GetInstanceAddedSignal("Marked").Connect(({ Name }) => heard.push(`+${Name}`));
		tags.GetInstanceRemovedSignal("Marked").Connect(({ Name }) => heard.push(`-${Name}`));
		const part = server.create("Part");
		part.AddTag("Marked");
		part.Parent = server.game.Workspace;
		const ben = server.addPlayer("Ben");
		ben.AddTag("Marked");
		part.RemoveTag("Marked");
		server.removePlayer(ben);
		world.advance();
		expectEqual(heard, ["+Part", "+Ben", "-Part", "-Ben"]);
	});
};
