import type { Screen } from "../../../test/playground/protocol";
import { element, place } from "./dom";
import { drawScreen } from "./screen";
import { send } from "./send";

/** One player's screen, scaled to fit. It passes the pointer and the keyboard to the engine, which decides what they hit. */
export class Stage {
	/** A real input lies unseen over the focused TextBox, so that paste and input methods work. */
	private readonly keyboard = element("input", { className: "keyboard", ariaLabel: "Text box", hidden: true });
	private drawn: HTMLElement = element("div");
	private readonly scaled = element("div", { className: "scaled" }, this.drawn, this.keyboard);
	public readonly root = element("div", { className: "stage" }, this.scaled);
	private width = 1;
	private pendingHover?: { x: number; y: number };

	public constructor(private readonly userId: number) {
		const { root, keyboard } = this;
		new ResizeObserver(() => this.fit()).observe(root);
		root.onclick = (event) => send({ kind: "click", userId, ...this.pointOf(event) });
		root.onmousemove = (event) => this.hover(this.pointOf(event));
		root.onmouseleave = () => this.hover({ x: -1, y: -1 });
		root.onwheel = (event) => {
			const point = this.pointOf(event);
			if (!this.isOverScroller(event)) return;
			event.preventDefault();
			void send({ kind: "scroll", userId, ...point, pixels: event.deltaY });
		};
		keyboard.oninput = () => send({ kind: "type", userId, text: keyboard.value });
		keyboard.onkeydown = ({ key }) => {
			if (key === "Enter" || key === "Escape")
				void send({ kind: "press", userId, key: key === "Enter" ? "Return" : key });
		};
	}

	public show(screen: Screen): void {
		const drawn = drawScreen(screen);
		this.drawn.replaceWith(drawn);
		this.drawn = drawn;
		this.width = screen.width;
		this.root.style.aspectRatio = `${screen.width} / ${screen.height}`;
		this.root.style.maxWidth = `${screen.width}px`;
		this.root.style.cursor = screen.isOverButton ? "pointer" : "";
		this.fit();

		const hadFocus = !this.keyboard.hidden;
		this.keyboard.hidden = !screen.focused;
		if (!screen.focused) return;
		place(this.keyboard, screen.focused);
		if (hadFocus) return;
		this.keyboard.value = screen.focused.text;
		this.keyboard.focus({ preventScroll: true });
	}

	private fit(): void {
		this.scaled.style.scale = String(this.root.clientWidth / this.width);
	}

	private pointOf({ clientX, clientY }: MouseEvent): { x: number; y: number } {
		const { left, top, width } = this.root.getBoundingClientRect();
		return { x: ((clientX - left) * this.width) / width, y: ((clientY - top) * this.width) / width };
	}

	/** Anywhere else, the wheel scrolls the page. */
	private isOverScroller({ clientX, clientY }: MouseEvent): boolean {
		return [...this.drawn.querySelectorAll(".scrolls")].some((frame) => {
			const { left, right, top, bottom } = frame.getBoundingClientRect();
			return clientX >= left && clientX < right && clientY >= top && clientY < bottom;
		});
	}

	/** Moves that come while one is on its way are merged into the last of them. */
	private hover(point: { x: number; y: number }): void {
		const isSending = this.pendingHover !== undefined;
		this.pendingHover = point;
		if (isSending) return;
		void send({ kind: "hover", userId: this.userId, ...point }).then(() => {
			const latest = this.pendingHover!;
			this.pendingHover = undefined;
			if (latest !== point) this.hover(latest);
		});
	}
}
