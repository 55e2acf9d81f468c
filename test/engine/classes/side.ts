import type { Client } from "../client";
import { notModelled } from "../core/fail";
import type { Node } from "../core/node";
import type { Server } from "../server";

/** The server that an instance is on, or that its client is connected to. */
export function serverOf({ machine }: Node): Server {
	return machine.side === "server" ? (machine as Server) : (machine as Client).server;
}

/** The server that an instance is on. Throws on a client, as a server-only `member` does. */
export function onServer({ machine }: Node, member: string): Server {
	machine.expectSide("server", member);
	return machine as Server;
}

/** The client that an instance is on. Throws on a server, as a client-only `member` does. */
export function onClient({ machine }: Node, member: string): Client {
	machine.expectSide("client", member);
	return machine as Client;
}

/** For an event that Roblox fires on both sides, and the headless engine on the server alone. */
export function heardOnServerOnly({ machine, info }: Node): void {
	if (machine.side === "client") notModelled(`This event of ${info.name}, on a client,`);
}
