import { RunService } from "@rbxts/services";
import { ScriptOwner } from "../../script-owner";
import { Guests } from "../guests";
import { beginWrites, endWrites } from "../scheduler";

/** Something that moves. */
export interface Mover {
	/** The scripts that it moves for. Missing while it is at rest. */
	scripts: ReadonlyArray<ScriptOwner> | undefined;
	/** Whether it is among the movers, which it stays until the first frame after it has stopped. */
	isListed: boolean;
	/** Runs none of a game's code. */
	step(seconds: number): void;
}

const movers = new Array<Mover>();
// A connection ends with its script, and nothing tells us when. So each script has one, and the first that is left steps.
const users = new Guests();
const connections = new Map<ScriptOwner, RBXScriptConnection>();

function stepAll(seconds: number): void {
	beginWrites();
	let kept = 0;
	for (const mover of movers) {
		if (mover.scripts) mover.step(seconds);
		if (mover.scripts) movers[kept++] = mover;
		else mover.isListed = false;
	}
	while (movers.size() > kept) movers.pop();
	endWrites();
}

function connect(owner: ScriptOwner): RBXScriptConnection {
	return RunService.Heartbeat.Connect((seconds) => {
		if (users.scripts.find((user) => connections.get(user)!.Connected) === owner) stepAll(seconds);
	});
}

/** Steps `mover` once a frame for as long as one of `scripts` lasts. Without scripts, it stops. */
export function setMoving(mover: Mover, scripts: ReadonlyArray<ScriptOwner> | undefined): void {
	if (scripts) for (const owner of scripts) if (users.add(owner)) connections.set(owner, owner.call(connect, owner));
	for (const owner of mover.scripts ?? []) {
		if (!users.remove(owner)) continue;
		connections.get(owner)!.Disconnect();
		connections.delete(owner);
	}
	mover.scripts = scripts;
	if (!scripts || mover.isListed) return;
	mover.isListed = true;
	movers.push(mover);
}
