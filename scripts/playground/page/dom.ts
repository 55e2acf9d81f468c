import type { Bounds } from "../../../test/playground/protocol";

/** Makes an element. A string child is always text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
	tag: K,
	properties: Partial<Omit<HTMLElementTagNameMap[K], "innerHTML" | "outerHTML" | "style">> = {},
	...children: Array<Node | string>
): HTMLElementTagNameMap[K] {
	const made = Object.assign(document.createElement(tag), properties);
	made.append(...children);
	return made;
}

/** Puts an element at whole pixels, measured from `origin`. */
export function place(target: HTMLElement, bounds: Bounds, origin = { x: 0, y: 0 }): HTMLElement {
	const [left, top] = [Math.round(bounds.x), Math.round(bounds.y)];
	Object.assign(target.style, {
		left: `${left - Math.round(origin.x)}px`,
		top: `${top - Math.round(origin.y)}px`,
		width: `${Math.round(bounds.x + bounds.width) - left}px`,
		height: `${Math.round(bounds.y + bounds.height) - top}px`,
	});
	return target;
}

const shown = new WeakMap<Element, string>();

/** Refills an element only when its data has changed, so that an open menu or a pressed button is left alone. */
export function refill<T>(target: Element, data: T, render: (data: T) => Array<Node | string>): void {
	const json = JSON.stringify(data);
	if (shown.get(target) === json) return;
	shown.set(target, json);
	target.replaceChildren(...render(data));
}
