import { Workspace } from "@rbxts/services";

/** Unix seconds, on the clock that servers and clients share. Every deadline is in this time. */
export function now(): number {
	return Workspace.GetServerTimeNow();
}
