import { World } from "../../engine";
import { expectEqual } from "../../support/equal";

export = () => {
	it("runs handlers at once if immediate, and later if deferred", () => {
		for (const signalMode of ["Immediate", "Deferred"] as const) {
			const world = new World({ signalMode });
			const server = world.startServer();
			let joins = 0;
			server.game.GetService("Players").PlayerAdded.Connect(() => (joins += 1));
			server.addPlayer("Ada");
			expect(joins).to.equal(signalMode === "Immediate" ? 1 : 0);
			world.advance(0);
			expect(joins).to.equal(1);
		}
	});

	it("lets an hour pass", () => {
		const world = new World();
		const server = world.startServer();
		expect(world.run(() => server.wait(3600), 3601)).to.equal(3600);
	});

	it("throws the error that any thread dies of", () => {
		const world = new World();
		const bindable = world.startServer().join("Ada").create("BindableEvent");
		bindable.Event.Connect(() => error("on purpose"));
		bindable.Fire();
		expect(() => world.advance()).to.throw("on purpose");
	});

	it("throws for what it does not model", () => {
		const server = new World().startServer();
		const part = server.create("Part");
		expect(() => part.Touched).to.throw("not modelled");
		expect(() => part.GetMass()).to.throw("not modelled");
		expect(() => part.AssemblyMass).to.throw("not modelled");
		expect(() => server.join("Ada").create("Tool").Activated).to.throw("not modelled");
	});

	it("yields in GetCore", () => {
		const world = new World();
		const starterGui = world.startServer().join("Ada").game.GetService("StarterGui");
		world.run(() => starterGui.GetCore("GetBlockedUserIds"));
		expect(world.clock.now() > 0).to.equal(true);
	});

	it("gives BindToClose 30 s, and a crashed server none", () => {
		const world = new World();
		const seconds = [0, 0];
		const servers = [world.startServer(), world.startServer()];
		servers.forEach((server, index) => {
			server.game.BindToClose(() => {
				for (;;) seconds[index] += server.wait(7);
			});
			server.shutdown();
		});
		servers[1].crash();
		world.advance(60);
		expectEqual(seconds, [28, 0]);
		expectEqual(world.servers, []);
	});

	it("delivers chat to a channel's members alone, and swallows commands", () => {
		const world = new World();
		const server = world.startServer();
		const [ada, ben] = [server.join("Ada"), server.join("Ben")];
		const channel = server.create("TextChannel", server.find("TextChatService"));
		const command = server.create("TextChatCommand", server.find("TextChatService"));
		const commands = new Array<string>();
		command.PrimaryAlias = "/wave";
		command.Triggered.Connect((source, text) => commands.push(`${source.UserId} ${text}`));
		world.run(() => channel.AddUserAsync(ada.player.UserId));
		world.advance();
		ada.chat("hello", ada.copyOf(channel));
		ben.chat("/wave hi");
		world.advance();
		expectEqual([ada.chatLines.map((line) => line.text), ben.chatLines], [["hello"], []]);
		expectEqual(commands, [`${ben.player.UserId} /wave hi`]);
	});
};
