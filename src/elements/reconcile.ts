import { sortedKeys, sortKeys } from "../state/tables";
import { report, toFailure } from "../state/errors";
import { Blueprint, Kind, Mounted, placeOf, Root, tellBoundary } from "./mounted";

/** From this length, children go in key order, as they came. Walking memory in order saves more than the sort costs. */
const LONG_LIST = 64;

const kinds = new Set<unknown>();

/** Registers a kind of element, which is how elements are told from other tables. */
export function defineKind(kind: Kind): Kind {
	kinds.add(kind);
	return kind;
}

/** Whether `value` is an element. */
export function isElement(value: unknown): value is Blueprint {
	return typeIs(value, "table") && kinds.has((value as Blueprint).kind);
}

/** Whether `value` is an element, false or nil. */
export function isMaybeElement(value: unknown): value is Blueprint | false | undefined {
	return value === undefined || value === false || isElement(value);
}

/** Takes a node down for good. From its first step on, the node's state can no longer be set. */
export function unmountNode(node: Mounted, doomed: boolean): void {
	node.root = undefined;
	node.kind.remove(node, doomed);
}

/** Makes one place show `element`: keeps `node` if it is of the same sort, and replaces it if not. */
export function reconcile(
	node: Mounted | undefined,
	element: Blueprint | false | undefined,
	root: Root,
	parent: Mounted | undefined,
	host: Instance | undefined,
	name: string | undefined,
): Mounted | undefined {
	if (node) {
		const previous = node.element;
		if (element === previous) return node;
		if (element && element.kind === previous.kind && element.subject === previous.subject) {
			node.element = element;
			node.kind.show(node, previous);
			return node;
		}
		unmountNode(node, false);
	}
	if (!element) return undefined;

	const kind = element.kind;
	const mounted: Mounted = { element, kind, parent, root, host, name };
	kind.show(mounted);
	return mounted;
}

/** Unmounts all of a node's keyed children. */
export function unmountChildren(node: Mounted, doomed: boolean): void {
	const children = node.children;
	if (!children) return;
	node.children = undefined;
	if (children.size() < LONG_LIST) {
		for (const [, child] of children) unmountNode(child, doomed);
	} else {
		for (const key of sortedKeys(children)) unmountNode(children.get(key)!, doomed);
	}
}

/** Matches a node's children to `elements` by key. Those that go do so first; those that come do so in key order. */
export function reconcileChildren(node: Mounted, elements: Blueprint["children"], host: Instance | undefined): void {
	if (!elements) return unmountChildren(node, false);
	const root = node.root!;
	const children = (node.children ??= new Map());

	for (const [key, child] of children) {
		const element = elements.get(key);
		if (element !== undefined && element !== false) continue;
		children.delete(key);
		unmountNode(child, false);
	}

	let added: Array<defined> | undefined;
	for (const [key, element] of elements) {
		if (element === false) continue;
		const child = children.get(key);
		if (!isElement(element)) {
			reportBadChild(node, key, `expected an element, got ${typeOf(element)}`);
		} else if (child) {
			const shown = reconcile(child, element, root, node, host, child.name)!;
			if (shown !== child) children.set(key, shown);
		} else if (typeIs(key, "string") || typeIs(key, "number")) {
			(added ??= []).push(key);
		} else {
			reportBadChild(node, key, `expected a string or a number as its key, got ${typeOf(key)}`);
		}
	}

	if (!added) return;
	for (const key of sortKeys(added)) {
		children.set(key, reconcile(undefined, elements.get(key) as Blueprint, root, node, host, tostring(key))!);
	}
}

function reportBadChild(node: Mounted, key: defined, reason: string): void {
	const failure = toFailure(reason);
	report(`the child "${key}" failed at ${placeOf(node)}`, failure);
	tellBoundary(node, failure);
}
