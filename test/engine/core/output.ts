import { fail } from "./fail";

/** What wrote a line: `print`, `warn`, or an error that nothing caught. */
export type OutputKind = "print" | "warning" | "error";

/** One line in a machine's output. */
export interface OutputLine {
	readonly machine: string;
	readonly kind: OutputKind;
	readonly text: string;
	readonly trace?: string;
}

/** The output of every machine in a world. */
export class Output {
	public readonly lines = new Array<OutputLine>();
	private unclaimed = new Array<OutputLine>();
	private claimed?: string[];

	public add(line: OutputLine): void {
		this.lines.push(line);
		if (line.kind !== "error") return;
		if (this.claimed) this.claimed.push(line.text);
		else this.unclaimed.push(line);
	}

	/** The text of every line of one kind. */
	public texts(kind: OutputKind): string[] {
		return this.lines.filter((line) => line.kind === kind).map((line) => line.text);
	}

	/** Runs `action` and returns the errors that threads died of meanwhile. They do not fail the test. */
	public captureErrors(action: () => void): string[] {
		const outer = this.claimed;
		const claimed = new Array<string>();
		this.claimed = claimed;
		try {
			action();
		} finally {
			this.claimed = outer;
		}
		return claimed;
	}

	/** Throws the errors that no test claimed. */
	public throwUnclaimed(): void {
		if (this.unclaimed.isEmpty()) return;
		const report = this.unclaimed.map((line) => `Error on ${line.machine}: ${line.text}\n${line.trace}`).join("\n");
		this.unclaimed = [];
		fail(report);
	}
}
