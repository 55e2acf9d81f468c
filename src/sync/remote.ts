import { ReplicatedStorage } from "@rbxts/services";

/** Makes a remote, on the server. One carries both directions, so none is left without a guarded listener. */
export function createRemote(name: string, managerName: string): RemoteEvent {
	if (ReplicatedStorage.FindFirstChild(name) !== undefined) {
		error(`Muster: another ${managerName} is running on this server; share it, or Destroy it first`, 0);
	}
	const remote = new Instance("RemoteEvent");
	remote.Name = name;
	remote.Parent = ReplicatedStorage;
	return remote;
}

/** Calls back with the remote once it has replicated, and again if a new manager replaces it. */
export function watchRemote(name: string, onFound: (remote: RemoteEvent) => void): RBXScriptConnection {
	const consider = (child: Instance | undefined): void => {
		if (child?.Name === name && child.IsA("RemoteEvent")) onFound(child);
	};
	const connection = ReplicatedStorage.ChildAdded.Connect(consider);
	consider(ReplicatedStorage.FindFirstChild(name));
	return connection;
}
