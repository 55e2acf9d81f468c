import type { Fault, Server, Trip, WebCall, World } from "../../../engine";

const SLOWEST_DEPARTURE = 6;
/** The longest pause between two tries of a write. */
const BACKOFF_SECONDS = 35;
/** Long enough for a write to get through, when there is no outage. */
const WRITE_SECONDS = 30;

/** Random faults in every service, from `begin` until `clear`. */
export class Weather {
	/** Hears of each call of `TeleportAsync`. */
	public onTeleport?: (server: Server, players: ReadonlyArray<Player>) => void;
	/** When each server's outage ends. The world's own entry is for an outage everywhere. */
	private readonly outages = new Map<object, number>();

	/** When each user's last teleport is over, on both servers. */
	private readonly tripEnds = new Map<number, number>();
	private isClear = false;

	public constructor(
		private readonly world: World,
		private readonly random: Random,
	) {}

	public begin() {
		const { world } = this;
		world.web.faultFor = (call) => this.faultFor(call);
		world.messaging.deliveries = () => this.deliveries();
		world.teleports.tripFor = (userId) => this.trip(userId);
	}

	public beginOutage(server?: Server, seconds = this.random.NextNumber(5, 45)) {
		this.outages.set(server ?? this.world, this.world.clock.now() + seconds);
	}

	/** Calls back once the server has had time to write what it knows now, unless it stops or an outage comes between. */
	public afterWriting(server: Server, callback: () => void) {
		const { clock } = this.world;
		const since = clock.now() - BACKOFF_SECONDS;
		clock.after(WRITE_SECONDS, () => {
			if (!server.isStopped && this.outageEnd(server) <= math.max(since, 0)) callback();
		});
	}

	public clear() {
		this.world.messaging.deliveries = undefined;
		this.isClear = true;
	}

	/** A user cannot connect by hand in the middle of a teleport. */
	public isTravelling(userId: number) {
		return this.world.clock.now() <= (this.tripEnds.get(userId) ?? 0);
	}

	private outageEnd(machine: object) {
		return math.max(this.outages.get(machine) ?? 0, this.outages.get(this.world) ?? 0);
	}

	private faultFor({ name, machine, args }: WebCall): Fault | undefined {
		const { random, world } = this;
		if (name === "TeleportService.TeleportAsync") this.onTeleport?.(machine as Server, args[1] as Array<Player>);
		if (this.isClear) return undefined;
		const isDown = world.clock.now() < this.outageEnd(machine);
		const roll = random.NextNumber();
		if (isDown && name.find("^Me")[0] !== undefined) {
			return roll < 0.2 ? { delay: math.huge } : { error: "InternalError" };
		}
		if (roll < 0.05) return { error: "RequestThrottled" };
		if (roll < 0.1) return { error: "InternalError", lands: true };
		if (roll < 0.13) return { delay: random.NextNumber(0, 12) };
		if (roll < 0.16) return { replyDelay: random.NextNumber(0, 12) };
		if (roll < 0.25) return { conflicts: random.NextInteger(1, 3) };
		if (roll < 0.29) return { commitDelay: random.NextNumber(0, 12) };
		if (roll < 0.32) return { error: "InternalError", lands: true, commitDelay: random.NextNumber(0, 12) };
	}

	private deliveries() {
		const count = this.random.NextInteger(0, 2);
		return table.create(count, 0).map(() => this.random.NextNumber(0.5, this.random.NextNumber() < 0.2 ? 40 : 2));
	}

	private trip(userId: number): Trip {
		const roll = this.isClear ? 1 : this.random.NextNumber();
		// The engine cannot hold a user twice, so they come back to a server only once it has lost them.
		const earliest = this.isTravelling(userId) ? SLOWEST_DEPARTURE : 2;
		if (roll < 0.15) return { fails: Enum.TeleportResult.Failure };
		if (roll < 0.2) return { fails: Enum.TeleportResult.GameFull };
		if (roll < 0.25) return { arrives: math.huge };
		const departs = this.random.NextNumber(0.5, SLOWEST_DEPARTURE);
		const arrives = this.random.NextNumber(earliest, 10);
		this.tripEnds.set(userId, this.world.clock.now() + math.max(departs, arrives) + 0.1);
		return { departs, arrives };
	}
}
