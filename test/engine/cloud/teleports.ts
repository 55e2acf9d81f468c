import { Node } from "../core/node";
import type { Address, Server } from "../server";
import type { World } from "../world";

/** How one player's teleport goes, once `TeleportAsync` has accepted it. Times are seconds from then. */
export interface Trip {
	/** TeleportInitFailed fires with this at `departs`, and the player stays. */
	readonly fails?: Enum.TeleportResult;
	/** When the old server loses the player. Default: 1. It may be after `arrives`; `math.huge` is never. */
	readonly departs?: number;
	/** When the new server gets the player. Default: 3. With `math.huge` the player never arrives. */
	readonly arrives?: number;
}

/** The servers that teleports can reach, running or not, and the players on their way. */
export class Teleports {
	/** Asked for each player of each call. Default: everyone arrives. */
	public tripFor?: (userId: number, to: Address) => Trip | undefined;
	/** How many players are between servers. They count as users for quotas. */
	public travelling = 0;
	private readonly reserved = new Map<string, Address>();
	/** Public servers that were promised to someone and have not started yet. */
	private readonly promised = new Map<string, Address>();
	private readonly leaving = new WeakSet<Player>();

	public constructor(private readonly world: World) {}

	/** Reserves a server. It starts when someone arrives, and again after it has closed. */
	public reserve(placeId: number): Address {
		const { world } = this;
		const address: Address = { placeId, jobId: "", privateServerId: world.guid(), accessCode: world.guid() };
		this.reserved.set(address.accessCode, address);
		return address;
	}

	public findReserved(accessCode: string): Address | undefined {
		return this.reserved.get(accessCode);
	}

	/** The public server with a JobId, or with "" any other that has room. Failing that, a new one. */
	public findPublic(from: Server, placeId: number, jobId: string, seats: number): Address {
		const running = this.world.servers.find((server) => {
			const { address } = server;
			if (address.placeId !== placeId || address.accessCode !== "") return false;
			return jobId !== "" ? address.jobId === jobId : server !== from && server.freeSeats() >= seats;
		});
		if (running) return running.address;
		const address = this.promised.get(jobId) ?? {
			placeId,
			jobId: this.world.guid(),
			privateServerId: "",
			accessCode: "",
		};
		this.promised.set(address.jobId, address);
		return address;
	}

	/** Sends one player on their way. After a failure, the options for a public server name `retryJobId`. */
	public begin(from: Server, player: Player, to: Address, joinData: PlayerJoinInfo, retryJobId = ""): void {
		// One who has quit while the call was under way goes nowhere.
		if (!player.Parent) return;
		const { clock } = this.world;
		const { fails, departs = 1, arrives = 3 } = this.tripFor?.(player.UserId, to) ?? {};
		const isFull = this.runningAt(to)?.freeSeats() === 0;
		const failure = this.leaving.has(player)
			? Enum.TeleportResult.IsTeleporting
			: (fails ?? (isFull ? Enum.TeleportResult.GameFull : undefined));
		if (failure) {
			const retry = { ...to, jobId: retryJobId };
			return clock.after(departs, () => this.reportFailure(from, player, failure, retry, joinData));
		}

		const client = from.clientOf(player);
		let hasSetOff = false;
		const setOff = (): void => {
			// A player who quits first goes nowhere; one whose server closes under them still travels.
			hasSetOff = player.Parent !== undefined || from.isClosing;
			if (!hasSetOff) return;
			this.travelling += arrives < math.huge ? 1 : 0;
			if (client) client.isStopped = true;
		};
		this.leaving.add(player);
		clock.after(math.min(departs, arrives), setOff);
		clock.after(departs, () => from.removePlayer(player));
		clock.after(arrives, () => {
			if (!hasSetOff) return;
			this.travelling -= 1;
			const server = this.runningAt(to) ?? this.start(to);
			const elsewhere = this.world.serverOf(player.UserId);
			// A server cannot hold a user twice, and may not yet have lost one who has been elsewhere since.
			const isStillThere = server.players().some(({ UserId }) => UserId === player.UserId);
			if (server.freeSeats() === 0 || (elsewhere && elsewhere !== from) || isStillThere) return;
			if (client) server.join(player.Name, { joinData });
			else server.addPlayer(player.Name, joinData);
		});
	}

	private runningAt({ jobId, accessCode }: Address): Server | undefined {
		return this.world.servers.find(
			({ address, isClosing }) =>
				!isClosing && (accessCode !== "" ? address.accessCode === accessCode : address.jobId === jobId),
		);
	}

	private start(to: Address): Server {
		const jobId = this.promised.delete(to.jobId) ? to.jobId : this.world.guid();
		return this.world.startServer({ ...to, jobId });
	}

	private reportFailure(from: Server, player: Player, result: EnumItem, to: Address, joinData: PlayerJoinInfo): void {
		if (!player.Parent) return;
		const options = new Node(from, "TeleportOptions");
		options.state = joinData.TeleportData;
		if (to.accessCode !== "") options.store("ReservedServerAccessCode", to.accessCode);
		else options.store("ServerInstanceId", to.jobId);
		const message = `Teleport failed: ${result.Name}`;
		from.service("TeleportService").fire(
			"TeleportInitFailed",
			player,
			result,
			message,
			to.placeId,
			options.expose(),
		);
	}
}
