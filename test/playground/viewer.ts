import { Client, DEVICES } from "../engine";
import { layoutOf } from "../engine/gui/layout";
import { signOf } from "../scenarios/demo/screens";
import { isDeepEqual } from "../support/equal";
import { ACTIVITIES } from "./activities";
import type { Game } from "./game";
import type { PlayerView, View } from "./protocol";
import { corePartsOf, screenOf, statsOf } from "./screen";

const OUTPUT_LINES = 20;

/** Describes a game to the page, leaving out the screens that have not changed since the last time. */
export class Viewer {
	private readonly lastSeen = new WeakMap<Client, object>();

	public constructor(private readonly playground: Game) {}

	public view(): View {
		const { world, clients, device, deviceName } = this.playground;
		const { lines } = world.output;
		const devices = new Array<keyof typeof DEVICES>();
		for (const [name] of pairs(DEVICES)) devices.push(name);
		return {
			players: clients.map((client) => this.playerView(client)),
			servers: world.servers.map((server) => ({
				name: server.label,
				players: server.playerCount(),
				isReserved: server.address.privateServerId !== "",
			})),
			device: deviceName,
			devices: devices.sort(),
			textSize: device.textSize,
			hasGamepad: device.input === "gamepad",
			activities: ACTIVITIES.map(([name]) => name),
			output: lines
				.filter((_, index) => index >= lines.size() - OUTPUT_LINES)
				.map(({ kind, machine, text }) => ({ kind, text: `${machine}: ${text}` })),
		};
	}

	private playerView(client: Client): PlayerView {
		const { account, input, isStopped } = client;
		const seen = {
			revision: layoutOf(client).revision,
			device: client.device,
			core: corePartsOf(client),
			hovered: input.hovered?.expose(),
			focused: input.focused?.expose(),
			selected: input.selection.current()?.expose(),
		};
		const hasChanged = !isDeepEqual(seen, this.lastSeen.get(client));
		this.lastSeen.set(client, seen);
		return {
			userId: account.userId,
			name: account.name,
			displayName: account.displayName,
			server: isStopped ? undefined : client.server.label,
			health: client.player.Character?.FindFirstChildOfClass("Humanoid")?.Health,
			stats: statsOf(client.player),
			sign: signOf(client),
			screen: hasChanged ? screenOf(client) : undefined,
		};
	}
}
