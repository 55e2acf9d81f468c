import { Client, World } from "../../engine";
import { expectEqual } from "../../support/equal";

function setUp() {
	const world = new World();
	const server = world.startServer();
	const clients = [server.join("Ada"), server.join("Ben"), server.join({ name: "Kid", canDirectChat: false })];
	const service = server.game.GetService("TextChatService");
	const channel = server.create("TextChannel", service);
	const addAll = () => {
		for (const { player } of clients) world.run(() => channel.AddUserAsync(player.UserId));
		world.advance();
	};
	/** Who sees a line, and in which channel. */
	const hearers = (speaker: Client, tab?: TextChannel) => {
		for (const { chatLines } of clients) chatLines.clear();
		speaker.chat("hello", tab && speaker.copyOf(tab));
		world.advance();
		return clients.mapFiltered(({ label, chatLines: [line] }) => line && `${label} ${line.channel}`);
	};
	return { world, server, service, clients, channel, addAll, hearers };
}

export = () => {
	it("sends from the input bar to its target, and nowhere once that is destroyed", () => {
		const { world, clients, channel, hearers } = setUp();
		const [ada] = clients;
		world.run(() => channel.AddUserAsync(ada.player.UserId));
		world.advance();
		const inputBar = ada.find<ChatInputBarConfiguration>("TextChatService.ChatInputBarConfiguration");
		expect(inputBar.TargetTextChannel!.Name).to.equal("RBXGeneral");
		inputBar.TargetTextChannel = ada.copyOf(channel);
		expectEqual(hearers(ada), ["Ada TextChannel"]);
		expect(hearers(clients[1]).size()).to.equal(3);
		channel.Destroy();
		world.advance();
		expectEqual(hearers(ada), []);
	});

	it("takes a direct chat requester once, in a parented channel with no source, and adds them", () => {
		const { server, service, clients, channel, addAll } = setUp();
		const { player } = clients[0];
		const fresh = server.create("TextChannel");
		expect(() => fresh.SetDirectChatRequester(player)).to.throw("TextChatService");
		fresh.Parent = service;
		fresh.SetDirectChatRequester(player);
		expect(fresh.FindFirstChildOfClass("TextSource")!.UserId).to.equal(player.UserId);
		expect(() => fresh.SetDirectChatRequester(clients[1].player)).to.throw("once");
		addAll();
		expect(() => channel.SetDirectChatRequester(player)).to.throw("TextSource");
	});

	it("passes direct chat only among those who may chat with the requester, while the requester stays", () => {
		const { world, clients, channel, addAll, hearers } = setUp();
		const [ada, ben, kid] = clients;
		channel.SetDirectChatRequester(ada.player);
		addAll();
		expectEqual(hearers(ben, channel), ["Ada TextChannel", "Ben TextChannel"]);
		expectEqual(hearers(kid, channel), []);
		world.accounts.befriend(ada.player.UserId, kid.player.UserId);
		expect(hearers(kid, channel).size()).to.equal(3);
		ada.leave();
		expectEqual(hearers(ben, channel), []);
	});

	it("says who may chat, of the users on this server", () => {
		const { world, service, clients } = setUp();
		const [ada, ben, kid] = clients.map(({ player }) => player.UserId);
		const direct = (from: number) => service.CanUsersDirectChatAsync(from as never, [ben, kid, 7]);
		const open = (to: number) => service.CanUsersChatAsync(ada as never, to as never);
		world.run(() => {
			expectEqual([direct(ada), open(kid)], [[ben], true]);
			clients[1].setBlocked(clients[0].player, true);
			expectEqual([direct(ada), open(ben)], [[], false]);
			expect(() => direct(7)).to.throw("not on this server");
			expect(() => open(7)).to.throw("not on this server");
		});
	});
};
