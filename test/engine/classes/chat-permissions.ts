import type { Account } from "../accounts";
import type { ClassModel } from "../core/class-model";
import { expectArgument, fail } from "../core/fail";
import type { Node } from "../core/node";
import type { Server } from "../server";
import { onServer, serverOf } from "./side";

function mayChat(a: Account, b: Account): boolean {
	return a.canChat && b.canChat && !a.blocked.has(b.userId) && !b.blocked.has(a.userId);
}

function mayChatDirectly(a: Account, b: Account): boolean {
	return mayChat(a, b) && (a.userId === b.userId || a.friends.has(b.userId) || (a.canDirectChat && b.canDirectChat));
}

/** The account of a user who is on this server. */
export function accountOn(server: Server, userId: number): Account | undefined {
	const isPresent = server.players().some((player) => player.UserId === userId);
	return isPresent ? server.world.accounts.get(userId) : undefined;
}

function expectPresent(server: Server, userId: number): Account {
	return accountOn(server, userId) ?? fail(`User ${userId} is not on this server`);
}

/** Whether a channel passes messages to and from a user. A direct one passes none once its requester has left. */
export function passesMessages(channel: Node, userId: number): boolean {
	const requester = channel.get<Player | undefined>("DirectChatRequester");
	if (!requester) return true;
	const { accounts } = channel.machine.world;
	return requester.Parent !== undefined && mayChatDirectly(accounts.get(requester.UserId), accounts.get(userId));
}

/** Who may chat with whom. */
export const CHAT_PERMISSION_MODELS: readonly ClassModel[] = [
	{
		className: "TextChatService",
		methods: {
			CanUsersChatAsync: (service, givenFrom: unknown, givenTo: unknown) => {
				const server = serverOf(service);
				const from = expectArgument(givenFrom, "number");
				const to = expectArgument(givenTo, "number", 2);
				return server.world.web.call(service, "CanUsersChatAsync", [from, to], () =>
					mayChat(expectPresent(server, from), expectPresent(server, to)),
				);
			},
			CanUsersDirectChatAsync: (service, givenRequester: unknown, givenIds: unknown) => {
				const server = onServer(service, "CanUsersDirectChatAsync");
				const requesterId = expectArgument(givenRequester, "number");
				const userIds = (expectArgument(givenIds, "table", 2) as defined[]).map((id) =>
					expectArgument(id, "number", 2),
				);
				return server.world.web.call(service, "CanUsersDirectChatAsync", [requesterId, userIds], () => {
					const requester = expectPresent(server, requesterId);
					return userIds.filter((userId) => {
						const other = accountOn(server, userId);
						return other !== undefined && mayChatDirectly(requester, other);
					});
				});
			},
		},
	},
];
