import { Client, DEVICES, World } from "../engine";

/** Saves what a player sees now. A name with "docs/" in front goes to docs/images, and any other to build/pictures. */
export type Snap = (name: string, client: Client) => void;

/** Plays the demo to the moments that `npm run screenshots` takes pictures of. */
export function playScenes(snap: Snap): void {
	const world = new World({ place: "build/demo.rbxl" });
	const server = world.startServer();
	const [ada, ben] = ["Ada", "Ben", "Cleo", "Dev"].map((name) => server.join(name, { device: DEVICES.laptop }));
	world.advance(1);
	ada.chat("/party invite Ben");
	world.advance(1);
	ben.chat("/party accept");
	world.advance(1);
	snap("desktop", ada);
	ada.setDevice(DEVICES.phone);
	world.advance(1);
	snap("phone", ada);
}
