import type { ClassModel } from "../core/class-model";
import { FRAMES_PER_SECOND } from "../core/clock";
import { coerce } from "../core/coerce";
import { expectArgument, fail, notModelled } from "../core/fail";
import { Node, nodeOf } from "../core/node";

interface Plan {
	readonly target: Node;
	readonly info: TweenInfo;
	readonly goals: ReadonlyMap<string, unknown>;
	/** Set while it plays. */
	stop?: () => void;
}

type Curve = (progress: number) => number;

const BACK = 1.70158;
const CURVES_IN: Partial<Record<Enum.EasingStyle["Name"], Curve>> = {
	Linear: (t) => t,
	Sine: (t) => 1 - math.cos((t * math.pi) / 2),
	Quad: (t) => t ** 2,
	Cubic: (t) => t ** 3,
	Quart: (t) => t ** 4,
	Quint: (t) => t ** 5,
	Back: (t) => (BACK + 1) * t ** 3 - BACK * t ** 2,
};
const TWEENABLE = new Set(["number", "CFrame", "Color3", "UDim2", "Vector2", "Vector3"]);

/** The tweens that are playing on each instance. */
const playing = new WeakMap<Node, Set<Node>>();

function curveOf({ EasingStyle, EasingDirection }: Pick<TweenInfo, "EasingStyle" | "EasingDirection">): Curve {
	const easeIn = CURVES_IN[EasingStyle.Name] ?? notModelled(`EasingStyle.${EasingStyle.Name}`);
	if (EasingDirection === Enum.EasingDirection.In) return easeIn;
	if (EasingDirection === Enum.EasingDirection.Out) return (t) => 1 - easeIn(1 - t);
	return (t) => (t < 0.5 ? easeIn(2 * t) / 2 : 1 - easeIn(2 - 2 * t) / 2);
}

function between(from: unknown, to: unknown, share: number): unknown {
	return typeIs(from, "number") ? from + ((to as number) - from) * share : (from as UDim2).Lerp(to as UDim2, share);
}

function finish(tween: Node, state: Enum.PlaybackState): void {
	const plan = tween.state as Plan;
	if (!plan.stop) return;
	plan.stop();
	plan.stop = undefined;
	playing.get(plan.target)?.delete(tween);
	tween.store("PlaybackState", state);
	tween.fire("Completed", state);
}

function play(tween: Node): void {
	const plan = tween.state as Plan;
	if (plan.stop) return;
	const { target, info, goals } = plan;
	const { machine } = tween;
	// A new tween of a property cancels the one before it.
	for (const other of [...(playing.get(target) ?? new Set<Node>())]) {
		const clashes = [...(other.state as Plan).goals].some(([property]) => goals.has(property));
		if (clashes) finish(other, Enum.PlaybackState.Cancelled);
	}
	playing.set(target, (playing.get(target) ?? new Set<Node>()).add(tween));
	const properties = target.expose() as unknown as Record<string, unknown>;
	const starts = new Map([...goals].map(([property]) => [property, properties[property]]));
	const curve = curveOf(info);
	const frames = info.Time * FRAMES_PER_SECOND;
	let frame = 0;
	plan.stop = machine.world.clock.everyFrame(() => {
		if (!plan.stop) return;
		if (machine.isStopped) return finish(tween, Enum.PlaybackState.Cancelled);
		const isOver = ++frame >= frames - 1e-6;
		for (const [property, goal] of goals) {
			properties[property] = isOver ? goal : between(starts.get(property), goal, curve(frame / frames));
		}
		if (isOver) finish(tween, Enum.PlaybackState.Completed);
	});
	tween.store("PlaybackState", Enum.PlaybackState.Playing);
}

function create(service: Node, instance: unknown, tweenInfo: unknown, goals: unknown): Instance {
	const target = nodeOf(expectArgument(instance, "Instance"));
	const info = expectArgument(tweenInfo, "TweenInfo", 2);
	if (info.RepeatCount !== 0 || info.Reverses || info.DelayTime !== 0) {
		notModelled("A tween that repeats, reverses or waits");
	}
	const checked = new Map<string, unknown>();
	for (const [property, goal] of expectArgument(goals, "table", 3) as Map<string, unknown>) {
		const member = target.info.members.get(property);
		if (member?.kind !== "property") {
			fail(`TweenService:Create no property named '${property}' for object '${target.name}'`);
		}
		if (!TWEENABLE.has(typeOf(goal))) notModelled(`Tweening a ${typeOf(goal)}`);
		checked.set(property, coerce(member, goal));
	}
	const tween = new Node(service.machine, "Tween");
	tween.state = { target, info, goals: checked } satisfies Plan;
	tween.values.set("Instance", instance).set("TweenInfo", info);
	return tween.expose();
}

function getValue(_service: Node, alpha: unknown, style: unknown, direction: unknown): number {
	const EasingStyle = expectArgument(style, "EnumItem", 2) as Enum.EasingStyle;
	const EasingDirection = expectArgument(direction, "EnumItem", 3) as Enum.EasingDirection;
	return curveOf({ EasingStyle, EasingDirection })(math.clamp(expectArgument(alpha, "number"), 0, 1));
}

/** Tweens. As in Roblox, one plays on after its instance is destroyed, until it ends or is cancelled. */
export const TWEEN_MODELS: readonly ClassModel[] = [
	{ className: "TweenService", methods: { Create: create, GetValue: getValue } },
	{
		className: "TweenBase",
		defaults: { PlaybackState: Enum.PlaybackState.Begin },
		events: ["Completed"],
		methods: { Play: play, Cancel: (tween) => finish(tween, Enum.PlaybackState.Cancelled) },
	},
];
