import { ScriptOwner } from "../script-owner";

/** The scripts that watch a node besides its first, in the order of their coming. */
export class Guests {
	public readonly scripts: Array<ScriptOwner> = [];
	private readonly observerCounts = new Map<ScriptOwner, number>();

	/** Counts one more observer for a script, and says whether it is that script's first. */
	public add(owner: ScriptOwner): boolean {
		const count = this.observerCounts.get(owner) ?? 0;
		this.observerCounts.set(owner, count + 1);
		if (count === 0) this.scripts.push(owner);
		return count === 0;
	}

	/** Counts one observer less for a script, and says whether it was that script's last. */
	public remove(owner: ScriptOwner): boolean {
		const count = this.observerCounts.get(owner)! - 1;
		if (count > 0) {
			this.observerCounts.set(owner, count);
		} else {
			this.observerCounts.delete(owner);
			this.scripts.remove(this.scripts.indexOf(owner));
		}
		return count === 0;
	}
}
