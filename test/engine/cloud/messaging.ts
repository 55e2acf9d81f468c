import { fail } from "../core/fail";
import { fromJson } from "../core/json";
import { Signal } from "../core/signal";
import type { Server } from "../server";
import type { World } from "../world";
import { Quota } from "./quota";

interface Subscription {
	readonly server: Server;
	readonly signal: Signal;
}

/** One server's quotas and subscriptions. */
export interface ServerMessaging {
	/** 600 + 240 for each of its players, per minute. */
	readonly sends: Quota;
	/** 240 per minute. */
	readonly subscribeCalls: Quota;
	subscriptions: number;
}

/** MessagingService's topics and quotas. A message over a receive quota is lost. */
export class Messaging {
	/** The seconds after which a message reaches a server: none to lose it, several to repeat it. Default: 1 to 2. */
	public deliveries?: (topic: string, to: Server) => readonly number[];
	/** Receives in the whole experience: 400 + 200 for each server, per minute. */
	public readonly receives: Quota;
	/** Receives by topic: 40 + 80 for each server, per minute. */
	public readonly topicReceives = new Map<string, Quota>();
	public readonly servers = new Map<Server, ServerMessaging>();
	private readonly topics = new Map<string, Subscription[]>();

	public constructor(private readonly world: World) {
		this.receives = new Quota(world.clock, () => 400 + 200 * world.servers.size());
	}

	public usageOf(server: Server): ServerMessaging {
		const usage = this.servers.get(server) ?? {
			sends: new Quota(this.world.clock, () => 600 + 240 * server.playerCount()),
			subscribeCalls: new Quota(this.world.clock, () => 240),
			subscriptions: 0,
		};
		this.servers.set(server, usage);
		return usage;
	}

	public subscribe(server: Server, topic: string, callback: Callback): RBXScriptConnection {
		const usage = this.usageOf(server);
		if (!usage.subscribeCalls.spend()) fail("MessagingService: Too many subscribe requests.");
		if (usage.subscriptions >= 20 + 8 * server.playerCount()) fail("MessagingService: Too many subscriptions.");
		const subscription: Subscription = { server, signal: new Signal(server, "SubscribeAsync") };
		const subscriptions = this.topics.get(topic) ?? [];
		this.topics.set(topic, subscriptions);
		subscriptions.push(subscription);
		usage.subscriptions += 1;
		const connection = subscription.signal.connect(callback);
		subscription.signal.onListenersChanged = () => {
			usage.subscriptions -= 1;
			subscriptions.remove(subscriptions.indexOf(subscription));
		};
		return connection;
	}

	public publish(from: Server, topic: string, json: string): void {
		const { clock, random } = this.world;
		if (!this.usageOf(from).sends.spend()) fail("MessagingService: Too many requests.");
		const quota = this.topicReceives.get(topic) ?? new Quota(clock, () => 40 + 80 * this.world.servers.size());
		this.topicReceives.set(topic, quota);
		const sent = math.floor(clock.unixTime());
		for (const { server, signal } of this.topics.get(topic) ?? []) {
			if (server.isStopped || !quota.spend() || !this.receives.spend()) continue;
			for (const delay of this.deliveries?.(topic, server) ?? [random.NextNumber(1, 2)]) {
				clock.after(delay, () => signal.fire({ Data: fromJson(json), Sent: sent }));
			}
		}
	}
}
