import type { Locator, Page } from "playwright-core";

const MAX_LOOKS = 100;

/** One player's card on the page, used as a person would use it: with the real mouse and keyboard. */
export class Seat {
	public readonly card: Locator;

	public constructor(
		private readonly page: Page,
		name: string,
	) {
		this.card = page.getByRole("region", { name, exact: true });
	}

	/** What is drawn for the instance with the last of these names, below instances with the others. */
	public shape(...names: string[]): Locator {
		const within = names.slice(0, -1).map((name) => `[data-path*=".${name}."]`);
		return this.card.locator(`${within.join("")}[data-path$=".${names.at(-1)}"]`);
	}

	/** Waits until an instance is drawn, with this text if one is given. */
	public async sees(names: string[], text?: string | RegExp): Promise<void> {
		await this.shape(...names)
			.filter({ hasText: text })
			.first()
			.waitFor();
	}

	/** Waits until an instance is not drawn. */
	public async loses(...names: string[]): Promise<void> {
		await this.shape(...names)
			.first()
			.waitFor({ state: "detached" });
	}

	/** Moves the mouse over an instance, once it has stopped moving. */
	public async pointAt(...names: string[]): Promise<void> {
		await this.card.scrollIntoViewIfNeeded();
		const shape = this.shape(...names);
		let last: string | undefined;
		for (let look = 0; look < MAX_LOOKS; look++) {
			const box = await shape.boundingBox();
			if (box && JSON.stringify(box) === last)
				return this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
			last = JSON.stringify(box);
			await this.page.waitForTimeout(150);
		}
		throw new Error(`${names.join("/")} never stopped moving.`);
	}

	public async click(...names: string[]): Promise<void> {
		await this.pointAt(...names);
		await this.page.mouse.down();
		await this.page.mouse.up();
	}

	/** Presses one of the page's own buttons on this card. */
	public async press(label: string): Promise<void> {
		await this.card.getByRole("button", { name: label, exact: true }).click();
	}

	public async waitForServer(name: string): Promise<void> {
		await this.card.locator("select:enabled option:checked", { hasText: name }).waitFor({ state: "attached" });
	}
}
