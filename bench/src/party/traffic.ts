import { Recorder, Stopwatch } from "../measure";
import { sent } from "../stand-in/services";
import { settle } from "../stand-in/threads";

/** An estimate of a value's size in Roblox's encoding. An array's indices cost nothing, and any other key its size. */
function estimateBytes(value: unknown): number {
	if (typeIs(value, "number")) return 9;
	if (typeIs(value, "string")) return value.size() + 2;
	if (typeIs(value, "boolean")) return 2;
	if (!typeIs(value, "table")) error(`the size of a ${typeOf(value)} is not known`, 0);
	let bytes = 2;
	for (const [key, item] of value as Map<unknown, unknown>) {
		bytes += (typeIs(key, "number") ? 0 : estimateBytes(key)) + estimateBytes(item);
	}
	return bytes;
}

/** The time and the traffic of one kind of action, each with the frame that sends its messages. */
export class Meter {
	private readonly stopwatch = new Stopwatch();
	private messages = 0;
	private bytes = 0;

	public constructor(private readonly name: string) {}

	public time(action: () => void): void {
		sent.clear();
		this.stopwatch.time(() => {
			action();
			settle();
		});
		if (sent.isEmpty()) error(`${this.name} told no client anything`, 0);
		this.messages += sent.size();
		for (const args of sent) {
			for (const [, argument] of pairs(args)) this.bytes += estimateBytes(argument);
		}
	}

	/** Records the totals, divided by `count`. */
	public record(record: Recorder, count: number): void {
		this.stopwatch.record(record, this.name, count);
		record(this.name, "messages", this.messages / count);
		record(this.name, "bytes", this.bytes / count);
	}
}
