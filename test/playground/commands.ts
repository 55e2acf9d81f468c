import { t } from "@rbxts/t";

import { Client, DEVICES } from "../engine";
import { fail } from "../engine/core/fail";
import { scrollBy } from "../engine/gui/scrolling";
import { stackOf, topmostAt } from "../engine/gui/stack";
import { ACTIVITIES } from "./activities";
import type { Game } from "./game";
import type { GameCommands, PlayerCommands } from "./protocol";

type Handler<Subject> = (subject: Subject, command: unknown, playground: Game) => void;

const text = t.string;
const pixels = t.numberConstrained(-100_000, 100_000);
const point = t.interface({ x: pixels, y: pixels });

function checked<Subject, Fields>(
	guard: t.check<Fields>,
	run: (subject: Subject, fields: Fields, playground: Game) => void,
): Handler<Subject> {
	return (subject, command, playground) =>
		run(subject, guard(command) ? command : fail("The command has a missing or bad field."), playground);
}

const PLAYER_HANDLERS: Record<keyof PlayerCommands, Handler<Client>> = {
	click: checked(point, (client, { x, y }) => client.input.clickAt([x, y])),
	hover: checked(point, (client, { x, y }) =>
		client.input.hover(client.device.input === "mouse" ? [x, y] : undefined),
	),
	scroll: checked(t.interface({ x: pixels, y: pixels, pixels }), (client, fields) => {
		const frame = topmostAt(stackOf(client), [fields.x, fields.y], (node) => node.isA("ScrollingFrame"));
		if (frame) scrollBy(frame, [0, fields.pixels]);
	}),
	type: checked(t.interface({ text }), (client, fields) => client.input.type(fields.text)),
	press: checked(t.interface({ key: text }), (client, { key }) =>
		client.input.pressKey(
			Enum.KeyCode.GetEnumItems().find(({ Name }) => Name === key) ?? fail("There is no such key."),
		),
	),
	chat: checked(t.interface({ text }), (client, fields) => client.chat(fields.text)),
	act: checked(t.interface({ activity: text }), (client, { activity }) => {
		const found = ACTIVITIES.find(([name]) => name === activity) ?? fail("There is no such activity.");
		found[1](client);
	}),
	// As a game's own code would teleport one player, without the party's knowledge.
	travel: checked(t.interface({ server: text }), (client, { server }, playground) => {
		const to = playground.serverNamed(server);
		if (to !== client.server) client.world.teleports.begin(client.server, client.player, to.address, {});
	}),
	reconnect: (client, _, playground) => playground.reconnect(client),
	leave: (client, _, playground) => playground.removePlayer(client),
};

const GAME_HANDLERS: Record<keyof GameCommands, Handler<Game>> = {
	advance: checked(t.interface({ seconds: t.numberConstrained(0, 600) }), (playground, { seconds }) =>
		playground.advance(seconds),
	),
	addPlayer: checked(t.interface({ displayName: text }), (playground, { displayName }) =>
		playground.addPlayer(displayName),
	),
	addCrowd: (playground) => playground.addCrowd(),
	addServer: (playground) => playground.addServer(),
	setDevice: checked(
		t.interface({ device: t.keyOf(DEVICES), textSize: t.literal("Medium", "Large", "Larger", "Largest") }),
		(playground, { device, textSize }) => playground.setDevice(device, textSize),
	),
};

const isGameCommand = t.interface({ kind: t.keyOf(GAME_HANDLERS) });
const isPlayerCommand = t.interface({ kind: t.keyOf(PLAYER_HANDLERS), userId: t.number });

/** Carries out a command from the page, or throws a sentence that says why not. */
export function carryOut(playground: Game, command: unknown): void {
	if (isGameCommand(command)) GAME_HANDLERS[command.kind](playground, command, playground);
	else if (isPlayerCommand(command))
		PLAYER_HANDLERS[command.kind](playground.clientOf(command.userId), command, playground);
	else fail("There is no such command.");
	playground.world.advance(0);
}
