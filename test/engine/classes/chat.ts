import type { Client } from "../client";
import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import { Node, nodeOf } from "../core/node";
import { createChild, destroy } from "../core/tree";
import type { Server } from "../server";
import { accountOn, passesMessages } from "./chat-permissions";
import { onClient, onServer } from "./side";

/** A line in a player's chat window. */
export interface ChatLine {
	readonly channel: string;
	/** Missing for a system message. */
	readonly from?: number;
	readonly text: string;
}

const INPUT_BAR = "ChatInputBarConfiguration";

function chatObjects(server: Server, className: string): Node[] {
	return server
		.service("TextChatService")
		.descendants()
		.filter((node) => node.isA(className));
}

function sourceOf(channel: Node, userId: number): Node | undefined {
	return channel.children.find((child) => child.isA("TextSource") && child.get("UserId") === userId);
}

function addSource(channel: Node, userId: number): Node | undefined {
	const account = accountOn(channel.machine as Server, userId);
	if (!account?.canChat) return undefined;
	return sourceOf(channel, userId) ?? createChild(channel, "TextSource", account.name, { UserId: userId });
}

function send(copy: Node, client: Client, text: string): void {
	const { server, account, link } = client;
	const channel = link.originalOf(copy);
	link.send("toServer", () => {
		const source = channel && sourceOf(channel, account.userId);
		if (!channel || !source?.get<boolean>("CanSend")) return;
		const alias = text.match("^%S+")[0];
		const commands = chatObjects(server, "TextChatCommand").filter(
			(command) =>
				command.get<boolean>("Enabled") &&
				(command.get("PrimaryAlias") === alias || command.get("SecondaryAlias") === alias),
		);
		for (const command of commands) {
			command.fire("Triggered", source.expose(), text);
			link.copyOf(command)?.fire("Triggered", link.copyOf(source)?.expose(), text);
		}
		if (!commands.isEmpty() || !passesMessages(channel, account.userId)) return;
		for (const { client: reader } of server.replication.links) {
			const { userId } = reader.account;
			if (!sourceOf(channel, userId) || !passesMessages(channel, userId)) continue;
			reader.link.send("toClient", () =>
				reader.chatLines.push({ channel: channel.name, from: account.userId, text }),
			);
		}
	});
}

/** Sends what a player typed into a channel's tab, or else into the input bar, which may have no target left. */
export function typeInChat(client: Client, text: string, tab?: Instance): void {
	const channel = tab ?? client.find<ChatInputBarConfiguration>(`TextChatService.${INPUT_BAR}`).TargetTextChannel;
	if (channel) send(nodeOf(channel), client, text);
}

function aimAtGeneralChannel(inputBar: Node): void {
	if (inputBar.machine.side === "server") return;
	inputBar.store("TargetTextChannel", inputBar.parent?.findChild("TextChannels")?.findChild("RBXGeneral")?.expose());
}

function expectInService(channel: Node, method: string): Server {
	const server = onServer(channel, method);
	return channel.isDescendantOf(server.service("TextChatService"))
		? server
		: fail(`${method} needs the TextChannel to be a descendant of TextChatService`);
}

function setDirectChatRequester(channel: Node, given: unknown): void {
	expectInService(channel, "SetDirectChatRequester");
	const requester = expectArgument(given, "Instance");
	if (!requester.IsA("Player") || !requester.Parent) fail("SetDirectChatRequester needs a Player on this server");
	if (channel.get("DirectChatRequester") !== undefined || channel.children.some((child) => child.isA("TextSource"))) {
		fail("SetDirectChatRequester can be called only once, before the TextChannel has a TextSource");
	}
	channel.store("DirectChatRequester", requester);
	addSource(channel, requester.UserId);
}

// Roblox's chat window files every channel under its name, whoever is in it. So the newest of a name hides the others,
// and any of them takes the name with it when it goes.
function fileChannel(channel: Node): void {
	if (channel.machine.side === "client" && channel.parent) {
		(channel.machine as Client).chatTabs.set(channel.name, channel.expose());
	}
}

function unfileChannel({ machine, name }: Node): void {
	if (machine.side === "client") (machine as Client).chatTabs.delete(name);
}

/** Makes the channels that Roblox makes, and then the input bar, which a client aims at one of them. */
export function createDefaultChannels(server: Server): void {
	const folder = createChild(server.service("TextChatService"), "Folder", "TextChannels");
	for (const name of ["RBXGeneral", "RBXSystem"]) createChild(folder, "TextChannel", name);
	createChild(server.service("TextChatService"), INPUT_BAR);
}

/** Puts a joining player into the default channels. */
export function joinDefaultChannels(server: Server, userId: number): void {
	for (const channel of server.service("TextChatService").findChild("TextChannels")?.children ?? []) {
		if (channel.name.sub(1, 3) === "RBX") addSource(channel, userId);
	}
}

/** Takes a leaving player out of every channel. */
export function leaveChannels(server: Server, userId: number): void {
	for (const source of chatObjects(server, "TextSource")) if (source.get("UserId") === userId) destroy(source);
}

/** TextChatService: channels, their members, and commands. */
export const CHAT_MODELS: readonly ClassModel[] = [
	{
		className: "TextChatService",
		defaults: { ChatVersion: Enum.ChatVersion.TextChatService, CreateDefaultTextChannels: true },
	},
	{ className: INPUT_BAR, parented: aimAtGeneralChannel },
	{ className: "TextSource", defaults: { CanSend: true } },
	{ className: "TextChatCommand", events: ["Triggered"] },
	{
		className: "TextChannel",
		parented: fileChannel,
		unparenting: unfileChannel,
		methods: {
			AddUserAsync: (channel, givenId: unknown) => {
				const userId = expectArgument(givenId, "number");
				const server = expectInService(channel, "AddUserAsync");
				const { source, isNew } = server.world.web.call(channel, "AddUserAsync", [userId], () => {
					const wasMissing = sourceOf(channel, userId) === undefined;
					const added = addSource(channel, userId);
					return { source: added, isNew: wasMissing && added !== undefined };
				});
				return $tuple(source?.expose<TextSource>(), isNew);
			},
			DisplaySystemMessage: (channel, text: unknown) => {
				const { chatLines } = onClient(channel, "DisplaySystemMessage");
				chatLines.push({ channel: channel.name, text: expectArgument(text, "string") });
			},
			SendAsync: (channel, text: unknown) => {
				const client = onClient(channel, "SendAsync");
				send(channel, client, expectArgument(text, "string"));
				client.wait(client.link.delays.remotes * 2);
			},
			SetDirectChatRequester: setDirectChatRequester,
		},
	},
];
