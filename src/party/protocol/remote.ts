import { ReplicatedStorage } from "@rbxts/services";
import type { Reply, Request } from "./messages";

const NAME = "MusterParty";

/** The one remote. It carries requests up and replies down, so no remote is left without a guarded listener. */
export type PartyRemote = RemoteEvent<(reply: Reply) => void> & { FireServer(request: Request): void };

/** Makes the remote, on the server. */
export function createRemote(): PartyRemote {
	if (ReplicatedStorage.FindFirstChild(NAME) !== undefined) {
		error("Muster: another PartyManager is running on this server; share it, or Destroy it first", 0);
	}
	const remote = new Instance("RemoteEvent");
	remote.Name = NAME;
	remote.Parent = ReplicatedStorage;
	return remote;
}

/** Calls back with the remote once it has replicated, and again if a new manager replaces it. */
export function watchRemote(onFound: (remote: PartyRemote) => void): RBXScriptConnection {
	const consider = (child: Instance | undefined): void => {
		if (child?.Name === NAME && child.IsA("RemoteEvent")) onFound(child);
	};
	const connection = ReplicatedStorage.ChildAdded.Connect(consider);
	consider(ReplicatedStorage.FindFirstChild(NAME));
	return connection;
}
