import { Children, Create, derive, fromAttribute } from "@rbxts/muster";
import { Workspace } from "@rbxts/services";

import { secondsUntil } from "./clock";
import { label, PARCHMENT } from "./widgets";

/** Hangs a sign over the elevator. It needs no client or remote: the pad's attributes say it all. */
export function mountElevatorSign(): void {
	const pad = Workspace.WaitForChild("Lobby").WaitForChild("Elevator");
	const count = fromAttribute(pad, "MusterCount");
	const seats = fromAttribute(pad, "MusterSeats");
	const deadline = fromAttribute(pad, "MusterDeadline");
	const text = derive((use) => {
		if (use(seats) === undefined) return "Dungeon: closed";
		const aboard = `Dungeon: ${use(count)}/${use(seats)} aboard`;
		const leavesAt = use(deadline);
		return typeIs(leavesAt, "number") ? `${aboard}, leaves in ${secondsUntil(use, leavesAt)} s` : aboard;
	});
	Create("BillboardGui")({
		Name: "Sign",
		Size: UDim2.fromScale(14, 3),
		StudsOffsetWorldSpace: new Vector3(0, 10, 0),
		[Children]: label(48, { Text: text, BackgroundColor3: PARCHMENT, BackgroundTransparency: 0 }),
		Parent: pad,
	});
}
