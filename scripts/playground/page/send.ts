import type { Command } from "../../../test/playground/protocol";

/** Commands go one after another, so that the game gets them in the order they were given. */
let queue: Promise<void> = Promise.resolve();

/** Shows a sentence under the toolbar, or clears it. */
export function notify(sentence: string): void {
	document.querySelector("#notice")!.textContent = sentence;
}

/** Sends a command to the game, and shows the reason if it is refused. A hover shows nothing either way. */
export function send(command: Command): Promise<void> {
	const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(command) };
	queue = queue
		.then(() => fetch("/commands", request))
		.then((response) => response.text())
		.then((refusal) => (command.kind === "hover" ? undefined : notify(refusal)))
		.catch(() => notify("The playground has stopped."));
	return queue;
}
