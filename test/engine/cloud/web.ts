import { fail } from "../core/fail";
import type { Machine } from "../core/machine";
import type { Node } from "../core/node";

/** A yielding call to one of Roblox's web services. */
export interface WebCall {
	/** Class and method, such as `MemoryStoreHashMap.UpdateAsync`. */
	readonly name: string;
	readonly machine: Machine;
	readonly args: readonly unknown[];
}

/** What goes wrong with one call. */
export interface Fault {
	/** Extra seconds before the service acts. With `math.huge` the call never returns. */
	readonly delay?: number;
	/** Extra seconds before the answer is back. */
	readonly replyDelay?: number;
	/** The call throws this. */
	readonly error?: string;
	/** With `error`: the service acts all the same. */
	readonly lands?: boolean;
	/** For `UpdateAsync`: this many writes lose a race, so that the transform runs again. */
	readonly conflicts?: number;
	/**
	 * For `UpdateAsync`: extra seconds between the transform's first run and its write, which is dropped if the key has
	 * changed by then. With `error` and `lands`, the call throws without waiting for the write.
	 */
	readonly commitDelay?: number;
}

/** The road to Roblox's web services. Every call yields, and a test can make any of them fail. */
export class Web {
	/** Seconds there and back. */
	public latency = 0.1;
	/** Asked once for each call. Default: nothing goes wrong. */
	public faultFor?: (call: WebCall) => Fault | undefined;

	/** Makes a call on the running thread. `effect` is what the service does. */
	public call<T>({ machine, info }: Node, method: string, args: unknown[], effect: (fault: Fault) => T): T {
		const fault = this.faultFor?.({ name: `${info.name}.${method}`, machine, args }) ?? {};
		machine.wait(this.latency / 2 + (fault.delay ?? 0));
		const [ok, result] = pcall(() => (fault.error === undefined || fault.lands ? effect(fault) : undefined));
		machine.wait(this.latency / 2 + (fault.replyDelay ?? 0));
		if (fault.error !== undefined || !ok) fail(fault.error ?? tostring(result));
		return result as T;
	}
}
