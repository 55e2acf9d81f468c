import { areaOf, click, Client, isShown, scrollIntoView, typeInto } from "../../engine";

/** What a player's stock UI has at a path such as "Prompts/Invite_1/Accept", if it is shown. Steps may be skipped. */
export function lookFor<T extends Instance = GuiObject>(client: Client, path = ""): T | undefined {
	let found = client.playerGui.FindFirstChild("MusterPartyUi");
	for (const name of path.split("/")) if (name !== "") found = found?.FindFirstChild(name, true);
	return found !== undefined && isShown(found) ? (found as T) : undefined;
}

/** As `lookFor`, but fails if it is not shown. */
export function find<T extends Instance = GuiObject>(client: Client, path = ""): T {
	return (
		lookFor<T>(client, path) ?? error(`${client.label} does not see ${path}, only: ${read(client).join(" | ")}`, 2)
	);
}

/** Presses each button in turn, and lets the server answer each. */
export function press(client: Client, ...paths: string[]) {
	for (const path of paths) {
		const button = find<GuiButton>(client, path);
		scrollIntoView(button);
		click(button);
		client.world.advance(0.4);
	}
}

/** Types into the panel's search box. */
export function searchFor(client: Client, text: string) {
	typeInto(find<TextBox>(client, "Panel/Search"), text);
	client.world.advance(0.1);
}

/** Whether an instance draws text. */
export function hasText(item: Instance): item is TextLabel | TextButton | TextBox {
	return item.IsA("TextLabel") || item.IsA("TextButton") || item.IsA("TextBox");
}

function inReadingOrder(parent: Instance) {
	const children = parent
		.GetChildren()
		.filter((child): child is GuiObject => child.IsA("GuiObject") && child.Visible);
	const areas = new Map(children.map((child) => [child, areaOf(child)]));
	return children.sort((first, second) => {
		const [a, b] = [areas.get(first)!, areas.get(second)!];
		const isSameLine = a.y < b.y + b.height && b.y < a.y + a.height;
		return isSameLine ? a.x < b.x : a.y < b.y;
	});
}

function textsOf(item: Instance, texts: string[]) {
	if (hasText(item) && item.Text !== "") texts.push(item.Text);
	for (const child of inReadingOrder(item)) textsOf(child, texts);
	return texts;
}

/** The texts that are shown at a path, in reading order. Default: the whole stock UI. */
export function read(client: Client, path = "") {
	const root = lookFor(client, path);
	return root === undefined ? [] : textsOf(root, []);
}

/** The names of the rows or cards at a path, from the top. */
export function namesAt(client: Client, path: string) {
	return inReadingOrder(find(client, path)).map(({ Name }) => Name);
}
