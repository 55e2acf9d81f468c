import { Client, Device, DEVICES, Server, World } from "../engine";
import { fail } from "../engine/core/fail";

const NAMES = ["Ada", "Ben", "Cleo", "Dev", "Esme", "Finn", "Gus", "Hana"];
const FIRST_PLAYERS = 3;
const CROWD_SIZE = 50;
const MAX_SERVERS = 4;
const MAX_DISPLAY_NAME = 20;
const RECONNECT_SECONDS = 1;

/** The demo, running, and the players who have a screen in it. */
export class Game {
	public readonly world: World = new World({ place: "build/demo.rbxl" });
	/** Each one's latest client, in the order they were added. It is stopped while they travel. */
	public clients: readonly Client[] = [];
	/** Phones fit side by side at their full size. */
	public deviceName: keyof typeof DEVICES = "phone";
	public device: Device = DEVICES.phone;
	private crowd = 0;

	public constructor() {
		this.world.onClientJoined = (client) => {
			client.setDevice(this.device);
			const isBack = this.clients.some(({ account }) => account.userId === client.account.userId);
			this.clients = isBack
				? this.clients.map((other) => (other.account.userId === client.account.userId ? client : other))
				: [...this.clients, client];
		};
		this.world.startServer();
		for (const _ of $range(1, FIRST_PLAYERS)) this.addPlayer("");
	}

	/** Lets time pass. As in Roblox, a reserved server closes once it is empty. */
	public advance(seconds: number): void {
		this.world.advance(seconds);
		for (const server of this.world.servers) {
			if (server.address.privateServerId !== "" && server.playerCount() === 0 && !server.isClosing)
				server.shutdown();
		}
	}

	/** A player's client. Throws unless they are on a server. */
	public clientOf(userId: number): Client {
		const client =
			this.clients.find(({ account }) => account.userId === userId) ?? fail("There is no such player.");
		return client.isStopped ? fail(`${client.account.displayName} is between servers.`) : client;
	}

	public serverNamed(name: string): Server {
		return this.world.servers.find(({ label }) => label === name) ?? fail("There is no such server.");
	}

	/** Adds a player to the first server, as everyone's friend. With no display name, it is their user name. */
	public addPlayer(displayName: string): void {
		const name =
			NAMES.find((candidate) => this.clients.every(({ account }) => account.name !== candidate)) ??
			fail(`The playground shows at most ${NAMES.size()} screens.`);
		if ((utf8.len(displayName)[0] as number) > MAX_DISPLAY_NAME) {
			fail(`A display name has at most ${MAX_DISPLAY_NAME} characters.`);
		}
		const { accounts, servers } = this.world;
		const { userId } = accounts.open({ name, displayName: displayName !== "" ? displayName : name });
		for (const { account } of this.clients) accounts.befriend(userId, account.userId);
		servers[0].join(name);
	}

	public removePlayer(client: Client): void {
		this.clients = this.clients.filter((other) => other !== client);
		client.leave();
	}

	/** Drops a player's connection, and lets them join the first server again. */
	public reconnect(client: Client): void {
		client.leave();
		this.world.advance(RECONNECT_SECONDS);
		this.world.servers[0].join(client.account.name);
	}

	/** Adds players who have no screen to the first server. */
	public addCrowd(): void {
		const [server] = this.world.servers;
		if (server.freeSeats() < CROWD_SIZE + NAMES.size()) fail(`${server.label} is full.`);
		for (const _ of $range(1, CROWD_SIZE)) server.addPlayer(`Guest${++this.crowd}`);
	}

	public addServer(): void {
		const running = this.world.servers.filter(({ address }) => address.privateServerId === "");
		if (running.size() >= MAX_SERVERS) fail(`The playground runs at most ${MAX_SERVERS} public servers.`);
		this.world.startServer();
	}

	public setDevice(name: keyof typeof DEVICES, textSize: Device["textSize"]): void {
		this.deviceName = name;
		this.device = { ...DEVICES[name], textSize };
		for (const client of this.clients) client.setDevice(this.device);
	}
}
