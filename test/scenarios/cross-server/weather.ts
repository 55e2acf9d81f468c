import type { Fault, Server, Trip, WebCall, World } from "../../engine";

const SLOWEST_DEPARTURE = 6;

/** Random faults in every service, until `clear` is called. */
export class Weather {
	/** When each server's outage ends. The world's own entry is for an outage everywhere. */
	private readonly outages = new Map<object, number>();

	/** When each user's last teleport is over, on both servers. */
	private readonly tripEnds = new Map<number, number>();
	private isClear = false;

	public constructor(
		private readonly world: World,
		private readonly random: Random,
	) {
		world.web.faultFor = (call) => this.faultFor(call);
		world.messaging.deliveries = () => this.deliveries();
		world.teleports.tripFor = (userId) => this.trip(userId);
	}

	public beginOutage(server?: Server) {
		this.outages.set(server ?? this.world, this.world.clock.now() + this.random.NextNumber(5, 45));
	}

	public clear() {
		this.world.web.faultFor = undefined;
		this.world.messaging.deliveries = undefined;
		this.isClear = true;
	}

	/** A user cannot connect by hand in the middle of a teleport. */
	public isTravelling(userId: number) {
		return this.world.clock.now() <= (this.tripEnds.get(userId) ?? 0);
	}

	private faultFor({ name, machine }: WebCall): Fault | undefined {
		const { random, outages, world } = this;
		const isDown = world.clock.now() < math.max(outages.get(machine) ?? 0, outages.get(world) ?? 0);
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
