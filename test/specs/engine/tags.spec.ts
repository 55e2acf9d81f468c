import { CollectionService, Workspace } from "@rbxts/services";

import { expectEqual } from "../../support/equal";

const TAG = "EngineTagSpec";

export = () => {
	it("signals a tag as it, its instance or an ancestor enters and leaves the DataModel", () => {
		const heard = new Array<string>();
		const connections = [
			CollectionService.GetInstanceAddedSignal(TAG).Connect(() => heard.push("added")),
			CollectionService.GetInstanceRemovedSignal(TAG).Connect(() => heard.push("removed")),
		];
		const after = (change: () => void) => {
			heard.clear();
			change();
			task.wait();
			return heard.join();
		};
		const folder = new Instance("Folder");
		const child = new Instance("Folder", folder);
		const steps = [
			after(() => child.AddTag(TAG)),
			after(() => (folder.Parent = Workspace)),
			after(() => child.RemoveTag(TAG)),
			after(() => child.AddTag(TAG)),
			after(() => folder.Destroy()),
		];
		for (const connection of connections) connection.Disconnect();
		expectEqual(steps, ["", "added", "removed", "added", "removed"]);
	});
};
