import { Blueprint } from "./mounted";
import { defineKind, reconcile, reconcileChildren, unmountChildren, unmountNode } from "./reconcile";

/** Keyed children with no instance of their own: under the element's subject, or else under the current host. */
export const PORTAL = defineKind({
	show: (node) => {
		const { subject, children } = node.element;
		reconcileChildren(node, children, (subject as Instance | undefined) ?? node.host);
	},
	remove: (node, doomed) => unmountChildren(node, doomed && node.element.subject === undefined),
});

/** Several elements in one place, matched by position. They come in order, and go in reverse. */
export const COMBINED = defineKind({
	show: (node, previous) => {
		const elements = node.element.children as unknown as ReadonlyArray<Blueprint | false>;
		const children = (node.children ??= new Map());
		const count = math.max(
			elements.size(),
			(previous?.children as ReadonlyArray<unknown> | undefined)?.size() ?? 0,
		);
		for (const index of $range(0, count - 1)) {
			const child = reconcile(children.get(index), elements[index], node.root!, node, node.host, node.name);
			if (child) children.set(index, child);
			else children.delete(index);
		}
	},
	remove: (node, doomed) => {
		const elements = node.element.children as unknown as ReadonlyArray<unknown>;
		for (const index of $range(elements.size() - 1, 0, -1)) {
			const child = node.children!.get(index);
			if (child) unmountNode(child, doomed);
		}
		node.children = undefined;
	},
});
